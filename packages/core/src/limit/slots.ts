import type { Outcome } from '../classify/outcome.js';
import type { ConcurrencySettings } from '../policy/policy.js';
import { AdaptiveConcurrency } from './adaptive-concurrency.js';
import { EPSILON, type Meter, type Timing } from './meter.js';

/** The meter of a concurrency limit. Time frees nothing, so any wait is `Infinity`. */
export class Slots implements Meter {
  capacity = 1;
  inUse = 0;
  #max = 1;
  #share = 1;
  #adaptive: AdaptiveConcurrency | undefined;

  /** `share` is what `slowDown` has left of the limit. Slots that are taken stay taken. */
  configure({ min, max, adaptive }: ConcurrencySettings, share: number): this {
    this.#max = max;
    this.#share = share;
    this.#adaptive = adaptive ? (this.#adaptive ?? new AdaptiveConcurrency(min, max)) : undefined;
    this.#adaptive?.configure(min, max);
    this.#resize();
    return this;
  }

  waitMs(cost: number): number {
    return this.inUse + cost <= this.capacity ? 0 : Infinity;
  }

  take(): void {
    this.inUse++;
  }

  refund(): void {
    this.inUse--;
  }

  release(): void {
    this.inUse--;
  }

  record(outcome: Outcome, timing: Timing): void {
    if (this.#adaptive === undefined) return;
    this.#adaptive.record(outcome, this.inUse, timing.startMs, timing.endedMs());
    this.#resize();
  }

  available(): number {
    return this.capacity - this.inUse;
  }

  isBlank(nowMs: number): boolean {
    return this.inUse === 0 && (this.#adaptive?.isBlank(nowMs) ?? true);
  }

  #resize(): void {
    this.capacity = Math.max(1, Math.floor((this.#adaptive?.limit ?? this.#max) * this.#share + EPSILON));
  }
}
