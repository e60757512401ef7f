import { EPSILON, type RateMeter, type RateNumbers } from './meter.js';

/** Refills steadily, and saves up at most `burst` permits. It starts full. */
export class TokenBucket implements RateMeter {
  capacity = 0;
  #intervalMs = 1;
  #tokens = 0;
  #countedAtMs: number;

  constructor(settings: RateNumbers, nowMs: number) {
    this.#countedAtMs = nowMs;
    this.configure(settings, nowMs);
    this.#tokens = this.capacity;
  }

  configure({ rate, burst }: RateNumbers, nowMs: number): void {
    this.available(nowMs);
    this.capacity = burst ?? rate.count;
    this.#intervalMs = rate.perMs / rate.count;
    this.#add(0);
  }

  waitMs(cost: number, nowMs: number): number {
    const missing = cost - this.available(nowMs);
    return missing > EPSILON ? missing * this.#intervalMs : 0;
  }

  take(cost: number, nowMs: number): void {
    this.#tokens = this.available(nowMs) - cost;
  }

  refund(cost: number): void {
    this.#add(cost);
  }

  available(nowMs: number): number {
    if (nowMs > this.#countedAtMs) {
      this.#add((nowMs - this.#countedAtMs) / this.#intervalMs);
      this.#countedAtMs = nowMs;
    }
    return this.#tokens;
  }

  #add(tokens: number): void {
    this.#tokens = Math.min(this.#tokens + tokens, this.capacity);
  }
}
