/**
 * Counts the timeouts that are set and have neither fired nor been cleared, by wrapping the globals. Node's own
 * list of resources leaves out a timer that does not hold the process.
 */
export function countTimers(): () => number {
  const { setTimeout: set, clearTimeout: clear } = globalThis;
  const pending = new Set<NodeJS.Timeout>();
  Object.assign(globalThis, {
    setTimeout(callback: (...args: unknown[]) => void, delayMs?: number, ...args: unknown[]) {
      const timer = set(() => {
        pending.delete(timer);
        callback(...args);
      }, delayMs);
      pending.add(timer);
      return timer;
    },
    clearTimeout(timer: NodeJS.Timeout) {
      pending.delete(timer);
      clear(timer);
    },
  });
  return () => pending.size;
}
