import { EPSILON_MS } from '../time/timers.js';
import { EPSILON, type RateMeter, type RateNumbers, windowsAhead } from './meter.js';

/** Past this many, starts close in time share an entry at the later time: that can only delay, never overrun. */
const EXACT_ENTRIES = 16_384;

/** No period ever holds more than the count. It keeps a log of starts, since nothing less is exact. */
export class SlidingWindow implements RateMeter {
  capacity = 0;
  #periodMs = 0;
  #timesMs: number[] = [];
  /** Running totals, so that a wait is found by binary search. */
  #totals: number[] = [];
  /** The first entry that is still inside the window. */
  #first = 0;
  #expired = 0;
  #total = 0;
  /** Starts until then join the latest entry. */
  #sharedUntilMs = -Infinity;

  constructor(settings: RateNumbers) {
    this.capacity = settings.rate.count;
    this.#periodMs = settings.rate.perMs;
  }

  configure({ rate }: RateNumbers, nowMs: number): void {
    this.#expire(nowMs);
    this.capacity = rate.count;
    this.#periodMs = rate.perMs;
  }

  waitMs(cost: number, nowMs: number): number {
    // With room to spare even if nothing has expired, the log can be left for `take` to tidy.
    if (cost <= this.capacity - this.#total + this.#expired) return 0;
    return this.#exactWaitMs(cost, nowMs);
  }

  #exactWaitMs(cost: number, nowMs: number): number {
    const available = this.available(nowMs);
    if (cost <= available + EPSILON) return 0;
    const windows = windowsAhead(cost, this.capacity);
    const missing = cost - windows * this.capacity - available;
    const readyMs = missing > EPSILON ? this.#timeOfTotalMs(this.#expired + missing) + this.#periodMs : nowMs;
    return readyMs - nowMs + windows * this.#periodMs;
  }

  take(cost: number, nowMs: number): void {
    this.#total += cost;
    const last = this.#timesMs.length - 1;
    if (nowMs <= this.#sharedUntilMs && last >= this.#first) {
      this.#timesMs[last] = nowMs;
      this.#totals[last] = this.#total;
    } else {
      this.#append(nowMs);
    }
  }

  refund(cost: number): void {
    this.#total = Math.max(this.#expired, this.#total - cost);
    for (
      let i = this.#totals.length - 1;
      i >= this.#first && (this.#totals[i] as number) > this.#total;
      i--
    ) {
      this.#totals[i] = this.#total;
    }
  }

  available(nowMs: number): number {
    this.#expire(nowMs);
    return this.capacity - (this.#total - this.#expired);
  }

  #append(nowMs: number): void {
    this.#expire(nowMs);
    const exact = this.capacity <= EXACT_ENTRIES && this.#timesMs.length - this.#first < EXACT_ENTRIES;
    this.#sharedUntilMs = exact ? nowMs : nowMs + this.#periodMs / EXACT_ENTRIES;
    this.#timesMs.push(nowMs);
    this.#totals.push(this.#total);
  }

  #timeOfTotalMs(total: number): number {
    let low = this.#first;
    let high = this.#totals.length - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.#totals[middle] as number) + EPSILON < total) low = middle + 1;
      else high = middle;
    }
    return this.#timesMs[low] as number;
  }

  #expire(nowMs: number): void {
    const timesMs = this.#timesMs;
    const edgeMs = nowMs - this.#periodMs + EPSILON_MS;
    let first = this.#first;
    while (first < timesMs.length && (timesMs[first] as number) <= edgeMs) first++;
    if (first === this.#first) return;
    const expired = this.#totals[first - 1] as number;
    if (2 * first < timesMs.length) {
      this.#first = first;
      this.#expired = expired;
      return;
    }
    this.#timesMs = timesMs.slice(first);
    this.#totals = this.#totals.slice(first).map((total) => total - expired);
    this.#total -= expired;
    this.#first = 0;
    this.#expired = 0;
  }
}
