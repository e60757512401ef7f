import type { BackoffSettings } from 'leeway';

/** The least and the most that a wait can be. */
export interface Range {
  readonly minMs: number;
  readonly maxMs: number;
}

type Schedule = Exclude<BackoffSettings, string>;

/** The wait before a retry, counting from 1. Nothing is known of a backoff that is code. */
export function backoffRange(backoff: BackoffSettings, retry: number): Range {
  if (typeof backoff === 'string') return { minMs: 0, maxMs: backoff === 'none' ? 0 : Infinity };
  const range = (minMs: number, maxMs: number) => ({ minMs: Math.round(minMs), maxMs: Math.round(maxMs) });
  const delayMs = plainMs(backoff, retry);
  const { jitter } = backoff;
  switch (jitter) {
    case 'none':
      return range(delayMs, delayMs);
    case 'full':
      return range(0, delayMs);
    case 'equal':
      return range(delayMs / 2, delayMs);
    case 'decorrelated': {
      const firstMs = plainMs(backoff, 1);
      const grownMs = firstMs && Math.max(firstMs, Math.round(3 * firstMs) / 3) * 3 ** retry;
      return range(firstMs, Math.min(grownMs, Math.ceil(largestMs(backoff))));
    }
    default:
      return range(
        delayMs * (1 - jitter),
        Math.min(delayMs * (1 + jitter), 'max' in backoff ? backoff.max : Infinity),
      );
  }
}

function plainMs(schedule: Schedule, retry: number): number {
  switch (schedule.kind) {
    case 'exponential':
      return (
        schedule.initial && Math.min(schedule.initial * schedule.multiplier ** (retry - 1), schedule.max)
      );
    case 'linear':
      return Math.min(schedule.initial * retry, schedule.max);
    case 'constant':
      return schedule.delay;
    case 'list':
      return schedule.delays[Math.min(retry, schedule.delays.length) - 1] as number;
  }
}

function largestMs(schedule: Schedule): number {
  if (schedule.kind === 'list') return schedule.delays.reduce((a, b) => Math.max(a, b));
  return schedule.kind === 'constant' ? schedule.delay : schedule.max;
}
