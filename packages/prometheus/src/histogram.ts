import type { Sample } from './family.js';

const BOUNDS_MS = [1, 5, 10, 25, 50, 100, 250, 500, 1000, 2500, 5000, 10_000, 30_000, 60_000, 300_000];

/** One series of durations. It records milliseconds and reports seconds. */
export class Histogram {
  /** Not cumulative, so that recording touches one element. The last is for what exceeds every bound. */
  readonly #counts = new Float64Array(BOUNDS_MS.length + 1);
  #sumMs = 0;

  record(ms: number): void {
    let bucket = 0;
    while (ms > (BOUNDS_MS[bucket] ?? Infinity)) bucket++;
    this.#counts[bucket] = (this.#counts[bucket] ?? 0) + 1;
    this.#sumMs += ms;
  }

  reset(): void {
    this.#counts.fill(0);
    this.#sumMs = 0;
  }

  /** Empty until something is recorded. */
  samples(name: string, key: string): Sample[] {
    let count = 0;
    const buckets = Array.from(this.#counts, (inBucket, bucket) => {
      const boundMs = BOUNDS_MS[bucket];
      count += inBucket;
      const le = boundMs === undefined ? '+Inf' : boundMs / 1000;
      return { metricName: `${name}_bucket`, labels: { le, key }, value: count };
    });
    if (count === 0) return [];
    return [
      ...buckets,
      { metricName: `${name}_sum`, labels: { key }, value: this.#sumMs / 1000 },
      { metricName: `${name}_count`, labels: { key }, value: count },
    ];
  }
}
