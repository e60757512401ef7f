import type { StoreAsk, StoreBudget, StoreCircuit, StoreLimit, StoreReply, StoreRequest } from './store.js';

/** Something of which the store has a copy. */
export interface Shared {
  readonly id: string;
  /** Whether a reload has ended its sharing. */
  readonly retired: boolean;
  /** Adds what it has to say and ask. */
  speak(exchange: Exchange): void;
  /** The store may have news of it, or has gone down or come up. */
  nudge(): void;
  /** Whether heartbeats can leave it out until it is next used. */
  isIdle(nowMs: number): boolean;
}

type Answer<List extends keyof Omit<StoreReply, 'members'>> = (
  answer: StoreReply[List][number],
  nowMs: number,
) => void;

const LISTS = ['limits', 'asks', 'budgets', 'circuits'] as const;

/** One request as it is put together, and who is to hear each part of the reply. */
export class Exchange {
  readonly sentMs: number;
  readonly request: StoreRequest & {
    limits: StoreLimit[];
    asks: StoreAsk[];
    budgets: StoreBudget[];
    circuits: StoreCircuit[];
  };
  /** What the asks so far would take from each local gate. */
  readonly promised = new Map<object, number>();
  readonly #indexes = new Map<string, number>();
  readonly #listeners: { [List in (typeof LISTS)[number]]: Answer<List>[] } = {
    limits: [],
    asks: [],
    budgets: [],
    circuits: [],
  };
  readonly #afterwards: ((nowMs: number) => void)[] = [];

  constructor(member: string, nowMs: number, leaving: boolean) {
    this.sentMs = nowMs;
    this.request = { member, ...(leaving && { leaving }), limits: [], asks: [], budgets: [], circuits: [] };
  }

  /** The index of a limit in the request. `report` runs only the first time. */
  limit(id: string, report: () => StoreLimit, hear: Answer<'limits'>): number {
    let index = this.#indexes.get(id);
    if (index === undefined) {
      index = this.request.limits.push(report()) - 1;
      this.#indexes.set(id, index);
      this.#listeners.limits.push(hear);
    }
    return index;
  }

  ask(ask: StoreAsk, hear: Answer<'asks'>): void {
    this.request.asks.push(ask);
    this.#listeners.asks.push(hear);
  }

  budget(budget: StoreBudget, hear: Answer<'budgets'>): void {
    this.request.budgets.push(budget);
    this.#listeners.budgets.push(hear);
  }

  circuit(circuit: StoreCircuit, hear: Answer<'circuits'>): void {
    this.request.circuits.push(circuit);
    this.#listeners.circuits.push(hear);
  }

  /** Runs once every grant of the reply has been taken up. */
  afterwards(action: (nowMs: number) => void): void {
    this.#afterwards.push(action);
  }

  /** @throws {TypeError} if the reply does not answer the request. */
  check(reply: StoreReply): void {
    const wrong = LISTS.find((list) => reply?.[list]?.length !== this.request[list].length);
    if (wrong === undefined && Number.isInteger(reply.members)) return;
    throw new TypeError(`The store's reply does not match the request in its "${wrong ?? 'members'}".`);
  }

  deliver(reply: StoreReply, nowMs: number): void {
    const { asks, limits, budgets, circuits } = this.#listeners;
    // Limits first, so that a grant is not used against a pause or a pace that came with it.
    for (const [index, answer] of reply.limits.entries()) limits[index]?.(answer, nowMs);
    for (const [index, answer] of reply.asks.entries()) asks[index]?.(answer, nowMs);
    for (const action of this.#afterwards) action(nowMs);
    for (const [index, answer] of reply.budgets.entries()) budgets[index]?.(answer, nowMs);
    for (const [index, answer] of reply.circuits.entries()) circuits[index]?.(answer, nowMs);
  }
}
