import type { IncomingMessage, InformationEvent, ServerResponse } from 'node:http';
import type { CallContext } from 'leeway';
import { ReplayBuffer, repeatRule } from 'leeway/http';
import type { Way } from '../upstream/dial.js';
import { Flight } from '../upstream/flight.js';
import { checkName } from '../upstream/guard.js';
import { Fault, faultOf, marked, refusedByProxy, sendFault } from '../wire/fault.js';
import {
  hasBody,
  headOf,
  keepHeadBytes,
  namedHeaders,
  requestHeaders,
  responseHeaders,
  routedHeaders,
} from '../wire/headers.js';
import { targetOf } from '../wire/target.js';
import type { Client } from './client.js';
import { relay, relayInterim } from './relay.js';
import { allowed, checkCredentials, type Services, sendOnce } from './services.js';
import { splice } from './splice.js';
import { chunksOf, closeAfterBody, dropRest, KEPT_BYTES, preload, upload } from './upload.js';

const LONGEST_DROP_MS = 5000;
/** How many times `stallMs` a client may leave its response unread. */
const UNREAD_STALLS = 10;

const free = (flight: Flight): void => flight.free();

/** One request, from its route to the end of its response. */
export class Exchange {
  readonly #services: Services;
  readonly #client: Client;
  readonly #request: IncomingMessage;
  readonly #response: ServerResponse;
  /** Present if the request asks for an upgrade. It takes the socket back from `readAhead`. */
  readonly #takeSocket: (() => void) | undefined;
  /** Those that may still be running. */
  #flights: Flight[] = [];
  #body: ReplayBuffer | undefined;
  #continued = false;
  #ended = false;

  constructor(
    services: Services,
    client: Client,
    request: IncomingMessage,
    response: ServerResponse,
    takeSocket?: () => void,
  ) {
    this.#services = services;
    this.#client = client;
    this.#request = request;
    this.#response = response;
    this.#takeSocket = takeSocket;
  }

  /** Never rejects. */
  async run(): Promise<void> {
    const response = this.#response;
    response.on('close', () => this.#end());
    if (hasBody(this.#request)) closeAfterBody(this.#request);
    try {
      const flight = await this.#call();
      if (this.#flights.length > 1) for (const other of this.#flights) if (other !== flight) other.free();
      this.#body?.release();
      if (this.#ended) flight.free();
      else this.#deliver(flight);
    } catch (error) {
      this.#flights.forEach(free);
      if (this.#ended) return;
      if (this.#services.draining || this.#client.signal.aborted) response.shouldKeepAlive = false;
      sendFault(response, faultOf(error));
    }
  }

  #call(): Promise<Flight> {
    const { executor, upstream, stallMs } = this.#services;
    const settings = this.#services.settings();
    const request = this.#request;
    const { headers } = request;
    const method = request.method as string;
    const { tunnel, signal } = this.#client;
    checkCredentials(settings, tunnel === undefined ? headers['proxy-authorization'] : tunnel.authorization);
    const { origin, path } = targetOf(request, tunnel?.origin);
    const { scheme, host, port } = origin;
    const route = allowed(
      settings.routes.match({ method, scheme, host, port, path, headers: routedHeaders(request) }),
    );
    const way = upstream.wayTo(origin, route, settings, headers.via);
    const sent = requestHeaders(request, origin.authority);
    const upgrade = this.#takeSocket !== undefined;
    if (upgrade) sent.push('Connection', 'Upgrade', 'Upgrade', headers.upgrade as string);
    if (hasBody(request)) {
      const awaitsContinue = () => headers.expect !== undefined && !this.#continued && !this.#ended;
      const chunks = chunksOf(request, stallMs, awaitsContinue, () => this.#stalled());
      this.#body = new ReplayBuffer(chunks, KEPT_BYTES);
    }
    const { idempotent, hedge } = repeatRule({
      method,
      idempotencyKey: idempotencyKeyOf(request),
      streamed: this.#body !== undefined,
      idempotent: route.idempotent,
    });
    const send = (context: CallContext) => this.#send(context, way, route.path ?? path, sent);
    const call = executor.doValue(route.key, way.proxy === undefined ? send : throughProxy(way, send), {
      signal,
      idempotent,
      hedge: hedge && !upgrade && !settings.cuttle,
      partition: route.partition,
      vetoRetry: settings.cuttle ? sendOnce : this.#body?.vetoRetry,
      discard: free,
    });
    if (this.#body !== undefined && this.#flights.length === 0) void preload(this.#body.open());
    return call;
  }

  #send(context: CallContext, way: Way, path: string, headers: string[]): Promise<Flight> {
    // A socket's `close` comes a moment after it is known to be gone.
    if (this.#client.socket.destroyed) this.#client.abandon();
    this.#client.signal.throwIfAborted();
    const request = this.#services.upstream.request(way, this.#request.method as string, path, headers);
    const flight = new Flight(request, context, this.#takeSocket !== undefined);
    if (context.attempt > 1 && !context.hedge) this.#flights.splice(0).forEach(free);
    this.#flights.push(flight);
    if (this.#request.headers.expect !== undefined) request.once('socket', keepHeadBytes);
    request.on('information', (interim) => this.#inform(interim));
    if (this.#body === undefined) request.end();
    else void upload(this.#body.open(), this.#request, request);
    return flight.answered;
  }

  #inform(interim: InformationEvent): void {
    if (interim.statusCode !== 100) relayInterim(interim, this.#response);
    else if (!this.#continued && !this.#response.headersSent && this.#request.headers.expect !== undefined) {
      this.#continued = true;
      if (this.#request.httpVersion === '1.1') this.#response.writeContinue();
    }
  }

  #deliver({ message, upgraded, release }: Flight): void {
    const { stallMs, draining } = this.#services;
    const response = this.#response;
    if (upgraded === undefined) {
      if (draining) response.shouldKeepAlive = false;
      relay(message, response, stallMs * UNREAD_STALLS);
      return;
    }
    const { socket } = this.#client;
    const headers = responseHeaders(message, this.#request);
    headers.push('Connection', 'Upgrade', 'Upgrade', message.headers.upgrade ?? '');
    this.#flights = [];
    this.#takeSocket?.();
    socket.write(headOf(`HTTP/1.1 101 ${message.statusMessage}`, headers));
    splice(socket, upgraded, stallMs, release);
  }

  /** It ends the call as an abort, so that a slow client counts for nothing against the server. */
  #stalled(): void {
    if (this.#ended) return;
    if (this.#response.headersSent) this.#response.destroy();
    else this.#client.abandon(new Fault(408, 'http_request_error', 'stalled', "The request's body stalled."));
  }

  #end(): void {
    this.#ended = true;
    if (!this.#response.writableEnded) this.#client.abandon();
    this.#flights.forEach(free);
    if (!this.#request.readableEnded) this.#body?.cancel();
    if (this.#body !== undefined || !this.#request.complete) {
      dropRest(this.#request, Math.min(LONGEST_DROP_MS, this.#services.stallMs));
    }
  }
}

/** A key that `Connection` names never reaches the server, and so makes no repeat safe. */
function idempotencyKeyOf(request: IncomingMessage): string | undefined {
  const name = 'idempotency-key';
  if (request.headers[name] === undefined || namedHeaders(request)?.includes(name)) return undefined;
  // Joined by a comma, two blank ones would pass for a key.
  return request.headersDistinct[name]?.[0];
}

function throughProxy(way: Way, send: (context: CallContext) => Promise<Flight>): typeof send {
  return async (context) => {
    try {
      if (way.guarded) await checkName(way.origin.host);
      context.signal.throwIfAborted();
      const flight = await send(context);
      if (flight.status !== 407) return flight;
      // The challenge is to this proxy, and its client could do nothing about it.
      flight.free();
      throw refusedByProxy(407);
    } catch (error) {
      throw marked(error);
    }
  };
}
