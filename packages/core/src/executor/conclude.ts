/** The end of one attempt: its outcome, and everything that learns from it. */
import { SUCCESS } from '../classify/auto.js';
import { type Marker, markerBehind, markerOf } from '../classify/markers.js';
import type { Outcome, Result } from '../classify/outcome.js';
import { isResponse } from '../classify/response.js';
import { field } from '../classify/shape.js';
import { withNamedWait } from '../classify/wait.js';
import { isRefusal } from '../error/leeway-error.js';
import type { Gate } from '../limit/gate.js';
import type { Permit } from '../limit/permit.js';
import type { Attempt } from './attempt.js';
import type { Call } from './call.js';
import { CHAOS_CODE } from './chaos.js';
import { tellHedging } from './hedge.js';
import { record } from './history.js';
import { heedInnerCall } from './nesting.js';
import { PASSED_DEADLINE, UNJUDGED, WAS_ABORTED } from './outcomes.js';
import { ClassifierView } from './views.js';

/** Gives an attempt that is over its outcome, and tells the circuit, the limits and the observers. */
export function conclude(call: Call, attempt: Attempt): void {
  const result = attempt.result as Result;
  const { rules } = call;
  const plain = result.ok && rules.trustsValues && isPlainSuccess(result.value, attempt);
  attempt.outcome ??= plain ? SUCCESS : judge(call, attempt, takeMarker(attempt, result));
  const { outcome, pass, permit, view } = attempt;
  if ((pass ?? permit ?? view ?? rules.hedge) !== undefined) spread(call, attempt, outcome);
}

/** Only limits have a use for the quota that a good response reports, and reading it takes a dozen headers. */
function isPlainSuccess(value: unknown, { permit }: Attempt): boolean {
  return !isResponse(value) || (permit === undefined && value.status < 400);
}

function spread(call: Call, attempt: Attempt, outcome: Outcome): void {
  const { permit } = attempt;
  const evidence = outcome === PASSED_DEADLINE && !hadFairTime(call, attempt) ? WAS_ABORTED : outcome;
  if (attempt.pass !== undefined) tellCircuit(call, attempt, evidence);
  if (permit !== undefined) tellLimits(call, attempt, permit, evidence);
  if (attempt.queuedMs !== undefined && call.hasDeadline) tellCongestion(call, attempt, evidence !== outcome);
  if (call.rules.hedge !== undefined) tellHedging(call, attempt, evidence);
  if (attempt.view !== undefined) record(attempt);
}

function tellCongestion(call: Call, attempt: Attempt, starved: boolean): void {
  attempt.permit?.queue.admission.congestion.record(
    starved,
    call.deadlineMs - call.startMs,
    attempt.endedMs(),
  );
}

/**
 * An attempt that our own queue, or a caller in a hurry, left under half of what the policy allows says nothing
 * about the dependency by running out of time.
 */
function hadFairTime(call: Call, attempt: Attempt): boolean {
  const allowedMs = Math.min(call.rules.attemptTimeoutMs, call.rules.timeoutMs);
  return (
    call.deadlineMs - attempt.startMs >= (allowedMs < Infinity ? allowedMs : call.settings.timeoutMs) / 2
  );
}

/** The marker that the operation threw, or gave as a cause. One that was thrown gives way to the error inside it. */
function takeMarker(attempt: Attempt, result: Result): Marker | undefined {
  if (result.ok || attempt.abandoned) return undefined;
  const marker = markerOf(result.error);
  if (marker !== undefined) attempt.result = { ok: false, error: marker.error };
  return marker ?? markerBehind(result.error);
}

function judge(call: Call, attempt: Attempt, marker: Marker | undefined): Outcome {
  const result = attempt.result as Result;
  try {
    const view = new ClassifierView(attempt);
    const { retryAfterHeader } = call.settings;
    const judged = call.rules.judge(result, view, marker);
    const outcome =
      retryAfterHeader === undefined ? judged : withNamedWait(judged, result, retryAfterHeader, view);
    if (attempt.abandoned) {
      // A policy may decline to retry a timeout. Nothing can say that it succeeded, or that it had no effect.
      return {
        kind: outcome.kind === 'retryable' ? 'retryable' : 'non_retryable',
        reason: 'attempt_timeout',
      };
    }
    const injected =
      call.rules.chaos !== undefined && !result.ok && field(result.error, 'code') === CHAOS_CODE;
    return injected ? { ...outcome, reason: 'chaos' } : heedInnerCall(attempt, outcome);
  } catch (error) {
    call.emit({ type: 'classifier_failed', key: call.label, error });
    return UNJUDGED;
  }
}

function tellCircuit(call: Call, attempt: Attempt, outcome: Outcome): void {
  const { pass, result } = attempt;
  const circuit = call.plan?.state.circuit;
  if (pass === undefined || circuit === undefined) return;
  const local =
    outcome === UNJUDGED ||
    outcome.reason === 'programming_error' ||
    (result?.ok === false && isRefusal(result.error));
  if (local || outcome.kind === 'abort' || outcome.throttled) circuit.forget(pass);
  else circuit.record(pass, wasFailure(attempt, outcome), attempt);
}

/** Whether the dependency let the attempt down, even if it is not to be repeated. */
export function wasFailure(attempt: Attempt, { kind, reason }: Outcome): boolean {
  return kind === 'retryable' || attempt.abandoned || reason === 'inner_not_repeatable';
}

/** The limits hear of the outcome before the slot is freed, so that the next in line feels a pause. */
function tellLimits(call: Call, attempt: Attempt, permit: Permit, outcome: Outcome): void {
  const paused = permit.record(outcome, attempt);
  if (attempt.abandoned) permit.linger(call.runtime.timers, attempt.endedMs());
  else if (attempt.result?.ok) permit.letGo();
  else permit.free();
  if (paused !== undefined) announcePauses(call, paused, outcome);
}

function announcePauses(call: Call, paused: readonly Gate[], outcome: Outcome): void {
  for (const { limit, partition } of paused) {
    call.emit({
      type: 'limit_paused',
      key: call.label,
      limit: limit.name,
      ...(partition !== undefined && { partition }),
      durationMs: outcome.retryAfterMs ?? 0,
    });
  }
}
