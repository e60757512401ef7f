import type { BackoffSettings } from '../policy/policy.js';

/** A backoff that a document can spell out. */
export type Schedule = Exclude<BackoffSettings, string>;

/**
 * The whole milliseconds to wait before the `retry`th retry, counting from 1. `previousMs` is what this
 * returned for the retry before, or 0.
 */
export function scheduledDelayMs(
  schedule: Schedule,
  retry: number,
  previousMs: number,
  random: () => number,
): number {
  const delayMs = plainDelayMs(schedule, retry);
  const { jitter } = schedule;
  const between = (lowMs: number, highMs: number): number => Math.round(lowMs + (highMs - lowMs) * random());
  switch (jitter) {
    case 'none':
      return Math.round(delayMs);
    case 'full':
      return between(0, delayMs);
    case 'equal':
      return between(delayMs / 2, delayMs);
    case 'decorrelated': {
      const firstMs = plainDelayMs(schedule, 1);
      return Math.min(between(firstMs, 3 * Math.max(previousMs, firstMs)), largestDelayMs(schedule));
    }
    default: {
      // The cap narrows the range. Cutting the result instead would pile half of all calls on `max`.
      const capMs = 'max' in schedule ? schedule.max : Infinity;
      return between(delayMs * (1 - jitter), Math.min(delayMs * (1 + jitter), capMs));
    }
  }
}

function plainDelayMs(schedule: Schedule, retry: number): number {
  switch (schedule.kind) {
    case 'exponential':
      // The power overflows after enough retries, and 0 times Infinity is NaN.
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

function largestDelayMs(schedule: Schedule): number {
  if (schedule.kind === 'list') return schedule.delays.reduce((a, b) => Math.max(a, b));
  return schedule.kind === 'constant' ? schedule.delay : schedule.max;
}
