/** The attempts of one request. */
import { type CallContext, type Timeline, unprocessed } from 'leeway';
import { coverBody, follow } from './abort-link.js';
import { isStream, type Replayable, streamOf } from './body.js';
import { sendOnce } from './first-hop.js';
import type { Outgoing } from './outgoing.js';
import { ReplayBuffer } from './replay-buffer.js';
import type { RequestBody, Transport } from './types.js';

export const IDEMPOTENCY_KEY = 'idempotency-key';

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
  readonly uploads: ReplayBuffer[];
  readonly idempotent: boolean;
  /** Whether to send the `callId` as the idempotency key. */
  readonly keyedByCall: boolean;
  readonly attemptHeader: string | undefined;
  readonly seams: Seams<unknown, unknown> | undefined;
}

/** Sends one attempt. */
export async function attempt(exchange: Exchange, context: CallContext): Promise<unknown> {
  const { transport, outgoing, body, seams } = exchange;
  const { signal, request } = outgoing;
  const init: RequestInit = { ...outgoing.init };
  const headers = headersOf(exchange, context);
  if (headers !== undefined) init.headers = headers;
  const controller = signal === undefined ? undefined : follow(context.signal);
  if (context.abortable) init.signal = controller?.signal ?? context.signal;
  else if (request !== undefined) init.signal = null;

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

  const response = await (exchange.idempotent
    ? transport(outgoing.input, init)
    : sendOnce(transport, outgoing, init));
  if (signal !== undefined && controller !== undefined && response.body) {
    coverBody(response.body, signal, controller, outgoing.owners);
  }
  return seams?.read === undefined ? response : read(seams.read, response, context);
}

/** What a body function made. A stream goes through a buffer for its flat memory, and so that it can be stopped. */
function fresh(exchange: Exchange, made: RequestBody, init: RequestInit, context: CallContext): RequestBody {
  if (!context.hedge) for (const earlier of exchange.uploads.splice(0)) earlier.cancel();
  if (!isStream(made)) return made;
  const upload = new ReplayBuffer(made);
  exchange.uploads.push(upload);
  upload.release();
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
): Promise<unknown> {
  try {
    return await reader(response, context);
  } catch (error) {
    // The executor frees a response that it can see.
    if (Object(error).response !== response) response.body?.cancel?.().catch(() => {});
    throw error;
  }
}
