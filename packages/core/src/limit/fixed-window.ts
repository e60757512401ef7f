import type { Clock } from '../time/clock.js';
import { EPSILON_MS } from '../time/timers.js';
import { EPSILON, type RateMeter, type RateNumbers, windowsAhead } from './meter.js';

/**
 * Resets on the wall clock's second, minute, hour or UTC day. The wall clock is read only when a window
 * ends, and the window is then timed on the monotonic one, so a step of the wall clock cannot stall it.
 */
export class FixedWindow implements RateMeter {
  capacity: number;
  readonly #clock: Clock;
  #periodMs: number;
  #used = 0;
  #window = -1;
  #endsAtMs = -Infinity;

  constructor({ rate }: RateNumbers, clock: Clock) {
    this.#clock = clock;
    this.capacity = rate.count;
    this.#periodMs = rate.perMs;
  }

  configure({ rate }: RateNumbers, nowMs: number): void {
    this.available(nowMs);
    this.capacity = rate.count;
    if (rate.perMs === this.#periodMs) return;
    this.#periodMs = rate.perMs;
    this.#align(nowMs);
  }

  waitMs(cost: number, nowMs: number): number {
    const available = this.available(nowMs);
    if (cost <= available + EPSILON) return 0;
    return (
      this.#endsAtMs - nowMs + windowsAhead(cost - Math.max(0, available), this.capacity) * this.#periodMs
    );
  }

  take(cost: number, nowMs: number): void {
    this.available(nowMs);
    this.#used += cost;
  }

  refund(cost: number): void {
    this.#used = Math.max(0, this.#used - cost);
  }

  available(nowMs: number): number {
    if (nowMs + EPSILON_MS >= this.#endsAtMs) {
      const previous = this.#window;
      this.#align(nowMs);
      // The two clocks can disagree by a hair, and that must not open the same window twice.
      if (this.#window !== previous) this.#used = 0;
    }
    return this.capacity - this.#used;
  }

  #align(nowMs: number): void {
    const wallMs = this.#clock.wallNow();
    this.#window = Math.floor(wallMs / this.#periodMs);
    this.#endsAtMs = nowMs + (this.#window + 1) * this.#periodMs - wallMs;
  }
}
