/** The gates that an attempt passes before it starts. */
import type { Admission } from '../limit/admission.js';
import type { Refusal } from '../limit/demand.js';
import { Waiter } from '../limit/lane.js';
import { Permit } from '../limit/permit.js';
import { Queue } from '../limit/queue.js';
import { EPSILON_MS } from '../time/timers.js';
import { roundMs } from '../timeline/trail.js';
import type { Attempt } from './attempt.js';
import type { Call } from './call.js';
import { CLOSED, type Ending, RETRY_TIME_OVER, TIMED_OUT } from './ending.js';

/** A permit that comes at the very instant of the deadline is of no use. */
const USEFUL_MS = 0.001;

/**
 * Takes the attempt's permits, or refuses it, or puts it in line. In the last case, returns when its wait is up,
 * and `afterWait` follows.
 */
export function admit(call: Call, attempt: Attempt): number | undefined {
  call.ending ??= tooLate(call, attempt.startMs);
  const admission = call.plan?.state.admission;
  if (call.ending !== undefined || admission === undefined || admission.limits.length === 0) return undefined;
  return takePermits(call, attempt, admission);
}

function takePermits(call: Call, attempt: Attempt, admission: Admission): number | undefined {
  const nowMs = attempt.startMs;
  const queue = admission.enter(call, nowMs);
  if (!(queue instanceof Queue)) return refuse(call, attempt, queue, nowMs);
  if (queue.tryTake(call, nowMs)) {
    attempt.permit = new Permit(queue);
    return undefined;
  }
  const patienceMs = Math.min(nowMs + call.rules.maxWaitMs, lastStartMs(call));
  const expiresAtMs = Math.min(patienceMs, call.deadlineMs - USEFUL_MS);
  const waiter = admission.wait(queue, call, expiresAtMs, call.rules.maxQueue, nowMs);
  if (!(waiter instanceof Waiter)) return refuse(call, attempt, waiter, nowMs);
  call.line = waiter;
  return Math.min(patienceMs, call.deadlineMs);
}

/** Takes up what the queue decided. Permits go back if the attempt is no longer to start. */
export function afterWait(call: Call, attempt: Attempt): void {
  const verdict = call.line as Queue | Refusal | undefined;
  const nowMs = call.now();
  call.line = undefined;
  attempt.queuedMs = nowMs - attempt.startMs;
  attempt.startMs = nowMs;
  call.ending ??= tooLate(call, nowMs);
  if (verdict instanceof Queue) {
    if (call.ending === undefined) attempt.permit = new Permit(verdict);
    else verdict.refund(call, nowMs);
  } else if (verdict !== undefined) refuse(call, attempt, verdict, nowMs);
}

/** The latest that `retryFor` lets the next attempt start. It does not bind the first. */
export function lastStartMs(call: Call): number {
  return call.attempts === 0 ? Infinity : call.startMs + call.rules.retryForMs;
}

function tooLate(call: Call, nowMs: number): Ending | undefined {
  if (call.runtime.closed) return CLOSED;
  if (call.attempts === 0 && !call.interruptible) return undefined;
  if (nowMs + EPSILON_MS >= call.deadlineMs) return TIMED_OUT;
  return nowMs > lastStartMs(call) + EPSILON_MS ? RETRY_TIME_OVER : undefined;
}

function refuse(call: Call, { queuedMs = 0 }: Attempt, refusal: Refusal, nowMs: number): undefined {
  call.ending ??= refusal;
  const { limit, retryAfterMs } = refusal;
  call.note(
    {
      type: 'refused',
      reason: call.ending.reason,
      ...(limit !== undefined && { limit }),
      ...(retryAfterMs !== undefined && { retryAfterMs }),
      ...(queuedMs > 0 && { queuedMs: roundMs(queuedMs) }),
    },
    nowMs,
  );
}
