/** Turns the arguments of a `fetch` into a call. */
import { type CallContext, doValue, type Executor } from 'leeway';
import { IDEMPOTENCY_KEY } from './attempt-headers.js';
import { replayable } from './body.js';
import { attempt, type Exchange, type Seams } from './exchange.js';
import { checkFetchOptions, checkRequestOptions } from './options.js';
import { Outgoing } from './outgoing.js';
import { isRefusal, refusalResponse } from './refusal.js';
import { repeatRule } from './repeat.js';
import { DEFAULT_REPLAY_BYTES, ReplayBuffer } from './replay-buffer.js';
import { compileRoutes } from './routes.js';
import type { FetchInit, FetchOptions, RequestOptions, Transport } from './types.js';

/** A `fetch` with seams. Under `onRefusal: 'respond'` it can also give a made-up `Response`, which skips `read`. */
type Send = <T = Response, F = never>(
  input: string | URL | Request,
  init?: FetchInit<string>,
  seams?: Seams<T, F>,
) => Promise<T | F>;

/** Checks the options, and throws a `TypeError` that begins with `subject` if one is bad. */
export function createSend(options: FetchOptions<string>, subject: string): Send {
  checkFetchOptions(options, subject);
  const { executor, key, partition, idempotencyKey, onRefusal, retryAfterHeader, attemptHeader } = options;
  const { maxReplayBytes = DEFAULT_REPLAY_BYTES } = options;
  // Taken now, so that the result can replace the global without calling itself.
  const transport = (options.fetch ?? globalThis.fetch) as Transport;
  const runner = executor ?? ({ doValue } as Pick<Executor<string>, 'doValue'>);
  const router = typeof key === 'object' ? compileRoutes(key) : undefined;

  function keyOf(outgoing: Outgoing): string | undefined {
    if (typeof key === 'string') return key;
    return typeof key === 'function' ? ask(key, outgoing) : undefined;
  }

  function optionsOf(outgoing: Outgoing): RequestOptions<string> {
    const route = router?.(outgoing.method, outgoing.url) ?? {};
    if (outgoing.options === undefined) return route;
    checkRequestOptions(outgoing.options, 'init.leeway');
    const given = Object.entries(outgoing.options).filter(([, value]) => value !== undefined);
    return { ...route, ...Object.fromEntries(given) };
  }

  return async <T, F>(input: string | URL | Request, init?: FetchInit<string>, seams?: Seams<T, F>) => {
    const outgoing = new Outgoing(input, init);
    const { method, signal } = outgoing;
    const own = optionsOf(outgoing);
    const callKey = own.key ?? keyOf(outgoing) ?? seams?.defaultKey?.() ?? outgoing.defaultKey;
    const callPartition =
      own.partition ?? (typeof partition === 'function' ? ask(partition, outgoing) : partition);
    const keyed = settleIdempotencyKey(outgoing, own.idempotent, idempotencyKey);
    const taken = replayable(outgoing, maxReplayBytes);
    const body = taken instanceof Promise ? await taken : taken;
    const stream = body instanceof ReplayBuffer ? body : undefined;
    const { idempotent, hedge } = repeatRule({
      method,
      idempotencyKey: keyed,
      streamed: stream !== undefined,
      idempotent: own.idempotent,
    });
    const keyedByCall = keyed === true;
    const exchange: Exchange = {
      transport,
      outgoing,
      body,
      uploads: [],
      idempotent,
      keyedByCall,
      attemptHeader,
      seams,
    };
    const vetoRepeat = idempotent ? undefined : seams?.vetoRepeat;
    let started = false;
    const operation = (context: CallContext) => {
      started = true;
      return attempt(exchange, context);
    };
    try {
      const value = await runner.doValue(callKey, operation, {
        signal,
        idempotent,
        hedge: hedge && own.hedge !== false,
        timeout: own.timeout,
        partition: callPartition ?? undefined,
        cost: own.cost,
        priority: own.priority,
        attributes: own.attributes,
        fallback: seams?.fallback,
        vetoRetry: vetoRepeat ? () => vetoRepeat() ?? stream?.vetoRetry() : stream?.vetoRetry,
        retryAfterHeader,
      });
      stream?.release();
      return value as T | F;
    } catch (error) {
      stream?.cancel(error);
      for (const upload of exchange.uploads) upload.cancel(error);
      if (onRefusal !== 'respond' || started || !isRefusal(error, signal)) throw error;
      return refusalResponse(error, method, retryAfterHeader) as T;
    }
  };
}

/** Calls an option's function. A promise is refused later, and its rejection must not end the process. */
function ask<T>(option: (request: Request) => T, outgoing: Outgoing): T {
  const answer = option(outgoing.view);
  if (answer instanceof Promise) answer.catch(() => {});
  return answer;
}

/** The request's key, after adding one where it is needed, or `true` if the `callId` is to be it. */
function settleIdempotencyKey(
  outgoing: Outgoing,
  idempotent: boolean | undefined,
  option: FetchOptions['idempotencyKey'],
): string | true | undefined {
  const { method } = outgoing;
  const given = outgoing.headers?.get(IDEMPOTENCY_KEY) ?? undefined;
  if (!option || idempotent || repeatRule({ method, idempotencyKey: given }).idempotent) return given;
  if (option === true) return true;
  const made = ask(option, outgoing);
  if (made == null) return undefined;
  // A promise or an object would become the same text for every request, and the server would drop all but one.
  if (typeof made !== 'string') throw new TypeError('idempotencyKey must return a string, or nothing.');
  outgoing.headers ??= new Headers();
  outgoing.headers.set(IDEMPOTENCY_KEY, made);
  return made;
}
