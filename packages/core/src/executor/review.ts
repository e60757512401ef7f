/** The end of an attempt: its outcome, and everything that learns from it. */

import { SUCCESS } from '../classify/auto.js';
import type { Outcome, Result } from '../classify/outcome.js';
import { isResponse } from '../classify/response.js';
import { LeewayError } from '../error/leeway-error.js';
import { formatDuration } from '../time/duration.js';
import { EPSILON_MS } from '../time/timers.js';
import { printable } from '../timeline/redact.js';
import type { Attempt } from './attempt.js';
import type { Call } from './call.js';
import { ABORTED, CANCELLED, CLASSIFIER_THREW, FINAL, SUCCEEDED, TIMED_OUT } from './ending.js';
import { record } from './history.js';
import { ClassifierView } from './views.js';

const WAS_ABORTED: Outcome = { kind: 'abort', reason: 'aborted' };
const PASSED_DEADLINE: Outcome = { kind: 'retryable', reason: 'timeout' };
const UNJUDGED: Outcome = { kind: 'non_retryable', reason: 'classifier_threw' };

/** Concludes the attempt if it is over, or else returns when its time is up. */
export function review(call: Call): number | undefined {
  const attempt = call.running as Attempt;
  if (attempt.result === undefined && !timeOut(call, attempt)) return attempt.dueMs;
  conclude(call, attempt);
  return undefined;
}

function timeOut(call: Call, attempt: Attempt): boolean {
  const nowMs = call.now();
  if (nowMs + EPSILON_MS < attempt.dueMs) return false;
  if (nowMs + EPSILON_MS >= call.deadlineMs) call.ending ??= TIMED_OUT;
  attempt.abandon(timeoutError(call, attempt));
  return true;
}

/** Judges an attempt that is over, and sets the call's ending unless it is worth retrying. */
function conclude(call: Call, attempt: Attempt): void {
  const result = attempt.result as Result;
  const plain = result.ok && call.rules.trustsValues && !isResponse(result.value);
  const outcome = plain ? SUCCESS : judge(call, attempt, result);
  attempt.outcome = outcome;
  if (call.last !== undefined) record(call.last);
  call.running = undefined;
  call.last = attempt;
  if (outcome.kind === 'success') {
    call.ending ??= SUCCEEDED;
    call.plan?.budget?.budget.onSuccess?.(attempt.retry?.paid ?? 0);
  } else if (outcome.kind !== 'retryable') call.ending ??= outcome.kind === 'abort' ? CANCELLED : FINAL;
  if (attempt.permit !== undefined) tellLimits(call, attempt, outcome, attempt.endedMs());
  if (attempt.view !== undefined) record(attempt);
}

function judge(call: Call, attempt: Attempt, result: Result): Outcome {
  if (call.ending === ABORTED) return WAS_ABORTED;
  if (call.ending === TIMED_OUT) return PASSED_DEADLINE;
  try {
    const outcome = call.rules.judge(result, new ClassifierView(attempt), attempt.marker);
    if (!attempt.abandoned) return outcome;
    // A policy may decline to retry a timeout. Nothing can say that it succeeded, or that it had no effect.
    return { kind: outcome.kind === 'retryable' ? 'retryable' : 'non_retryable', reason: 'attempt_timeout' };
  } catch (error) {
    call.emit({ type: 'classifier_failed', key: call.label, error });
    call.ending ??= CLASSIFIER_THREW;
    return UNJUDGED;
  }
}

function tellLimits(call: Call, attempt: Attempt, outcome: Outcome, nowMs: number): void {
  const { permit, result } = attempt;
  if (permit === undefined) return;
  const paused = permit.queue.record(outcome, attempt.startMs, nowMs);
  if (result?.ok) permit.letGo();
  else permit.free();
  if (paused === undefined) return;
  for (const { limit, partition } of paused) {
    const durationMs = outcome.retryAfterMs ?? 0;
    call.emit({
      type: 'limit_paused',
      key: call.label,
      limit: limit.name,
      ...(partition !== undefined && { partition }),
      durationMs,
    });
  }
}

function timeoutError(call: Call, attempt: Attempt): LeewayError {
  const key = call.label;
  const whole = call.ending === TIMED_OUT;
  const limit = formatDuration(whole ? call.deadlineMs - call.startMs : call.rules.attemptTimeoutMs);
  const message = whole
    ? `The call "${key}" passed its timeout of ${limit} during attempt ${attempt.number}`
    : `Attempt ${attempt.number} of "${key}" passed its attemptTimeout of ${limit}`;
  return new LeewayError(printable(`${message}. It may have taken effect.`), {
    code: whole ? 'timeout' : 'attempt_timeout',
    key,
    attempts: call.attempts,
    cause: ownError(call.last),
  });
}

/** The latest error that the operation itself threw. Timeouts pass it on, so that they never form a chain. */
function ownError(last: Attempt | undefined): unknown {
  if (last?.result === undefined || last.result.ok) return undefined;
  return last.abandoned ? (last.result.error as Error).cause : last.result.error;
}
