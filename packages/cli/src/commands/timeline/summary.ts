import { createHistogram } from 'node:perf_hooks';
import type { Timeline } from 'leeway';

/** The calls of a key, or of one of its stop reasons. Percentiles are within 1%. */
export interface Figures {
  readonly calls: number;
  readonly attempts: number;
  /** Attempts for each call. */
  readonly load: number;
  readonly p50Ms: number;
  readonly p90Ms: number;
  readonly p99Ms: number;
  readonly maxMs: number;
}

/** A key's figures, and those of its stop reasons with the commonest first. */
export interface KeySummary extends Figures {
  readonly key: string;
  readonly stops: readonly (Figures & { readonly stop: string })[];
}

/** The most keys that are counted apart. */
export const MAX_KEYS = 500;
/** Of pairs of a key and a stop reason. Each has a histogram of about 35 kB. */
const MAX_PAIRS = 2000;
/** Stands for the keys, or the stop reasons, that came after a bound was reached. */
export const OTHER = '(other)';
const LONGEST_US = 1e12;

class Tally {
  calls = 0;
  #attempts = 0;
  #minMs = Infinity;
  #maxMs = 0;
  readonly #microseconds = createHistogram({ highest: LONGEST_US, figures: 2 });

  add({ attempts, omittedAttempts = 0, durationMs }: Timeline): void {
    this.calls++;
    this.#attempts += attempts.length + omittedAttempts;
    this.#minMs = Math.min(this.#minMs, durationMs);
    this.#maxMs = Math.max(this.#maxMs, durationMs);
    this.#microseconds.record(Math.min(Math.max(1, Math.round(durationMs * 1000)), LONGEST_US));
  }

  figures(): Figures {
    const at = (percent: number) =>
      Math.min(Math.max(this.#microseconds.percentile(percent) / 1000, this.#minMs), this.#maxMs);
    return {
      calls: this.calls,
      attempts: this.#attempts,
      load: this.#attempts / this.calls,
      p50Ms: at(50),
      p90Ms: at(90),
      p99Ms: at(99),
      maxMs: this.#maxMs,
    };
  }
}

/** Counts calls by key and stop reason, in bounded memory. What passes a bound is counted under `(other)`. */
export class Summary {
  calls = 0;
  /** The earliest start and the latest end, in epoch milliseconds. */
  from = Infinity;
  to = -Infinity;
  #pairs = 0;
  readonly #keys = new Map<string, { readonly all: Tally; readonly stops: Map<string, Tally> }>();

  add(timeline: Timeline): void {
    this.calls++;
    this.from = Math.min(this.from, timeline.startedAt);
    this.to = Math.max(this.to, timeline.startedAt + timeline.durationMs);

    const key = this.#keys.size < MAX_KEYS || this.#keys.has(timeline.key) ? timeline.key : OTHER;
    const entry = this.#keys.get(key) ?? { all: new Tally(), stops: new Map<string, Tally>() };
    if (entry.all.calls === 0) this.#keys.set(key, entry);
    entry.all.add(timeline);

    const hasRoom = this.#pairs < MAX_PAIRS || timeline.stop === 'success' || entry.stops.has(timeline.stop);
    const stop = hasRoom ? timeline.stop : OTHER;
    const tally = entry.stops.get(stop) ?? new Tally();
    if (tally.calls === 0) {
      entry.stops.set(stop, tally);
      this.#pairs++;
    }
    tally.add(timeline);
  }

  /** Busiest first. */
  keys(): KeySummary[] {
    const byCalls = (a: Figures, b: Figures) => b.calls - a.calls;
    return [...this.#keys]
      .map(([key, { all, stops }]) => ({
        key,
        ...all.figures(),
        stops: [...stops].map(([stop, tally]) => ({ stop, ...tally.figures() })).sort(byCalls),
      }))
      .sort(byCalls);
  }
}
