import { EPSILON_MS } from '../time/timers.js';

/** A start this late is counted from when it was due, or ticks of the timer would round a fast rate down. */
const TIMER_SLACK_MS = 2;

/** Spaces starts evenly. It saves nothing up, and lets any cost through, to be waited off afterwards. */
export class Spacer {
  nextMs = -Infinity;

  waitMs(nowMs: number): number {
    return this.nextMs - nowMs > EPSILON_MS ? this.nextMs - nowMs : 0;
  }

  take(intervalMs: number, nowMs: number): void {
    this.nextMs = (nowMs - this.nextMs <= TIMER_SLACK_MS ? this.nextMs : nowMs) + intervalMs;
  }

  refund(intervalMs: number): void {
    this.nextMs -= intervalMs;
  }
}
