import { EPSILON, type Meter } from '../limit/meter.js';
import { configureRateMeter } from '../limit/rate-meter.js';
import type { Clock } from '../time/clock.js';
import type { StoreLimit, StoreReply } from './store.js';

/** A member keeps its place in line for this long after it was due to ask again. */
const GRACE_MS = 250;
/** A member that waits for a slot asks again this often, in case it has missed the word. */
const RECHECK_MS = 1000;
const LEASE_MS = 10_000;
const LEARNED_MS = 5000;

/** An amount for each member, which lapses. */
type Claims = Map<string, { amount: number; untilMs: number }>;

/** One limit of the in-memory store, on the meters that an executor uses for its own. */
export class MemoryLimit {
  #meter: Meter | undefined;
  #settings: StoreLimit | undefined;
  #pausedUntilMs = -Infinity;
  /** The members that are waiting, in turn, each with the cost of its next attempt. */
  readonly #line: Claims = new Map();
  readonly #leases: Claims = new Map();
  readonly #learned: Claims = new Map();

  /** Applies a member's report. Returns whether it freed a slot that another member waits for. */
  hear(member: string, report: StoreLimit, clock: Clock, nowMs: number): boolean {
    const { kind, rate, capacity, held = 0, refund, pauseMs, learnedPerSecond } = report;
    this.#settings = report;
    this.#prune(nowMs);
    if (kind !== 'concurrency' && kind !== 'none') {
      this.#meter = configureRateMeter({ algorithm: kind, rate, burst: capacity }, this.#meter, clock, nowMs);
      if (refund) this.#meter.refund(refund, nowMs);
    }
    if (pauseMs !== undefined)
      this.#pausedUntilMs = pauseMs === 0 ? nowMs : Math.max(this.#pausedUntilMs, nowMs + pauseMs);
    claim(this.#learned, member, learnedPerSecond ?? 0, nowMs + LEARNED_MS);
    const freed = held < (this.#leases.get(member)?.amount ?? 0);
    claim(this.#leases, member, held, nowMs + LEASE_MS);
    if (!freed) return false;
    for (const place of this.#line.values()) place.untilMs = Math.min(place.untilMs, nowMs + GRACE_MS);
    return total(this.#line, member) > 0;
  }

  /** What the member may take in this exchange: what those before it in line leave, and no more than its share. */
  allowance(member: string, firstCost: number, nowMs: number): number {
    const { kind, capacity } = this.#settings as StoreLimit;
    if (kind === 'none') return Infinity;
    const sharers = this.#line.size + (this.#line.has(member) ? 0 : 1);
    return Math.min(
      this.#available(nowMs) - this.#ahead(member).amount,
      Math.max(firstCost, capacity / sharers),
    );
  }

  take(member: string, amount: number, nowMs: number): void {
    this.#line.delete(member);
    const { kind } = this.#settings as StoreLimit;
    if (kind === 'concurrency')
      claim(this.#leases, member, (this.#leases.get(member)?.amount ?? 0) + amount, nowMs + LEASE_MS);
    else if (kind !== 'none') this.#meter?.take(amount, nowMs);
  }

  /** When the member should ask again. Someone before it may never come back, so it is by then at the latest. */
  waitMs(member: string, cost: number, nowMs: number): number {
    const ahead = this.#ahead(member);
    if (cost + ahead.amount <= this.#available(nowMs) + EPSILON) return 0;
    const ownMs =
      this.#settings?.kind === 'concurrency'
        ? Math.min(RECHECK_MS, ...[...this.#leases.values()].map(({ untilMs }) => untilMs - nowMs))
        : (this.#meter?.waitMs(cost + ahead.amount, nowMs) ?? 0);
    return Math.min(ownMs, ahead.untilMs - nowMs);
  }

  /** Keeps the member's place in line, or gives it the last. */
  queue(member: string, cost: number, dueMs: number): void {
    claim(this.#line, member, cost, dueMs + GRACE_MS);
  }

  pausedMs(nowMs: number): number {
    return Math.max(0, this.#pausedUntilMs - nowMs);
  }

  answer(member: string, nowMs: number): StoreReply['limits'][number] {
    const learners = this.#learned.size - (this.#learned.has(member) ? 1 : 0);
    return { pausedMs: this.pausedMs(nowMs), learners, learnedPerSecond: total(this.#learned, member) };
  }

  isBlank(nowMs: number): boolean {
    this.#prune(nowMs);
    const counting =
      this.#meter !== undefined && this.#meter.available(nowMs) + EPSILON < this.#meter.capacity;
    return !counting && this.pausedMs(nowMs) + this.#line.size + this.#leases.size + this.#learned.size === 0;
  }

  #available(nowMs: number): number {
    const { kind, capacity } = this.#settings as StoreLimit;
    if (kind === 'concurrency') return capacity - total(this.#leases, undefined);
    return kind === 'none' ? Infinity : (this.#meter as Meter).available(nowMs);
  }

  /** What the members before this one need, and when the first of their places lapses. */
  #ahead(member: string): { amount: number; untilMs: number } {
    const ahead = { amount: 0, untilMs: Infinity };
    for (const [other, { amount, untilMs }] of this.#line) {
      if (other === member) break;
      ahead.amount += amount;
      ahead.untilMs = Math.min(ahead.untilMs, untilMs);
    }
    return ahead;
  }

  #prune(nowMs: number): void {
    for (const claims of [this.#line, this.#leases, this.#learned]) {
      for (const [member, { untilMs }] of claims) if (untilMs <= nowMs + EPSILON) claims.delete(member);
    }
  }
}

function claim(claims: Claims, member: string, amount: number, untilMs: number): void {
  if (amount > 0) claims.set(member, { amount, untilMs });
  else claims.delete(member);
}

function total(claims: Claims, except: string | undefined): number {
  let sum = 0;
  for (const [member, { amount }] of claims) if (member !== except) sum += amount;
  return sum;
}
