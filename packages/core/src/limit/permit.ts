import type { Outcome } from '../classify/outcome.js';
import { CallbackAlarm, type Timers } from '../time/timers.js';
import type { Demand, Refusal } from './demand.js';
import type { Gate } from './gate.js';
import type { Timing } from './meter.js';
import type { Queue } from './queue.js';
import { outrightRefusal, waitTooLong } from './refusals.js';

/** An operation that ignores its abort may still be loading the dependency, but it cannot keep a slot for ever. */
const GRACE_MS = 5000;

const NOT_ITS_CONCERN: Outcome = { kind: 'abort', reason: 'other_partition' };

/** What a running attempt has from its limits. It is given back once, when nothing holds it any more. */
export class Permit {
  readonly queue: Queue;
  readonly #demand: Demand;
  /** The queue's gates, and those of its dry-run gates that have counted the attempt. */
  #gates: readonly Gate[];
  /** One for the attempt itself, and one for each `hold`. */
  #holders = 1;
  #endGrace: (() => void) | undefined;

  constructor(queue: Queue, demand: Demand) {
    this.queue = queue;
    this.#demand = demand;
    this.#gates = queue.gates;
  }

  /** Asks the dry-run gates. A rate counts only what it would have let through, and slots count what runs. */
  rehearse(nowMs: number): Refusal[] {
    const demand = this.#demand;
    const refusals: Refusal[] = [];
    for (const gate of this.queue.dryGates) {
      const waitMs = gate.waitMs(demand, 0, nowMs);
      if (waitMs > 0) refusals.push(outrightRefusal([gate], demand, nowMs) ?? waitTooLong(gate, waitMs));
      if (waitMs > 0 && !gate.limit.holdsSlots) continue;
      gate.take(demand, nowMs);
      this.#gates = [...this.#gates, gate];
    }
    return refusals;
  }

  /** Tells the gates how the attempt went. Returns those that it paused. */
  record(outcome: Outcome, timing: Timing): Gate[] | undefined {
    const gates = this.#gates;
    let paused: Gate[] | undefined;
    for (let i = 0; i < gates.length; i++) {
      const gate = gates[i] as Gate;
      // What a server says to one tenant is about that tenant, and must not slow the others.
      const foreign = this.queue.ratedApart && gate.partition === undefined && gate.limit.kind === 'rate';
      if (gate.record(foreign ? NOT_ITS_CONCERN : outcome, this.#demand, timing) && !gate.limit.dryRun) {
        paused = [...(paused ?? []), gate];
      }
    }
    return paused;
  }

  /** Keeps the permit until the returned function is called. */
  hold(): () => void {
    let held = this.#holders > 0;
    if (held) this.#holders++;
    return () => {
      if (held) this.letGo();
      held = false;
    };
  }

  letGo(): void {
    if (this.#holders === 1) this.free();
    else if (this.#holders > 1) this.#holders--;
  }

  /** The attempt was abandoned. Its slots stay taken until `free`, or until the grace is over. */
  linger(timers: Timers, nowMs: number): void {
    if (this.#holders === 0 || !this.#gates.some((gate) => gate.limit.holdsSlots)) {
      this.free();
      return;
    }
    const alarm = new CallbackAlarm(() => this.free());
    timers.set(alarm, nowMs + GRACE_MS);
    this.#endGrace = () => timers.clear(alarm);
  }

  /** Gives the permit back, whoever holds it. */
  free(): void {
    if (this.#holders === 0) return;
    this.#holders = 0;
    this.#endGrace?.();
    const gates = this.#gates;
    for (let i = 0; i < gates.length; i++) (gates[i] as Gate).release(this.#demand);
    this.queue.admission.leave(this.queue);
  }
}
