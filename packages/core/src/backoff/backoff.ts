import type { IBackoffFactory, IRetryBackoffContext } from 'cockatiel';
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

type CockatielBackoff = IBackoffFactory<IRetryBackoffContext<unknown>>;

/** A function, or any cockatiel backoff. */
export type BackoffSource = BackoffFunction | CockatielBackoff;

/** How far a call has got through its backoff: the last delay, or the cockatiel backoff that gave it. */
export type BackoffStep = number | (CockatielBackoff & { readonly duration: number });

/** A policy's backoff, ready to run. */
export interface Backoff {
  /** Whether it spreads calls apart, in which case a server's wait is spread too. */
  readonly jittered: boolean;
  /** `retry` counts from 1. `undefined` says stop. Throws if a user's code does. */
  next(
    context: BackoffContext,
    retry: number,
    previous: BackoffStep,
    signal?: AbortSignal,
  ): BackoffStep | undefined;
}

/** Whether an entry of `backoffs` is a function or a cockatiel backoff. */
export function isBackoffSource(value: unknown): value is BackoffSource {
  return (
    typeof value === 'function' || typeof (value as Partial<CockatielBackoff> | null)?.next === 'function'
  );
}

/** The wait that a step stands for, whether it is ours or cockatiel's. */
export function delayOfMs(step: BackoffStep): number {
  return typeof step === 'number' ? step : step.duration;
}

/** The backoff that `settings` spell out, or name in `registered`. */
export function createBackoff(
  settings: BackoffSettings,
  registered: ReadonlyMap<string, BackoffSource>,
  random: () => number,
): Backoff {
  if (typeof settings !== 'string') {
    return {
      jittered: settings.jitter !== 'none',
      next: (context, retry) => scheduledDelayMs(settings, retry, context.previousDelayMs, random),
    };
  }
  const source = registered.get(settings) ?? (() => 0);
  if (typeof source === 'function')
    return { jittered: false, next: (context) => read(settings, source(context)) };
  return {
    jittered: false,
    next({ result }, attempt, previous, signal = new AbortController().signal) {
      const reason = result.ok ? { value: result.value } : { error: result.error as Error };
      const step = (typeof previous === 'number' ? source : previous).next({
        attempt,
        signal,
        result: reason,
      });
      return read(settings, step.duration) === undefined ? undefined : step;
    },
  };
}

function read(name: string, answer: unknown): number | undefined {
  if (answer === 'stop') return undefined;
  const delayMs = parseDuration(answer);
  if (delayMs !== undefined) return delayMs;
  // An async function's rejection would otherwise end the process.
  reportRejection(answer, () => {});
  throw new TypeError(`The backoff "${name}" must return a duration of 0 or more, or 'stop'.`);
}
