import { formatDuration } from '../time/duration.js';
import type { Demand, Refusal } from './demand.js';
import type { Gate } from './gate.js';
import { type Limit, MAX_PARTITIONS } from './limit.js';
import { LimiterMeter } from './limiter.js';
import { EPSILON } from './meter.js';

/** A refusal that no wait of the demand's could mend, if one of the gates has one. */
export function outrightRefusal(gates: readonly Gate[], demand: Demand, nowMs: number): Refusal | undefined {
  for (const gate of gates) {
    const limit = gate.limit.name;
    const cost = gate.costOf(demand.cost);
    const { capacity } = gate.meter;
    if (cost > capacity + EPSILON) {
      const why = `its cost of ${cost} is more than the ${capacity} that the limit "${limit}" can ever hold`;
      return { reason: 'invalid_call', detail: 'cost_too_large', limit, why };
    }
    if (gate.meter instanceof LimiterMeter && gate.meter.broken) {
      return {
        reason: reasonOf(gate),
        detail: 'limiter_threw',
        limit,
        why: `the limiter "${limit}" has failed`,
      };
    }
    if (gate.shared?.unavailable) {
      return {
        reason: 'store_unavailable',
        limit,
        why: `the limit "${limit}" is shared, its store is down, and onOutage is 'deny'`,
      };
    }
    if (gate.pauseRefuses(demand, nowMs)) {
      const retryAfterMs = Math.ceil(gate.pausedMs(nowMs));
      const why = `the server has paused the limit "${limit}" for another ${formatDuration(retryAfterMs)}, which is longer than maxRetryAfter`;
      return { reason: 'rate_limited', detail: 'paused', limit, retryAfterMs, why };
    }
  }
  return undefined;
}

/** The demand cannot wait as long as `gate` needs. */
export function waitTooLong(gate: Gate, waitMs: number): Refusal {
  const limit = gate.limit.name;
  const why = `the limit "${limit}" has no room for it within the time that it may wait`;
  return { reason: reasonOf(gate), limit, why, ...hint(waitMs) };
}

/** The demand would have to wait for `gate`, and its queue has no room. */
export function queueFull(gate: Gate, waitMs: number, maxQueue: number): Refusal {
  const limit = gate.limit.name;
  const why = `it would have to wait for the limit "${limit}", and the queue is at its maxQueue of ${maxQueue}`;
  return { reason: 'queue_full', limit, why, ...hint(waitMs) };
}

/** The demand's partition is new, and none of the limit's is idle enough to make room. */
export function tooManyPartitions(limit: Limit): Refusal {
  const { name } = limit;
  const why = `the limit "${name}" is already counting ${MAX_PARTITIONS} partitions`;
  return { reason: reasonOf({ limit }), detail: 'too_many_partitions', limit: name, why };
}

function reasonOf({ limit }: Pick<Gate, 'limit'>): Refusal['reason'] {
  return limit.holdsSlots ? 'concurrency_limited' : 'rate_limited';
}

function hint(waitMs: number): { retryAfterMs?: number } {
  return waitMs > EPSILON && waitMs < Infinity ? { retryAfterMs: Math.ceil(waitMs) } : {};
}
