import type { Rate } from '../policy/policy.js';
import { EPSILON_MS } from '../time/timers.js';

/** Probes are never closer than this, and a lull shorter than this does not end the pacing. */
const SHORTEST_GAP_MS = 1000;

/**
 * A server's "wait". Nothing starts until it is over, and then starts are spaced evenly, because the burst
 * that built up meanwhile would be throttled again. A wait longer than a call's `maxRetryAfter` refuses the
 * call instead, except for one probe in each such interval.
 */
export class Pause {
  #untilMs = -Infinity;
  /** When the server last told us to wait, or was last probed. */
  #contactMs = -Infinity;
  #beganMs = -Infinity;
  #nextStartMs = -Infinity;
  /** What `#contactMs` and `#nextStartMs` were before the latest `take`. */
  #undo: readonly [number, number] = [-Infinity, -Infinity];

  remainingMs(nowMs: number): number {
    return this.#untilMs - nowMs > EPSILON_MS ? this.#untilMs - nowMs : 0;
  }

  /** Whether a call that waits at most `maxRetryAfterMs` is to be refused. */
  refuses(maxRetryAfterMs: number, nowMs: number): boolean {
    const probeDue = nowMs - this.#contactMs + EPSILON_MS >= Math.max(maxRetryAfterMs, SHORTEST_GAP_MS);
    return this.remainingMs(nowMs) > maxRetryAfterMs + EPSILON_MS && !probeDue;
  }

  waitMs(maxRetryAfterMs: number, nowMs: number): number {
    const remainingMs = this.remainingMs(nowMs);
    if (remainingMs > maxRetryAfterMs + EPSILON_MS)
      return this.refuses(maxRetryAfterMs, nowMs) ? remainingMs : 0;
    const waitMs = this.#nextStartMs - nowMs;
    return waitMs > EPSILON_MS ? waitMs : 0;
  }

  take(cost: number, rate: Rate | undefined, nowMs: number): void {
    this.#undo = [this.#contactMs, this.#nextStartMs];
    if (this.remainingMs(nowMs) > 0) this.#contactMs = nowMs;
    else if (rate !== undefined) {
      // Counting from when it was due, up to a timer's tick ago, keeps a fast rate from being rounded down.
      this.#nextStartMs = Math.max(this.#nextStartMs, nowMs - 1) + (cost * rate.perMs) / rate.count;
    }
  }

  refund(): void {
    this.#contactMs = Math.max(this.#undo[0], this.#beganMs);
    this.#nextStartMs = Math.max(this.#undo[1], this.#untilMs);
  }

  /** The attempt that started at `startedMs` was told to wait. Returns whether the pause is now longer. */
  extend(waitMs: number, startedMs: number, nowMs: number): boolean {
    const untilMs = nowMs + waitMs;
    const longer = untilMs > this.#untilMs;
    // Answers come out of order, so only a probe, which is newer than the pause, can shorten it.
    if (longer || this.#wasProbe(startedMs, nowMs)) {
      this.#endAt(untilMs);
      this.#beganMs = this.#contactMs = nowMs;
    }
    return longer;
  }

  /** The attempt that started at `startedMs` was served. Returns whether that ended the pause. */
  relent(startedMs: number, nowMs: number): boolean {
    if (!this.#wasProbe(startedMs, nowMs)) return false;
    this.#endAt(nowMs);
    return true;
  }

  /** Whether the wait is over and its backlog has drained, or has been paced for one whole period. */
  isOver(rate: Rate | undefined, nowMs: number): boolean {
    if (nowMs < this.#nextStartMs) return false;
    if (rate === undefined || nowMs >= this.#untilMs + Math.max(rate.perMs, SHORTEST_GAP_MS)) return true;
    return nowMs - this.#nextStartMs >= SHORTEST_GAP_MS;
  }

  #wasProbe(startedMs: number, nowMs: number): boolean {
    return startedMs > this.#beganMs && this.remainingMs(nowMs) > 0;
  }

  #endAt(untilMs: number): void {
    this.#untilMs = this.#nextStartMs = untilMs;
  }
}
