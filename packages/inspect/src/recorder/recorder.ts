import type { Clock, Observer, Timeline } from 'leeway';
import { checkOptions, checkWholeNumber, refuse } from '../options.js';
import { RecentEvents, type RecordedEvent } from './events.js';
import { KeptCalls } from './kept-calls.js';
import { FILTER_NAMES, matcher, type TimelineQuery } from './query.js';
import { type KeyTraffic, Traffic } from './traffic.js';

/** The bounds of a `recorder`. */
export interface RecorderOptions {
  /** The most timelines to keep. With 0 it only counts traffic. Default 5,000. */
  readonly maxCalls?: number | undefined;
  /** The most memory for timelines, by an estimate on the high side. Default 16 MiB. */
  readonly maxBytes?: number | undefined;
  /** The most keys in `traffic()`. Further ones are counted under `(other)`. Default 200. */
  readonly maxKeys?: number | undefined;
  /** What `traffic()` spans: the last `minute`, or `all` that was added, as for a log. Default `minute`. */
  readonly window?: 'minute' | 'all' | undefined;
  /** The executor's `clock`, if it was given one. Default: the system's. */
  readonly clock?: Pick<Clock, 'wallNow'> | undefined;
}

/** An observer that remembers calls and events. */
export interface Recorder extends Observer {
  /** The kept timelines that match, the latest to start first. */
  query(query?: TimelineQuery): Timeline[];
  /** The timeline of a call, if it is kept. */
  get(callId: string): Timeline | undefined;
  /** Records a timeline from elsewhere, such as a log. */
  add(timeline: Timeline): void;
  /** The latest 50 events of each type, newest first. */
  events(): RecordedEvent[];
  /** Exact counts for each key, busiest first. */
  traffic(): KeyTraffic[];
}

/**
 * An observer that keeps recent timelines in bounded memory. A flood of one kind of call displaces only its own
 * kind, so failed, retried and slow calls outlast successes, and a rare failure outlasts a common one.
 *
 * @example
 * const calls = recorder();
 * createExecutor({ observers: [calls] });
 * calls.query({ key: 'payments.*', stop: 'failed', limit: 10 });
 */
export function recorder(options: RecorderOptions = {}): Recorder {
  const owner = 'recorder()';
  checkOptions(owner, options, ['maxCalls', 'maxBytes', 'maxKeys', 'window', 'clock']);
  const { maxCalls = 5000, maxBytes = 16 * 2 ** 20, maxKeys = 200, window = 'minute', clock } = options;
  checkWholeNumber(owner, 'maxCalls', maxCalls, 0);
  checkWholeNumber(owner, 'maxBytes', maxBytes, 1);
  checkWholeNumber(owner, 'maxKeys', maxKeys, 1);
  if (window !== 'minute' && window !== 'all') refuse(owner, 'window', "'minute' or 'all'", window);
  if (clock !== undefined && typeof clock?.wallNow !== 'function') {
    refuse(owner, 'clock', 'an object with a wallNow method', clock);
  }

  const now = (): number => clock?.wallNow() ?? Date.now();
  const kept = new KeptCalls(maxCalls, maxBytes);
  const traffic = new Traffic(maxKeys, window === 'all' ? undefined : now);
  const events = new RecentEvents();
  const add = (timeline: Timeline): void => {
    if (!Array.isArray(timeline?.attempts) || !Array.isArray(timeline.events)) {
      refuse('recorder.add()', 'its argument', 'a timeline', timeline);
    }
    kept.add(timeline);
    traffic.add(timeline);
  };

  return {
    onCall: add,
    onEvent: (event) => events.add(event, now()),
    add,
    get: (callId) => kept.byId.get(callId),
    query(query = {}) {
      checkOptions('recorder.query()', query, [...FILTER_NAMES, 'limit']);
      const { limit, ...filter } = query;
      if (limit !== undefined && limit !== Infinity) checkWholeNumber('recorder.query()', 'limit', limit, 0);
      return [...kept.byId.values()]
        .filter(matcher('recorder.query()', filter))
        .reverse()
        .sort((a, b) => b.startedAt - a.startedAt)
        .slice(0, limit);
    },
    events: () => events.read(),
    traffic: () => traffic.read(),
  };
}
