/** Neighbouring buckets differ by this factor, which puts a percentile within 2.5%. */
const GROWTH = 1.05;
const LOG_GROWTH = Math.log(GROWTH);
const SHORTEST_MS = 0.001;
const LONGEST_MS = 1e9;

/** Durations in memory that does not grow with their number. */
export class Histogram {
  readonly #counts = new Map<number, number>();
  #total = 0;
  #minMs = Infinity;
  #maxMs = 0;

  add(ms: number): void {
    const bucket = Math.round(Math.log(Math.min(Math.max(ms, SHORTEST_MS), LONGEST_MS)) / LOG_GROWTH) | 0;
    this.#counts.set(bucket, (this.#counts.get(bucket) ?? 0) + 1);
    this.#total++;
    this.#minMs = Math.min(this.#minMs, ms);
    this.#maxMs = Math.max(this.#maxMs, ms);
  }

  merge(other: Histogram): void {
    for (const [bucket, count] of other.#counts) {
      this.#counts.set(bucket, (this.#counts.get(bucket) ?? 0) + count);
    }
    this.#total += other.#total;
    this.#minMs = Math.min(this.#minMs, other.#minMs);
    this.#maxMs = Math.max(this.#maxMs, other.#maxMs);
  }

  /** By nearest rank, to the microsecond. */
  percentile(percent: number): number {
    let rank = Math.ceil((this.#total * percent) / 100);
    if (rank >= this.#total) return this.#maxMs;
    for (const [bucket, count] of [...this.#counts].sort(([a], [b]) => a - b)) {
      rank -= count;
      if (rank > 0) continue;
      const ms = bucket === SHORTEST_BUCKET ? 0 : Math.round(GROWTH ** bucket * 1000) / 1000;
      return Math.min(Math.max(ms, this.#minMs), this.#maxMs);
    }
    return this.#maxMs;
  }
}

const SHORTEST_BUCKET = Math.round(Math.log(SHORTEST_MS) / LOG_GROWTH);
