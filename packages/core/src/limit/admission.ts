import { EPSILON_MS } from '../time/timers.js';
import { Congestion } from './congestion.js';
import type { Demand, Refusal } from './demand.js';
import type { Dispatcher } from './dispatcher.js';
import type { Gate } from './gate.js';
import { Waiter } from './lane.js';
import type { Limit } from './limit.js';
import { Queue } from './queue.js';
import { outrightRefusal, queueFull, tooManyPartitions, waitTooLong } from './refusals.js';

/** The limits of one key, with a queue for each partition that has calls. */
export class Admission {
  limits: readonly Limit[] = [];
  /** How many are waiting, in all its queues. */
  queued = 0;
  readonly congestion = new Congestion();
  readonly #dispatcher: Dispatcher;
  #partitioned = false;
  /** The queue for calls with no partition. It is kept, since most keys use no other. */
  #common: Queue | undefined;
  #queues: Map<string, Queue> | undefined;

  constructor(dispatcher: Dispatcher) {
    this.#dispatcher = dispatcher;
  }

  /** Takes the limits of a new document. Waiters keep their order, and wait for the new limits. */
  configure(limits: readonly Limit[], nowMs: number): void {
    const waiters: Waiter[] = [];
    for (const queue of [this.#common, ...(this.#queues?.values() ?? [])]) {
      for (const waiter of queue?.waiters() ?? []) waiters.push(waiter);
    }
    for (const waiter of waiters) this.cancel(waiter);
    this.limits = limits;
    this.#partitioned = limits.some((limit) => limit.partitioned);
    this.#common = this.#queues = undefined;
    for (const waiter of waiters.sort((a, b) => a.ticket - b.ticket)) {
      const queue = this.enter(waiter.demand, nowMs);
      if (queue instanceof Queue && queue.gates.length > 0) queue.add(waiter, nowMs);
      else waiter.demand.onVerdict(queue);
    }
  }

  /** The queue for a demand. Whoever enters must `leave`, when its attempt is over or will not start. */
  enter(demand: Demand, nowMs: number): Queue | Refusal {
    const partition = this.#partitioned ? demand.partition : undefined;
    const queue =
      (partition === undefined ? this.#common : this.#queues?.get(partition)) ?? this.#open(partition, nowMs);
    if (queue instanceof Queue) queue.users++;
    return queue;
  }

  leave(queue: Queue): void {
    if (--queue.users === 0 && queue.partition !== undefined) this.#close(queue, queue.partition);
  }

  /** Puts a demand that has entered `queue` in line, unless it is plain already that it cannot be served. */
  wait(queue: Queue, demand: Demand, expiresAtMs: number, maxQueue: number, nowMs: number): Waiter | Refusal {
    const clear = queue.needsStore && queue.obstacle(demand, Infinity, nowMs) === undefined;
    let refusal = clear ? undefined : outrightRefusal(queue.gates, demand, nowMs);
    const full = queue.size >= maxQueue;
    if (refusal === undefined && (expiresAtMs < Infinity || full)) {
      const { gate, waitMs } = queue.forecast(demand, nowMs);
      // Asking the store is not waiting: the bounds apply once it has said no.
      const asksFirst = waitMs === 0 && queue.needsStore;
      const late = expiresAtMs <= nowMs || nowMs + waitMs > expiresAtMs + EPSILON_MS;
      if (!asksFirst && (late || full))
        refusal = late ? waitTooLong(gate, waitMs) : queueFull(gate, waitMs, maxQueue);
    }
    if (refusal !== undefined) {
      this.leave(queue);
      return refusal;
    }
    const waiter = new Waiter(demand, this.#dispatcher.nextTicket(), full ? nowMs : expiresAtMs);
    queue.add(waiter, nowMs);
    return waiter;
  }

  /** Takes a waiter out of line, if it is still there, and tells it nothing. */
  cancel(waiter: Waiter): void {
    const queue = waiter.lane?.queue;
    if (queue === undefined) return;
    queue.remove(waiter);
    this.leave(queue);
  }

  #open(partition: string | undefined, nowMs: number): Queue | Refusal {
    const gates: Gate[] = [];
    for (const limit of this.limits) {
      const gate = limit.enter(partition, nowMs);
      if (gate === undefined) {
        for (const entered of gates) entered.limit.leave(entered);
        return tooManyPartitions(limit);
      }
      gates.push(gate);
    }
    const queue = new Queue(this, partition, gates);
    if (partition === undefined) this.#common = queue;
    else this.#queues = (this.#queues ?? new Map<string, Queue>()).set(partition, queue);
    return queue;
  }

  #close(queue: Queue, partition: string): void {
    if (this.#queues?.get(partition) === queue) this.#queues.delete(partition);
    for (const gate of [...queue.gates, ...queue.dryGates]) gate.limit.leave(gate);
  }
}
