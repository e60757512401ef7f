import type { Fleet } from '../fleet/fleet.js';
import { EPSILON_MS, type Timers } from '../time/timers.js';
import type { Refusal } from './demand.js';
import type { Gate } from './gate.js';
import type { Lane, Waiter } from './lane.js';
import type { Obstacle } from './queue.js';
import { outrightRefusal, waitTooLong } from './refusals.js';

/**
 * A waiter holds nothing, so one that needs two busy gates could find each taken whenever the other is free.
 * After this many trips between them it keeps its place at one, if the other is nearly ready.
 */
const MOVES_BEFORE_CLAIM = 3;
const LONGEST_CLAIM_MS = 5000;
/** Allows for a late timer. */
const CLAIM_SLACK_MS = 50;

const resolved = Promise.resolve();

/**
 * Serves the waiters of all an executor's gates. It admits one in each microtask, so that the operation starts
 * at the instant that its permits were counted, however long the one before it took to get going.
 */
export class Dispatcher {
  readonly timers: Timers;
  readonly fleet: Fleet | undefined;
  readonly #woken = new Set<Gate>();
  #expired: Waiter[] = [];
  #tickets = 0;
  #running = false;

  constructor(timers: Timers, fleet: Fleet | undefined) {
    this.timers = timers;
    this.fleet = fleet;
  }

  nextTicket(): number {
    return ++this.#tickets;
  }

  wake(gate: Gate): void {
    this.#woken.add(gate);
    this.#run();
  }

  /** Refuses a waiter whose time is up, unless a permit due at this same instant reaches it first. */
  expire(waiter: Waiter): void {
    this.#expired.push(waiter);
    this.#run();
  }

  #run(): void {
    if (this.#running) return;
    this.#running = true;
    resolved.then(this.#step);
  }

  readonly #step = (): void => {
    const nowMs = this.timers.clock.now();
    for (const gate of this.#woken) {
      if (this.#serve(gate, nowMs)) {
        resolved.then(this.#step);
        return;
      }
      this.#woken.delete(gate);
    }
    this.#running = false;
    const expired = this.#expired;
    this.#expired = [];
    for (const waiter of expired) {
      const { lane, demand } = waiter;
      const gate = lane?.parkedOn;
      if (gate !== undefined) refuse(waiter, waitTooLong(gate, gate.waitMs(demand, 0, nowMs)));
    }
  };

  /** Admits the first waiter that can go, and returns true, or sets the gate's alarm for when one can. */
  #serve(gate: Gate, nowMs: number): boolean {
    for (let lane = gate.firstLane; lane !== undefined; lane = gate.firstLane) {
      const waiter = lane.head as Waiter;
      const { queue } = lane;
      const { demand } = waiter;
      const obstacle = queue.obstacle(demand, waiter.ticket, nowMs);
      if (obstacle === undefined) {
        if (!queue.needsStore) {
          queue.admit(waiter, nowMs);
          return true;
        }
        // The store is asked for the lanes that are parked on a shared gate.
        if (gate.shared === undefined) lane.park(queue.shared[0]?.gate);
        else gate.shared.want(nowMs);
        if (gate.shared === undefined) continue;
        break;
      }
      const refusal = outrightRefusal(queue.gates, demand, nowMs);
      if (refusal !== undefined) refuse(waiter, refusal);
      else if (comesTooLate(waiter, obstacle.gate, nowMs)) {
        refuse(waiter, waitTooLong(obstacle.gate, obstacle.waitMs));
      } else if (obstacle.gate !== gate) move(lane, gate, obstacle, nowMs);
      else {
        // An alarm due within the margin of error would ring at once, and find the same wait for ever.
        this.timers.set(gate, nowMs + Math.max(obstacle.waitMs, 4 * EPSILON_MS));
        break;
      }
    }
    return false;
  }
}

function comesTooLate({ demand, expiresAtMs, lane }: Waiter, gate: Gate, nowMs: number): boolean {
  const waitMs = gate.waitMs(demand, 0, nowMs);
  // The alarm of one that had to ask the store was set late, to leave time for the answer.
  if (waitMs === Infinity) return expiresAtMs <= nowMs && lane?.queue.shared[0] !== undefined;
  return waitMs > 0 && nowMs + waitMs > expiresAtMs + EPSILON_MS;
}

function refuse(waiter: Waiter, refusal: Refusal): void {
  waiter.lane?.queue.admission.cancel(waiter);
  waiter.demand.onVerdict(refusal);
}

function move(lane: Lane, from: Gate, to: Obstacle, nowMs: number): void {
  const waiter = lane.head as Waiter;
  const holdsUpOthers = to.gate.partition !== undefined && from.partition === undefined;
  const outranked = from.claim?.waiter.precedes(lane.priority, waiter.ticket);
  if (++lane.moves > MOVES_BEFORE_CLAIM && to.waitMs <= LONGEST_CLAIM_MS && !holdsUpOthers && !outranked) {
    from.claim = { waiter, untilMs: nowMs + to.waitMs + CLAIM_SLACK_MS };
  }
  lane.park(to.gate);
}
