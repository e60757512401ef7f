import type { RateLimitSettings } from '../policy/policy.js';
import type { Clock } from '../time/clock.js';
import { FixedWindow } from './fixed-window.js';
import type { Meter, RateMeter } from './meter.js';
import { SlidingWindow } from './sliding-window.js';
import { TokenBucket } from './token-bucket.js';

const CLASSES = { 'sliding-window': SlidingWindow, 'token-bucket': TokenBucket, 'fixed-window': FixedWindow };

/** The meter that `settings` describe, having counted whatever `previous` had. */
export function configureRateMeter(
  settings: RateLimitSettings,
  previous: Meter | undefined,
  clock: Clock,
  nowMs: number,
): RateMeter {
  if (previous instanceof CLASSES[settings.algorithm]) {
    previous.configure(settings, nowMs);
    return previous;
  }
  const meter = createRateMeter(settings, clock, nowMs);
  if (previous !== undefined) carryOver(previous, meter, nowMs);
  return meter;
}

function createRateMeter(settings: RateLimitSettings, clock: Clock, nowMs: number): RateMeter {
  if (settings.algorithm === 'token-bucket') return new TokenBucket(settings, nowMs);
  return settings.algorithm === 'fixed-window'
    ? new FixedWindow(settings, clock)
    : new SlidingWindow(settings);
}

/** Counts on `to` what is counted on `from`, as far as it fits. */
export function carryOver(from: Meter, to: Meter, nowMs: number): void {
  const used = from.capacity - from.available(nowMs);
  if (!(used > 0)) return;
  // A bucket's extra room is earned in time. A window's is there at once, as it is when its count is raised.
  const unearned = to instanceof TokenBucket ? Math.max(0, to.capacity - from.capacity) : 0;
  to.take(Math.max(0, Math.min(used + unearned, to.available(nowMs))), nowMs);
}
