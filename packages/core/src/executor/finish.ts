/** The end of a call: what it gives back, and what its caller gets. */
import type { Result } from '../classify/outcome.js';
import { isResponse } from '../classify/response.js';
import { isRefusal, LeewayError } from '../error/leeway-error.js';
import { printable } from '../timeline/redact.js';
import type { Timeline } from '../timeline/timeline.js';
import { attachTimeline } from '../timeline/timeline-of.js';
import { unwatchAbort, watchAbort } from './abort-watch.js';
import { type Attempt, discardResult } from './attempt.js';
import type { Call } from './call.js';
import type { CallSettings } from './call-options.js';
import { wasFailure } from './conclude.js';
import { stopBuffering } from './discard.js';
import { ABORTED, type Ending, FINAL, NOT_REPEATABLE, SUCCEEDED } from './ending.js';
import { buildTimeline } from './history.js';
import { warnOuterCall, warnSignalOwner } from './nesting.js';

/** Returns or throws what `doValue` or `doResult` settles with. */
export function finish(call: Call): unknown {
  release(call);
  const own = call.last?.result;
  // The usual call succeeds with nobody to read about it, and needs no timeline.
  const unread = call.ending === SUCCEEDED && call.watch === undefined && !call.settings.wantsResult;
  return unread && own?.ok && !isResponse(own.value) ? own.value : report(call);
}

function report(call: Call): unknown {
  const ending = call.ending as Ending;
  const nowMs =
    call.stage === 'outcome' && call.race === undefined ? (call.last as Attempt).endedMs() : call.now();
  const result = resultOf(call, ending);
  const fallback = wasUnavailable(call, ending, result) ? call.settings.fallback : undefined;
  if (fallback !== undefined) call.note({ type: 'fallback' }, nowMs);
  const timeline = buildTimeline(call, ending, nowMs);
  if (ending.reason !== 'aborted' && (!result.ok || isResponse(result.value))) {
    attachTimeline(result.ok ? result.value : result.error, timeline);
  }
  if (call.last?.result === result && ending !== SUCCEEDED)
    warnOuterCall(call.last, ending.reason === NOT_REPEATABLE.reason, call.history.tookEffect);
  call.watch?.hooks.onCall?.(timeline, call.watch.call);
  return fallback === undefined
    ? deliver(call, result, timeline)
    : fallBack(call, fallback, result, timeline);
}

function release(call: Call): void {
  const { runtime, plan, settings } = call;
  if (call.stage !== 'outcome') refund(call);
  if (settings.signal !== undefined) leaveSignal(call, settings.signal);
  if (plan !== undefined && --plan.state.inFlight === 0)
    runtime.keys.table.released(plan.state, runtime.clock);
  runtime.leave();
}

function leaveSignal(call: Call, signal: AbortSignal): void {
  unwatchAbort(signal, call);
  warnSignalOwner(call, signal);
}

/** Gives back what was taken for an attempt that never started. */
function refund({ plan, retry, next }: Call): void {
  if (next?.pass !== undefined) plan?.state.circuit?.forget(next.pass);
  if (retry !== undefined && retry.paid > 0) plan?.budget?.budget.refund?.(retry.paid);
}

function resultOf(call: Call, ending: Ending): Result {
  const { last } = call;
  if (ending === ABORTED) {
    if (last !== undefined) discardResult(last);
    return { ok: false, error: call.settings.signal?.reason };
  }
  if (last?.result === undefined) return { ok: false, error: refusalError(call, ending) };
  stopBuffering(last.result);
  return last.result;
}

function refusalError({ label: key }: Call, { reason: code, why, retryAfterMs }: Ending): LeewayError {
  const message =
    code === 'timeout'
      ? `The call "${key}" passed its timeout before an attempt could start.`
      : `The call "${key}" was refused, and nothing was sent: ${why}.`;
  return new LeewayError(printable(message), {
    code,
    key,
    attempts: 0,
    ...(retryAfterMs !== undefined && { retryAfterMs }),
  });
}

/** Whether the dependency could not be had, as against having answered or not having been properly asked. */
function wasUnavailable(call: Call, ending: Ending, result: Result): boolean {
  const { reason } = ending;
  if (reason !== 'non_retryable')
    return reason !== 'success' && reason !== 'aborted' && reason !== 'invalid_call';
  if (call.last?.outcome !== undefined && wasFailure(call.last, call.last.outcome)) return true;
  return ending === FINAL && !result.ok && isRefusal(result.error) && result.error.code !== 'invalid_call';
}

function deliver(call: Call, result: Result, timeline: Timeline): unknown {
  if (call.settings.wantsResult) return { ...result, timeline };
  if (result.ok) return result.value;
  throw result.error;
}

async function fallBack(
  call: Call,
  fallback: NonNullable<CallSettings['fallback']>,
  original: Result,
  timeline: Timeline,
): Promise<unknown> {
  const given = original.ok ? original.value : original.error;
  let result: Result;
  const { runtime, settings } = call;
  runtime.inFlight++;
  try {
    result = { ok: true, value: await unlessAborted(fallback(given, timeline), settings.signal) };
  } catch (error) {
    if (!settings.signal?.aborted) attachTimeline(error, timeline);
    result = { ok: false, error };
  }
  runtime.leave();
  // What a fallback throws may well wrap the original, so only a different value proves that it is unwanted.
  const replaced = result.ok ? result.value !== given : original.ok && result.error !== given;
  if (replaced && call.last !== undefined) discardResult(call.last);
  return deliver(call, result, timeline);
}

function unlessAborted(pending: unknown, signal: AbortSignal | undefined): unknown {
  if (signal === undefined) return pending;
  return new Promise((resolve, reject) => {
    const target = { abort: () => reject(signal.reason) };
    watchAbort(signal, target);
    if (signal.aborted) target.abort();
    Promise.resolve(pending)
      .finally(() => unwatchAbort(signal, target))
      .then(resolve, reject);
  });
}
