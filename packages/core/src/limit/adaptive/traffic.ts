/** What this client has been sending. Amounts are in permits, the unit of a call's `cost`. */
export class Traffic {
  inFlight = 0;
  /** The cost of a typical attempt. */
  meanCost = 1;
  latencyMs = 0;
  lastStartMs = -Infinity;
  #recent = 0;
  #costs = 0;
  #answers = 0;

  /** How far back `recent` looks. It spans several round trips, so that steering by it does not swing. */
  get horizonMs(): number {
    return Math.max(2000, 6 * this.latencyMs);
  }

  /** Permits taken, each fading over `horizonMs`. At a steady rate, that is one horizon's worth. */
  recent(nowMs: number): number {
    return this.#recent * Math.exp(Math.min(0, this.lastStartMs - nowMs) / this.horizonMs);
  }

  start(cost: number, nowMs: number): void {
    this.#recent = this.recent(nowMs) + cost;
    this.lastStartMs = nowMs;
    this.inFlight += cost;
    if (cost > 0) this.meanCost += (cost - this.meanCost) / Math.min(++this.#costs, 16);
  }

  cancel(cost: number): void {
    this.#recent = Math.max(0, this.#recent - cost);
    this.end(cost);
  }

  end(cost: number): void {
    // Fractional costs leave rounding errors, which must not look like an attempt.
    this.inFlight = this.inFlight - cost > 1e-6 ? this.inFlight - cost : 0;
  }

  answeredIn(latencyMs: number): void {
    this.latencyMs += (latencyMs - this.latencyMs) / Math.min(++this.#answers, 16);
  }
}
