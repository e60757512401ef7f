import type { Outcome } from '../classify/outcome.js';
import type { Evictable } from '../collections/bounded-map.js';
import { Heap } from '../collections/heap.js';
import type { SharedGate } from '../fleet/shared-gate.js';
import { type Alarm, EPSILON_MS } from '../time/timers.js';
import type { AdaptiveRate } from './adaptive-rate.js';
import type { Cost, Demand } from './demand.js';
import { type Lane, lanePrecedes, type Waiter } from './lane.js';
import type { Limit } from './limit.js';
import { EPSILON, type Meter, type Timing, UNLIMITED } from './meter.js';
import { Pause } from './pause.js';
import { carryOver } from './rate-meter.js';
import { Slots } from './slots.js';
import type { Spacer } from './spacer.js';

const PAUSE_SLACK_MS = 250;

/** The live state of one limit, or of one partition of it: its meter, whatever else slows it, and who waits. */
export class Gate implements Alarm, Evictable {
  heapIndex = -1;
  dueMs = 0;
  ticket = 0;
  readonly keepsProcessAlive = true;
  readonly limit: Limit;
  /** A hash. Absent for the gate that calls with no partition use. */
  readonly partition: string | undefined;
  meter: Meter = UNLIMITED;
  adaptive: AdaptiveRate | undefined;
  /** Present while `slowDown` holds a fixed rate below its setting. */
  slowed: Spacer | undefined;
  /** Present if the store has to grant its permits too. The meter then counts this executor's part. */
  shared: SharedGate | undefined;
  /** How many queues lead here. */
  users = 0;
  used = false;
  /** A waiter that is waiting elsewhere, and has been passed so often that its place here is kept a while. */
  claim: { readonly waiter: Waiter; readonly untilMs: number } | undefined;
  #parked: Heap<Lane> | undefined;
  #pause: Pause | undefined;

  constructor(limit: Limit, partition: string | undefined) {
    this.limit = limit;
    this.partition = partition;
  }

  /** The lanes whose first waiter this gate holds up. */
  get parked(): Heap<Lane> {
    this.#parked ??= new Heap(lanePrecedes);
    return this.#parked;
  }

  get firstLane(): Lane | undefined {
    return this.#parked?.first;
  }

  /** Whether its meter is all that there is to ask, as it is for most gates most of the time. */
  get plain(): boolean {
    const { adaptive, slowed, shared, claim } = this;
    return (
      (adaptive ??
        slowed ??
        shared ??
        claim ??
        this.#pause ??
        this.#parked?.first ??
        this.limit.pausedUntilMs) === undefined
    );
  }

  get slotsInUse(): number {
    return this.meter instanceof Slots ? this.meter.inUse : 0;
  }

  /** Whether each start moves the next in a way that `waitMs` cannot foresee. */
  get oneAtATime(): boolean {
    return this.slowed !== undefined || this.#pause !== undefined;
  }

  costOf(cost: Cost): number {
    if (cost === 1 || this.limit.kind === 'concurrency') return 1;
    if (typeof cost === 'number') return cost;
    const { name } = this.limit;
    return Object.hasOwn(cost, name) ? (cost[name] as number) : 1;
  }

  /** How long `demand` must wait, if `ahead` more permits go to others first. `Infinity` waits for a release. */
  waitMs(demand: Demand, ahead: number, nowMs: number): number {
    const cost = this.costOf(demand.cost) + ahead;
    let waitMs = this.shared?.waived ? 0 : this.meter.waitMs(cost, nowMs);
    if (this.shared !== undefined) waitMs = Math.max(waitMs, this.shared.waitMs(cost, nowMs));
    waitMs = Math.max(waitMs, this.limit.pausedMs(nowMs));
    if (this.adaptive !== undefined) waitMs = Math.max(waitMs, this.adaptive.waitMs(cost, nowMs));
    if (this.slowed !== undefined) waitMs = Math.max(waitMs, this.slowed.waitMs(nowMs));
    if (this.#pause === undefined) return waitMs;
    return Math.max(waitMs, this.#livePause(nowMs)?.waitMs(demand.maxRetryAfterMs, nowMs) ?? 0);
  }

  take(demand: Demand, nowMs: number): void {
    const cost = this.costOf(demand.cost);
    // A bucket that was passed over would otherwise come out of an outage deep in debt.
    if (!this.shared?.waived || this.limit.holdsSlots) this.meter.take(cost, nowMs);
    this.shared?.take(cost, nowMs);
    this.adaptive?.take(cost, nowMs);
    this.slowed?.take(cost * this.limit.intervalMs, nowMs);
    this.#pause?.take(cost * this.limit.intervalMs, nowMs);
  }

  /** Undoes `take` for an attempt that never started. */
  refund(demand: Demand, nowMs: number): void {
    const cost = this.costOf(demand.cost);
    this.meter.refund(cost, nowMs);
    this.shared?.giveBack(cost, nowMs);
    this.adaptive?.refund(cost);
    this.slowed?.refund(cost * this.limit.intervalMs);
    this.#pause?.refund(cost * this.limit.intervalMs);
    this.wake();
  }

  /** The attempt no longer holds its slot. */
  release(demand: Demand): void {
    if (!this.limit.holdsSlots) return;
    this.meter.release?.(this.costOf(demand.cost));
    this.shared?.nudge();
    this.wake();
  }

  /** Learns from the outcome of an attempt that passed this gate. Returns whether it paused the gate. */
  record(outcome: Outcome, demand: Demand, timing: Timing): boolean {
    this.meter.record?.(outcome, timing);
    return this.plain && !outcome.throttled ? false : this.#learn(outcome, demand, timing);
  }

  #learn(outcome: Outcome, demand: Demand, timing: Timing): boolean {
    this.adaptive?.record(outcome, this.costOf(demand.cost), timing.startMs, timing.endedMs());
    this.wake();
    if (outcome.throttled) {
      if (!outcome.retryAfterMs || this.limit.holdsSlots) return false;
      this.#pause ??= new Pause();
      const longer = this.#pause.extend(outcome.retryAfterMs, timing.startMs, timing.endedMs());
      if (longer) this.shared?.pauseChanged();
      return longer;
    }
    if (
      this.#pause !== undefined &&
      wasServed(outcome) &&
      this.#pause.relent(timing.startMs, timing.endedMs())
    ) {
      this.shared?.pauseChanged();
    }
    return false;
  }

  /** Takes up what the store says is left of the pause, unless the difference is only the answer's age. */
  followPause(pausedMs: number, nowMs: number): void {
    const ownMs = this.pausedMs(nowMs);
    if (pausedMs > (ownMs > 0 ? ownMs + PAUSE_SLACK_MS : 0)) {
      this.#pause ??= new Pause();
      this.#pause.extend(pausedMs, -Infinity, nowMs);
    } else if (pausedMs === 0 && ownMs > PAUSE_SLACK_MS) this.#pause?.relent(Infinity, nowMs);
  }

  /** What is left of a server's pause. */
  pausedMs(nowMs: number): number {
    return this.#pause?.remainingMs(nowMs) ?? 0;
  }

  /** Whether the server's pause is longer than `demand` may wait. It can still go as a probe, but only at once. */
  pauseRefuses(demand: Demand, nowMs: number): boolean {
    return this.pausedMs(nowMs) > demand.maxRetryAfterMs + EPSILON_MS;
  }

  /** Takes on what another gate of the limit has counted, and its pause. */
  inherit(from: Gate, nowMs: number): void {
    carryOver(from.meter, this.meter, nowMs);
    if (from.pausedMs(nowMs) === 0) return;
    this.#pause ??= new Pause();
    this.#pause.extend(from.pausedMs(nowMs), -Infinity, nowMs);
  }

  /** Whether dropping this gate would forget nothing. */
  isBlank(nowMs: number): boolean {
    const { meter } = this;
    if (this.#livePause(nowMs) !== undefined || this.slowed?.waitMs(nowMs)) return false;
    if (this.adaptive?.isBlank(nowMs) === false) return false;
    return meter.isBlank?.(nowMs) ?? meter.available(nowMs) + EPSILON >= meter.capacity;
  }

  isIdle(nowMs: number): boolean {
    return this.users === 0 && this.isBlank(nowMs);
  }

  /** Has the first waiter looked at again. */
  wake(): void {
    if (this.firstLane !== undefined) this.limit.dispatcher.wake(this);
  }

  ring(): void {
    this.wake();
  }

  #livePause(nowMs: number): Pause | undefined {
    if (this.#pause?.isOver(this.limit.rate?.perMs ?? 0, nowMs)) this.#pause = undefined;
    return this.#pause;
  }
}

/** A final outcome may be the operation's own bug, which says nothing of the server. */
function wasServed({ kind, reason }: Outcome): boolean {
  return kind === 'success' || (kind === 'non_retryable' && /^(http_|grpc_)/.test(reason));
}
