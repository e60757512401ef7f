import type { Timeline } from 'leeway';

/** How many attempts ran, hedges and omitted ones included. */
export function attemptCount(timeline: Timeline): number {
  return timeline.attempts.length + (timeline.omittedAttempts ?? 0);
}
