import { EPSILON_MS } from '../time/timers.js';
import { Spacer } from './spacer.js';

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
  /** What `#contactMs` was before the latest probe. */
  #earlierContactMs = -Infinity;
  readonly #spacer = new Spacer();

  remainingMs(nowMs: number): number {
    return this.#untilMs - nowMs > EPSILON_MS ? this.#untilMs - nowMs : 0;
  }

  /** Whether a call that waits at most `maxRetryAfterMs` is to be refused. */
  #refuses(maxRetryAfterMs: number, nowMs: number): boolean {
    const probeDue = nowMs - this.#contactMs + EPSILON_MS >= Math.max(maxRetryAfterMs, SHORTEST_GAP_MS);
    return this.remainingMs(nowMs) > maxRetryAfterMs + EPSILON_MS && !probeDue;
  }

  waitMs(maxRetryAfterMs: number, nowMs: number): number {
    const remainingMs = this.remainingMs(nowMs);
    if (remainingMs > maxRetryAfterMs + EPSILON_MS)
      return this.#refuses(maxRetryAfterMs, nowMs) ? remainingMs : 0;
    return this.#spacer.waitMs(nowMs);
  }

  take(intervalMs: number, nowMs: number): void {
    this.#earlierContactMs = this.#contactMs;
    if (this.remainingMs(nowMs) > 0) this.#contactMs = nowMs;
    else this.#spacer.take(intervalMs, nowMs);
  }

  refund(intervalMs: number): void {
    this.#contactMs = Math.max(this.#earlierContactMs, this.#beganMs);
    this.#spacer.nextMs = Math.max(this.#spacer.nextMs - intervalMs, this.#untilMs);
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

  /** The attempt that started at `startedMs` was served. If it was a probe, the pause is over, and this returns true. */
  relent(startedMs: number, nowMs: number): boolean {
    const probe = this.#wasProbe(startedMs, nowMs);
    if (probe) this.#endAt(nowMs);
    return probe;
  }

  /** Whether the wait is over and its backlog has drained, or has been paced for one whole period. */
  isOver(periodMs: number, nowMs: number): boolean {
    const { nextMs } = this.#spacer;
    if (nowMs < nextMs) return false;
    return nowMs >= this.#untilMs + Math.max(periodMs, SHORTEST_GAP_MS) || nowMs - nextMs >= SHORTEST_GAP_MS;
  }

  #wasProbe(startedMs: number, nowMs: number): boolean {
    return startedMs > this.#beganMs && this.remainingMs(nowMs) > 0;
  }

  #endAt(untilMs: number): void {
    this.#untilMs = this.#spacer.nextMs = untilMs;
  }
}
