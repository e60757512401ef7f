import { budgetSnapshot } from '../budget/named-budget.js';
import { BoundedMap } from '../collections/bounded-map.js';
import type { Refusal } from '../limit/demand.js';
import { limitSnapshot } from '../limit/limit-snapshot.js';
import type { Observers } from '../observe/observers.js';
import type { Snapshot } from '../observe/snapshot.js';
import type { Commons } from './commons.js';
import { KeyState } from './key-state.js';
import type { Policies } from './policies.js';

const LONGEST_KEY = 200;

/** Whether `keyFault` has nothing to say. */
export function isKey(key: unknown): boolean {
  return typeof key === 'string' && key.length > 0 && key.length <= LONGEST_KEY;
}

/** What is wrong with a key, if anything. */
export function keyFault(key: unknown): string | undefined {
  if (isKey(key)) return undefined;
  const found = typeof key === 'string' ? `has ${key.length}` : `is of type ${typeof key}`;
  return `a key must be a string of 1 to ${LONGEST_KEY} characters, and this one ${found}`;
}

/** The keys that have live state. */
export class Keys {
  readonly table: BoundedMap<KeyState>;
  readonly #maxKeys: number;
  readonly #policies: Policies;
  readonly #commons: Commons;
  readonly #observers: Observers;
  #warned = false;

  constructor(maxKeys: number, policies: Policies, commons: Commons, observers: Observers) {
    this.table = new BoundedMap(maxKeys);
    this.#maxKeys = maxKeys;
    this.#policies = policies;
    this.#commons = commons;
    this.#observers = observers;
    policies.keys = {
      find: (key) => this.table.entries.get(key),
      configure(state, nowMs) {
        state.configure(policies, commons, nowMs);
        state.configureCircuit(policies, commons, nowMs);
      },
    };
  }

  /** The state of a valid key, made on its first use. */
  get(key: string, nowMs: number): KeyState | Refusal {
    const state = this.table.entries.get(key);
    if (state === undefined) return this.#add(key, nowMs);
    state.used = true;
    return state;
  }

  /** Applies the policies now in force to everything at once. */
  configure(nowMs: number): void {
    this.#commons.configure(this.#policies.set, nowMs);
    const states = [...this.table.entries.values()];
    for (const state of states) state.configure(this.#policies, this.#commons, nowMs);
    // Last, because a circuit that changes tells the observers, who may make calls.
    for (const state of states) state.configureCircuit(this.#policies, this.#commons, nowMs);
  }

  snapshot(nowMs: number): Snapshot {
    const states = [...this.table.entries.values()];
    const budgets = [...this.#commons.budgets.values(), ...states.map((state) => state.ownBudget)];
    const limits = [...this.#commons.limits.values(), ...states.flatMap((state) => state.ownLimits)];
    return {
      policy: this.#policies.version,
      keys: states.map((state) => state.snapshot(nowMs)),
      budgets: budgets.flatMap((budget) => (budget === undefined ? [] : budgetSnapshot(budget, nowMs))),
      limits: limits.map((limit) => limitSnapshot(limit, nowMs)),
    };
  }

  #add(key: string, nowMs: number): KeyState | Refusal {
    const maxKeys = this.#maxKeys;
    if (this.table.full && !this.#warned) {
      this.#warned = true;
      this.#observers.hooks.emit({ type: 'max_keys_reached', maxKeys });
    }
    if (!this.table.makeRoom(nowMs)) {
      const why = `${maxKeys} other keys are in use, which is maxKeys. Keep ids out of keys, or raise it`;
      return { reason: 'too_many_keys', why };
    }
    const state = new KeyState(key, this.#policies, this.#commons, nowMs);
    state.lookup = this.#policies.lookup(key, nowMs);
    this.table.entries.set(key, state);
    state.configureCircuit(this.#policies, this.#commons, nowMs);
    return state;
  }
}
