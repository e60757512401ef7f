import type { Budget } from '../budget/budget.js';
import type { TokenBudget } from '../budget/token-budget.js';
import type { Exchange, Shared } from './exchange.js';
import type { Fleet } from './fleet.js';

/** Heartbeats keep a budget or circuit fresh for this long after its last use. */
export const FRESH_FOR_MS = 60_000;
/** A retry that is decided on a balance older than this is reported at once. */
const STALE_MS = 100;

/** Decides on a local copy of the balance, so that a call never waits for the store, and settles up behind it. */
export class SharedBudget implements Budget, Shared {
  readonly id: string;
  readonly local: TokenBudget;
  retired = false;
  readonly #fleet: Fleet;
  /** Earned less spent, since the last exchange was sent. */
  #change = 0;
  #spokeMs = -Infinity;
  #used = true;
  #usedMs = 0;

  constructor(name: string, local: TokenBudget, fleet: Fleet) {
    this.id = `budget:${name}`;
    this.local = local;
    this.#fleet = fleet;
    fleet.join();
    fleet.mark(this, true);
  }

  tryTake(cost: number, nowMs: number): boolean {
    const allowed = this.local.tryTake(cost, nowMs);
    this.#count(allowed ? -cost : 0, nowMs - this.#spokeMs > STALE_MS);
    return allowed;
  }

  refund(cost: number): void {
    this.local.refund(cost);
    this.#count(cost, false);
  }

  onSuccess(retryCost: number): void {
    this.local.onSuccess(retryCost);
    this.#count(this.local.earnings(retryCost), false);
  }

  tokens(nowMs: number): number {
    return this.local.tokens(nowMs);
  }

  speak(exchange: Exchange): void {
    const { capacity, perSecond } = this.local;
    exchange.budget({ id: this.id, capacity, perSecond, change: this.#change }, ({ tokens }, nowMs) => {
      if (!this.retired) this.local.reset(tokens + this.#change, nowMs);
    });
    this.#change = 0;
    this.#spokeMs = exchange.sentMs;
  }

  nudge(): void {
    this.#fleet.mark(this, false);
  }

  isIdle(nowMs: number): boolean {
    if (this.#used) this.#usedMs = nowMs;
    this.#used = false;
    return nowMs - this.#usedMs > FRESH_FOR_MS;
  }

  #count(change: number, urgent: boolean): void {
    const { capacity } = this.local;
    // Through a long outage, old earnings must not pile up and cancel what is spent at its end.
    this.#change = Math.max(-capacity, Math.min(capacity, this.#change + change));
    this.#used = true;
    this.#fleet.mark(this, urgent);
  }
}
