import { parseDuration, type StopReason } from 'leeway';
import type { TimelineFilter } from 'leeway/inspect';
import { UsageError } from '../../shared/exit.js';
import { readDuration } from '../../shared/values.js';
import type { LogOptions } from './options.js';

// A record, so that a new reason fails to compile until it is here.
const STOPS = Object.keys({
  failed: true,
  success: true,
  non_retryable: true,
  attempts_exhausted: true,
  budget_denied: true,
  timeout: true,
  aborted: true,
  circuit_open: true,
  rate_limited: true,
  queue_full: true,
  retry_after_too_long: true,
  not_repeatable: true,
  concurrency_limited: true,
  store_unavailable: true,
  unknown_key: true,
  too_many_keys: true,
  invalid_call: true,
  closed: true,
} satisfies Record<StopReason | 'failed', true>);

const TIME = /^(\d{4}-\d\d-\d\d)[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)? ?(?:Z|[+-]\d\d:?\d\d)$/i;

/** A time such as `15m` counts back from now. @throws {UsageError} naming the option that is bad. */
export function readFilter(options: LogOptions): TimelineFilter {
  const { key, stop, call, trace, slowerThan, retried } = options;
  const since = options.since === undefined ? undefined : readTime('--since', options.since);
  const until = options.until === undefined ? undefined : readTime('--until', options.until);
  if (since !== undefined && until !== undefined && since > until) {
    throw new UsageError('--since is later than --until');
  }
  const minDurationMs = slowerThan === undefined ? undefined : readDuration('--slower-than', slowerThan);
  const stops = stop?.split(',').map(readStop);
  return { key, stop: stops, since, until, callId: call, traceId: trace, retried, minDurationMs };
}

function readStop(text: string): string {
  const stop = text.trim().toLowerCase().replaceAll('-', '_');
  if (STOPS.includes(stop)) return stop;
  throw new UsageError(`--stop has no reason "${text}". It takes ${STOPS.join(', ')}`);
}

function readTime(flag: string, text: string): number {
  const day = TIME.exec(text)?.[1];
  // Date.parse takes 30 February for a day in March.
  const isDay = day !== undefined && new Date(day).toJSON()?.startsWith(day);
  const atMs = isDay ? Date.parse(`${day}T${text.slice(11).replace(' ', '')}`) : Number.NaN;
  if (!Number.isNaN(atMs)) return atMs;
  const agoMs = parseDuration(text);
  if (agoMs !== undefined) return Date.now() - agoMs;
  throw new UsageError(
    `${flag} needs a time with its zone, such as 2026-03-01T09:30Z or 2026-03-01T10:30+01:00, or how long ago, such as 15m, but got "${text}"`,
  );
}
