/** The attempts of one request. */
import { type CallContext, type Timeline, unprocessed } from 'leeway';
import { coverBody, follow } from './abort-link.js';
import { IDEMPOTENCY_KEY, placeHeaders } from './attempt-headers.js';
import { isStream, type Replayable, streamOf } from './body.js';
import { sendByHops } from './first-hop.js';
import type { Outgoing } from './outgoing.js';
import { ReplayBuffer } from './replay-buffer.js';
import type { RequestBody, Transport } from './types.js';
import { Upload } from './upload.js';

/** Where a client built on `send` takes part in a call. `T` is its value, and `F` its fallback's. */
export interface Seams<T = Response, F = never> {
  /** Runs before each attempt, on that attempt's own headers. What it throws counts as `unprocessed`. */
  readonly prepare?: ((headers: Headers, context: CallContext, init: RequestInit) => unknown) | undefined;
  /**
   * Runs inside the attempt, under its timeouts and its slot, and what it returns or throws is judged in place of
   * the response. An error for a status must carry `response` or `redirected`, or a 429 after a redirect would
   * repeat a POST.
   */
  readonly read?: ((response: Response, context: CallContext) => T | PromiseLike<T>) | undefined;
  /** Whether `read` may leave the body locked and unfinished. Only an abort frees the socket then. */
  readonly mayLockBody?: boolean | undefined;
  /** The key where the options and routes give none, ahead of `http.<host>`. */
  readonly defaultKey?: (() => string | undefined) | undefined;
  /** Asked before a request that is not idempotent is repeated. A reason forbids it. */
  readonly vetoRepeat?: (() => string | undefined) | undefined;
  readonly fallback?: ((error: unknown, timeline: Timeline) => F | PromiseLike<F>) | undefined;
}

/** What is settled about a request before its first attempt. */
export interface Exchange {
  readonly transport: Transport;
  readonly outgoing: Outgoing;
  readonly body: Replayable;
  /** The streams that a body function has made for the latest attempt and its hedges. */
  readonly uploads: Upload[];
  readonly idempotent: boolean;
  /** Whether to send the `callId` as the idempotency key. */
  readonly keyedByCall: boolean;
  readonly attemptHeader: string | undefined;
  readonly seams: Seams<unknown, unknown> | undefined;
}

/** Sends one attempt, with its own `init`, headers and body. It resolves at the headers, or after `seams.read`. */
export function attempt(exchange: Exchange, context: CallContext): Promise<unknown> {
  const { transport, outgoing, body, seams } = exchange;
  const init: RequestInit = { ...outgoing.init };
  const headers = headersOf(exchange, context);
  const controller = outgoing.signal !== undefined || seams?.mayLockBody ? follow(context.signal) : undefined;
  if (controller !== undefined) init.signal = controller.signal;
  else if (context.abortable) init.signal = context.signal;
  else if (outgoing.request !== undefined) init.signal = null;
  if (controller !== undefined || seams !== undefined || body !== undefined || !exchange.idempotent) {
    return attend(exchange, context, init, headers, controller);
  }
  return transport(headers === undefined ? outgoing.input : placeHeaders(outgoing, init, headers), init);
}

/** An attempt that has work to do before it is sent, or after its headers. */
async function attend(
  exchange: Exchange,
  context: CallContext,
  init: RequestInit,
  headers: Headers | undefined,
  controller: AbortController | undefined,
): Promise<unknown> {
  const { transport, outgoing, body, seams } = exchange;
  const { signal } = outgoing;
  if (seams?.prepare !== undefined || typeof body === 'function') {
    try {
      await seams?.prepare?.(headers as Headers, context, init);
      init.signal?.throwIfAborted();
      if (typeof body === 'function') init.body = fresh(exchange, await body(), init, context);
    } catch (error) {
      throw unprocessed(error);
    }
  }
  if (body instanceof ReplayBuffer) {
    init.body = streamOf(body.open());
    // Node's `fetch` reads an aborted upload to its end.
    controller?.signal.addEventListener('abort', () => signal?.aborted && body.cancel(signal.reason));
  } else if (body !== undefined && typeof body !== 'function') init.body = body as RequestBody;

  const input = headers === undefined ? outgoing.input : placeHeaders(outgoing, init, headers);
  const response = await (exchange.idempotent
    ? transport(input, init)
    : sendByHops(transport, outgoing, input, init));
  if (signal !== undefined && controller !== undefined && response.body) {
    coverBody(response.body, signal, controller, outgoing.owners);
  }
  return seams?.read === undefined
    ? response
    : read(seams.read, response, context, seams.mayLockBody ? controller : undefined);
}

/** What a body function made, in a form that ends with its attempt. */
function fresh(exchange: Exchange, made: RequestBody, init: RequestInit, context: CallContext): RequestBody {
  const upload = isStream(made) ? new Upload(made) : undefined;
  // A slow function may return after its attempt is over, and must not cut the upload of a later one.
  if (init.signal?.aborted) {
    upload?.cancel(init.signal.reason);
    throw init.signal.reason;
  }
  if (!context.hedge) for (const earlier of exchange.uploads.splice(0)) earlier.cancel();
  if (upload === undefined) return made;
  exchange.uploads.push(upload);
  init.signal?.addEventListener('abort', () => upload.cancel(init.signal?.reason));
  return streamOf(upload.open());
}

function headersOf(exchange: Exchange, context: CallContext): Headers | undefined {
  const { outgoing, keyedByCall, attemptHeader, seams } = exchange;
  const changes = keyedByCall || attemptHeader !== undefined || seams?.prepare !== undefined;
  if (!changes && outgoing.headers === undefined) return undefined;
  // A copy even if nothing changes here, because the underlying `fetch` may be a wrapper that appends to it.
  const headers = new Headers(outgoing.headers);
  if (keyedByCall) headers.set(IDEMPOTENCY_KEY, context.callId);
  if (attemptHeader !== undefined) headers.set(attemptHeader, String(context.attempt));
  return headers;
}

async function read(
  reader: NonNullable<Seams<unknown>['read']>,
  response: Response,
  context: CallContext,
  controller: AbortController | undefined,
): Promise<unknown> {
  try {
    return await reader(response, context);
  } catch (error) {
    // The executor frees a response that it can see.
    if (Object(error).response !== response) response.body?.cancel?.().catch(() => {});
    throw error;
  } finally {
    if (response.body?.locked) controller?.abort();
  }
}
