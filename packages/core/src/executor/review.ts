/** What has become of a call's running attempts, and whose result stands. */
import type { Outcome } from '../classify/outcome.js';
import { LeewayError } from '../error/leeway-error.js';
import { formatDuration } from '../time/duration.js';
import { EPSILON_MS } from '../time/timers.js';
import { printable } from '../timeline/redact.js';
import { type Attempt, discardResult } from './attempt.js';
import type { Call } from './call.js';
import { conclude } from './conclude.js';
import { CANCELLED, CLASSIFIER_THREW, type Ending, FINAL, SUCCEEDED, TIMED_OUT } from './ending.js';
import { record } from './history.js';
import { LOST, PASSED_DEADLINE, UNJUDGED } from './outcomes.js';

/** Concludes each attempt that is over, and sets the call's ending if one decides it. None runs on after that. */
export function review(call: Call): void {
  const only = call.running as Attempt;
  if (only.result !== undefined && only.younger === undefined && call.last === undefined) {
    // A call's only attempt has nothing to be weighed against.
    call.running = undefined;
    call.last = only;
    conclude(call, only);
    call.ending ??= decide(call, only);
  } else reviewAll(call);
}

function reviewAll(call: Call): void {
  do {
    for (let attempt = takeSettled(call); attempt !== undefined; attempt = takeSettled(call)) {
      conclude(call, attempt);
      keepBetter(call, attempt);
    }
    if (call.last !== undefined) call.ending ??= decide(call, call.last);
  } while (call.running !== undefined && abandonOne(call));
}

/** When the next thing is due that `review` or a hedge has to see to. */
export function nextDueMs(call: Call): number {
  return Math.min(call.running?.dueMs ?? Infinity, call.race?.dueMs ?? Infinity);
}

function takeSettled(call: Call): Attempt | undefined {
  let before: Attempt | undefined;
  let attempt = call.running;
  while (attempt !== undefined && attempt.result === undefined) {
    before = attempt;
    attempt = attempt.younger;
  }
  if (attempt === undefined) return undefined;
  if (before === undefined) call.running = attempt.younger;
  else before.younger = attempt.younger;
  return attempt;
}

/**
 * A hedge's final answer ranks below that of the attempt it copies, and waits for it: a 409 may only mean that
 * the server is still working on the original. For the same reason, it ranks below the original's timeout.
 */
function rank({ outcome, hedge, abandoned }: Attempt): number {
  const { kind, reason } = outcome as Outcome;
  if (kind === 'success') return 4;
  if (outcome === LOST || (hedge && reason === 'inner_refusal')) return 0;
  if (kind === 'retryable') return abandoned && !hedge ? 3 : 1;
  return hedge ? 2 : 3;
}

function keepBetter(call: Call, attempt: Attempt): void {
  const { last } = call;
  const retryable = attempt.outcome?.kind === 'retryable';
  // A result from before a retry, or one that has been freed, gives way to any.
  const stale = last === undefined || last.discarded;
  const better = stale || rank(attempt) > rank(last) || (retryable && rank(attempt) === rank(last));
  const loser = better ? last : attempt;
  if (better) call.last = attempt;
  if (loser !== undefined) {
    record(loser);
    discardResult(loser);
  }
  // Whatever the others come to will take its place, so it need not keep a socket busy until then.
  if (retryable && !attempt.abandoned && call.running !== undefined) discardResult(attempt);
}

function decide(call: Call, last: Attempt): Ending | undefined {
  const outcome = last.outcome as Outcome;
  if (outcome.kind === 'success') {
    call.plan?.budget?.budget.onSuccess?.(last.retry?.paid ?? 0);
    return SUCCEEDED;
  }
  return decideFailure(call, last, outcome);
}

function decideFailure(call: Call, last: Attempt, outcome: Outcome): Ending | undefined {
  if (call.running !== undefined && (outcome.kind === 'retryable' || last.hedge)) return undefined;
  if (outcome.kind === 'retryable') return outcome === PASSED_DEADLINE ? TIMED_OUT : undefined;
  if (outcome === UNJUDGED) return CLASSIFIER_THREW;
  return outcome.kind === 'abort' ? CANCELLED : FINAL;
}

/** Gives up on the oldest attempt, if the call has ended or its time is up. It is always the first to be due. */
function abandonOne(call: Call): boolean {
  const attempt = call.running as Attempt;
  if (call.ending !== undefined) {
    attempt.abandon(new DOMException('Another attempt of the call has answered.', 'AbortError'), LOST);
    return true;
  }
  const nowMs = call.now();
  if (nowMs + EPSILON_MS < attempt.dueMs) return false;
  const whole = nowMs + EPSILON_MS >= call.deadlineMs;
  attempt.abandon(timeoutError(call, attempt, whole), whole ? PASSED_DEADLINE : undefined);
  return true;
}

function timeoutError(call: Call, attempt: Attempt, whole: boolean): LeewayError {
  const key = call.label;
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
