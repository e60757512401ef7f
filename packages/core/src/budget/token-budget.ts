/**
 * Retries multiply load just when a dependency can least bear it. A cap on their share of traffic stops
 * that, but it also starves a dependency that is merely flaky, where nearly every retry helps. So the
 * default budget charges only for retries that fail: flakiness costs little, and an outage drains it at once.
 */
import type { BudgetSettings } from '../policy/policy.js';
import type { Budget } from './budget.js';

/** The kinds of budget that count tokens. */
export type TokenBudgetSettings = Exclude<BudgetSettings, { kind: 'unlimited' }>;

/** Ten earnings of 0.1 fall just short of 1 in floating point. */
const EPSILON = 1e-9;

/** Both built-in kinds. One class, so that a reload from one to the other keeps the balance. */
export class TokenBudget implements Budget {
  #settings: TokenBudgetSettings;
  #tokens: number;
  #countedAtMs: number;

  constructor(settings: TokenBudgetSettings, nowMs: number) {
    this.#settings = settings;
    this.#tokens = settings.capacity;
    this.#countedAtMs = nowMs;
  }

  get capacity(): number {
    return this.#settings.capacity;
  }

  get perSecond(): number {
    return this.#settings.kind === 'ratio' ? this.#settings.minPerSecond : this.#settings.perSecond;
  }

  /** Keeps the balance: a larger capacity has to be earned. */
  configure(settings: TokenBudgetSettings, nowMs: number): void {
    this.tokens(nowMs);
    this.#settings = settings;
    this.#add(0);
  }

  tryTake(cost: number, nowMs: number): boolean {
    if (this.tokens(nowMs) + EPSILON < cost) return false;
    this.#tokens = Math.max(0, this.#tokens - cost);
    return true;
  }

  refund(cost: number): void {
    this.#add(cost);
  }

  onSuccess(retryCost: number): void {
    this.#add(this.earnings(retryCost));
  }

  /** What a success brings in. */
  earnings(retryCost: number): number {
    return this.#settings.kind === 'ratio' ? retryCost + this.#settings.ratio : 0;
  }

  /** Takes a balance that was worked out elsewhere. */
  reset(tokens: number, nowMs: number): void {
    this.#tokens = Math.max(0, Math.min(tokens, this.capacity));
    this.#countedAtMs = nowMs;
  }

  tokens(nowMs: number): number {
    if (nowMs > this.#countedAtMs) {
      this.#add(((nowMs - this.#countedAtMs) * this.perSecond) / 1000);
      this.#countedAtMs = nowMs;
    }
    return this.#tokens;
  }

  #add(tokens: number): void {
    this.#tokens = Math.min(this.#tokens + tokens, this.#settings.capacity);
  }
}
