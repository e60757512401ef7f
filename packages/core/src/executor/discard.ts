/** Frees what an attempt produced and the caller will not get. An unread response keeps its socket busy. */
import type { Result } from '../classify/outcome.js';
import { isResponse } from '../classify/response.js';
import { field } from '../classify/shape.js';
import { guarded } from '../error/guarded.js';
import { CallbackAlarm } from '../time/timers.js';
import type { Call } from './call.js';

const MOST_BUFFERED_BYTES = 2 ** 20;
const LONGEST_BUFFERING_MS = 1000;

/** Also keeps the clone alive: when Node collects one, it cancels the body of the original. */
const bufferings = new WeakMap<Response, { readonly clone: Response; stop(): void }>();

function ignore(): void {}

/** Runs the call's own `discard`, and cancels the body of a response. Never throws. */
export function discard(call: Call, result: Result): void {
  const { discard: own } = call.settings;
  if (own !== undefined && result.ok) {
    guarded(
      () => own(result.value),
      (error) => call.emit({ type: 'callback_failed', callback: 'discard', key: call.label, error }),
    );
  }
  const response = responseOf(result);
  if (response !== undefined) cancelBody(response);
}

/**
 * Frees the socket of a response that is about to be retried. The retry may yet be refused, and then the caller
 * gets this response, so its body is read into memory. One too large or too slow for that is cancelled.
 */
export function setAside(call: Call, result: Result): void {
  const response = responseOf(result);
  if (response === undefined) return;
  guarded(() => {
    if (typeof response.body?.getReader === 'function' && !response.bodyUsed) return buffer(call, response);
    return undefined;
  }, ignore);
}

/** The caller is getting a result that was set aside, and the rest of its body is theirs to read. */
export function stopBuffering(result: Result): void {
  const response = responseOf(result);
  if (response !== undefined) bufferings.get(response)?.stop();
}

function responseOf(result: Result): Response | undefined {
  const candidate = result.ok ? result.value : field(result.error, 'response');
  return isResponse(candidate) ? candidate : undefined;
}

async function buffer({ runtime: { timers, clock } }: Call, response: Response): Promise<void> {
  const clone = response.clone();
  const reader = (clone.body as ReadableStream<Uint8Array>).getReader();
  const alarm = new CallbackAlarm(() => cancelBody(response));
  let stopped = false;
  const stop = (): void => {
    stopped = true;
    timers.clear(alarm);
    reader.cancel().catch(ignore);
  };
  bufferings.set(response, { clone, stop });
  timers.set(alarm, clock.now() + LONGEST_BUFFERING_MS);
  try {
    for (let bytes = 0; bytes <= MOST_BUFFERED_BYTES; ) {
      const chunk = await reader.read();
      if (chunk.done || stopped) return;
      bytes += chunk.value.byteLength;
    }
    cancelBody(response);
  } finally {
    timers.clear(alarm);
  }
}

function cancelBody(response: Response): void {
  bufferings.get(response)?.stop();
  guarded(() => {
    // node-fetch has a Node stream there.
    const body = response.body as { cancel?(): Promise<void>; destroy?(): void } | null;
    return body?.cancel ? body.cancel() : body?.destroy?.();
  }, ignore);
}
