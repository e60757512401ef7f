import { CallbackAlarm, EPSILON_MS, type Timers } from '../time/timers.js';

/** How long a call waits for a provider, before it goes on with the policy that there is. */
export const PROVIDER_WAIT_MS = 5000;

/** Holds calls until a provider has answered or has had its time. Each waiter sets its own alarm for that. */
export class Latch {
  readonly untilMs: number;
  readonly waiting = new Set<{ wake(): void }>();
  #open = false;

  constructor(nowMs: number) {
    this.untilMs = nowMs + PROVIDER_WAIT_MS;
  }

  holds(nowMs: number): boolean {
    return !this.#open && nowMs + EPSILON_MS < this.untilMs;
  }

  /** Resolves when it no longer holds, and keeps the process alive until then. */
  pass(timers: Timers): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        timers.clear(alarm);
        this.waiting.delete(waiter);
        resolve();
      };
      const waiter = { wake };
      const alarm = new CallbackAlarm(wake, true);
      this.waiting.add(waiter);
      timers.set(alarm, this.untilMs);
    });
  }

  open(): void {
    this.#open = true;
    for (const waiter of this.waiting) waiter.wake();
    this.waiting.clear();
  }
}
