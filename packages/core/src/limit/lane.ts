import type { HeapItem } from '../collections/heap.js';
import type { Demand } from './demand.js';
import type { Gate } from './gate.js';
import type { Queue } from './queue.js';

/** A demand's place in line. */
export class Waiter {
  readonly demand: Demand;
  /** Rises with each arrival at any queue of the executor. */
  readonly ticket: number;
  /** The latest that it may start. */
  readonly expiresAtMs: number;
  /** Absent once it has left. */
  lane: Lane | undefined;
  previous: Waiter | undefined;
  next: Waiter | undefined;

  constructor(demand: Demand, ticket: number, expiresAtMs: number) {
    this.demand = demand;
    this.ticket = ticket;
    this.expiresAtMs = expiresAtMs;
  }

  /** Whether this goes before a waiter with that priority and ticket. */
  precedes(priority: number, ticket: number): boolean {
    const own = this.demand.priority;
    return own > priority || (own === priority && this.ticket < ticket);
  }
}

/** Orders lanes by their first waiters. Neither may be empty. */
export function lanePrecedes(a: Lane, b: Lane): boolean {
  return (a.head as Waiter).precedes(b.priority, (b.head as Waiter).ticket);
}

/**
 * The waiters of one queue that have one priority, in order of arrival. They all need the same gates, so only
 * the first is ever looked at, and the lane is parked on the one gate that holds it up.
 */
export class Lane implements HeapItem {
  heapIndex = -1;
  readonly queue: Queue;
  readonly priority: number;
  head: Waiter | undefined;
  parkedOn: Gate | undefined;
  /** How often the first waiter has been sent from one gate to another. */
  moves = 0;
  #tail: Waiter | undefined;
  /** What all its waiters will take from each of the queue's gates. */
  readonly #costs: number[];

  constructor(queue: Queue, priority: number) {
    this.queue = queue;
    this.priority = priority;
    this.#costs = queue.gates.map(() => 0);
  }

  costOn(gate: Gate): number {
    return this.#costs[this.queue.gates.indexOf(gate)] ?? 0;
  }

  push(waiter: Waiter): void {
    waiter.lane = this;
    waiter.previous = this.#tail;
    if (this.#tail === undefined) this.head = waiter;
    else this.#tail.next = waiter;
    this.#tail = waiter;
    this.#count(waiter, 1);
  }

  remove(waiter: Waiter): void {
    const { previous, next } = waiter;
    if (next === undefined) this.#tail = previous;
    else next.previous = previous;
    if (previous !== undefined) previous.next = next;
    else if (next === undefined) {
      this.park(undefined);
      this.head = undefined;
    } else {
      this.head = next;
      this.moves = 0;
      this.parkedOn?.parked.place(this);
      this.parkedOn?.wake();
    }
    waiter.lane = waiter.previous = waiter.next = undefined;
    this.#count(waiter, -1);
  }

  /** Moves to another gate, or to none. */
  park(gate: Gate | undefined): void {
    const from = this.parkedOn;
    if (from !== undefined) {
      from.parked.remove(this);
      if (from.firstLane === undefined) from.limit.dispatcher.timers.clear(from);
      from.wake();
    }
    this.parkedOn = gate;
    gate?.parked.place(this);
    if (gate?.firstLane === this) gate.wake();
  }

  #count(waiter: Waiter, sign: 1 | -1): void {
    const { gates } = this.queue;
    for (let i = 0; i < gates.length; i++) {
      this.#costs[i] = (this.#costs[i] as number) + sign * (gates[i] as Gate).costOf(waiter.demand.cost);
    }
  }
}
