import type { Outcome, Result } from '../classify/outcome.js';
import { reportRejection } from '../error/guarded.js';
import type { BackoffSettings } from '../policy/policy.js';
import { type Duration, parseDuration } from '../time/duration.js';
import { scheduledDelayMs } from './schedule.js';

/** The attempt that has just failed. */
export interface BackoffContext {
  readonly key: string;
  /** Counts from 1. */
  readonly attempt: number;
  readonly result: Result;
  readonly outcome: Outcome;
  /** What the backoff gave for the retry before, or 0. */
  readonly previousDelayMs: number;
}

/** Gives the wait before the next attempt, or `'stop'` to end the call with its last result. */
export type BackoffFunction = (context: BackoffContext) => Duration | 'stop';

/** A policy's backoff, ready to run. */
export interface Backoff {
  /** Whether it spreads calls apart, in which case a server's wait is spread too. */
  readonly jittered: boolean;
  /** `undefined` says stop. Throws if a user's function does. */
  delayMs(context: BackoffContext, retry: number): number | undefined;
}

export function createBackoff(
  settings: BackoffSettings,
  registered: ReadonlyMap<string, BackoffFunction>,
  random: () => number,
): Backoff {
  if (typeof settings !== 'string') {
    return {
      jittered: settings.jitter !== 'none',
      delayMs: (context, retry) => scheduledDelayMs(settings, retry, context.previousDelayMs, random),
    };
  }
  const custom = registered.get(settings);
  return { jittered: false, delayMs: custom ? (context) => readDelayMs(settings, custom(context)) : () => 0 };
}

function readDelayMs(name: string, answer: unknown): number | undefined {
  if (answer === 'stop') return undefined;
  const delayMs = parseDuration(answer);
  if (delayMs !== undefined) return delayMs;
  // An async function's rejection would otherwise end the process.
  reportRejection(answer, () => {});
  throw new TypeError(`The backoff "${name}" must return a duration of 0 or more, or 'stop'.`);
}
