import type { Outcome } from '../classify/outcome.js';
import type { Evictable } from '../collections/bounded-map.js';
import { Heap } from '../collections/heap.js';
import type { Alarm } from '../time/timers.js';
import type { Cost, Demand } from './demand.js';
import { type Lane, lanePrecedes, type Waiter } from './lane.js';
import type { Limit } from './limit.js';
import { EPSILON, type Meter } from './meter.js';
import { Pause } from './pause.js';

/** The live state of one limit, or of one partition of it: its meter, its pause and who waits for it. */
export class Gate implements Alarm, Evictable {
  heapIndex = -1;
  dueMs = 0;
  ticket = 0;
  readonly keepsProcessAlive = true;
  readonly limit: Limit;
  /** A hash. Absent for the gate that calls with no partition use. */
  readonly partition: string | undefined;
  meter: Meter;
  /** How many queues lead here. */
  users = 0;
  used = false;
  /** A waiter that is waiting elsewhere, and has been passed so often that its place here is kept a while. */
  claim: { readonly waiter: Waiter; readonly untilMs: number } | undefined;
  #parked: Heap<Lane> | undefined;
  #pause: Pause | undefined;

  constructor(limit: Limit, partition: string | undefined, meter: Meter) {
    this.limit = limit;
    this.partition = partition;
    this.meter = meter;
  }

  /** The lanes whose first waiter this gate holds up. */
  get parked(): Heap<Lane> {
    this.#parked ??= new Heap(lanePrecedes);
    return this.#parked;
  }

  get firstLane(): Lane | undefined {
    return this.#parked?.first;
  }

  costOf(cost: Cost): number {
    if (typeof cost === 'number') return cost;
    return Object.hasOwn(cost, this.limit.name) ? (cost[this.limit.name] as number) : 1;
  }

  /** How long `demand` must wait, if `ahead` more permits go to others first. */
  waitMs(demand: Demand, ahead: number, nowMs: number): number {
    const waitMs = this.meter.waitMs(this.costOf(demand.cost) + ahead, nowMs);
    return Math.max(waitMs, this.#livePause(nowMs)?.waitMs(demand.maxRetryAfterMs, nowMs) ?? 0);
  }

  take(demand: Demand, nowMs: number): void {
    const cost = this.costOf(demand.cost);
    this.meter.take(cost, nowMs);
    this.#pause?.take(cost, this.limit.rate, nowMs);
  }

  refund(demand: Demand, nowMs: number): void {
    this.meter.refund(this.costOf(demand.cost), nowMs);
    this.#pause?.refund();
    this.wake();
  }

  /** Learns from the outcome of an attempt that passed this gate. Returns whether it paused the gate. */
  record(outcome: Outcome, startedMs: number, nowMs: number): boolean {
    if (outcome.throttled) {
      if (!outcome.retryAfterMs) return false;
      this.#pause ??= new Pause();
      const paused = this.#pause.extend(outcome.retryAfterMs, startedMs, nowMs);
      this.wake();
      return paused;
    }
    const served = outcome.kind === 'success' || outcome.kind === 'non_retryable';
    if (served && this.#pause?.relent(startedMs, nowMs)) this.wake();
    return false;
  }

  pausedMs(nowMs: number): number {
    return this.#pause?.remainingMs(nowMs) ?? 0;
  }

  /** Whether the pause is longer than `demand` may wait. */
  pauseRefuses(demand: Demand, nowMs: number): boolean {
    return this.#pause?.refuses(demand.maxRetryAfterMs, nowMs) ?? false;
  }

  /** Whether dropping this gate would forget nothing. */
  isBlank(nowMs: number): boolean {
    return (
      this.#livePause(nowMs) === undefined && this.meter.available(nowMs) + EPSILON >= this.meter.capacity
    );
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
    if (this.#pause?.isOver(this.limit.rate, nowMs)) this.#pause = undefined;
    return this.#pause;
  }
}
