import { TokenBudget } from '../budget/token-budget.js';
import { BoundedMap, type Evictable } from '../collections/bounded-map.js';
import { EPSILON } from '../limit/meter.js';
import { type Clock, systemClock } from '../time/clock.js';
import { MemoryLimit } from './memory-limit.js';
import type { Store, StoreAsk, StoreBudget, StoreCircuit, StoreReply, StoreRequest } from './store.js';

const MEMBER_MS = 5000;
/** A circuit's state is kept for this long after its cooldown, or after the last look at an isolated one. */
const CIRCUIT_MS = 120_000;

interface CircuitRecord {
  readonly state: 'closed' | 'open' | 'isolated';
  readonly reopensMs: number;
  readonly version: string;
  expiresMs: number;
}

/**
 * A store for executors in one process, and for tests of policies that say `shared: true`.
 *
 * @param options.clock Default: the platform's.
 */
export function memoryStore({ clock = systemClock }: { readonly clock?: Clock } = {}): Store {
  const members = new Map<string, number>();
  const limits = new Shelf<MemoryLimit>((limit, nowMs) => limit.isBlank(nowMs));
  const budgets = new Shelf<TokenBudget>((budget, nowMs) => budget.tokens(nowMs) >= budget.capacity);
  const circuits = new Shelf<CircuitRecord>((circuit, nowMs) => nowMs >= circuit.expiresMs);
  const listeners = new Set<(id: string) => void>();
  let versions = 0;

  function announce(id: string): void {
    Promise.resolve().then(() => {
      for (const listener of listeners) listener(id);
    });
  }

  function settleBudget({ id, capacity, perSecond, change }: StoreBudget, nowMs: number) {
    const settings = { kind: 'token-bucket', capacity, perSecond, dryRun: false, shared: false } as const;
    const budget = budgets.get(id) ?? budgets.set(id, new TokenBudget(settings, nowMs));
    budget.configure(settings, nowMs);
    budget.reset(budget.tokens(nowMs) + change, nowMs);
    return { tokens: budget.tokens(nowMs) };
  }

  function settleCircuit({ id, set }: StoreCircuit, nowMs: number): StoreReply['circuits'][number] {
    let record = circuits.get(id);
    if (record !== undefined && nowMs >= record.expiresMs) record = undefined;
    if (set !== undefined && !(set.state === 'open' && record?.state === 'isolated')) {
      const reopensMs = nowMs + set.cooldownMs;
      record = circuits.set(id, {
        state: set.state,
        reopensMs,
        version: `${++versions}`,
        expiresMs: reopensMs + CIRCUIT_MS,
      });
      announce(id);
    }
    if (record === undefined) return { state: 'closed', cooldownMs: 0, version: '' };
    if (record.state === 'isolated') record.expiresMs = nowMs + CIRCUIT_MS;
    return {
      state: record.state,
      cooldownMs: Math.max(0, record.reopensMs - nowMs),
      version: record.version,
    };
  }

  return {
    timeoutMs: 100,
    onOutage: 'local',
    async exchange(request: StoreRequest): Promise<StoreReply> {
      const nowMs = clock.now();
      const { member } = request;
      members.set(member, request.leaving ? nowMs : nowMs + MEMBER_MS);
      for (const [each, untilMs] of members) if (untilMs <= nowMs) members.delete(each);
      const states = request.limits.map((report) => {
        const limit = limits.get(report.id) ?? limits.set(report.id, new MemoryLimit());
        if (limit.hear(member, report, clock, nowMs)) announce(report.id);
        return limit;
      });
      const allowances: number[] = [];
      const reply = {
        members: members.size,
        asks: request.asks.map((ask) => grant(ask, member, states, allowances, nowMs)),
        limits: states.map((limit) => limit.answer(member, nowMs)),
        budgets: request.budgets.map((budget) => settleBudget(budget, nowMs)),
        circuits: request.circuits.map((circuit) => settleCircuit(circuit, nowMs)),
      };
      for (const shelf of [limits, budgets, circuits]) shelf.tidy(nowMs);
      return reply;
    },
    watch(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}

/** A limit that has stopped one ask of an exchange stops the later ones, so that none passes another. */
const STOPPED = -Infinity;

function grant(
  { count, needs, probe }: StoreAsk,
  member: string,
  limits: readonly MemoryLimit[],
  allowances: number[],
  nowMs: number,
): StoreReply['asks'][number] {
  const parts = needs.map(({ limit: index, cost }) => {
    const limit = limits[index] as MemoryLimit;
    allowances[index] ??= limit.allowance(member, cost, nowMs);
    const allowance = allowances[index];
    const pausedMs = limit.pausedMs(nowMs);
    const room = cost === 0 ? count : Math.max(0, Math.floor(allowance / cost + EPSILON));
    return { index, cost, limit, pausedMs, fits: pausedMs > 0 ? Math.min(room, probe ? 1 : 0) : room };
  });
  const granted = Math.min(count, ...parts.map(({ fits }) => fits));
  for (const { index, cost, limit } of granted > 0 ? parts : []) {
    if (cost > 0) limit.take(member, granted * cost, nowMs);
    allowances[index] = (allowances[index] as number) - granted * cost;
  }
  if (granted === count) return { granted };
  const [blocker] = parts
    .filter(({ fits }) => fits === granted)
    .map((part) => ({ ...part, waitMs: part.limit.waitMs(member, part.cost, nowMs) }))
    .sort((a, b) => b.waitMs + b.pausedMs - a.waitMs - a.pausedMs) as [
    (typeof parts)[number] & { waitMs: number },
  ];
  const { index, limit, cost, waitMs, pausedMs } = blocker;
  if (allowances[index] !== STOPPED && pausedMs === 0) limit.queue(member, cost, nowMs + waitMs);
  allowances[index] = STOPPED;
  return { granted, blocked: { limit: index, waitMs } };
}

/** Records by id, of which those that hold nothing are dropped as new ones come. */
class Shelf<T> {
  readonly #map = new BoundedMap<Evictable & { readonly record: T }>(Infinity);
  readonly #isBlank: (record: T, nowMs: number) => boolean;
  #added = 0;

  constructor(isBlank: (record: T, nowMs: number) => boolean) {
    this.#isBlank = isBlank;
  }

  get(id: string): T | undefined {
    return this.#map.entries.get(id)?.record;
  }

  set(id: string, record: T): T {
    this.#map.entries.set(id, { record, used: false, isIdle: (nowMs) => this.#isBlank(record, nowMs) });
    this.#added++;
    return record;
  }

  tidy(nowMs: number): void {
    for (let left = 2 * this.#added; left > 0; left--) this.#map.sweepOne(nowMs);
    this.#added = 0;
  }
}
