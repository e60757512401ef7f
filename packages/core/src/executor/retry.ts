/** Whether to try again, and after how long. */
import { type BackoffStep, delayOfMs } from '../backoff/backoff.js';
import type { Outcome, Result } from '../classify/outcome.js';
import { EPSILON_MS } from '../time/timers.js';
import { redact } from '../timeline/redact.js';
import { lastStartMs } from './admit.js';
import type { Attempt } from './attempt.js';
import type { Call } from './call.js';
import { setAside } from './discard.js';
import {
  ABORTED,
  BACKOFF_STOPPED,
  BACKOFF_THREW,
  BUDGET_DENIED,
  CLOSED,
  type Ending,
  EXHAUSTED,
  NESTED_CALL,
  NOT_REPEATABLE,
  RETRY_AFTER_TOO_LONG,
  RETRY_TIME_OVER,
  TIMED_OUT,
} from './ending.js';
import { isSpent } from './nesting.js';
import { mayHaveTakenEffect } from './outcomes.js';
import { pay } from './pay.js';

/** A server's wait is lengthened by up to this share, and at most a second, so that callers don't return as one. */
const RETRY_AFTER_SPREAD = 0.1;
const LONGEST_SPREAD_MS = 1000;
/** Retries with no backoff let timers and I/O run this often, or nothing could ever abort them. */
const ATTEMPTS_BETWEEN_YIELDS = 1024;

/** What leads up to an attempt that is not the first. */
export interface Retry {
  /** What the policy's backoff gave, which the next delay may grow from. */
  step: BackoffStep;
  /** The wait, which differs from that if the server said so. */
  delayMs: number;
  /** What the budget was paid. */
  paid: number;
}

/** Sets the call's ending, or sends it back to admission and returns when its backoff is over, if it has one. */
export function planRetry(call: Call): number | undefined {
  const failed = call.last as Attempt;
  const result = failed.result as Result;
  const outcome = failed.outcome as Outcome;
  // Its hedges may have ended later than the attempt whose result stands.
  const nowMs = call.race === undefined ? failed.endedMs() : call.now();
  const next: Retry = { step: 0, delayMs: 0, paid: 0 };
  // The budget is asked last, so that it pays only for a retry that nothing else rules out.
  const ending =
    forbidden(call, failed, nowMs) ??
    vetoed(call) ??
    chooseBackoff(call, failed, next, nowMs) ??
    payForRetry(call, failed, next, nowMs);
  if (ending !== undefined) {
    call.ending ??= ending;
    return undefined;
  }
  call.retry = next;
  call.stage = 'admission';
  // A value that is to be retried has no stream to hold a slot for. An abandoned operation is still running.
  if (!failed.abandoned) failed.permit?.free();
  setAside(call, result);
  const { watch } = call;
  const { delayMs } = next;
  watch?.hooks.onRetry?.(
    { call: watch.call, key: call.label, attempt: failed.number, delayMs, outcome },
    result,
  );
  return delayMs > 0 ? nowMs + delayMs : undefined;
}

function forbidden(call: Call, failed: Attempt, nowMs: number): Ending | undefined {
  const { settings, rules } = call;
  const outcome = failed.outcome as Outcome;
  if (settings.signal?.aborted) return ABORTED;
  if (!settings.idempotent && mayHaveTakenEffect(outcome)) return NOT_REPEATABLE;
  if (failed.abandoned && isSpent(failed)) return NESTED_CALL;
  if (countedAttempts(call) >= rules.maxAttempts) return EXHAUSTED;
  if (serverWaitMs(call, outcome, nowMs) > rules.maxRetryAfterMs + EPSILON_MS) return RETRY_AFTER_TOO_LONG;
  return call.runtime.closed ? CLOSED : undefined;
}

function vetoed(call: Call): Ending | undefined {
  const { vetoRetry } = call.settings;
  try {
    const detail = vetoRetry?.();
    return detail ? { ...NOT_REPEATABLE, detail: redact(String(detail)) } : undefined;
  } catch (error) {
    call.emit({ type: 'callback_failed', callback: 'vetoRetry', key: call.label, error });
    return { ...NOT_REPEATABLE, detail: 'veto_threw' };
  }
}

/** Hedges have a bound of their own, and do not count towards `maxAttempts`. */
function countedAttempts(call: Call): number {
  return call.attempts - (call.race?.started ?? 0);
}

function serverWaitMs(call: Call, outcome: Outcome, nowMs: number): number {
  return Math.max(outcome.retryAfterMs ?? 0, (call.race?.notBeforeMs ?? -Infinity) - nowMs - EPSILON_MS);
}

function chooseBackoff(call: Call, failed: Attempt, next: Retry, nowMs: number): Ending | undefined {
  const { backoff } = call.rules;
  const result = failed.result as Result;
  const outcome = failed.outcome as Outcome;
  const previous = failed.hedge ? (call.race?.backoff ?? 0) : (failed.retry?.step ?? 0);
  try {
    const context = {
      key: call.key,
      attempt: failed.number,
      result,
      outcome,
      previousDelayMs: delayOfMs(previous),
    };
    const step = backoff.next(context, countedAttempts(call), previous, call.settings.signal);
    if (step === undefined) return BACKOFF_STOPPED;
    next.step = step;
    if (call.race !== undefined) call.race.backoff = step;
  } catch (error) {
    call.emit({ type: 'callback_failed', callback: 'backoff', key: call.label, error });
    return BACKOFF_THREW;
  }
  const scheduledMs = outcome.exactWait ? 0 : delayOfMs(next.step);
  const retryAfterMs = serverWaitMs(call, outcome, nowMs);
  const yieldMs = call.attempts % ATTEMPTS_BETWEEN_YIELDS === 0 ? 1 : 0;
  next.delayMs = Math.ceil(Math.max(scheduledMs, retryAfterMs, yieldMs));
  if (nowMs + next.delayMs + EPSILON_MS >= call.deadlineMs) return TIMED_OUT;
  if (nowMs + next.delayMs > lastStartMs(call) + EPSILON_MS) return RETRY_TIME_OVER;
  if (backoff.jittered && !outcome.exactWait && retryAfterMs > scheduledMs) {
    const roomMs = (Math.min(call.deadlineMs, lastStartMs(call)) - nowMs - next.delayMs) / 2;
    const spreadMs = Math.min(retryAfterMs * RETRY_AFTER_SPREAD, LONGEST_SPREAD_MS, Math.max(0, roomMs));
    next.delayMs += Math.floor(spreadMs * call.runtime.random());
  }
  return undefined;
}

function payForRetry(call: Call, failed: Attempt, next: Retry, nowMs: number): Ending | undefined {
  // A rate limit already bounds the load of retries after throttling.
  const paid = failed.outcome?.throttled && failed.permit?.queue.rated ? 0 : pay(call, nowMs);
  if (paid === undefined) return BUDGET_DENIED;
  next.paid = paid;
  return undefined;
}
