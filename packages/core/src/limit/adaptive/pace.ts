import { EPSILON_MS } from '../../time/timers.js';
import type { Traffic } from './traffic.js';

/** A cut leaves this share of the rate that the server was seen to bear. */
const CUT = 0.88;
/** However bad the news, one attempt a minute asks whether it still holds. */
const LONGEST_GAP_MS = 60_000;
/** A start that a timer made this late does not push back the next. */
const TIMER_SLACK_MS = 4;

/** Quick at first, slowest around the rate that was last refused, and ever quicker once that is left behind. */
function growthPerCycle(cycles: number): number {
  return 0.04 + (cycles < 0.7 ? 0.8 * (0.7 - cycles) ** 2 : 4 * (cycles - 0.7) ** 3);
}

/** An even spacing of starts, which falls when the server refuses and rises while it serves. */
export class Pace {
  /** Permits a millisecond. */
  perMs: number;
  readonly #traffic: Traffic;
  /** Below this rate, growth is quick. It is infinite until a cut shows where the limit lies. */
  #targetPerMs = Infinity;
  /** The permits taken so far have been earned by this time. */
  #paidMs: number;
  #cutMs: number;
  /** Permits served to attempts that started after the cut. */
  #served = 0;
  #servedSinceMs = 0;
  /** How many cycles have passed since the cut. */
  #cycles = 0;
  /** Recent gaps between starts, over the gap that the pace asks for: 1 when demand fills it. */
  #slack = 1;

  constructor(traffic: Traffic, perMs: number, nowMs: number) {
    this.#traffic = traffic;
    this.perMs = perMs;
    this.#paidMs = this.#cutMs = nowMs;
  }

  /** Whether nothing has borne out the one sign that began the pacing, though half a minute has passed. */
  isFalseAlarm(nowMs: number): boolean {
    const unused = this.#slack > 1.5 && this.#served > 0;
    return this.#targetPerMs === Infinity && unused && nowMs - this.#servedSinceMs > 30_000;
  }

  waitMs(cost: number, nowMs: number): number {
    const waitMs = this.#paidMs + cost / this.perMs - nowMs;
    return waitMs > EPSILON_MS ? waitMs : 0;
  }

  /** Call it before `traffic` hears of the start. */
  take(cost: number, nowMs: number): void {
    const { lastStartMs, meanCost } = this.#traffic;
    const gap = ((nowMs - lastStartMs) * this.perMs) / meanCost;
    const longestGap = 4 + (TIMER_SLACK_MS * this.perMs) / meanCost;
    this.#slack += (Math.min(gap, longestGap) - this.#slack) / (2 * longestGap);
    // A start that spare quota let through ahead of the pace leaves no debt.
    this.#paidMs = Math.min(nowMs, Math.max(this.#paidMs + cost / this.perMs, nowMs - TIMER_SLACK_MS));
  }

  refund(cost: number): void {
    this.#paidMs -= cost / this.perMs;
  }

  /** The attempt was served. `hurry` says that quota is going to waste. */
  grow(cost: number, startedMs: number, hurry: boolean): void {
    if (startedMs < this.#cutMs) return;
    if (this.#served === 0) this.#servedSinceMs = startedMs;
    this.#served += cost;
    if (this.#slack > 1.5) return;
    const { meanCost, latencyMs } = this.#traffic;
    const perSecond = (this.perMs * 1000) / meanCost;
    const perTrip = (perSecond * latencyMs) / 1000;
    const quick = Math.min(0.25, 0.5 / perTrip);
    if (this.perMs < this.#targetPerMs) {
      this.perMs = Math.min(this.perMs * (1 + quick), this.#targetPerMs);
      return;
    }
    // A faster client's cycle takes more answers, so clients that share a quota drift towards equal rates.
    const cycleAnswers = Math.max(170, 170 * Math.sqrt(perSecond), 15 * perSecond, 30 * perTrip);
    const step = (hurry ? 8 : 1) / cycleAnswers;
    this.#cycles += step;
    this.perMs *= 1 + Math.min(quick / 4, step * growthPerCycle(this.#cycles));
  }

  /** The attempt was refused. Those that started before the last cut say nothing of the rate since. */
  refused(retryAfterMs: number, startedMs: number, nowMs: number): void {
    if (startedMs < this.#cutMs || (startedMs === this.#cutMs && nowMs > startedMs)) return;
    if (this.#served === 0) {
      // The server may be shut until some reset, so the way back stays quick.
      this.#cut(this.perMs / 2, this.#targetPerMs * CUT, nowMs);
      return;
    }
    // The quota was empty at both ends of this span, so what was served in it is what the server allows.
    const spanMs = Math.max(1, startedMs - this.#cutMs);
    const servedPerMs = this.#served / spanMs;
    // Over a long span a small bucket may have overflowed, which makes that figure too low.
    const long = this.#served >= 30 * this.#traffic.meanCost && spanMs > 10 * retryAfterMs;
    const floor = long ? 0.9 : 0.4;
    const perMs = CUT * Math.min(this.perMs, Math.max(servedPerMs, this.perMs * floor));
    this.#cut(perMs, perMs, nowMs);
  }

  /** The attempt found the quota low and falling. */
  warned(startedMs: number, nowMs: number): void {
    if (startedMs >= this.#cutMs) this.set(this.perMs * 0.8, nowMs);
  }

  /** The attempt found the quota low and rising, which undoes most of a warning. */
  reassured(): void {
    this.perMs *= 1.15;
  }

  /** Moves to `perMs`, and grows slowly from there. */
  set(perMs: number, nowMs: number): void {
    const paidMs = this.#paidMs;
    this.#cut(perMs, perMs, nowMs);
    // Nothing was refused, so the time since the last start still counts towards the next.
    this.#paidMs = paidMs;
  }

  #cut(perMs: number, targetPerMs: number, nowMs: number): void {
    this.perMs = Math.max(perMs, this.#traffic.meanCost / LONGEST_GAP_MS);
    this.#targetPerMs = targetPerMs;
    this.#paidMs = Math.max(this.#paidMs, nowMs);
    this.#cutMs = nowMs;
    this.#served = this.#cycles = 0;
  }
}
