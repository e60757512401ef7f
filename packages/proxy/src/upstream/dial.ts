/** Opens a stream of bytes to a server, directly or through an upstream proxy. */
import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import { connect, type Socket } from 'node:net';
import { ignore } from '../ignore.js';
import { refusedByProxy } from '../wire/fault.js';
import { hostAndPort, type Origin, serverName } from '../wire/target.js';
import { publicLookup } from './guard.js';
import type { NextProxy } from './next-proxy.js';

const HANDSHAKE_MS = 30_000;

/** How a request reaches its server, and what is checked on the way. */
export interface Way {
  readonly origin: Origin;
  readonly proxy: NextProxy | undefined;
  /** Whether private addresses are out of bounds. */
  readonly guarded: boolean;
  readonly verify: boolean;
}

/** Opens a stream of bytes, without TLS. `via` is for an upstream proxy, and `signal` counts only until it is open. */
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
