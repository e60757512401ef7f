import type { Quota } from '../../classify/outcome.js';
import type { Traffic } from './traffic.js';

/** Resets are often rounded to a whole second. */
const ROUNDING_MS = 1000;
/** A reset further off than this is checked once in a while, in case it is wrong. */
const LONGEST_WAIT_MS = 3_600_000;
/** One burst by another client must not make every attempt of ours look dear. */
const MOST_SHARERS = 10;

/** The newest report of a quota, and what the run of reports shows about it. Amounts are in its own unit. */
export class Ledger {
  readonly unit: string | undefined;
  remaining: number;
  /** How far the newest report was above the one before. */
  change = 0;
  /** The count when it last rose, which for a window is how it opened. */
  opening: number;
  /** When the quota is whole again, at the latest. */
  resetAtMs = -Infinity;
  readonly #traffic: Traffic;
  #limit: number | undefined;
  #peak = 0;
  #hasReset = false;
  #refills = false;
  #heardMs = -Infinity;
  #askedMs = -Infinity;
  /** When the attempt started that last saw the count rise. */
  #roseMs = -Infinity;
  /** An earlier report, to see whether spending moves the reset. */
  #markResetAtMs = -Infinity;
  #markRemaining = 0;
  /** Fading sums of falls in the count, and of our answers over the same spans. */
  #falls = 0;
  #answers = 0;

  constructor(traffic: Traffic, quota: Quota) {
    this.#traffic = traffic;
    this.unit = quota.unit;
    this.remaining = this.opening = quota.remaining;
  }

  /** Whether nothing comes back until the reset. Otherwise the quota is a bucket, which refills steadily. */
  get isWindow(): boolean {
    return this.#hasReset && !this.#refills;
  }

  /** The stated size, or else the most that has been seen. */
  get size(): number {
    return this.#limit ?? this.#peak;
  }

  get isSizeStated(): boolean {
    return this.#limit !== undefined;
  }

  /** How far the count falls for each of our attempts, other clients' spending included. */
  get stride(): number {
    const { meanCost } = this.#traffic;
    const seen = this.#falls / Math.max(1, this.#answers);
    if (this.unit !== undefined) return Math.max(1, meanCost, seen);
    return Math.max(1, Math.min(seen, MOST_SHARERS * Math.max(1, meanCost)));
  }

  /** What one of our attempts takes: 1 for a plain request, and otherwise as much as it is seen to. */
  get price(): number {
    const { meanCost } = this.#traffic;
    if (this.unit === undefined) return meanCost <= 1 ? 1 : this.stride;
    return meanCost > 1 && this.stride < MOST_SHARERS * meanCost ? meanCost : this.stride;
  }

  /** Takes in a report, unless it may be older than the one in hand. Returns whether it did. */
  read(quota: Quota, startedMs: number, nowMs: number): boolean {
    const change = quota.remaining - this.remaining;
    // Answers overtake one another. Only an attempt that started after a report arrived is surely newer.
    const newer = startedMs >= this.#heardMs && (startedMs > this.#askedMs || startedMs === nowMs);
    const reopened = this.isWindow && startedMs >= this.resetAtMs;
    if (startedMs < this.#roseMs) return false;
    if (change > 0 && !newer && !reopened) {
      if (this.isWindow) this.#count(0, nowMs);
      return false;
    }
    const resetAtMs = nowMs + Math.min(quota.resetMs ?? 0, Number.MAX_SAFE_INTEGER);
    this.#hasReset = quota.resetMs !== undefined;
    if (quota.limit !== this.#limit) this.#markResetAtMs = -Infinity;
    this.#limit = quota.limit;
    if (this.#hasReset) this.#judgeKind(quota.remaining, resetAtMs, nowMs);

    if (change > 0 || reopened) {
      this.#roseMs = startedMs;
      this.opening = quota.remaining;
    } else if (change < 0) this.#count(-change, nowMs);
    // Every report of one window bounds its end from above, so the earliest is the best.
    const sameWindow = change <= 0 && !reopened && Math.abs(resetAtMs - this.resetAtMs) <= this.#toleranceMs;
    this.resetAtMs = sameWindow && this.isWindow ? Math.min(this.resetAtMs, resetAtMs) : resetAtMs;
    this.remaining = quota.remaining;
    this.change = change;
    this.#peak = Math.max(this.#peak, quota.remaining);
    if (change !== 0 || newer) this.#heardMs = nowMs;
    this.#askedMs = startedMs;
    return true;
  }

  /** Whether the report in hand answers an attempt that started after `startedMs`. */
  isNewerThan(startedMs: number): boolean {
    return this.#askedMs > startedMs;
  }

  /** A server that asks for a wait well short of the reset expects to have refilled by then. */
  askedToWait(retryAfterMs: number, nowMs: number): void {
    if (nowMs + retryAfterMs < this.resetAtMs - this.#toleranceMs) this.#refills = true;
  }

  /** How long until a window is worth trying again. Not above 0 once it has reset. */
  untilResetMs(nowMs: number): number {
    return Math.min(this.resetAtMs, this.#heardMs + LONGEST_WAIT_MS) - nowMs;
  }

  get #toleranceMs(): number {
    return ROUNDING_MS + 2 * this.#traffic.latencyMs;
  }

  #count(fall: number, nowMs: number): void {
    // Across a lull, a bucket's fall is mostly refill and other clients, and says little of our own price.
    const closeness = (2 * this.#traffic.latencyMs + 10) / (nowMs - this.#heardMs + 1);
    const weight = this.isWindow || this.#answers === 0 ? 1 : Math.min(1, closeness ** 2);
    const kept = 1 - 0.02 * weight;
    this.#falls = this.#falls * kept + fall * weight;
    this.#answers = this.#answers * kept + weight;
  }

  /** Spending pushes back the time at which a bucket is full. A window's end stays put, and its count only falls. */
  #judgeKind(remaining: number, resetAtMs: number, nowMs: number): void {
    const toleranceMs = this.#toleranceMs;
    if (nowMs < this.#markResetAtMs - toleranceMs) {
      if (resetAtMs - this.#markResetAtMs <= toleranceMs && remaining <= this.remaining) {
        const refillMs = (resetAtMs - nowMs) / Math.max(1, this.size - remaining);
        const stayedPut = (this.#markRemaining - remaining) * refillMs > 3 * toleranceMs;
        if (stayedPut && this.#limit !== undefined) this.#refills = false;
        return;
      }
      this.#refills = true;
    }
    this.#markResetAtMs = resetAtMs;
    this.#markRemaining = remaining;
  }
}
