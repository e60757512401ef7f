import { errorText } from './error-summary.js';
import { printable, redact } from './redact.js';
import type { AttemptRecord, StopReason, Timeline, TimelineEvent } from './timeline.js';

/** How `formatTimeline` draws. */
export interface FormatTimelineOptions {
  /** The width of the bars' column in characters, from 1 to 1,000. Default 30. */
  readonly barWidth?: number;
}

/** One line of the waterfall: a span of time, or with no `durationMs` an instant. */
interface Row {
  readonly atMs: number;
  readonly durationMs?: number;
  readonly label: string;
  readonly mark: string;
  readonly note?: string;
}

const MARKS = { attempt: '█', backoff: '·', queue: '░', event: '◆', none: ' ' };

const STOPS: Readonly<Record<StopReason, string>> = {
  success: 'the operation succeeded',
  non_retryable: 'the answer was final, and another attempt would not change it',
  attempts_exhausted: 'the policy allows no more attempts',
  budget_denied: 'the retry budget is spent, because too many recent retries failed',
  timeout: 'the time that the policy or the caller allows ran out',
  aborted: 'the call was cancelled',
  circuit_open: 'the circuit is open',
  rate_limited: 'a rate limit had no permit in time',
  queue_full: 'too many calls were already waiting (maxQueue)',
  retry_after_too_long: 'the server asked for a longer wait than maxRetryAfter',
  not_repeatable: 'the call is not idempotent, and its attempt may have taken effect',
  concurrency_limited: 'a concurrency limit had no slot in time',
  store_unavailable: 'the shared store could not be reached',
  unknown_key: 'no policy names this key and onUnknownKey is deny, or its policy names what has not loaded',
  too_many_keys: 'too many keys are in use (maxKeys)',
  invalid_call: 'the key, the operation or an option of the call is not valid',
  closed: 'the executor was closed',
};

/**
 * Draws a timeline as a text waterfall: each wait, attempt and event on a line, then why the call stopped.
 * The text has no colours and no final line break, and is safe to print whatever the timeline holds.
 */
export function formatTimeline(timeline: Timeline, options: FormatTimelineOptions = {}): string {
  const { barWidth = 30 } = options;
  if (!Array.isArray(timeline?.attempts) || !Array.isArray(timeline.events)) {
    throw new TypeError('formatTimeline needs a timeline, such as the `timeline` that doResult gives.');
  }
  if (!Number.isInteger(barWidth) || barWidth < 1 || barWidth > 1000) {
    throw new RangeError(`barWidth must be a whole number from 1 to 1,000, but got ${String(barWidth)}.`);
  }
  const { stop, detail, omittedEvents } = timeline;
  const meaning = Object.hasOwn(STOPS, stop) ? `: ${STOPS[stop]}` : '';
  return [
    describeCall(timeline),
    ...factLines(timeline),
    ...table(rowsOf(timeline), timeline.durationMs, barWidth),
    ...(omittedEvents ? [`  ${count(omittedEvents, 'event')} omitted`] : []),
    `  ${stop}${detail === undefined ? '' : ` (${detail})`}${meaning}`,
  ]
    .map((line) => printable(redact(line)))
    .join('\n');
}

/** `payments.Charge: success after 2 attempts in 130 ms`. The key is not yet made safe to print. */
export function describeCall(timeline: Timeline): string {
  const { key, stop, durationMs } = timeline;
  return `${key}: ${stop} after ${count(attemptCount(timeline), 'attempt')} in ${formatMs(durationMs)}`;
}

/** How many attempts ran, omitted ones included. */
export function attemptCount(timeline: Timeline): number {
  return timeline.attempts.length + (timeline.omittedAttempts ?? 0);
}

/** A duration to about three digits, in the unit that reads best. */
export function formatMs(ms: number): string {
  if (ms < 999.5) return `${Number(ms.toFixed(ms < 10 ? 1 : 0))} ms`;
  if (ms < 120_000) return `${Number((ms / 1000).toFixed(2))} s`;
  if (ms < 7_200_000) return `${Number((ms / 60_000).toFixed(1))} min`;
  return `${Number((ms / 3_600_000).toFixed(1))} h`;
}

function factLines({ callId, startedAt, policy, traceId, attributes = {} }: Timeline): string[] {
  const variant = policy.variant === undefined ? '' : ` (${policy.variant})`;
  const pairs = Object.entries(attributes).map(([name, value]) => `${name}=${value}`);
  return [
    `  call ${callId} at ${new Date(startedAt).toJSON() ?? startedAt}`,
    `  policy ${policy.source}, revision ${policy.revision}${variant}`,
    ...(traceId === undefined ? [] : [`  trace ${traceId}`]),
    ...(pairs.length === 0 ? [] : [`  ${pairs.join(' ')}`]),
  ];
}

function rowsOf({ stop, attempts, events, durationMs, omittedAttempts }: Timeline): Row[] {
  const rows: Row[] = [];
  const unplaced = [...events];
  let previous: AttemptRecord | undefined;
  // Hedges overlap, so the order of their ends is not that of their starts.
  for (const attempt of [...attempts].sort((a, b) => a.attempt - b.attempt)) {
    if (omittedAttempts && previous && attempt.attempt > previous.attempt + 1) {
      const note = `${count(attempt.attempt - previous.attempt - 1, 'attempt')} omitted`;
      rows.push({ atMs: previous.startMs + previous.durationMs, label: '…', mark: MARKS.none, note });
    }
    rows.push(...takeEventsBefore(attempt, unplaced).flatMap(eventRows), ...attemptRows(attempt));
    previous = attempt;
  }
  rows.push(...unplaced.flatMap(eventRows));

  // A call that ends in a backoff or a queue has no attempt to record that wait.
  const endMs = rows.reduce((end, row) => Math.max(end, row.atMs + (row.durationMs ?? 0)), 0);
  if (durationMs - endMs >= 1 && (stop === 'aborted' || stop === 'closed' || stop === 'timeout')) {
    rows.push({ atMs: endMs, durationMs: durationMs - endMs, label: 'waiting', mark: MARKS.backoff });
  }
  return rows;
}

function takeEventsBefore(attempt: AttemptRecord, events: TimelineEvent[]): TimelineEvent[] {
  const later = events.findIndex((event) => event.atMs >= attempt.startMs);
  const taken = events.splice(0, later === -1 ? events.length : later);
  // In virtual time a retry can start at the very instant of the budget decision that allowed it.
  const next = events[0];
  const isUnpaid = attempt.attempt > 1 && !taken.some((event) => event.type === 'budget_allowed');
  if (isUnpaid && next?.type === 'budget_allowed' && next.atMs === attempt.startMs) {
    taken.push(...events.splice(0, 1));
  }
  while (events[0]?.type === 'would_refuse' && events[0].atMs === attempt.startMs) {
    taken.push(...events.splice(0, 1));
  }
  return taken;
}

function attemptRows(record: AttemptRecord): Row[] {
  const { attempt, hedge, startMs, durationMs, backoffMs, queuedMs, outcome, error } = record;
  const verdict = outcome.reason === outcome.kind ? outcome.kind : `${outcome.kind} (${outcome.reason})`;
  return [
    ...waitRows('backoff', startMs - queuedMs, backoffMs),
    ...waitRows('queue', startMs, queuedMs),
    {
      atMs: startMs,
      durationMs,
      label: `${hedge ? 'hedge' : 'attempt'} ${attempt}`,
      mark: MARKS.attempt,
      note: error === undefined ? verdict : `${verdict} ${errorText(error)}`,
    },
  ];
}

function waitRows(label: 'backoff' | 'queue', endMs: number, durationMs: number): Row[] {
  return durationMs > 0
    ? [{ atMs: Math.max(0, endMs - durationMs), durationMs, label, mark: MARKS[label] }]
    : [];
}

/** `rate_limited by github, try again in 2 s`. Not yet made safe to print. */
export function describeRefusal(refusal: {
  readonly reason: StopReason;
  readonly budget?: string;
  readonly limit?: string;
  readonly retryAfterMs?: number;
}): string {
  const { reason, budget, limit = budget, retryAfterMs } = refusal;
  const gate = limit === undefined ? '' : ` by ${limit}`;
  const wait = typeof retryAfterMs === 'number' ? `, try again in ${formatMs(retryAfterMs)}` : '';
  return reason + gate + wait;
}

function eventRows(event: TimelineEvent): Row[] {
  const row = (label: string, note: string): Row => ({ atMs: event.atMs, label, mark: MARKS.event, note });
  switch (event.type) {
    case 'budget_allowed':
      return [row('budget', `allowed by ${event.budget}`)];
    case 'budget_denied':
      return [row('budget', `denied by ${event.budget}`)];
    case 'refused':
      return [...waitRows('queue', event.atMs, event.queuedMs ?? 0), row('refused', describeRefusal(event))];
    case 'would_refuse':
      return [row('dry run', `would refuse: ${describeRefusal(event)}`)];
    case 'hedge_skipped':
      return [row('hedge', `skipped: ${describeRefusal(event)}`)];
    case 'chaos':
      return [row('chaos', `${event.fault} injected into attempt ${event.attempt}`)];
    default: {
      // `fallback`, or a type that a later release wrote.
      const { type, atMs: _, ...fields } = event;
      const pairs = Object.entries(fields).map(([name, value]) => `${name}=${JSON.stringify(value)}`);
      return [row(printable(type), pairs.join(' '))];
    }
  }
}

function table(rows: readonly Row[], totalMs: number, barWidth: number): string[] {
  const labelWidth = rows.reduce((width, row) => Math.max(width, row.label.length), 0);
  const column = (ms: number) => (totalMs > 0 ? Math.round((ms / totalMs) * barWidth) : 0);
  return rows.map(({ atMs, durationMs, label, mark, note = '' }) => {
    const from = Math.max(0, Math.min(column(atMs), barWidth - 1));
    const to = Math.min(Math.max(column(atMs + (durationMs ?? 0)), from + 1), barWidth);
    const bar = (' '.repeat(from) + mark.repeat(to - from)).padEnd(barWidth);
    const took = durationMs === undefined ? '' : formatMs(durationMs);
    return `  ${formatMs(atMs).padStart(8)}  ${label.padEnd(labelWidth)} |${bar}| ${took.padStart(8)}  ${note}`.trimEnd();
  });
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
