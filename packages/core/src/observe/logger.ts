import { errorText, summarizeError } from '../timeline/error-summary.js';
import { attemptCount, describeCall, formatMs } from '../timeline/format.js';
import { printable, redact } from '../timeline/redact.js';
import type { ErrorSummary, Timeline } from '../timeline/timeline.js';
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
  policy_rejected: 'error',
  observer_failed: 'error',
  classifier_failed: 'error',
  callback_failed: 'error',
};

/**
 * An observer that logs retries, failed calls and the executor's events, with secrets masked. A call that
 * succeeds at its first attempt logs nothing. pino gets fields beside each message, and `debug` lines. Any
 * other log gets one line of text, at `info` and above, because `console` cannot turn `debug` off.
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
      if (timeline.stop === 'success' && attempts === 1) return;
      const { key, callId, traceId, stop, detail, durationMs, policy, attributes } = timeline;
      const last = stop === 'success' ? undefined : timeline.attempts.at(-1);
      const reason = last?.outcome.reason;
      const error = last?.error;
      const message =
        describeCall(timeline) + (detail === undefined ? '' : ` (${detail})`) + why(reason, error);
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
      write(CALL_LEVELS[stop] ?? 'warn', message, fields);
    },
    onEvent(event) {
      const { type, ...fields } = event;
      const error = 'error' in event ? summarizeError(event.error) : undefined;
      write(EVENT_LEVELS[type] ?? 'warn', describeEvent(event), { event: type, ...fields, error });
    },
  };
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
