/** Starts more attempts beside a slow one. A hedge passes every gate, and waits at none. */
import type { BackoffStep } from '../backoff/backoff.js';
import type { Outcome } from '../classify/outcome.js';
import { hedgeDelayMs } from '../hedge/delay.js';
import { Waiter } from '../limit/lane.js';
import { Queue } from '../limit/queue.js';
import type { HedgeSettings } from '../policy/policy.js';
import { EPSILON_MS } from '../time/timers.js';
import { admitHedge, settleHedge } from './admit.js';
import { Attempt } from './attempt.js';
import type { Call } from './call.js';
import { LOST } from './outcomes.js';

/** The hedging of one call. */
export interface Race {
  /** How many more may come due, in the whole call. */
  left: number;
  started: number;
  dueMs: number;
  /** The end of the longest wait that the server gave any attempt. */
  notBeforeMs: number;
  /** The call's place in its backoff, for when a hedge is the last to fail. */
  backoff: BackoffStep;
}

/** Sets when the attempt that is starting is to be hedged. */
export function scheduleHedge(call: Call, settings: HedgeSettings, nowMs: number): void {
  if (!call.settings.hedge) return;
  call.history.race ??= {
    left: settings.max,
    started: 0,
    dueMs: Infinity,
    notBeforeMs: -Infinity,
    backoff: 0,
  };
  const { race } = call.history;
  race.dueMs =
    race.left > 0 ? nowMs + (hedgeDelayMs(settings, call.plan?.state.latencies) ?? Infinity) : Infinity;
}

/** Starts the hedge that is due or that the store has answered for, or records why it was skipped. */
export function hedgeIfDue(call: Call): void {
  const { race, line } = call;
  const { hedge: settings } = call.rules;
  if (race === undefined || settings === undefined || line instanceof Waiter) return;
  if (line === undefined && call.now() + EPSILON_MS < race.dueMs) return;
  const attempt = new Attempt(call, true, call.now());
  call.line = undefined;
  const refusal = line === undefined ? admitHedge(call, attempt) : settleHedge(call, attempt, line);
  if (refusal instanceof Waiter) {
    call.line = refusal;
    race.dueMs = Infinity;
    return;
  }
  race.left = Math.max(0, race.left - 1);
  scheduleHedge(call, settings, attempt.startMs);
  if (refusal === undefined) {
    race.started++;
    attempt.follow(attempt.start());
  } else {
    const { reason, limit } = refusal;
    call.note({ type: 'hedge_skipped', reason, ...(limit !== undefined && { limit }) }, attempt.startMs);
  }
}

/** Nothing is running any more, so a hedge that was asking the store is not wanted. */
export function dropHedge(call: Call): void {
  const { line } = call;
  call.line = undefined;
  if (line instanceof Waiter) call.plan?.state.admission?.cancel(line);
  else if (line instanceof Queue) line.refund(call, call.now());
}

/** Learns from an attempt of a key that hedges. */
export function tellHedging(call: Call, attempt: Attempt, outcome: Outcome): void {
  // A first attempt that lost or timed out was at least this slow. Without it the percentile would sink.
  const answered = outcome.kind === 'success' || outcome.kind === 'non_retryable';
  const cutShort = outcome === LOST || (attempt.abandoned && outcome.kind !== 'abort');
  if (!attempt.hedge && (answered || cutShort))
    call.plan?.state.latencies?.add(attempt.endedMs() - attempt.startMs);
  const { race } = call;
  if (race === undefined) return;
  // A server that has given its answer, or asked us to wait, has no use for another copy.
  if (outcome.kind !== 'retryable' || outcome.throttled || outcome.retryAfterMs) race.dueMs = Infinity;
  if (outcome.throttled) race.left = 0;
  if (outcome.retryAfterMs)
    race.notBeforeMs = Math.max(race.notBeforeMs, attempt.endedMs() + outcome.retryAfterMs);
}
