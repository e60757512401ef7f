const KEPT = 1000;
const FEWEST = 20;
/** A percentile is worked out afresh once this share of the samples is new. */
const STALE_SHARE = 0.05;

/** The latest 1,000 latencies of a key, in 4 KB. */
export class Latencies {
  readonly #samplesMs = new Float32Array(KEPT);
  #count = 0;
  #sortedAtCount = 0;
  readonly #answers = new Map<number, number>();

  add(latencyMs: number): void {
    this.#samplesMs[this.#count++ % KEPT] = latencyMs;
  }

  /** `undefined` until there are enough samples for one of them to lie above that percentile. */
  percentileMs(percentile: number): number | undefined {
    const size = Math.min(this.#count, KEPT);
    if (size < Math.min(KEPT, Math.max(FEWEST, Math.round(100 / (100 - percentile))))) return undefined;
    if (this.#count - this.#sortedAtCount >= size * STALE_SHARE) {
      this.#sortedAtCount = this.#count;
      this.#answers.clear();
    }
    let answerMs = this.#answers.get(percentile);
    if (answerMs === undefined) {
      answerMs = this.#samplesMs.slice(0, size).sort()[Math.ceil((size * percentile) / 100) - 1] as number;
      this.#answers.set(percentile, answerMs);
    }
    return answerMs;
  }
}
