/** Servers, proxies and clients on loopback, each closed when its test ends. */
import { once } from 'node:events';
import http from 'node:http';
import net from 'node:net';
import { buffer } from 'node:stream/consumers';
import { onTestFinished, vi } from 'vitest';
import { createProxy } from './index.js';

export const LOCAL = { host: '127.0.0.1', key: 'api' };
export const until = (check) => vi.waitFor(check, { timeout: 15_000, interval: 5 });

export async function listening(server) {
  const sockets = new Set<net.Socket>();
  const seen = { connections: 0, requests: [] as http.IncomingMessage[] };
  server.on('connection', (socket) => {
    seen.connections++;
    sockets.add(socket.on('error', () => {}).on('close', () => sockets.delete(socket)));
  });
  server.prependListener('request', (request) => seen.requests.push(request));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  const { port } = server.address();
  return Object.assign(seen, {
    server,
    sockets,
    port,
    at: `127.0.0.1:${port}`,
    url: `http://127.0.0.1:${port}`,
  });
}

export const serve = (handler = (_, response) => response.end('ok')) => listening(http.createServer(handler));

export async function start(policy = {}, section = {}, options = {}) {
  return launch({
    proxy: { routes: [LOCAL], ...section },
    defaults: { backoff: { kind: 'constant', delay: 1 } },
    policies: { api: policy },
    ...options,
  });
}

export async function launch(options) {
  const proxy = await createProxy({ listen: { port: 0 }, env: {}, ...options });
  onTestFinished(() => proxy.close({ drainMs: 0 }));
  return proxy;
}

export function open(proxy, url, options = {}) {
  return http.request({ ...proxy.address, path: url, agent: false, ...options }).on('error', () => {});
}

export async function answerOf(request) {
  const [message] = await once(request, 'response');
  const bytes = await buffer(message);
  return { status: message.statusCode, headers: message.headers, message, bytes, text: bytes.toString() };
}

export const ask = (
  proxy,
  url,
  { body, ...options }: http.RequestOptions & { body?: string | Buffer } = {},
) => answerOf(open(proxy, url, options).end(body));

export async function connect(proxy, target, headers = {}) {
  const [message, socket] = await once(open(proxy, target, { method: 'CONNECT', headers }).end(), 'connect');
  onTestFinished(() => void socket.destroy());
  return { status: message.statusCode, headers: message.headers, socket: socket.on('error', () => {}) };
}

/** Sends bytes, and collects what comes back. */
export function raw(proxy, text) {
  const socket = net.connect(proxy.address).on('error', () => {});
  const got = { socket, text: '', closed: new Promise((resolve) => socket.on('close', resolve)) };
  socket.on('data', (chunk) => {
    got.text += chunk.toString('latin1');
  });
  socket.write(text, 'latin1');
  onTestFinished(() => void socket.destroy());
  return got;
}

/** How many calls have begun and not ended. */
export function countCalls(proxy) {
  const calls = { open: 0 };
  proxy.executor.observe({ onCallStart: () => void calls.open++, onCall: () => void calls.open-- });
  return calls;
}
