import type { Meter } from '../limit/meter.js';
import { carryOver, configureRateMeter } from '../limit/rate-meter.js';
import type { Clock } from '../time/clock.js';
import type { StoreLimit } from './store.js';

/** One member's share of a rate, starting from what `own` has counted. `undefined` if there is no rate to share. */
export function outageMeter(
  { kind, rate, capacity }: Pick<StoreLimit, 'kind' | 'rate' | 'capacity'>,
  members: number,
  own: Meter,
  clock: Clock,
  nowMs: number,
): Meter | undefined {
  if (rate === undefined || kind === 'concurrency' || kind === 'none') return undefined;
  const share = rate.count / members;
  // A window holds whole permits, so a share of less than one gets a longer window.
  const windowed =
    share >= 1 ? { count: Math.floor(share), perMs: rate.perMs } : { count: 1, perMs: rate.perMs / share };
  const shared = kind === 'token-bucket' ? { count: share, perMs: rate.perMs } : windowed;
  const burst = Math.max(1, Math.floor(capacity / members));
  const meter = configureRateMeter({ algorithm: kind, rate: shared, burst }, undefined, clock, nowMs);
  carryOver(own, meter, nowMs);
  return meter;
}
