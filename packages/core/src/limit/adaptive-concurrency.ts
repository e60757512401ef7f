import type { Outcome } from '../classify/outcome.js';

const INITIAL_LIMIT = 20;
const FORGET_AFTER_MS = 600_000;
const OVERLOAD_REASONS = new Set(['http_503', 'grpc_unavailable', 'attempt_timeout', 'timeout']);

/** Finds how many attempts a dependency can take at once. */
export class AdaptiveConcurrency {
  #min: number;
  #max: number;
  #limit = INITIAL_LIMIT;
  #cutAtMs = Number.NEGATIVE_INFINITY;
  #heardAtMs = Number.NEGATIVE_INFINITY;

  constructor(min: number, max: number) {
    this.#min = min;
    this.#max = max;
    this.configure(min, max);
  }

  /** A whole number within the bounds. */
  get limit(): number {
    return Math.floor(this.#limit);
  }

  /** Changes the bounds, and keeps what has been learned. */
  configure(min: number, max: number): void {
    this.#min = min;
    this.#max = max;
    this.#limit = Math.min(max, Math.max(min, this.#limit));
  }

  /** Hears of an attempt that ended. `inUse` includes it. */
  record(outcome: Outcome, inUse: number, startedMs: number, nowMs: number): void {
    if (outcome.kind === 'abort') return;
    this.#heardAtMs = nowMs;
    if (outcome.throttled || OVERLOAD_REASONS.has(outcome.reason)) {
      if (startedMs < this.#cutAtMs) return;
      this.#cutAtMs = nowMs;
      this.#limit = Math.max(this.#min, this.#limit * 0.9);
    } else if (inUse * 2 >= this.#limit) {
      this.#limit = Math.min(this.#max, this.#limit + 1 / this.#limit);
    }
  }

  /** Whether dropping it would forget nothing worth keeping. */
  isBlank(nowMs: number): boolean {
    return nowMs - this.#heardAtMs >= FORGET_AFTER_MS;
  }
}
