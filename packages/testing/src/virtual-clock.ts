import timers from 'node:timers';
import { createClock } from '@sinonjs/fake-timers';
import { type Clock, type Duration, parseDuration } from 'leeway';
import { checkOptions } from './options.js';

// Kept from the start, because a test runner's fake timers replace it.
const { setImmediate } = timers;
const MAX_TIMERS = 100_000;

/** How long `run` keeps trying. */
export interface RunOptions {
  /** It fails once this many timers have fired. Default: 100,000. */
  readonly maxTimers?: number | undefined;
}

/** A clock that moves only when told to, in whole milliseconds from 0. Its methods need no `this`. */
export interface VirtualClock extends Clock {
  /** Resolves when the clock has moved on by `duration`, rounded up. It does not move the clock. */
  sleep(duration: Duration): Promise<void>;
  /** Moves the clock on by `duration`. Promise callbacks run between one timer and the next. */
  advance(duration: Duration): Promise<void>;
  /**
   * Moves the clock from timer to timer until `work` settles, and settles as it does. Rejects if no timer is
   * left that could wake it, or after `maxTimers`. It does not wait for real timers or I/O.
   */
  run<T>(work: PromiseLike<T>, options?: RunOptions): Promise<T>;
}

/**
 * Makes a clock for `createExecutor` and `memoryStore`. It changes no global, so any number can run at once.
 *
 * @param options.startAt What `wallNow` starts from, as a date or in epoch milliseconds. Default: 0.
 */
export function virtualClock(options: { readonly startAt?: Date | number | undefined } = {}): VirtualClock {
  checkOptions('virtualClock', options, ['startAt']);
  const epochMs = Number(options.startAt ?? 0);
  if (!Number.isFinite(epochMs)) throw new TypeError('startAt must be a valid Date, or epoch milliseconds.');
  return clockOver(createClock(0), epochMs);
}

/** Drives fake timers that start at 0, whether or not they are installed. */
export function clockOver(fake: ReturnType<typeof createClock>, epochMs = 0): VirtualClock {
  const setTimer = (callback: () => void, delayMs: number) => {
    const timer = fake.setTimeout(callback, delayMs);
    return () => fake.clearTimeout(timer);
  };

  // As on the platform, a timer of 2^31 ms or more would fire at once.
  const wake = (callback: () => void, delayMs: number): void => {
    const legMs = Math.min(delayMs, 2 ** 31 - 1);
    setTimer(legMs === delayMs ? callback : () => wake(callback, delayMs - legMs), legMs);
  };

  function sleep(duration: Duration): Promise<void> {
    return new Promise((resolve) => wake(resolve, wholeMs(duration)));
  }

  async function advance(duration: Duration): Promise<void> {
    const delayMs = wholeMs(duration);
    const untilMs = fake.now + delayMs;
    let firedAtOnce = 0;
    // A timer set during the last millisecond can be due in it too, so the end is marked until it is alone.
    for (let fired = 2; fired > 1; ) {
      let arrived = false;
      await flush();
      wake(
        () => {
          arrived = true;
        },
        Math.max(0, untilMs - fake.now),
      );
      for (fired = 0; !arrived; fired++) {
        const beforeMs = fake.now;
        firedAtOnce = fake.next() === beforeMs ? firedAtOnce + 1 : 0;
        if (firedAtOnce > MAX_TIMERS) {
          throw new Error(`Virtual time is stuck at ${fake.now} ms: timers keep being set with no delay.`);
        }
        await flush();
      }
    }
  }

  async function run<T>(work: PromiseLike<T>, options: RunOptions = {}): Promise<T> {
    if (typeof work?.then !== 'function') {
      throw new TypeError('run needs a promise, as in run(executor.doValue(key, operation)).');
    }
    checkOptions('run', options, ['maxTimers']);
    const { maxTimers = MAX_TIMERS } = options;
    if (!(maxTimers > 0)) throw new TypeError('maxTimers must be a number above 0.');
    let settled = false;
    const result = Promise.resolve(work);
    const stop = () => {
      settled = true;
    };
    result.then(stop, stop);
    for (let fired = 0; ; fired++) {
      await flush();
      if (settled) return result;
      if (fake.countTimers() === 0) {
        throw new Error(
          `The promise is pending at ${fake.now} ms of virtual time, and no timer is left to wake it. ` +
            'An operation may hang with no timeout, or wait for a real timer or I/O.',
        );
      }
      if (fired >= maxTimers) {
        throw new Error(
          `The promise is still pending after ${fired} timers and ${fake.now} ms of virtual time. ` +
            'A call may retry for ever, or hang with no timeout. If it only needs longer, raise maxTimers.',
        );
      }
      fake.next();
    }
  }

  return { now: () => fake.now, wallNow: () => epochMs + fake.now, setTimer, sleep, advance, run };
}

/** @throws {TypeError} for what is not a duration. */
export function wholeMs(duration: Duration): number {
  const ms = parseDuration(duration);
  if (ms === undefined)
    throw new TypeError("A duration must be milliseconds from 0 up, or text such as '1.5s'.");
  return Math.ceil(ms);
}

/** Promise callbacks run before time moves, as they would on a real clock. */
function flush(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}
