/** CONNECT: a plain tunnel, which is one call, or else an intercepted one, whose requests are each a call. */
import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { type SecureContext, TLSSocket } from 'node:tls';
import type { CallContext } from 'leeway';
import { ignore } from '../ignore.js';
import { dial } from '../upstream/dial.js';
import { checkName } from '../upstream/guard.js';
import { badRequest, marked } from '../wire/fault.js';
import { hostAndPort, type Origin, originOf, withoutRoot } from '../wire/target.js';
import type { Client } from './client.js';
import { allowed, checkCredentials, type Services, sendOnce } from './services.js';
import { splice } from './splice.js';

const ESTABLISHED = 'HTTP/1.1 200 Connection Established\r\n\r\n';
const TLS_HANDSHAKE = 0x16;

/**
 * Throws if the tunnel can't be opened. If it is intercepted, `serve` gets the socket that its requests come on.
 * `takeSocket` takes the socket back from `readAhead`.
 */
export async function openTunnel(
  services: Services,
  client: Client,
  request: IncomingMessage,
  takeSocket: () => void,
  serve: (socket: Socket) => void,
): Promise<void> {
  const { executor, upstream, authority, stallMs } = services;
  const settings = services.settings();
  const { url = '', headers } = request;
  const { socket, signal } = client;
  if (client.tunnel !== undefined) throw badRequest('A tunnel cannot hold another CONNECT.');
  const authorization = headers['proxy-authorization'];
  checkCredentials(settings, authorization);
  if (!/:\d+$/.test(url)) throw badRequest('The target of CONNECT must be a host and a port.');
  const origin = originOf('https', url);
  const route = allowed(settings.routes.matchConnect(origin.host, origin.port, authority !== undefined));

  if (authority !== undefined) {
    upstream.checkVia(headers.via);
    const secureContext = await authority.contextFor(withoutRoot(origin.host));
    if (socket.destroyed) return;
    takeSocket();
    socket.write(ESTABLISHED);
    intercept(socket, origin, secureContext, stallMs, (inner, target) => {
      client.tunnel = { origin: target, authorization };
      serve(inner);
    });
    return;
  }

  const way = upstream.wayTo(origin, route, settings, headers.via);
  const connect = async (context: CallContext) => {
    try {
      if (way.guarded && way.proxy !== undefined) await checkName(origin.host);
      return { server: await dial(way, upstream.via(headers.via), context.signal), release: context.hold() };
    } catch (error) {
      throw marked(error);
    }
  };
  // None of the client's bytes go out until an attempt has succeeded, so any may be repeated.
  const { server, release } = await executor.doValue(route.key, connect, {
    signal,
    hedge: false,
    partition: route.partition,
    vetoRetry: settings.cuttle ? sendOnce : undefined,
    discard: (opened) => opened.server.destroy(),
  });
  takeSocket();
  socket.write(ESTABLISHED);
  splice(socket, server, stallMs, release);
}

/** The first byte tells TLS from plain HTTP, which some clients also send through CONNECT. */
function intercept(
  socket: Socket,
  origin: Origin,
  secureContext: SecureContext,
  stallMs: number,
  serve: (socket: Socket, origin: Origin) => void,
): void {
  const leave = () => socket.destroy();
  socket.setTimeout(stallMs).on('timeout', leave).on('end', leave);
  socket.once('data', (first: Buffer) => {
    socket.setTimeout(0).off('timeout', leave).off('end', leave).pause().unshift(first);
    if (first[0] === TLS_HANDSHAKE) {
      const secure = new TLSSocket(socket, {
        isServer: true,
        secureContext,
        ALPNProtocols: ['http/1.1', 'http/1.0'],
      });
      serve(secure.on('error', ignore).on('close', leave), origin);
    } else serve(socket, originOf('http', hostAndPort(origin)));
  });
  socket.resume();
}
