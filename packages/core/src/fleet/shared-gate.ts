import type { Gate } from '../limit/gate.js';
import type { Meter } from '../limit/meter.js';
import { EPSILON_MS } from '../time/timers.js';
import { askForWaiters } from './ask.js';
import type { Exchange, Shared } from './exchange.js';
import { type Fleet, FleetAlarm } from './fleet.js';
import { outageMeter } from './outage-meter.js';
import type { StoreLimit, StoreReply } from './store.js';

const FEWEST_ASKED = 16;
const MOST_ASKED = 1024;
/** A learned rate is kept up in the store for this long after the gate's last use. */
const LEARNED_FOR_MS = 10_000;

/** The store's side of one gate: what the store last said of it, and what it has yet to be told. */
export class SharedGate implements Shared {
  readonly id: string;
  readonly gate: Gate;
  readonly fleet: Fleet;
  /** How many waiters to ask for. It follows what the store has been granting. */
  batch = MOST_ASKED;
  /** The rates that the other members have learned, added up. */
  othersPerSecond = 0;
  #blockedUntilMs = -Infinity;
  #recheck: FleetAlarm | undefined;
  /** Whether there has been news of a free slot since the last request, which may have made its answer stale. */
  #nudged = false;
  #outageMeter: { readonly outage: number; readonly meter: Meter | undefined } | undefined;
  #refund = 0;
  #pauseChanged = false;
  #usedMs = -Infinity;
  /** The fleet's count of outages at the last report. */
  #outages: number;

  constructor(id: string, gate: Gate, fleet: Fleet) {
    this.id = id;
    this.gate = gate;
    this.fleet = fleet;
    this.#outages = fleet.outages;
    fleet.join();
  }

  get retired(): boolean {
    return this.gate.shared !== this;
  }

  /** Whether the store is down, and the limit is to be passed over meanwhile. */
  get waived(): boolean {
    return this.fleet.down && this.fleet.store.onOutage === 'allow';
  }

  get unavailable(): boolean {
    return this.fleet.down && this.fleet.store.onOutage === 'deny';
  }

  /** How long the store has said to wait. Nobody knows that of a slot, so it is then `Infinity`. */
  waitMs(cost: number, nowMs: number): number {
    if (this.fleet.down) return this.#outageWaitMs(cost, nowMs);
    const waitMs = this.#blockedUntilMs - nowMs;
    if (waitMs <= EPSILON_MS) return 0;
    return this.gate.limit.holdsSlots ? Infinity : waitMs;
  }

  /** An attempt has passed the gate. */
  take(cost: number, nowMs: number): void {
    if (!this.fleet.down) return;
    this.#outageMeter?.meter?.take(cost, nowMs);
    // The store has to hear of the slots that are held when it comes back.
    this.fleet.mark(this, false);
  }

  /** The first waiter lacks nothing but the store's permits. */
  want(nowMs: number): void {
    this.fleet.hurry(nowMs);
    this.fleet.mark(this, true);
  }

  /** Permits that the store granted will not be used. */
  giveBack(cost: number, nowMs: number): void {
    if (this.fleet.down) this.#outageMeter?.meter?.refund(cost, nowMs);
    else if (!this.gate.limit.holdsSlots) this.#refund += cost;
    this.nudge();
  }

  /** A reload has changed the limit. */
  reconfigured(): void {
    this.#outageMeter = undefined;
    if (this.gate.firstLane !== undefined || this.gate.slotsInUse > 0) this.nudge();
    this.#blockedUntilMs = -Infinity;
  }

  pauseChanged(): void {
    this.#pauseChanged = true;
    this.fleet.mark(this, true);
  }

  granted(count: number, all: boolean, nowMs: number): void {
    this.#usedMs = nowMs;
    // Waiters are asked for from one of their gates, and the others have leases to renew too.
    this.fleet.keep(this);
    this.batch = Math.min(MOST_ASKED, Math.max(FEWEST_ASKED, 2 * count, all ? this.batch : 0));
  }

  block(waitMs: number, nowMs: number): void {
    const { holdsSlots } = this.gate.limit;
    if (holdsSlots && this.#nudged) return;
    this.#blockedUntilMs = nowMs + waitMs;
    if (!holdsSlots) return;
    this.#recheck ??= new FleetAlarm(() => this.gate.wake());
    this.fleet.timers.set(this.#recheck, this.#blockedUntilMs);
  }

  nudge(): void {
    this.#blockedUntilMs = -Infinity;
    this.#nudged = true;
    if (this.#recheck !== undefined) this.fleet.timers.clear(this.#recheck);
    this.gate.wake();
    this.fleet.mark(this, true);
  }

  speak(exchange: Exchange): void {
    if (!this.retired) askForWaiters(this, exchange);
    // A gate that is no longer shared only gives up its lease, unless a successor has taken that over.
    else if (!this.gate.limit.holdsSlots || this.gate.shared?.id === this.id) return;
    this.indexIn(exchange);
  }

  indexIn(exchange: Exchange): number {
    return exchange.limit(
      this.id,
      () => this.#report(exchange.sentMs),
      (answer, nowMs) => this.#hear(answer, nowMs),
    );
  }

  isIdle(nowMs: number): boolean {
    const { gate } = this;
    if (gate.slotsInUse > 0 || gate.firstLane !== undefined || gate.pausedMs(nowMs) > 0) return false;
    return gate.adaptive === undefined || nowMs - this.#usedMs > LEARNED_FOR_MS;
  }

  #outageWaitMs(cost: number, nowMs: number): number {
    const { gate, fleet } = this;
    // Whoever waits here has to hear when the store is back.
    fleet.keep(this);
    if (fleet.store.onOutage !== 'local') return this.waived ? 0 : Infinity;
    const numbers = gate.limit.storeNumbers;
    if (gate.limit.holdsSlots)
      return gate.slotsInUse + cost <= Math.max(1, numbers.capacity / fleet.members) ? 0 : Infinity;
    if (this.#outageMeter?.outage !== fleet.outages) {
      this.#outageMeter = {
        outage: fleet.outages,
        meter: outageMeter(numbers, fleet.members, gate.meter, fleet.timers.clock, nowMs),
      };
    }
    const { meter } = this.#outageMeter;
    // A cost above the share goes when the meter is empty, and overdraws it.
    return meter?.waitMs(Math.min(cost, meter.capacity), nowMs) ?? 0;
  }

  /** A refund undoes the latest grants, so one that came after its own had expired would free another member's. */
  #mayRefund(nowMs: number): boolean {
    const { kind, rate } = this.gate.limit.storeNumbers;
    // A fixed window may end at any moment, by a clock that is not ours.
    if (kind === 'fixed-window' || rate === undefined) return false;
    return nowMs - this.#usedMs <= Math.min(this.fleet.store.timeoutMs, rate.perMs / 2);
  }

  #report(nowMs: number): StoreLimit {
    const { gate } = this;
    if (this.#outages !== this.fleet.outages) {
      this.#outages = this.fleet.outages;
      // The store may have missed the pause or lost it.
      this.#pauseChanged ||= gate.pausedMs(nowMs) > 0;
    }
    const report: StoreLimit = {
      id: this.id,
      ...gate.limit.storeNumbers,
      ...(gate.limit.holdsSlots && { held: this.retired ? 0 : gate.slotsInUse }),
      ...(this.#refund > 0 && this.#mayRefund(nowMs) && { refund: this.#refund }),
      ...(this.#pauseChanged && { pauseMs: Math.ceil(gate.pausedMs(nowMs)) }),
      ...(gate.adaptive && { learnedPerSecond: gate.adaptive.pacedPerSecond(nowMs) ?? 0 }),
    };
    this.#refund = 0;
    this.#pauseChanged = this.#nudged = false;
    return report;
  }

  #hear({ pausedMs, learners, learnedPerSecond }: StoreReply['limits'][number], nowMs: number): void {
    const { gate } = this;
    if (this.retired) return;
    if (!this.#pauseChanged) gate.followPause(pausedMs, nowMs);
    const paced = this.othersPerSecond > 0;
    this.othersPerSecond = learnedPerSecond;
    // Only when others begin to pace, or two members would hand a false alarm back and forth for ever.
    if (learners > 0 && !paced) gate.adaptive?.seed(learnedPerSecond / (learners + 1), nowMs);
    gate.wake();
  }
}
