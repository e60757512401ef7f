import { BoundedMap } from '../collections/bounded-map.js';
import { SharedGate } from '../fleet/shared-gate.js';
import type { StoreLimit } from '../fleet/store.js';
import type { LimitSnapshot } from '../observe/snapshot.js';
import type { ConcurrencySettings, Rate, RateLimitSettings } from '../policy/policy.js';
import { EPSILON_MS } from '../time/timers.js';
import { AdaptiveRate } from './adaptive-rate.js';
import type { Dispatcher } from './dispatcher.js';
import { Gate } from './gate.js';
import { LimiterMeter } from './limiter.js';
import { EPSILON } from './meter.js';
import { configureRateMeter } from './rate-meter.js';
import { Slots } from './slots.js';
import { Spacer } from './spacer.js';

/** How many partitions of one limit may have live state. */
export const MAX_PARTITIONS = 100_000;
/** Slowing down again and again must leave something for `speedUp` to multiply. */
const SMALLEST_SHARE = 0.001;

/** What a document says of a limit, or else the user's own limiter. */
export type LimitSettings = RateLimitSettings | ConcurrencySettings | LimiterMeter;
type LimitKind = LimitSnapshot['kind'];

function kindOf(settings: LimitSettings): LimitKind {
  if (settings instanceof LimiterMeter) return 'custom';
  return 'max' in settings ? 'concurrency' : 'rate';
}

/** The limit that `settings` describe, with everything that `previous` had counted if it is of the same kind. */
export function configureLimit(
  name: string,
  settings: LimitSettings,
  previous: Limit | undefined,
  dispatcher: Dispatcher,
  nowMs: number,
): Limit {
  const limit = previous?.kind === kindOf(settings) ? previous : new Limit(settings, dispatcher);
  limit.name = name;
  limit.configure(settings, nowMs);
  return limit;
}

/** One limit of a document: its settings, and a gate for each partition. It outlives reloads. */
export class Limit {
  name = '';
  readonly kind: LimitKind;
  /** Whether an attempt holds something of it until it ends. */
  readonly holdsSlots: boolean;
  readonly dispatcher: Dispatcher;
  rate: Rate | undefined;
  partitioned = false;
  adaptive = false;
  dryRun = false;
  /** What the store knows it by. Absent unless it is shared. */
  storeId: string | undefined;
  /** What `slowDown` has left of a fixed rate, or of a concurrency. */
  share = 1;
  /** The end of a pause that the program asked for. */
  pausedUntilMs: number | undefined;
  #settings: LimitSettings | undefined;
  readonly #whole = new Gate(this, undefined);
  #partitions: BoundedMap<Gate> | undefined;
  /** Nobody knows whose calls were counted before a limit became partitioned, so until then they are everyone's. */
  #inheritUntilMs = -Infinity;

  constructor(settings: LimitSettings, dispatcher: Dispatcher) {
    this.kind = kindOf(settings);
    this.holdsSlots = settings instanceof LimiterMeter ? settings.holdsSlots : this.kind === 'concurrency';
    this.dispatcher = dispatcher;
  }

  /** The time that one permit stands for, when starts are spaced evenly. */
  get intervalMs(): number {
    return this.rate === undefined ? 0 : this.rate.perMs / (this.rate.count * this.share);
  }

  /** Read only if it is shared. */
  get storeNumbers(): Pick<StoreLimit, 'kind' | 'capacity' | 'rate'> {
    const settings = this.#settings as RateLimitSettings | ConcurrencySettings;
    if ('max' in settings) return { kind: 'concurrency', capacity: settings.max };
    const { rate, algorithm, burst } = settings;
    return rate === undefined
      ? { kind: 'none', capacity: 0 }
      : { kind: algorithm, capacity: burst ?? rate.count, rate };
  }

  get partitionCount(): number {
    return this.#partitions?.entries.size ?? 0;
  }

  configure(settings: LimitSettings, nowMs: number): void {
    if (this.#settings !== undefined && (this.kind === 'custom' || isSame(settings, this.#settings))) return;
    this.#settings = settings;
    if (!(settings instanceof LimiterMeter)) {
      this.rate = 'rate' in settings ? settings.rate : undefined;
      if (settings.partitioned && !this.partitioned && this.kind === 'rate' && !this.#whole.isBlank(nowMs)) {
        this.#inheritUntilMs = nowMs + Math.max(this.rate?.perMs ?? 0, this.#whole.pausedMs(nowMs));
      }
      this.partitioned = settings.partitioned;
      this.adaptive = settings.adaptive;
      this.dryRun = settings.dryRun;
      this.storeId = settings.shared && !settings.dryRun ? storeIdOf(this.name, settings) : undefined;
    }
    for (const gate of this.gates()) this.#equip(gate, nowMs);
    if (this.partitioned) return;
    // Slots go back to the gate that they came from, so only rates are merged.
    for (const gate of (this.kind === 'rate' && this.#partitions?.entries.values()) || []) {
      this.#whole.inherit(gate, nowMs);
    }
    this.#partitions = undefined;
  }

  /** Multiplies the rate or concurrency in force, but never past what the policy says. */
  scale(factor: number, nowMs: number): void {
    const learns = this.adaptive && this.kind === 'rate';
    const share = Math.max(SMALLEST_SHARE, this.share * factor);
    if (!learns) this.share = share > 1 - EPSILON ? 1 : share;
    for (const gate of this.gates()) {
      if (learns) gate.adaptive?.scale(factor, nowMs);
      this.#equip(gate, nowMs);
      // What is left of the gap after the last start shrinks with the interval.
      if (gate.slowed !== undefined && factor > 1)
        gate.slowed.nextMs = nowMs + gate.slowed.waitMs(nowMs) / factor;
    }
  }

  pause(untilMs: number): void {
    this.pausedUntilMs = untilMs;
    for (const gate of this.gates()) gate.wake();
  }

  pausedMs(nowMs: number): number {
    if (this.pausedUntilMs !== undefined && this.pausedUntilMs - nowMs <= EPSILON_MS)
      this.pausedUntilMs = undefined;
    return (this.pausedUntilMs ?? nowMs) - nowMs;
  }

  /** The gate for a partition, to be given back with `leave`. `undefined` if there is no room for a new one. */
  enter(partition: string | undefined, nowMs: number): Gate | undefined {
    const gate =
      partition !== undefined && this.partitioned ? this.#partition(partition, nowMs) : this.#whole;
    if (gate !== undefined) gate.users++;
    return gate;
  }

  leave(gate: Gate): void {
    if (--gate.users === 0 && gate !== this.#whole)
      this.#partitions?.released(gate, this.dispatcher.timers.clock);
  }

  /** Whether dropping this limit would forget nothing. */
  isBlank(nowMs: number): boolean {
    if (this.share < 1 || this.pausedMs(nowMs) > 0) return false;
    for (const gate of this.gates()) if (!gate.isBlank(nowMs)) return false;
    return true;
  }

  *gates(): Iterable<Gate> {
    yield this.#whole;
    if (this.#partitions !== undefined) yield* this.#partitions.entries.values();
  }

  #partition(partition: string, nowMs: number): Gate | undefined {
    this.#partitions ??= new BoundedMap(MAX_PARTITIONS);
    const partitions = this.#partitions;
    let gate = partitions.entries.get(partition);
    if (gate !== undefined) {
      gate.used = true;
      return gate;
    }
    // Looking at two for each one added keeps the map in proportion to the partitions that are counting.
    partitions.sweepOne(nowMs);
    partitions.sweepOne(nowMs);
    if (!partitions.makeRoom(nowMs)) return undefined;
    gate = new Gate(this, partition);
    this.#equip(gate, nowMs);
    if (nowMs < this.#inheritUntilMs) gate.inherit(this.#whole, nowMs);
    partitions.entries.set(partition, gate);
    return gate;
  }

  /** Brings a gate in line with the settings, keeping what it has counted and learned. */
  #equip(gate: Gate, nowMs: number): void {
    const settings = this.#settings as LimitSettings;
    if (settings instanceof LimiterMeter) {
      gate.meter = settings;
      settings.wake = () => gate.wake();
    } else if ('max' in settings) {
      gate.meter = (gate.meter instanceof Slots ? gate.meter : new Slots()).configure(settings, this.share);
    } else {
      gate.meter = configureRateMeter(settings, gate.meter, this.dispatcher.timers.clock, nowMs);
      gate.adaptive = settings.adaptive ? (gate.adaptive ?? new AdaptiveRate()) : undefined;
      gate.adaptive?.configure(settings.rate);
      if (settings.adaptive) this.share = 1;
      gate.slowed = this.share < 1 ? (gate.slowed ?? new Spacer()) : undefined;
    }
    this.#linkToStore(gate);
    gate.wake();
  }

  #linkToStore(gate: Gate): void {
    const { fleet } = this.dispatcher;
    const previous = gate.shared;
    const id =
      this.storeId && (gate.partition === undefined ? this.storeId : `${this.storeId}:${gate.partition}`);
    if (id !== previous?.id) gate.shared = id && fleet ? new SharedGate(id, gate, fleet) : undefined;
    previous?.reconfigured();
    if (gate.shared !== previous) gate.shared?.reconfigured();
  }
}

/** An inline limit goes by its period rather than by its place in a list, which an edit can change. */
function storeIdOf(name: string, settings: RateLimitSettings | ConcurrencySettings): string {
  if (!name.startsWith('key:') || 'max' in settings) return `limit:${name}`;
  const { rate, algorithm, partitioned } = settings;
  return `limit:${name.replace(/#\d+$/, '')}/${rate?.perMs ?? 'adaptive'}/${algorithm}${partitioned ? '/partitioned' : ''}`;
}

function isSame(a: LimitSettings, b: LimitSettings): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
