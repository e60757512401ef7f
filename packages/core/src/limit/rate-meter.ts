import type { RateLimitSettings } from '../policy/policy.js';
import type { Clock } from '../time/clock.js';
import { FixedWindow } from './fixed-window.js';
import { type Meter, UNLIMITED } from './meter.js';
import { SlidingWindow } from './sliding-window.js';
import { TokenBucket } from './token-bucket.js';

const CLASSES = { 'sliding-window': SlidingWindow, 'token-bucket': TokenBucket, 'fixed-window': FixedWindow };

/** The meter that `settings` describe, having counted whatever `previous` had. */
export function configureRateMeter(
  { rate, burst, algorithm }: Pick<RateLimitSettings, 'rate' | 'burst' | 'algorithm'>,
  previous: Meter | undefined,
  clock: Clock,
  nowMs: number,
): Meter {
  if (rate === undefined) return UNLIMITED;
  const numbers = { rate, burst };
  if (previous instanceof CLASSES[algorithm]) {
    previous.configure(numbers, nowMs);
    return previous;
  }
  const meter =
    algorithm === 'fixed-window' ? new FixedWindow(numbers, clock) : new CLASSES[algorithm](numbers, nowMs);
  if (previous !== undefined) carryOver(previous, meter, nowMs);
  return meter;
}

/** Counts on `to` what is counted on `from`, as far as it fits. */
export function carryOver(from: Meter, to: Meter, nowMs: number): void {
  const used = from.capacity - from.available(nowMs);
  if (!(used > 0)) return;
  // A bucket's extra room is earned in time. A window's is there at once, as it is when its count is raised.
  const unearned = to instanceof TokenBucket ? Math.max(0, to.capacity - from.capacity) : 0;
  to.take(Math.max(0, Math.min(used + unearned, to.available(nowMs))), nowMs);
}
