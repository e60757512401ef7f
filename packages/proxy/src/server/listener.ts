import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, ServerResponse } from 'node:http';
import { type AddressInfo, Server as NetServer, type Socket } from 'node:net';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { ignore } from '../ignore.js';
import { faultOf, sendFault } from '../wire/fault.js';
import { hasBody, headOf, keepHeadBytes, pairsOf } from '../wire/headers.js';
import { Client } from './client.js';
import { Exchange } from './exchange.js';
import type { Services } from './services.js';
import { openTunnel } from './tunnel.js';

const LONGEST_HEADERS_MS = 10_000;
const MOST_HEADER_BYTES = 2 ** 15;
const MOST_PIPELINED = 128;
const IDLE_MS = 75_000;
/** After one of these upgrades, further requests would pass unseen by the routes. */
const CARRIES_HTTP = /(?:^|,)\s*(?:h2c?|http|tls|spdy)\b/i;

/** Accepts clients, hands their requests on, and drains them. */
export class Listener {
  readonly #services: Services;
  readonly #server: Server;
  /** By socket. An intercepted client is here twice. */
  readonly #clients = new Map<Socket, Client>();
  #onEmpty = ignore;
  #drained: Promise<void> | undefined;

  constructor(services: Services) {
    this.#services = services;
    const headersTimeout = Math.min(LONGEST_HEADERS_MS, services.stallMs);
    const server = createServer({
      headersTimeout,
      // A request may wait long for its permit, with its body unread.
      requestTimeout: 0,
      connectionsCheckingInterval: Math.ceil(headersTimeout / 10),
      keepAliveTimeout: IDLE_MS,
      maxHeaderSize: MOST_HEADER_BYTES,
      insecureHTTPParser: false,
      requireHostHeader: false,
    });
    // Node would silently drop the rest. Their size is bounded already.
    server.maxHeadersCount = 0;
    // From version 26, Node reads an upgrade's body itself, so it has to be declined before that. Node 20 never asks.
    Object.assign(server, { shouldUpgradeCallback: (request: IncomingMessage) => !hasBody(request) });
    server.on('connection', (socket) => this.#clients.has(socket) || this.#track(socket, new Client(socket)));
    for (const event of ['request', 'checkContinue', 'checkExpectation']) {
      server.on(event, (request, response) => this.#onRequest(request, response));
    }
    server.on('connect', (request, _, head) => this.#onConnect(request, head));
    server.on('upgrade', (request, _, head) => this.#onUpgrade(request, head));
    this.#server = server;
  }

  async listen(host: string, port: number, onError: (error: Error) => void): Promise<AddressInfo> {
    await once(this.#server.listen({ host, port }), 'listening');
    return this.#server.on('error', onError).address() as AddressInfo;
  }

  /** Stops listening, and resolves when the last client has gone. */
  drain(): Promise<void> {
    this.#drained ??= new Promise<void>((resolve) => {
      this.#services.draining = true;
      // The HTTP server's own `close` also cuts responses that have ended and are not yet flushed.
      NetServer.prototype.close.call(this.#server);
      this.#onEmpty = resolve;
      for (const client of this.#clients.values()) if (client.pending === 0) client.socket.destroy();
      if (this.#clients.size === 0) resolve();
    }).then(() => void this.#server.close());
    return this.#drained;
  }

  /** Cuts every client, after a turn in which refusals can be written. */
  async cut(): Promise<void> {
    await nextTurn();
    for (const socket of this.#clients.keys()) socket.destroy();
  }

  #track(socket: Socket, client: Client): void {
    this.#clients.set(socket, client);
    keepHeadBytes(socket);
    socket.on('close', () => {
      this.#clients.delete(socket);
      if (this.#clients.size === 0) this.#onEmpty();
    });
  }

  #onRequest(request: IncomingMessage, response: ServerResponse): void {
    const client = this.#clients.get(request.socket);
    if (client === undefined || request.socket.writableEnded || ++client.pending > MOST_PIPELINED) {
      request.socket.destroy();
      return;
    }
    response.on('close', () => {
      if (--client.pending === 0 && this.#services.draining) client.socket.destroySoon();
    });
    const exchange = new Exchange(this.#services, client, request, response);
    // A pipelined request waits its turn, or it could hold the slot that the one before it needs.
    if (response.socket === null) response.once('socket', () => process.nextTick(() => exchange.run()));
    else void exchange.run();
  }

  #onConnect(request: IncomingMessage, head: Buffer): void {
    const client = this.#takeOver(request);
    if (client === undefined) return;
    const serve = (socket: Socket) => this.#serveAgain(client, socket);
    openTunnel(this.#services, client, request, client.readAhead(head), serve).catch((error) => {
      if (!client.socket.destroyed) sendFault(lastResponse(request), faultOf(error));
    });
  }

  #onUpgrade(request: IncomingMessage, head: Buffer): void {
    const client = this.#takeOver(request);
    if (client === undefined) return;
    const { method, url, httpVersion, headers, rawHeaders, socket } = request;
    if (!hasBody(request) && !CARRIES_HTTP.test(headers.upgrade ?? '')) {
      void new Exchange(this.#services, client, request, lastResponse(request), client.readAhead(head)).run();
      return;
    }
    // An upgrade may be declined. Node has stopped parsing, so it is given the request again without the offer.
    const rest = pairsOf(rawHeaders).filter(([name]) => name.toLowerCase() !== 'upgrade');
    socket
      .pause()
      .unshift(Buffer.concat([headOf(`${method} ${url} HTTP/${httpVersion}`, rest.flat()), head]));
    process.nextTick(() => this.#serveAgain(client, socket));
  }

  /** The client whose socket Node has let go of, unless an earlier response is still being written to it. */
  #takeOver({ socket }: IncomingMessage): Client | undefined {
    const client = this.#clients.get(socket);
    if (client !== undefined && client.pending++ === 0) return client;
    socket.destroy();
    return undefined;
  }

  #serveAgain(client: Client, socket: Socket): void {
    if (socket.destroyed) return;
    client.pending--;
    if (socket !== client.socket) this.#track(socket, client);
    client.socket = socket;
    this.#server.emit('connection', socket);
    socket.resume();
  }
}

/** A response on a socket that the HTTP server has let go of, which closes after it. */
function lastResponse(request: IncomingMessage): ServerResponse {
  const { socket } = request;
  const response = new ServerResponse(request);
  response.shouldKeepAlive = false;
  response.assignSocket(socket);
  socket.on('drain', () => response.emit('drain'));
  return response.on('finish', () => socket.destroySoon());
}
