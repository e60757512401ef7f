import type { Circuit } from '../circuit/circuit.js';
import type { CircuitState } from '../observe/snapshot.js';
import type { Exchange, Shared } from './exchange.js';
import type { Fleet } from './fleet.js';
import { FRESH_FOR_MS } from './shared-budget.js';
import type { StoreReply } from './store.js';

/** Tells the fleet when a circuit opens or closes, and follows when another member's does. Counts stay local. */
export class SharedCircuit implements Shared {
  readonly id: string;
  readonly #circuit: Circuit;
  readonly #fleet: Fleet;
  /** The store's, as last heard. */
  #version = '';
  #heardIsolated = false;
  /** The fleet's count of outages when it last spoke. */
  #outages: number;
  #unsent = false;
  #following = false;
  #usedMs: number;

  /** Becomes the circuit's `sharing`. */
  constructor(key: string, circuit: Circuit, fleet: Fleet, nowMs: number) {
    this.id = `circuit:${key}`;
    this.#circuit = circuit;
    this.#fleet = fleet;
    this.#usedMs = nowMs;
    this.#outages = fleet.outages;
    this.#unsent = circuit.state(nowMs) !== 'closed';
    circuit.sharing = this;
    fleet.join();
    fleet.mark(this, true);
  }

  get retired(): boolean {
    return this.#circuit.sharing !== this;
  }

  /** A call is asking the circuit. */
  use(nowMs: number): void {
    if (nowMs - this.#usedMs > FRESH_FOR_MS) this.#fleet.mark(this, true);
    this.#usedMs = nowMs;
  }

  /** The circuit has entered a state, perhaps the one that it was in. */
  entered(state: CircuitState): void {
    if (this.#following || state === 'half_open') return;
    this.#unsent = true;
    this.#fleet.mark(this, true);
  }

  speak(exchange: Exchange): void {
    const circuit = this.#circuit;
    if (this.retired) return;
    const current = circuit.state(exchange.sentMs);
    const state = current === 'half_open' ? 'open' : current;
    // A close from an outage is old news, and would end an isolation that began meanwhile.
    if (this.#outages !== this.#fleet.outages && state === 'closed' && !this.#heardIsolated)
      this.#unsent = false;
    this.#outages = this.#fleet.outages;
    const set = this.#unsent && { state, cooldownMs: circuit.cooldownLeftMs(exchange.sentMs) ?? 0 };
    exchange.circuit({ id: this.id, ...(set && { set }) }, (answer, nowMs) =>
      this.#hear(answer, set && current, nowMs),
    );
  }

  nudge(): void {
    this.#fleet.mark(this, true);
  }

  isIdle(nowMs: number): boolean {
    return !this.#unsent && nowMs - this.#usedMs > FRESH_FOR_MS && this.#circuit.isBlank(nowMs);
  }

  #hear(answer: StoreReply['circuits'][number], sent: CircuitState | false, nowMs: number): void {
    const circuit = this.#circuit;
    const state = circuit.state(nowMs);
    const news = answer.version !== this.#version;
    this.#version = answer.version;
    this.#heardIsolated = answer.state === 'isolated';
    if (sent === state) this.#unsent = false;
    if (this.#unsent || this.retired) return;
    if (answer.version === '') {
      // The store has lost its data.
      if (state === 'open' || state === 'isolated') this.entered(state);
      return;
    }
    // What this member set is no news, unless the store kept an isolation, which only a reset ends.
    if (news && (sent === false || answer.state === 'isolated')) {
      this.#following = true;
      circuit.follow(answer.state, answer.cooldownMs, nowMs);
      this.#following = false;
    }
  }
}
