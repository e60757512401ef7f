import type { Timeline } from './timeline.js';

// Under a registered symbol, so that two copies of the package share it. A map, because the error is the
// user's: it may be frozen, and must reach them unchanged.
const TIMELINES = Symbol.for('leeway.timelines');
const holder = globalThis as { [TIMELINES]?: WeakMap<object, Timeline> };

/**
 * The timeline of the latest call that threw `subject`, or that returned it if it is a `Response`. There is
 * none for a primitive, or for an abort reason, which calls share.
 */
export function timelineOf(subject: unknown): Timeline | undefined {
  return holder[TIMELINES]?.get(subject as object);
}

/** Has `timelineOf(subject)` give `timeline`, for an error or a response that stands in for a call's own. */
export function attachTimeline(subject: unknown, timeline: Timeline): void {
  if (Object(subject) !== subject) return;
  holder[TIMELINES] ??= new WeakMap();
  holder[TIMELINES].set(subject as object, timeline);
}
