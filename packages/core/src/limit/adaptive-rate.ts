import type { Outcome, Quota } from '../classify/outcome.js';
import type { Rate } from '../policy/policy.js';
import {
  bucketWaitMs,
  explainsRefusal,
  fitsInFullBucket,
  isBrimming,
  sparePermits,
  windowWaitMs,
} from './adaptive/allowance.js';
import { Ledger } from './adaptive/ledger.js';
import { Pace } from './adaptive/pace.js';
import { Traffic } from './adaptive/traffic.js';

/** What was learned is dropped after this long without an attempt. */
const FORGET_AFTER_MS = 600_000;

/**
 * Learns how fast a server may be called. Refusals set a `Pace`. A reported bucket lets attempts pass that pace
 * while it has quota to spare, and a reported window stops them before it is empty. docs/adaptive.md has the rule.
 * Every `take` is followed by one `refund` or one `record`.
 */
export class AdaptiveRate {
  readonly #traffic = new Traffic();
  #ceilingPerMs = Infinity;
  #pace: Pace | undefined;
  #ledger: Ledger | undefined;
  /** The ledger of the other unit, where a server reports now requests and now tokens. */
  #otherLedger: Ledger | undefined;
  /** The pace answers to something that the reported quota does not show, so spare quota may not pass it. */
  #strict = false;
  #activeMs = -Infinity;

  /** The caller enforces the ceiling. Here it only keeps the pace from growing beyond it. */
  configure(ceiling: Rate | undefined): void {
    this.#ceilingPerMs = ceiling === undefined ? Infinity : ceiling.count / ceiling.perMs;
  }

  /** How long `cost` permits must wait, as far as is known now. An attempt that ends can change it. */
  waitMs(cost: number, nowMs: number): number {
    if (cost === 0 || this.#isStale(nowMs)) return 0;
    const pacedMs = this.#pace?.waitMs(cost, nowMs) ?? 0;
    const ledger = this.#ledger;
    if (ledger === undefined) return pacedMs;
    if (ledger.isWindow) {
      return Math.max(this.#strict ? pacedMs : 0, windowWaitMs(ledger, this.#traffic, cost, nowMs));
    }
    if (this.#strict || pacedMs === 0) return pacedMs;
    if (ledger.isSizeStated && fitsInFullBucket(ledger, this.#traffic, cost)) return 0;
    return Math.min(pacedMs, bucketWaitMs(ledger, this.#traffic, cost, nowMs));
  }

  take(cost: number, nowMs: number): void {
    this.#touch(nowMs);
    if (cost === 0) return;
    this.#pace?.take(cost, nowMs);
    this.#traffic.start(cost, nowMs);
    this.#paceIfRunningOut(nowMs);
  }

  /** The attempt never started. */
  refund(cost: number): void {
    this.#pace?.refund(cost);
    this.#traffic.cancel(cost);
  }

  /** Learns from an attempt that has ended, however it ended. */
  record(outcome: Outcome, cost: number, startedMs: number, nowMs: number): void {
    this.#touch(nowMs);
    this.#traffic.end(cost);
    const served = !outcome.throttled && (outcome.kind === 'success' || outcome.kind === 'non_retryable');
    if (served) this.#traffic.answeredIn(nowMs - startedMs);
    const fresh = outcome.quota !== undefined && this.#read(outcome.quota, startedMs, nowMs);
    if (outcome.throttled) this.#refused(outcome, cost, startedMs, nowMs);
    else if (served && cost > 0) this.#served(fresh, cost, startedMs, nowMs);
    this.#paceIfRunningOut(nowMs);
  }

  /** The permits a second now allowed, or `undefined` while nothing is held back. */
  perSecond(nowMs: number): number | undefined {
    const perMs = this.#perMs(nowMs);
    return perMs === Infinity ? undefined : 1000 * Math.min(perMs, this.#ceilingPerMs);
  }

  /** The rate that refusals have taught, leaving aside what a reported quota allows for now. */
  pacedPerSecond(nowMs: number): number | undefined {
    return this.#pace === undefined || this.#isStale(nowMs) ? undefined : 1000 * this.#pace.perMs;
  }

  /** Starts pacing at a rate that others have learned, unless the server has told this one something itself. */
  seed(perSecond: number, nowMs: number): void {
    this.#touch(nowMs);
    if (this.#pace !== undefined || this.#ledger !== undefined) return;
    this.#beginPace(perSecond / 1000, nowMs);
    this.#strict = true;
  }

  /** Multiplies the rate, and learning goes on from there. With none yet, it slows from the ceiling or the traffic. */
  scale(factor: number, nowMs: number): void {
    this.#touch(nowMs);
    let perMs = this.#pace === undefined ? Infinity : this.#perMs(nowMs);
    if (perMs === Infinity && factor >= 1) return;
    perMs = Math.min(perMs, this.#ceilingPerMs);
    if (perMs === Infinity) perMs = this.#sentPerMs(nowMs);
    this.#pace ??= new Pace(this.#traffic, perMs, nowMs);
    this.#pace.set(Math.min(perMs * factor, this.#ceilingPerMs), nowMs);
    if (factor < 1) this.#strict = true;
  }

  /** Whether dropping this would forget nothing worth keeping. */
  isBlank(nowMs: number): boolean {
    if (this.#traffic.inFlight > 0) return false;
    if (this.#isStale(nowMs)) return true;
    const ledger = this.#ledger;
    return this.#pace === undefined && (ledger === undefined || ledger.remaining > ledger.size / 2);
  }

  #perMs(nowMs: number): number {
    if (this.#isStale(nowMs)) return Infinity;
    const pacedPerMs = this.#pace?.perMs ?? Infinity;
    const ledger = this.#ledger;
    if (ledger === undefined) return pacedPerMs;
    if (!ledger.isWindow) return this.#strict ? pacedPerMs : Math.max(pacedPerMs, this.#sparePerMs(ledger));
    const { meanCost } = this.#traffic;
    const untilResetMs = ledger.untilResetMs(nowMs);
    const held = untilResetMs > 0 && windowWaitMs(ledger, this.#traffic, meanCost, nowMs) > 0;
    const leftPerMs = held ? (meanCost * ledger.remaining) / ledger.price / untilResetMs : Infinity;
    return Math.min(leftPerMs, this.#strict ? pacedPerMs : Infinity);
  }

  #read(quota: Quota, startedMs: number, nowMs: number): boolean {
    if (this.#ledger === undefined || this.#ledger.unit !== quota.unit) {
      if (this.#ledger?.isNewerThan(startedMs)) return false;
      const other = this.#otherLedger;
      this.#otherLedger = this.#ledger;
      this.#ledger =
        other !== undefined && other.unit === quota.unit ? other : new Ledger(this.#traffic, quota);
    }
    return this.#ledger.read(quota, startedMs, nowMs);
  }

  #refused({ quota, retryAfterMs }: Outcome, cost: number, startedMs: number, nowMs: number): void {
    const ledger = this.#ledger;
    const spent = ledger !== undefined && explainsRefusal(ledger, this.#traffic, quota, cost);
    if (spent && quota !== undefined) {
      if (retryAfterMs !== undefined) ledger.askedToWait(retryAfterMs, nowMs);
      if (ledger.isWindow && quota.remaining < ledger.price) return;
    }
    const strict = !spent || ledger.isWindow;
    // A pace that spare quota has been passing says nothing of the rate that was refused.
    if (this.#pace === undefined || (strict && !this.#strict && ledger !== undefined)) {
      this.#beginPace(strict ? this.#sentPerMs(nowMs) : this.#traffic.meanCost / 1000, nowMs);
    } else this.#pace.refused(retryAfterMs ?? 0, startedMs, nowMs);
    this.#strict = strict;
  }

  #served(fresh: boolean, cost: number, startedMs: number, nowMs: number): void {
    const pace = this.#pace;
    if (pace === undefined) return;
    const ledger = this.#ledger;
    if (ledger === undefined || ledger.isWindow) pace.grow(cost, startedMs, false);
    else this.#steer(pace, ledger, fresh ? ledger.change : 0, cost, startedMs, nowMs);
    pace.perMs = Math.min(pace.perMs, this.#ceilingPerMs);
    if (pace.isFalseAlarm(nowMs)) {
      this.#pace = undefined;
      this.#strict = false;
    }
  }

  /** Steers by the trend of a bucket's count, so that the pace is cut before anything is refused. */
  #steer(pace: Pace, ledger: Ledger, change: number, cost: number, startedMs: number, nowMs: number): void {
    const spare = sparePermits(ledger, this.#traffic);
    const spareShare = this.#sparePerMs(ledger) / pace.perMs;
    const brimming = isBrimming(ledger, spareShare);
    const draining = change < 0 && !brimming;
    // The reported quota has become the tighter limit after all.
    if (draining && spare < this.#traffic.recent(nowMs)) this.#strict = false;

    if (this.#strict || brimming) pace.grow(cost, startedMs, !this.#strict);
    else if (spareShare > 1.4)
      return; // Spare quota is setting the rate, so the answer is no test of the pace.
    else if (draining) pace.warned(startedMs, nowMs);
    else if (change > 0 && spare < this.#traffic.meanCost && pace.perMs < this.#sentPerMs(nowMs))
      pace.reassured();
    else pace.grow(cost, startedMs, false);
  }

  #beginPace(perMs: number, nowMs: number): void {
    this.#pace = new Pace(this.#traffic, Math.min(perMs, this.#ceilingPerMs), nowMs);
  }

  /** Once a bucket cannot spare another attempt, a pace takes over as the rate of last resort. */
  #paceIfRunningOut(nowMs: number): void {
    const ledger = this.#ledger;
    if (this.#pace !== undefined || ledger === undefined || ledger.isWindow) return;
    const { meanCost } = this.#traffic;
    if (fitsInFullBucket(ledger, this.#traffic, meanCost)) return;
    if (bucketWaitMs(ledger, this.#traffic, meanCost, nowMs) === 0) return;
    this.#beginPace(meanCost / 1000, nowMs);
  }

  #sparePerMs(ledger: Ledger): number {
    return sparePermits(ledger, this.#traffic) / this.#traffic.horizonMs;
  }

  /** The recent rate of starts, and at least an attempt a second. */
  #sentPerMs(nowMs: number): number {
    return Math.max(this.#traffic.recent(nowMs) / this.#traffic.horizonMs, this.#traffic.meanCost / 1000);
  }

  #isStale(nowMs: number): boolean {
    if (nowMs - this.#activeMs < FORGET_AFTER_MS) return false;
    return !this.#ledger?.isWindow || this.#ledger.untilResetMs(nowMs) <= 0;
  }

  #touch(nowMs: number): void {
    if (this.#isStale(nowMs)) {
      this.#pace = undefined;
      this.#strict = false;
      // A window's last report still says how much it opens with.
      if (!this.#ledger?.isWindow) this.#ledger = this.#otherLedger = undefined;
    }
    this.#activeMs = nowMs;
  }
}
