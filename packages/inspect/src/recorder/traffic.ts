import type { Timeline } from 'leeway';
import { attemptCount } from '../attempts.js';
import { Histogram } from './histogram.js';

/** The calls of one key that ended within the recorder's window, whether or not their timelines were kept. */
export interface KeyTraffic {
  /** `(other)` holds the keys past `maxKeys`. */
  readonly key: string;
  readonly calls: number;
  /** Hedges included. */
  readonly attempts: number;
  readonly hedges: number;
  /** Calls by stop reason. */
  readonly stops: Readonly<Record<string, number>>;
  /** Of whole calls, within 2.5%. */
  readonly p50Ms: number;
  readonly p99Ms: number;
  /** At most 60 even steps, oldest first, at the same times for every key. */
  readonly series: readonly TrafficPoint[];
}

/** The calls that ended in one step of time. */
export interface TrafficPoint {
  /** The step's start, in epoch milliseconds. */
  readonly at: number;
  readonly calls: number;
  readonly attempts: number;
  /** Calls that stopped for any reason but `success`. */
  readonly failures: number;
}

const STEPS = 60;
const MAX_STOPS = 40;
const OTHER = '(other)';

class Tally {
  calls = 0;
  attempts = 0;
  hedges = 0;
  failures = 0;
  readonly stops = new Map<string, number>();
  readonly durations = new Histogram();

  add(timeline: Timeline): void {
    this.calls++;
    this.attempts += attemptCount(timeline);
    for (const { hedge } of timeline.attempts) if (hedge) this.hedges++;
    if (timeline.stop !== 'success') this.failures++;
    this.#addStop(timeline.stop, 1);
    this.durations.add(timeline.durationMs);
  }

  merge(other: Tally): this {
    this.calls += other.calls;
    this.attempts += other.attempts;
    this.hedges += other.hedges;
    this.failures += other.failures;
    for (const [stop, count] of other.stops) this.#addStop(stop, count);
    this.durations.merge(other.durations);
    return this;
  }

  #addStop(stop: string, count: number): void {
    const name = this.stops.size < MAX_STOPS || stop === 'success' || this.stops.has(stop) ? stop : OTHER;
    this.stops.set(name, (this.stops.get(name) ?? 0) + count);
  }
}

type Step = Map<string, Tally>;

/** Counts by step of time and key. With a `now` it holds the last minute; without, its steps widen to hold all. */
export class Traffic {
  #steps = new Map<number, Step>();
  /** How many steps each key is in. A key that leaves the window frees its place. */
  readonly #keys = new Map<string, number>();
  #stepMs = 1000;
  #firstMs = Infinity;
  #lastMs = -Infinity;
  readonly #maxKeys: number;
  readonly #now: (() => number) | undefined;

  constructor(maxKeys: number, now: (() => number) | undefined) {
    this.#maxKeys = maxKeys;
    this.#now = now;
  }

  add(timeline: Timeline): void {
    const step = this.#stepAt(timeline.startedAt + timeline.durationMs);
    if (step === undefined) return;
    const key = this.#keys.size < this.#maxKeys || this.#keys.has(timeline.key) ? timeline.key : OTHER;
    let tally = step.get(key);
    if (tally === undefined) {
      tally = new Tally();
      step.set(key, tally);
      this.#keys.set(key, (this.#keys.get(key) ?? 0) + 1);
    }
    tally.add(timeline);
  }

  read(): KeyTraffic[] {
    this.#slide();
    const first = this.#indexOf(this.#firstMs);
    const length = this.#indexOf(this.#lastMs) - first + 1;
    const rows = [...this.#keys.keys()].map((key) => {
      const sum = new Tally();
      const series = Array.from({ length }, (_, offset) => {
        const tally = this.#steps.get(first + offset)?.get(key);
        if (tally !== undefined) sum.merge(tally);
        const { calls = 0, attempts = 0, failures = 0 } = tally ?? {};
        return { at: (first + offset) * this.#stepMs, calls, attempts, failures };
      });
      const { calls, attempts, hedges, durations } = sum;
      const [p50Ms, p99Ms] = [durations.percentile(50), durations.percentile(99)];
      return { key, calls, attempts, hedges, stops: Object.fromEntries(sum.stops), p50Ms, p99Ms, series };
    });
    return rows
      .filter(({ calls }) => calls > 0)
      .sort((a, b) => b.calls - a.calls || (a.key < b.key ? -1 : 1));
  }

  #indexOf(atMs: number): number {
    return Math.floor(atMs / this.#stepMs);
  }

  #stepAt(atMs: number): Step | undefined {
    if (!Number.isFinite(atMs)) return undefined;
    if (this.#now === undefined) this.#widenFor(atMs);
    const index = this.#indexOf(atMs);
    let step = this.#steps.get(index);
    if (step !== undefined) return step;
    this.#slide();
    if (!this.#holds(index)) return undefined;
    step = new Map();
    this.#steps.set(index, step);
    return step;
  }

  /** One step ahead is allowed, because `startedAt` is rounded and can put a call's end just past now. */
  #holds(index: number): boolean {
    return index >= this.#indexOf(this.#firstMs) && index <= this.#indexOf(this.#lastMs) + 1;
  }

  #slide(): void {
    if (this.#now === undefined) return;
    this.#lastMs = this.#now();
    this.#firstMs = this.#lastMs - (STEPS - 1) * this.#stepMs;
    for (const [index, step] of this.#steps) {
      if (this.#holds(index)) continue;
      this.#steps.delete(index);
      for (const key of step.keys()) {
        const left = (this.#keys.get(key) ?? 0) - 1;
        if (left > 0) this.#keys.set(key, left);
        else this.#keys.delete(key);
      }
    }
  }

  #widenFor(atMs: number): void {
    this.#firstMs = Math.min(this.#firstMs, atMs);
    this.#lastMs = Math.max(this.#lastMs, atMs);
    while (this.#indexOf(this.#lastMs) - this.#indexOf(this.#firstMs) >= STEPS) {
      this.#stepMs *= 2;
      const wider = new Map<number, Step>();
      for (const [index, step] of this.#steps) {
        const half = Math.floor(index / 2);
        const into: Step = wider.get(half) ?? new Map();
        for (const [key, tally] of step) into.set(key, into.get(key)?.merge(tally) ?? tally);
        wider.set(half, into);
      }
      this.#steps = wider;
    }
  }
}
