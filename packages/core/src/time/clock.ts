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

// Installing or removing fake timers swaps `performance` for one with another origin. The offset hides the
// jump. It is whole, so that virtual times stay exact.
let offsetMs = 0;
let latestMs = 0;

function now(): number {
  let ms = performance.now() + offsetMs;
  if (ms < latestMs) {
    const jumpMs = Math.ceil(latestMs - ms);
    offsetMs += jumpMs;
    ms += jumpMs;
  }
  latestMs = ms;
  return ms;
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
      if (earlyMs > TIMER_ROUNDING_MS) offsetMs += Math.ceil(earlyMs);
      callback();
    }, delayMs);
    if (!keepAlive) (timer as { unref?(): void }).unref?.();
    return () => clear(timer);
  },
};
