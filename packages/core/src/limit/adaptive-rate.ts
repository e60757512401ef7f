import type { Outcome } from '../classify/outcome.js';
import type { Rate } from '../policy/policy.js';

/** Learns how fast a server may be called from its refusals. */
export class AdaptiveRate {
  #ceiling = Infinity;
  #perMs = Infinity;
  #nextMs = -Infinity;
  #cutMs = -Infinity;

  configure(ceiling: Rate | undefined): void {
    this.#ceiling = ceiling === undefined ? Infinity : ceiling.count / ceiling.perMs;
  }

  waitMs(cost: number, nowMs: number): number {
    return Math.max(0, this.#nextMs + Math.max(0, cost - 1) / this.#perMs - nowMs);
  }

  take(cost: number, nowMs: number): void {
    this.#nextMs = Math.max(this.#nextMs, nowMs - 1) + Math.min(1, cost) / this.#perMs;
  }

  refund(cost: number): void {
    this.#nextMs -= Math.min(1, cost) / this.#perMs;
  }

  record(outcome: Outcome, _cost: number, startedMs: number, nowMs: number): void {
    if (outcome.kind === 'success') this.#perMs = Math.min(this.#perMs * 1.01, this.#ceiling);
    if (!outcome.throttled || startedMs <= this.#cutMs) return;
    this.#cutMs = nowMs;
    this.scale(0.7, nowMs);
  }

  perSecond(_nowMs: number): number | undefined {
    return this.#perMs === Infinity ? undefined : this.#perMs * 1000;
  }

  scale(factor: number, _nowMs: number): void {
    this.#perMs = Math.max(1 / 60_000, (this.#perMs === Infinity ? 0.1 : this.#perMs) * factor);
  }

  isBlank(nowMs: number): boolean {
    return nowMs - this.#nextMs > 600_000 || this.#perMs === Infinity;
  }
}
