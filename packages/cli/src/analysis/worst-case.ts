/** Bounds on one call. Each is `Infinity` where there is none. Tests hold them to the executor's behaviour. */
import type { Policy } from 'leeway';
import { backoffRange } from './backoff.js';
import { bound, type Policies } from './policies.js';

/** The most that one call can cost. */
export interface WorstCase {
  /** Attempts, hedges apart, if each fails at once. */
  readonly attempts: number;
  readonly hedges: number;
  /** If every attempt, backoff and wait in a queue takes as long as it may. */
  readonly timeMs: number;
  /** If the server also asks for the longest wait that is honoured, each time. */
  readonly timeWithRetryAfterMs: number;
  /** Why the time has no bound. Empty if it has one. */
  readonly unbounded: readonly string[];
}

/** Retries past these are reckoned together, from the extremes of their backoff. */
const COUNTED_RETRIES = 10_000;
const ATTEMPTS_BETWEEN_YIELDS = 1024;

/** Whether an attempt can run for long enough to be hedged. */
export function canHedge({ hedge, attemptTimeout, timeout, retryFor }: Policy): boolean {
  if (hedge === 'off') return false;
  if (typeof hedge.after !== 'number') return true;
  return hedge.after < Math.min(bound(attemptTimeout), bound(timeout)) && hedge.after <= bound(retryFor);
}

/** It leaves out the time that a store or a provider takes to answer. */
export function worstCase(policies: Policies, policy: Policy): WorstCase {
  const { circuit, hedge, backoff } = policy;
  if (circuit !== 'off' && circuit.force === 'open' && !circuit.dryRun) {
    return { attempts: 0, hedges: 0, timeMs: 0, timeWithRetryAfterMs: 0, unbounded: [] };
  }
  const limits = policies.limits(policy);
  const paidFor = mostPaidFor(policies, policy);
  // Under a rate limit, the retry of a throttled attempt is free.
  const affordable = policy.rateLimit.length > 0 ? Infinity : paidFor;
  const retries = retriesInTime(policy, Math.min(bound(policy.maxAttempts) - 1, affordable));
  const hedges = hedge !== 'off' && canHedge(policy) ? Math.min(hedge.max, paidFor) : 0;

  const attemptMs = bound(policy.attemptTimeout);
  const queueMs = limits.length === 0 || policy.maxQueue === 0 ? 0 : bound(policy.maxWait);
  // A hedge starts before the attempt ahead of it times out, and may then run for as long again.
  const hedgeMs = hedge !== 'off' && typeof hedge.after === 'number' ? hedge.after : attemptMs;
  const longestMs = (serverMs: number) =>
    Math.min(
      bound(policy.timeout),
      Math.max(queueMs, bound(policy.retryFor)) + attemptMs,
      (retries + 1) * (queueMs + attemptMs) +
        (hedges && hedges * hedgeMs) +
        waitsMs(policy, retries, serverMs),
    );
  const jittered = typeof backoff === 'object' && backoff.jitter !== 'none';
  const spreadMs = jittered ? Math.min(policy.maxRetryAfter / 10, 1000) : 0;
  const timeWithRetryAfterMs = longestMs(Math.ceil(policy.maxRetryAfter) + Math.floor(spreadMs));

  const endless = policy.retryFor === 'off' && retries > 0;
  const reasons = [
    attemptMs === Infinity && 'an attempt can hang: there is no attemptTimeout or timeout',
    queueMs === Infinity && 'a call can wait for a limit without end: there is no maxWait or timeout',
    endless && retries === Infinity && 'maxAttempts is unlimited, and there is no timeout or retryFor',
    endless &&
      backoffRange(backoff, 1).maxMs === Infinity &&
      'the backoff is code, and there is no timeout or retryFor',
  ];
  return {
    attempts: retries + 1,
    hedges,
    timeMs: longestMs(0),
    timeWithRetryAfterMs,
    unbounded: timeWithRetryAfterMs === Infinity ? reasons.filter((reason) => reason !== false) : [],
  };
}

/** A budget that refills while a call runs does not bound that call. */
function mostPaidFor(policies: Policies, policy: Policy): number {
  const budget = policies.budget(policy);
  if (budget === undefined || budget.kind === 'unlimited' || budget.dryRun) return Infinity;
  const refills =
    budget.kind === 'ratio' ? budget.minPerSecond > 0 || budget.ratio > 0 : budget.perSecond > 0;
  return refills && budget.capacity > 0 ? Infinity : Math.floor(budget.capacity / policy.budgetCost + 1e-9);
}

function countedRetries({ backoff }: Policy): number {
  return Math.max(
    COUNTED_RETRIES,
    typeof backoff === 'object' && 'delays' in backoff ? backoff.delays.length : 0,
  );
}

/** How many of the allowed retries can start in time, after the shortest backoffs. */
function retriesInTime(policy: Policy, allowed: number): number {
  // A retry may start at the very end of `retryFor`, but not at the deadline. Backoffs are whole milliseconds.
  let leftMs = Math.min(Math.ceil(bound(policy.timeout)) - 1, bound(policy.retryFor));
  if (leftMs === Infinity) return allowed;
  const counted = Math.min(allowed, countedRetries(policy));
  for (let retry = 1; retry <= counted; retry++) {
    leftMs -= backoffRange(policy.backoff, retry).minMs;
    if (leftMs < 0) return retry - 1;
  }
  const { minMs } = backoffRange(policy.backoff, counted + 1);
  return minMs === 0 ? allowed : Math.min(allowed, counted + Math.floor(leftMs / minMs));
}

function waitsMs(policy: Policy, retries: number, serverMs: number): number {
  if (retries === Infinity) return Infinity;
  const waitMs = (retry: number) =>
    Math.max(
      backoffRange(policy.backoff, retry).maxMs,
      serverMs,
      retry % ATTEMPTS_BETWEEN_YIELDS === 0 ? 1 : 0,
    );
  const counted = Math.min(retries, countedRetries(policy));
  let totalMs = retries > counted ? (retries - counted) * Math.max(1, waitMs(retries)) : 0;
  for (let retry = 1; retry <= counted; retry++) totalMs += waitMs(retry);
  return totalMs;
}
