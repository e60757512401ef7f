import type { Timeline } from 'leeway';
import { attemptCount } from '../attempts.js';
import { checkOptions, refuse } from '../options.js';

/** Which calls to pick. A call must meet every condition that is given. */
export interface TimelineFilter {
  /** A key, or a pattern in which `*` stands for any text, such as `payments.*`. */
  readonly key?: string | undefined;
  /** A stop reason, or `failed` for all but `success`. With a list, any of them. */
  readonly stop?: string | readonly string[] | undefined;
  /** Calls that were running at or after this time, in epoch milliseconds or as a `Date`. */
  readonly since?: number | Date | undefined;
  /** Calls that began at or before this time. */
  readonly until?: number | Date | undefined;
  /** The whole id. */
  readonly callId?: string | undefined;
  /** The whole id. A call that has no trace never matches. */
  readonly traceId?: string | undefined;
  /** Whether the call made more than one attempt. Hedges count. */
  readonly retried?: boolean | undefined;
  /** Calls that took at least this long, waits included. */
  readonly minDurationMs?: number | undefined;
}

/** A filter, and how many of the latest calls that pass it are wanted. */
export interface TimelineQuery extends TimelineFilter {
  /** The most calls to return. Default: all. */
  readonly limit?: number | undefined;
}

/** The fields of a `TimelineFilter`. */
export const FILTER_NAMES = [
  'key',
  'stop',
  'since',
  'until',
  'callId',
  'traceId',
  'retried',
  'minDurationMs',
];

/** Checks a filter, and returns its test. `owner` names the caller in errors. */
export function matcher(owner: string, filter: TimelineFilter): (timeline: Timeline) => boolean {
  checkOptions(owner, filter, FILTER_NAMES);
  const { key, stop, callId, traceId, retried, minDurationMs = 0 } = filter;
  for (const [name, value] of Object.entries({ key, callId, traceId })) {
    if (value !== undefined && typeof value !== 'string') refuse(owner, name, 'a string', value);
  }
  const stops = stop === undefined ? undefined : [stop].flat();
  if (stops?.some((one) => typeof one !== 'string'))
    refuse(owner, 'stop', 'a string or a list of them', stop);
  if (retried !== undefined && typeof retried !== 'boolean')
    refuse(owner, 'retried', 'true or false', retried);
  if (typeof minDurationMs !== 'number' || !(minDurationMs >= 0)) {
    refuse(owner, 'minDurationMs', 'a number, 0 or more', minDurationMs);
  }
  const sinceMs = epochMs(owner, 'since', filter.since ?? -Infinity);
  const untilMs = epochMs(owner, 'until', filter.until ?? Infinity);
  const parts = key?.split('*');
  const anyFailure = stops?.includes('failed') === true;
  return (timeline) =>
    (parts === undefined || fits(parts, timeline.key)) &&
    (stops === undefined || stops.includes(timeline.stop) || (anyFailure && timeline.stop !== 'success')) &&
    (callId === undefined || timeline.callId === callId) &&
    (traceId === undefined || timeline.traceId === traceId) &&
    (retried === undefined || attemptCount(timeline) > 1 === retried) &&
    timeline.durationMs >= minDurationMs &&
    timeline.startedAt + timeline.durationMs >= sinceMs &&
    timeline.startedAt <= untilMs;
}

function epochMs(owner: string, name: string, time: number | Date): number {
  const ms = time instanceof Date ? time.getTime() : time;
  if (typeof ms !== 'number' || Number.isNaN(ms)) refuse(owner, name, 'a Date or epoch milliseconds', time);
  return ms;
}

/** Without a regular expression, which a pattern with many stars would make backtrack for minutes. */
function fits(parts: readonly string[], key: string): boolean {
  const head = parts[0] as string;
  if (parts.length === 1) return key === head;
  if (!key.startsWith(head)) return false;
  let from = head.length;
  for (const part of parts.slice(1, -1)) {
    const at = key.indexOf(part, from);
    if (at === -1) return false;
    from = at + part.length;
  }
  const tail = parts.at(-1) as string;
  return key.length - tail.length >= from && key.endsWith(tail);
}
