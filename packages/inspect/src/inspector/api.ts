import { type Executor, type Explanation, redact, type Snapshot, type Timeline } from 'leeway';
import { attemptCount } from '../attempts.js';
import type { CallRow, EventRow, KeysAnswer, Status } from '../page/wire.js';
import type { TimelineFilter } from '../recorder/query.js';
import type { Recorder } from '../recorder/recorder.js';
import { keyRows, troubleFirst } from './keys.js';
import { flag, instant, milliseconds, read, refuse } from './parameters.js';
import { Refusal } from './refusal.js';

const MAX_KEYS = 100;
const MAX_CALLS = 200;
const CALLS_OF_A_KEY = 8;
const LATEST_EVENTS = 5;
const MAX_PARTS = 200;

interface Sources {
  readonly executor: Pick<Executor, 'explain' | 'snapshot'> | undefined;
  readonly recorder: Pick<Recorder, 'query' | 'get' | 'events' | 'traffic'>;
}

interface Moment extends Sources {
  readonly snapshot: Snapshot | undefined;
  readonly events: readonly EventRow[];
}

const VIEWS = { keys, key, calls, call, events };

/** What the page draws for `?api=…`. */
export function answer(sources: Sources, query: URLSearchParams): Status {
  const name = query.get('api') ?? '';
  if (!Object.hasOwn(VIEWS, name)) refuse('api', `one of ${Object.keys(VIEWS).join(', ')}`, name);
  const snapshot = sources.executor?.snapshot();
  const events = sources.recorder.events();
  const reload = events.find(({ type }) => type === 'policy_reloaded' || type === 'policy_rejected');
  return {
    live: snapshot !== undefined,
    policy: snapshot?.policy,
    store: snapshot?.store,
    failedReload: reload?.type === 'policy_rejected' ? reload : undefined,
    ...VIEWS[name as keyof typeof VIEWS]({ ...sources, snapshot, events }, query),
  };
}

function keys(
  { recorder, snapshot, events }: Moment,
  query: URLSearchParams,
): Omit<KeysAnswer, keyof Status> {
  const part = read(query, 'match').match?.toLowerCase();
  const { keys, rowOf } = keyRows(recorder.traffic(), snapshot);
  // Matching the text as it is shown keeps a filter from spelling out what was masked.
  const matching = part === undefined ? keys : keys.filter((key) => redact(key).toLowerCase().includes(part));
  const rows = matching.map(rowOf).sort(troubleFirst);
  return {
    keys: rows.slice(0, MAX_KEYS),
    matching: rows.length,
    troubled: rows.filter(({ troubles }) => troubles.length > 0).length,
    // A key's row already counts these, and in an outage they would be all that is seen.
    events: events.filter(({ type }) => type !== 'budget_denied').slice(0, LATEST_EVENTS),
  };
}

function key({ executor, recorder, snapshot }: Moment, query: URLSearchParams) {
  const shown = read(query, 'key').key ?? refuse('key', 'a key', undefined);
  const { keys, rowOf } = keyRows(recorder.traffic(), snapshot);
  const key = keys.includes(shown) ? shown : (keys.find((known) => redact(known) === shown) ?? shown);
  const row = rowOf(key);
  const found = recorder.query().filter((timeline) => timeline.key === key);
  let explanation: Explanation | undefined;
  try {
    explanation = executor?.explain(key);
  } catch (error) {
    // A call that was refused for its key is recorded all the same.
    if (!(error instanceof TypeError)) throw error;
    if (row.calls === 0 && found.length === 0) throw new Refusal(400, error.message);
  }
  return { row, explanation, ...listOf(found, CALLS_OF_A_KEY) };
}

function calls({ recorder }: Moment, query: URLSearchParams) {
  const given = read(query, 'key', 'stop', 'id', 'since', 'until', 'retried', 'minDurationMs');
  const filter: TimelineFilter = {
    stop: given.stop,
    since: instant('since', given.since),
    until: instant('until', given.until),
    retried: flag('retried', given.retried),
    minDurationMs: milliseconds('minDurationMs', given.minDurationMs),
  };
  const { id = '', key } = given;
  const found = recorder
    .query({ ...filter, key })
    .filter((call) => call.callId.startsWith(id) || call.traceId?.startsWith(id))
    // A masked key matches only as it is shown, for the same reason as above.
    .filter((call) => key === undefined || redact(call.key) === call.key || redact(call.key) === key);
  return listOf(found, MAX_CALLS);
}

function call({ recorder }: Moment, query: URLSearchParams): { timeline: Timeline } {
  const timeline = recorder.get(read(query, 'id').id ?? refuse('id', "a call's id", undefined));
  if (timeline === undefined) {
    throw new Refusal(
      404,
      'That call is not kept here. It is still running, made room for later calls, or ran in another process.',
    );
  }
  const attributes = Object.entries(timeline.attributes ?? {}).slice(0, MAX_PARTS);
  return {
    timeline: {
      ...timeline,
      attributes: Object.fromEntries(attributes.map(([name, value]) => [redact(name).slice(0, 200), value])),
    },
  };
}

function events({ events }: Moment, query: URLSearchParams) {
  read(query);
  return { events };
}

function listOf(found: readonly Timeline[], limit: number) {
  return { calls: found.slice(0, limit).map(callRow), hasMore: found.length > limit };
}

function callRow(timeline: Timeline): CallRow {
  const { callId, key, startedAt, durationMs, stop, attempts } = timeline;
  const { outcome, error } =
    attempts.findLast(({ outcome }) => outcome.kind !== 'success' && outcome.reason !== 'hedge_lost') ?? {};
  const refusal = timeline.events.findLast((event) => event.type === 'refused');
  const parts = outcome
    ? [outcome.reason, error?.message]
    : [refusal && `refused by ${refusal.limit ?? refusal.reason}`];
  const failure = redact(parts.filter(Boolean).join(': '));
  const last = failure.length > 120 ? `${failure.slice(0, 120)}…` : failure;
  return { callId, key, startedAt, durationMs, stop, attempts: attemptCount(timeline), last };
}
