import { BoundedMap } from '../collections/bounded-map.js';
import type { LimitSnapshot } from '../observe/snapshot.js';
import type { Rate, RateLimitSettings } from '../policy/policy.js';
import type { Dispatcher } from './dispatcher.js';
import { Gate } from './gate.js';
import { EPSILON, type Meter } from './meter.js';
import { carryOver, configureRateMeter } from './rate-meter.js';

export const MAX_PARTITIONS = 100_000;

/** One limit of a document: its settings, and a gate for each partition. It outlives reloads. */
export class Limit {
  name: string;
  readonly dispatcher: Dispatcher;
  #settings: RateLimitSettings;
  readonly #whole: Gate;
  #partitions: BoundedMap<Gate> | undefined;

  constructor(name: string, settings: RateLimitSettings, dispatcher: Dispatcher, nowMs: number) {
    this.name = name;
    this.dispatcher = dispatcher;
    this.#settings = settings;
    this.#whole = new Gate(this, undefined, this.#meter(undefined, nowMs));
  }

  get rate(): Rate {
    return this.#settings.rate;
  }

  get partitioned(): boolean {
    return this.#settings.partitioned;
  }

  /** Takes new settings, and keeps everything that has been counted. */
  configure(settings: RateLimitSettings, nowMs: number): void {
    if (JSON.stringify(settings) === JSON.stringify(this.#settings)) return;
    this.#settings = settings;
    for (const gate of this.#gates()) gate.meter = this.#meter(gate.meter, nowMs);
    if (settings.partitioned) return;
    for (const gate of this.#partitions?.entries.values() ?? [])
      carryOver(gate.meter, this.#whole.meter, nowMs);
    this.#partitions = undefined;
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
    for (const gate of this.#gates()) if (!gate.isBlank(nowMs)) return false;
    return true;
  }

  snapshot(nowMs: number): LimitSnapshot {
    let available = Infinity;
    let pausedMs = 0;
    for (const gate of this.#gates()) {
      pausedMs = Math.max(pausedMs, gate.pausedMs(nowMs));
      available = Math.min(available, gate.meter.available(nowMs));
    }
    return {
      name: this.name,
      kind: 'rate',
      ratePerSecond: (1000 * this.rate.count) / this.rate.perMs,
      available: pausedMs > 0 ? 0 : Math.max(0, Math.floor(available + EPSILON)),
      ...(pausedMs > 0 && { pausedMs }),
      ...(this.partitioned && { partitions: this.#partitions?.entries.size ?? 0 }),
    };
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
    gate = new Gate(this, partition, this.#meter(undefined, nowMs));
    partitions.entries.set(partition, gate);
    return gate;
  }

  #meter(previous: Meter | undefined, nowMs: number): Meter {
    return configureRateMeter(this.#settings, previous, this.dispatcher.timers.clock, nowMs);
  }

  *#gates(): Iterable<Gate> {
    yield this.#whole;
    if (this.#partitions !== undefined) yield* this.#partitions.entries.values();
  }
}
