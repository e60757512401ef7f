import type { Timeline } from './timeline.js';

interface Timelines {
  get(subject: object): Timeline | undefined;
  set(subject: object, timeline: Timeline): void;
}

/** A constructor that returns its argument, so that a subclass puts its private fields on that object. */
class Borrowed {
  constructor(subject: object) {
    // biome-ignore lint/correctness/noConstructorReturn: that is its whole purpose
    return subject;
  }
}

/**
 * The subject is the user's, and must reach them unchanged. A private field is as invisible as an entry in a
 * `WeakMap`, and unlike one it does not slow the collection of every response.
 */
class Stamp extends Borrowed {
  #timeline: Timeline | undefined;
  /** An engine may refuse to add a private field to a frozen object. */
  static readonly #frozen = new WeakMap<object, Timeline>();

  static get(subject: object): Timeline | undefined {
    return #timeline in subject ? subject.#timeline : Stamp.#frozen.get(subject);
  }

  static set(subject: object, timeline: Timeline): void {
    try {
      (#timeline in subject ? subject : new Stamp(subject)).#timeline = timeline;
    } catch {
      Stamp.#frozen.set(subject, timeline);
    }
  }
}

// Under a registered symbol, so that two copies of the package share it.
const TIMELINES = Symbol.for('leeway.timelines');
const holder = globalThis as { [TIMELINES]?: Timelines };

/**
 * The timeline of the latest call that threw `subject`, or that returned it if it is a `Response`. There is
 * none for a primitive, or for an abort reason, which calls share.
 */
export function timelineOf(subject: unknown): Timeline | undefined {
  return Object(subject) === subject ? holder[TIMELINES]?.get(subject as object) : undefined;
}

/** Has `timelineOf(subject)` give `timeline`, for an error or a response that stands in for a call's own. */
export function attachTimeline(subject: unknown, timeline: Timeline): void {
  if (Object(subject) !== subject) return;
  holder[TIMELINES] ??= Stamp;
  holder[TIMELINES].set(subject as object, timeline);
}
