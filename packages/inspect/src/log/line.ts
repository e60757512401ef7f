/** One line of a log: a timeline, after the version of the format. docs/capture.md describes it. */
import type { Timeline } from 'leeway';
import * as v from 'valibot';

const VERSION = 1;

/** In UTF-16 units. Longer lines are neither written nor read. */
export const MAX_LINE_LENGTH = 2 ** 20;

/** Why a line is not a timeline. */
export type Skipped =
  | { readonly skip: 'torn' | 'foreign' | 'newer' | 'oversized' }
  | { readonly skip: 'invalid'; readonly field: string };

/** The line, with its end. `sampleRate` is the chance that a call like this one had of being written. */
export function formatLine(timeline: Timeline, sampleRate: number): string {
  const json = JSON.stringify({ leeway: VERSION, ...timeline, ...(sampleRate < 1 && { sampleRate }) });
  // Escaped, so that to a reader the bare character means damaged bytes.
  return `${json.replaceAll('\ufffd', '\\ufffd')}\n`;
}

// The bounds keep any sum of times a valid date, and what is kept for each key or stop reason small.
const MAX_MS = 1e15;
const ms = v.pipe(v.number(), v.minValue(-MAX_MS), v.maxValue(MAX_MS));
const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const name = v.pipe(v.string(), v.maxLength(2000));
const optionalText = v.exactOptional(v.string());

const EVENT_FIELDS = new Map([
  ...['type', 'budget', 'reason', 'limit', 'fault'].map((field) => [field, 'string'] as const),
  ...['atMs', 'retryAfterMs', 'queuedMs', 'attempt'].map((field) => [field, 'number'] as const),
]);
const REQUIRED_BY_TYPE = new Map<unknown, readonly string[]>([
  ['budget_allowed', ['budget']],
  ['budget_denied', ['budget']],
  ['refused', ['reason']],
  ['would_refuse', ['reason']],
  ['hedge_skipped', ['reason']],
  ['chaos', ['fault', 'attempt']],
]);

type Flat = Record<string, unknown>;

function isObject(value: unknown): value is Flat {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isScalar(value: unknown): boolean {
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

/** An event of a type that a later release adds is kept, with its fields. */
function isEvent(event: Flat): boolean {
  return (
    typeof event.type === 'string' &&
    v.is(ms, event.atMs) &&
    (event.queuedMs === undefined || v.is(ms, event.queuedMs)) &&
    (REQUIRED_BY_TYPE.get(event.type) ?? []).every((field) => field in event) &&
    Object.entries(event).every(([field, value]) => {
      const type = EVENT_FIELDS.get(field);
      return isScalar(value) && (type === undefined || typeof value === type);
    })
  );
}

/** JSON writes an endless wait as `null`. */
function withoutNulls(event: Flat): Flat {
  if (!Object.values(event).includes(null)) return event;
  return Object.fromEntries(Object.entries(event).filter(([, value]) => value !== null));
}

const attempt = v.object({
  attempt: count,
  hedge: v.boolean(),
  startMs: ms,
  durationMs: ms,
  backoffMs: ms,
  queuedMs: ms,
  outcome: v.object({ kind: v.string(), reason: v.string() }),
  error: v.exactOptional(v.object({ name: v.string(), message: v.string(), code: optionalText })),
});

const timeline = v.object({
  callId: name,
  key: name,
  startedAt: ms,
  durationMs: v.pipe(ms, v.minValue(0)),
  policy: v.object({ source: v.string(), revision: v.string(), variant: optionalText }),
  // `Success` would otherwise be counted as a new kind of failure.
  stop: v.pipe(v.string(), v.regex(/^[a-z][a-z0-9_]{0,99}$/)),
  attempts: v.pipe(v.array(attempt), v.maxLength(1000)),
  events: v.pipe(
    v.array(v.pipe(v.custom<Flat>(isObject), v.transform(withoutNulls), v.check(isEvent))),
    v.maxLength(1000),
  ),
  detail: optionalText,
  omittedAttempts: v.exactOptional(count),
  omittedEvents: v.exactOptional(count),
  // Not v.record, which drops an attribute named `constructor`.
  attributes: v.exactOptional(v.custom((value) => isObject(value) && Object.values(value).every(isScalar))),
  traceId: optionalText,
});

const OPENING = '{"leeway":';

/** Text that cannot be parsed is torn if it began as one of these lines. */
function unparsed(text: string): Skipped {
  return { skip: text.startsWith(OPENING) || OPENING.startsWith(text) ? 'torn' : 'foreign' };
}

/** Never throws. A timeline that it gives has the declared shape, without the fields that it doesn't know. */
export function parseLine(line: string): { timeline: Timeline; sampleRate: number } | Skipped {
  // A failed parse is slow, and most foreign lines can be told without one.
  if (!line.includes('"leeway"')) return unparsed(line);
  let json: unknown;
  try {
    json = JSON.parse(line);
  } catch {
    return unparsed(line);
  }
  if (!isObject(json) || typeof json.leeway !== 'number') return { skip: 'foreign' };
  if (json.leeway > VERSION) return { skip: 'newer' };
  if (json.leeway !== VERSION) return { skip: 'invalid', field: 'leeway' };
  const { sampleRate = 1 } = json;
  if (typeof sampleRate !== 'number' || !(sampleRate > 0 && sampleRate <= 1)) {
    return { skip: 'invalid', field: 'sampleRate' };
  }
  const result = v.safeParse(timeline, json, { abortEarly: true });
  if (!result.success) return { skip: 'invalid', field: v.getDotPath(result.issues[0]) ?? '' };
  return { timeline: result.output as unknown as Timeline, sampleRate };
}
