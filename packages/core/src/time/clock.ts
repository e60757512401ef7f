/** An executor's only source of time. */
export interface Clock {
  /** Monotonic milliseconds from any origin. */
  now(): number;
  /** Epoch milliseconds. Used only for dates and fixed windows. */
  wallNow(): number;
  /**
   * Calls `callback` once after `delayMs`, which is a whole number below 2^31, and returns the function that
   * cancels it. Unless `keepAlive` is set, the timer must not keep the process alive.
   */
  setTimer(callback: () => void, delayMs: number, keepAlive: boolean): () => void;
}

/** Real timers round to a millisecond. One that is earlier than this is a fake that left `performance` alone. */
const TIMER_ROUNDING_MS = 5;

// Fields of an object, because a number in a module's variable is boxed anew at each write.
const time = {
  /**
   * Installing or removing fake timers swaps `performance` for one with another origin, and this hides the
   * jump. It is whole, so that virtual times stay exact.
   */
  offsetMs: 0,
  latestMs: 0,
};

// Node's `performance` is behind a slow getter. Fake timers replace `setTimeout` or `Date` along with it.
let source = performance;
let sourceTimer: unknown = setTimeout;
let sourceDate = Date;

function now(): number {
  if (sourceTimer !== setTimeout || sourceDate !== Date) followGlobals();
  const ms = source.now() + time.offsetMs;
  time.latestMs = ms < time.latestMs ? catchUp(ms) : ms;
  return time.latestMs;
}

function followGlobals(): void {
  const swapped = source !== performance;
  source = performance;
  sourceTimer = setTimeout;
  sourceDate = Date;
  if (swapped) time.offsetMs = Math.ceil(time.latestMs - source.now());
}

function catchUp(ms: number): number {
  const jumpMs = Math.ceil(time.latestMs - ms);
  time.offsetMs += jumpMs;
  return ms + jumpMs;
}

/** The platform's clock. It looks up the globals at each use, so fake timers drive it. */
export const systemClock: Clock = {
  now,
  wallNow: () => Date.now(),
  setTimer(callback, delayMs, keepAlive) {
    const dueMs = now() + delayMs;
    const clear = clearTimeout;
    const timer = setTimeout(() => {
      const earlyMs = dueMs - now();
      if (earlyMs > TIMER_ROUNDING_MS) time.offsetMs += Math.ceil(earlyMs);
      callback();
    }, delayMs);
    if (!keepAlive) (timer as { unref?(): void }).unref?.();
    return () => clear(timer);
  },
};
