import type { HedgeSettings } from '../policy/policy.js';
import type { Latencies } from './latencies.js';

/** How long an attempt runs before it is hedged. `undefined` while a percentile has too few samples. */
export function hedgeDelayMs({ after }: HedgeSettings, latencies: Latencies | undefined): number | undefined {
  if (typeof after === 'number') return after;
  const latencyMs = latencies?.percentileMs(after.percentile);
  // Timers tick in whole milliseconds, and an attempt that takes exactly the usual time is no straggler.
  return latencyMs === undefined ? undefined : Math.floor(latencyMs) + 1;
}
