import { install } from '@sinonjs/fake-timers';

/**
 * Runs `work` with the global timers and clocks replaced, jumping from one timer to the next until it settles.
 * `performance.now()` starts at 0. The globals belong to the whole process, so runs must not overlap.
 */
export async function inVirtualTime<T>(work: () => Promise<T>): Promise<T> {
  const clock = install({
    toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date', 'performance'],
  });
  try {
    let settled = false;
    const result = work();
    const stop = () => {
      settled = true;
    };
    result.then(stop, stop);
    for (;;) {
      // Promise callbacks run before time moves, as they would on a real clock.
      await new Promise(setImmediate);
      if (settled) return await result;
      if (clock.countTimers() === 0) throw new Error('The work is waiting, and no timer is left to wake it.');
      clock.next();
    }
  } finally {
    clock.uninstall();
  }
}

/** Resolves after `delayMs`, rounded up, on whichever timers are installed. */
export function sleep(delayMs: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, Math.ceil(delayMs)));
}
