/** Opens a stream of bytes to a server, directly or through an upstream proxy. */
import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import { connect, isIP, type Socket } from 'node:net';
import { permanent, unprocessed } from 'leeway';
import { Fault } from '../wire/fault.js';
import { hostAndPort, type Origin, withoutRoot } from '../wire/target.js';
import { publicLookup } from './guard.js';
import type { NextProxy } from './next-proxy.js';

const HANDSHAKE_MS = 30_000;

/** The way to a server. */
export interface Way {
  readonly origin: Origin;
  readonly proxy: NextProxy | undefined;
  /** Whether private addresses are out of bounds. */
  readonly guarded: boolean;
  readonly verify: boolean;
}

export function ignore(): void {}

/** The name to send in a TLS handshake, where an address is not allowed. */
export function serverName(host: string): string {
  return isIP(host) === 0 ? withoutRoot(host) : '';
}

/** Tells the executor what the proxy's own faults mean. Each comes before the server has been sent anything. */
export function marked(error: unknown): unknown {
  if (!(error instanceof Fault)) return error;
  return error.type === 'destination_unavailable' ? unprocessed(error) : permanent(error);
}

export function refusedByProxy(status: number): Fault {
  if (status === 508)
    return new Fault(508, 'proxy_loop_detected', 'loop', 'The upstream proxies form a loop.');
  const type = status >= 500 || status === 429 ? 'destination_unavailable' : 'proxy_configuration_error';
  return new Fault(502, type, `upstream_proxy_${status}`, `The upstream proxy answered ${status}.`);
}

/** `via` is the `Via` header for an upstream proxy. The signal counts only until the stream is open. */
export async function dial(
  { origin, proxy, guarded }: Way,
  via: string,
  signal: AbortSignal,
): Promise<Socket> {
  signal.throwIfAborted();
  if (proxy !== undefined) return dialThrough(proxy, hostAndPort(origin), via, signal);
  const { host, port } = origin;
  const socket = connect({ host, port, noDelay: true, ...(guarded && { lookup: publicLookup }) });
  socket.on('error', ignore);
  try {
    await once(socket, 'connect', { signal });
    return socket;
  } catch (error) {
    socket.destroy();
    throw error;
  }
}

async function dialThrough(
  proxy: NextProxy,
  target: string,
  via: string,
  signal: AbortSignal,
): Promise<Socket> {
  const request = (proxy.scheme === 'https' ? https : http).request({
    host: proxy.host,
    port: proxy.port,
    servername: serverName(proxy.host),
    method: 'CONNECT',
    path: target,
    headers: ['Host', target, 'Via', via, 'Connection', 'keep-alive', ...proxy.credentials],
    agent: false,
  });
  const timer = setTimeout(() => {
    request.destroy(Object.assign(new Error('The upstream proxy did not answer.'), { code: 'ETIMEDOUT' }));
  }, HANDSHAKE_MS);
  request.on('error', ignore).end();
  try {
    const answer = await once(request, 'connect', { signal });
    const [{ statusCode = 0 }, socket, head] = answer as [http.IncomingMessage, Socket, Buffer];
    socket.on('error', ignore);
    if (statusCode < 200 || statusCode > 299) throw refusedByProxy(statusCode);
    if (head.length > 0) socket.unshift(head);
    return socket;
  } catch (error) {
    request.socket?.destroy();
    request.destroy();
    throw error;
  } finally {
    clearTimeout(timer);
  }
}
