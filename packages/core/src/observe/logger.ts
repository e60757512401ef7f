import { errorText, summarizeError } from '../timeline/error-summary.js';
import { attemptCount, describeCall, describeRefusal, formatMs } from '../timeline/format.js';
import { printable, redact } from '../timeline/redact.js';
import type { AttemptRecord, ErrorSummary, Timeline, TimelineEvent } from '../timeline/timeline.js';
import { describeEvent } from './describe-event.js';
import type { ExecutorEvent } from './events.js';
import type { Observer } from './observer.js';

/** What `logger` writes to: `console`, a pino logger, or anything else with these methods. */
export interface Log {
  debug?(message: string): void;
  info(message: string): void;
  warn(message: string): void;
  error(message: string): void;
}

type Level = keyof Log;
type Fields = Readonly<Record<string, unknown>>;
type Write = (level: Level, message: string, fields: Fields) => void;
type Pino = Record<Level, (fields: unknown, message: string) => void>;

/** The rest are warnings. */
const CALL_LEVELS: Partial<Record<Timeline['stop'], Level>> = {
  success: 'debug',
  aborted: 'debug',
  non_retryable: 'info',
  invalid_call: 'error',
};

/** The rest are warnings. A denial is quiet because the line of its call says the same. */
const EVENT_LEVELS: Partial<Record<ExecutorEvent['type'], Level>> = {
  budget_denied: 'debug',
  policy_reloaded: 'info',
  store_up: 'info',
  policy_rejected: 'error',
  observer_failed: 'error',
  classifier_failed: 'error',
  callback_failed: 'error',
};

/**
 * An observer that logs retries, failed calls and the executor's events, with secrets masked. A call that
 * succeeds at its first attempt logs nothing, unless it met a dry run, a skipped hedge or chaos. pino gets
 * fields beside each message, and `debug` lines. Any other log gets one line of text, at `info` and above,
 * because `console` cannot turn `debug` off.
 */
export function logger(log: Log): Observer {
  for (const method of ['info', 'warn', 'error'] as const) {
    if (typeof log?.[method] !== 'function') {
      throw new TypeError(
        `logger(log) needs console, a pino logger or the like, but log.${method} is not a function.`,
      );
    }
  }
  const write = isPino(log) ? toPino(log) : toText(log);
  return {
    onRetry({ call, key, attempt, delayMs, outcome: { reason } }, result) {
      const { callId, traceId } = call;
      const error = result.ok ? undefined : summarizeError(result.error);
      const message = `${key}: attempt ${attempt} failed, retrying in ${formatMs(delayMs)}${why(reason, error)}`;
      write('info', message, { key, callId, traceId, attempt, delayMs, reason, error });
    },
    onCall(timeline) {
      const attempts = attemptCount(timeline);
      if (timeline.stop === 'success' && attempts === 1 && !timeline.events.some(noteOf)) return;
      const { key, callId, traceId, stop, detail, durationMs, policy, attributes } = timeline;
      const last = stop === 'success' ? undefined : decidingAttempt(timeline);
      const reason = last?.outcome.reason;
      const error = last?.error;
      const notes = notesOf(timeline);
      const message =
        describeCall(timeline) +
        (detail === undefined ? '' : ` (${detail})`) +
        notes.map((note) => ` (${note})`).join('') +
        why(reason, error);
      const fields = {
        key,
        callId,
        traceId,
        stop,
        detail,
        attempts,
        durationMs,
        reason,
        error,
        policy,
        attributes,
      };
      write(callLevel(timeline), message, fields);
    },
    onEvent(event) {
      const { type, ...fields } = event;
      const error = 'error' in event ? summarizeError(event.error) : undefined;
      write(eventLevel(event), describeEvent(event), { event: type, ...fields, error });
    },
  };
}

function callLevel({ stop, events }: Timeline): Level {
  const level = CALL_LEVELS[stop] ?? 'warn';
  // Seeing what would be refused is the whole point of a dry run.
  return level === 'debug' && events.some(({ type }) => type === 'would_refuse') ? 'info' : level;
}

function eventLevel(event: ExecutorEvent): Level {
  if (event.type !== 'circuit_changed') return EVENT_LEVELS[event.type] ?? 'warn';
  return event.dryRun || event.to === 'closed' || event.to === 'half_open' ? 'info' : 'warn';
}

/** What sets a call apart from others of its key: the canary, and the first event of each notable type. */
function notesOf({ policy, events }: Timeline): string[] {
  const notes = new Map<string, string | undefined>([['variant', policy.variant]]);
  for (const event of events) if (!notes.has(event.type)) notes.set(event.type, noteOf(event));
  return [...notes.values()].filter((note) => note !== undefined);
}

function noteOf(event: TimelineEvent): string | undefined {
  if (event.type === 'would_refuse') return `a dry run would refuse: ${describeRefusal(event)}`;
  if (event.type === 'hedge_skipped') return `hedge skipped: ${describeRefusal(event)}`;
  return event.type === 'chaos' ? `chaos injected ${event.fault}` : undefined;
}

/** The attempt that ended last, leaving out those that were cut short because a hedge had the answer. */
function decidingAttempt({ attempts }: Timeline): AttemptRecord | undefined {
  const endMs = (record: AttemptRecord) => record.startMs + record.durationMs;
  return attempts
    .filter(({ outcome }) => outcome.reason !== 'hedge_lost')
    .sort((a, b) => endMs(a) - endMs(b))
    .at(-1);
}

function why(reason: string | undefined, error: ErrorSummary | undefined): string {
  if (reason === undefined) return '';
  return error === undefined ? `: ${reason}` : `: ${reason}, ${errorText(error)}`;
}

function isPino(log: Log): log is Log & Pino {
  return 'bindings' in log && typeof log.bindings === 'function';
}

function toPino(log: Pino): Write {
  return (level, message, fields) => log[level](safeValue(fields), safeText(message));
}

function toText(log: Log): Write {
  return (level, message, { callId }) => {
    if (level === 'debug') return;
    // One argument only: `console` would otherwise expand a `%s` in users' text.
    return log[level](`leeway: ${safeText(message)}${callId === undefined ? '' : ` [call ${callId}]`}`);
  };
}

function safeText(text: string): string {
  return printable(redact(text));
}

function safeValue(value: unknown): unknown {
  if (typeof value === 'string') return safeText(value);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [safeText(name), safeValue(field)]));
}
