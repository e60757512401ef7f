/**
 * Chooses what to forget. Calls fall into pools (one for each stop reason, one for retried successes, and one
 * for each band of duration among the rest), and within a pool into one group for each key. Room is made by
 * dropping the oldest call of the largest group of the largest pool, so a flood only displaces its own kind.
 */
import type { Timeline } from 'leeway';
import { attemptCount } from '../attempts.js';
import { Chain, type Link } from './chain.js';
import { sizeOf } from './size.js';

/** A log can name any stop reason. Those past this many pools share one. */
const MAX_POOLS = 40;
/** A pool of plain successes is held to a quarter of the room of any other. */
const PLAIN_BIAS = 4;
/** The upper ends of the bands, so that "slow" needs no threshold that suits every dependency. */
const BANDS_MS = [10, 30, 100, 300, 1000, 3000, 10_000, 30_000, Infinity];

interface Entry {
  readonly timeline: Timeline;
  readonly bytes: number;
  /** The larger of its shares of the two bounds, where 1 is one call's share of `maxCalls`. */
  readonly weight: number;
}

interface Group {
  readonly key: string;
  readonly entries: Chain<Entry>;
  weight: number;
  rank: number;
  place: Link<Group> | undefined;
}

class Pool {
  weight = 0;
  readonly bias: number;
  readonly #groups = new Map<string, Group>();
  /** Groups by the logarithm of their weight, which finds about the largest without a search. */
  readonly #ranks: Chain<Group>[] = [];

  constructor(bias: number) {
    this.bias = bias;
  }

  add(entry: Entry): void {
    const { key } = entry.timeline;
    let group = this.#groups.get(key);
    if (group === undefined) {
      group = { key, entries: new Chain(), weight: 0, rank: -1, place: undefined };
      this.#groups.set(key, group);
    }
    group.entries.push(entry);
    this.#reweigh(group, entry.weight);
  }

  /** The pool must not be empty. */
  drop(): Entry {
    while (this.#ranks.at(-1)?.first === undefined) this.#ranks.pop();
    const group = this.#ranks.at(-1)?.first?.value as Group;
    const oldest = group.entries.first as Link<Entry>;
    group.entries.remove(oldest);
    this.#reweigh(group, -oldest.value.weight);
    if (group.weight === 0) this.#groups.delete(group.key);
    return oldest.value;
  }

  #reweigh(group: Group, change: number): void {
    this.weight += change;
    group.weight += change;
    const rank = 31 - Math.clz32(Math.min(group.weight, 2 ** 31));
    if (rank === group.rank) return;
    if (group.place !== undefined) this.#ranks[group.rank]?.remove(group.place);
    while (this.#ranks.length <= rank) this.#ranks.push(new Chain());
    group.rank = rank;
    group.place = this.#ranks[rank]?.push(group);
  }
}

/** The timelines that a recorder keeps, within a count and a size. */
export class KeptCalls {
  /** In the order of their arrival. */
  readonly byId = new Map<string, Timeline>();
  readonly #pools = new Map<string | number, Pool>();
  readonly #maxCalls: number;
  readonly #maxBytes: number;
  #bytes = 0;

  constructor(maxCalls: number, maxBytes: number) {
    this.#maxCalls = maxCalls;
    this.#maxBytes = maxBytes;
  }

  add(timeline: Timeline): void {
    if (this.#maxCalls === 0 || this.byId.has(timeline.callId)) return;
    const bytes = sizeOf(timeline);
    if (bytes > this.#maxBytes) return;
    const weight = Math.ceil((bytes / this.#maxBytes) * this.#maxCalls);
    // Room is made first, so that the newest call is always there to be found.
    while (this.byId.size >= this.#maxCalls || this.#bytes + bytes > this.#maxBytes) this.#dropOne();
    this.#poolOf(timeline).add({ timeline, bytes, weight });
    this.byId.set(timeline.callId, timeline);
    this.#bytes += bytes;
  }

  #dropOne(): void {
    let largest: Pool | undefined;
    for (const pool of this.#pools.values()) {
      if (largest === undefined || pool.weight * pool.bias > largest.weight * largest.bias) largest = pool;
    }
    const { timeline, bytes } = (largest as Pool).drop();
    this.byId.delete(timeline.callId);
    this.#bytes -= bytes;
  }

  #poolOf(timeline: Timeline): Pool {
    let name = poolName(timeline);
    if (!this.#pools.has(name) && this.#pools.size >= MAX_POOLS && timeline.stop !== 'success')
      name = 'other';
    let pool = this.#pools.get(name);
    if (pool === undefined) {
      pool = new Pool(typeof name === 'number' ? PLAIN_BIAS : 1);
      this.#pools.set(name, pool);
    }
    return pool;
  }
}

function poolName(timeline: Timeline): string | number {
  if (timeline.stop !== 'success') return timeline.stop;
  return attemptCount(timeline) > 1 ? 'retried' : BANDS_MS.findIndex((endMs) => timeline.durationMs < endMs);
}
