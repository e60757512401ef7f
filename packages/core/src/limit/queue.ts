import type { SharedGate } from '../fleet/shared-gate.js';
import type { Admission } from './admission.js';
import type { Demand } from './demand.js';
import type { Gate } from './gate.js';
import { Lane, type Waiter } from './lane.js';
import { EPSILON } from './meter.js';

/** A forecast looks at this many lanes of a gate. It may come out short, and never comes out long. */
const FORECAST_LANES = 32;

/** A gate that holds a demand up, and for how long at least. */
export interface Obstacle {
  readonly gate: Gate;
  readonly waitMs: number;
}

/** The gates that the calls of one key and partition pass, all at one instant, and the calls that wait to. */
export class Queue {
  readonly admission: Admission;
  readonly partition: string | undefined;
  readonly gates: readonly Gate[];
  /** The gates that only say what they would refuse. */
  readonly dryGates: readonly Gate[];
  /** Those of `gates` that the store has to grant. */
  readonly shared: readonly SharedGate[];
  /** Whether a rate limit is among `gates`. */
  readonly rated: boolean;
  /** Whether its partition has a rate of its own. */
  readonly ratedApart: boolean;
  /** How many are waiting. */
  size = 0;
  /** How many waiters and attempts need these gates. */
  users = 0;
  #lanes: Map<number, Lane> | undefined;

  constructor(admission: Admission, partition: string | undefined, gates: readonly Gate[]) {
    this.admission = admission;
    this.partition = partition;
    this.gates = gates.filter(({ limit }) => !limit.dryRun);
    this.dryGates = gates.filter(({ limit }) => limit.dryRun);
    this.shared = this.gates.flatMap((gate) => gate.shared ?? []);
    this.rated = this.gates.some(({ limit }) => !limit.holdsSlots);
    this.ratedApart = this.gates.some((gate) => gate.limit.kind === 'rate' && gate.partition !== undefined);
  }

  /** Whether an attempt needs the store's grant as things stand. */
  get needsStore(): boolean {
    return this.shared[0]?.fleet.down === false;
  }

  /** Takes every permit for a new arrival, unless that would mean a wait or passing a waiter. */
  tryTake(demand: Demand, nowMs: number): boolean {
    const { gates } = this;
    const { cost } = demand;
    for (let i = 0; i < gates.length; i++) {
      const gate = gates[i] as Gate;
      if (!gate.plain) return this.#tryTakeInTurn(demand, nowMs);
      if (gate.meter.waitMs(gate.costOf(cost), nowMs) > 0) return false;
    }
    for (let i = 0; i < gates.length; i++)
      (gates[i] as Gate).meter.take((gates[i] as Gate).costOf(cost), nowMs);
    return true;
  }

  #tryTakeInTurn(demand: Demand, nowMs: number): boolean {
    if (
      this.needsStore ||
      this.#lanes?.has(demand.priority) ||
      this.obstacle(demand, Infinity, nowMs) !== undefined
    )
      return false;
    this.take(demand, nowMs);
    return true;
  }

  take(demand: Demand, nowMs: number): void {
    const { gates } = this;
    for (let i = 0; i < gates.length; i++) (gates[i] as Gate).take(demand, nowMs);
  }

  /** Takes a waiter's permits, and sends it on. */
  admit(waiter: Waiter, nowMs: number): void {
    this.take(waiter.demand, nowMs);
    this.remove(waiter);
    waiter.demand.onVerdict(this);
  }

  /** Gives back the permits of an attempt that never started. */
  refund(demand: Demand, nowMs: number): void {
    for (const gate of this.gates) gate.refund(demand, nowMs);
    this.admission.leave(this);
  }

  /** The gate that holds a demand up longest, or else one where an earlier waiter has to go first. */
  obstacle(demand: Demand, ticket: number, nowMs: number): Obstacle | undefined {
    const { gates } = this;
    let worst: Obstacle | undefined;
    for (let i = 0; i < gates.length; i++) {
      const gate = gates[i] as Gate;
      let waitMs = gate.waitMs(demand, 0, nowMs);
      const { claim } = gate;
      if (claim?.waiter.precedes(demand.priority, ticket)) waitMs = Math.max(waitMs, claim.untilMs - nowMs);
      if (waitMs > 0 || gate.firstLane?.head?.precedes(demand.priority, ticket)) {
        if (worst === undefined || waitMs > worst.waitMs) worst = { gate, waitMs };
      }
    }
    return worst;
  }

  /** Like `obstacle` for a new arrival, but counting the permits that those ahead of it will take. */
  forecast(demand: Demand, nowMs: number): Obstacle {
    const own = this.#lanes?.get(demand.priority);
    let worst: Obstacle | undefined;
    for (const gate of this.gates) {
      let ahead = own?.costOn(gate) ?? 0;
      const lanes = gate.firstLane === undefined ? [] : gate.parked.items;
      for (let i = Math.min(lanes.length, FORECAST_LANES) - 1; i >= 0; i--) {
        const lane = lanes[i] as Lane;
        if (lane !== own && lane.priority >= demand.priority) ahead += lane.costOn(gate);
      }
      // A user's limiter is asked only about real costs, and nobody knows when a slot will be freed.
      const knownMs = gate.waitMs(demand, ahead > EPSILON && gate.limit.kind !== 'custom' ? ahead : 0, nowMs);
      const waitMs = knownMs === Infinity ? Number.MIN_VALUE : knownMs;
      if (worst === undefined || waitMs > worst.waitMs) worst = { gate, waitMs };
    }
    return worst as Obstacle;
  }

  add(waiter: Waiter, nowMs: number): void {
    const { demand } = waiter;
    this.#lanes ??= new Map();
    const lane = this.#lanes.get(demand.priority) ?? new Lane(this, demand.priority);
    lane.push(waiter);
    this.size++;
    this.admission.queued++;
    if (lane.head !== waiter) return;
    this.#lanes.set(demand.priority, lane);
    lane.park(this.obstacle(demand, waiter.ticket, nowMs)?.gate ?? this.shared[0]?.gate ?? this.gates[0]);
  }

  /** Takes a waiter out of line. It is still a user of the queue. */
  remove(waiter: Waiter): void {
    const lane = waiter.lane as Lane;
    lane.remove(waiter);
    if (lane.head === undefined) this.#lanes?.delete(lane.priority);
    this.size--;
    this.admission.queued--;
    for (const gate of this.gates) {
      if (gate.claim?.waiter !== waiter) continue;
      gate.claim = undefined;
      gate.wake();
    }
  }

  *waiters(): Iterable<Waiter> {
    for (const lane of this.#lanes?.values() ?? []) {
      for (let waiter = lane.head; waiter !== undefined; waiter = waiter.next) yield waiter;
    }
  }
}
