import type { Outcome } from '../classify/outcome.js';
import { guarded } from '../error/guarded.js';
import type { Meter, Timing } from './meter.js';

/**
 * A limit of your own. Put one in `limits` and name it in a policy's `rateLimit` or `concurrency`. It only does
 * the arithmetic, synchronously: Leeway keeps the queue. Times are the executor's monotonic milliseconds.
 */
export interface Limiter {
  /**
   * 0 if `cost` can be taken now, or else when to ask again. `Infinity` asks again when an attempt ends. It must
   * take nothing. If it throws, or gives anything but such a number, the attempt is refused.
   */
  waitMs(cost: number, nowMs: number): number;
  /** Called right after `waitMs` gave 0, if every other limit of the attempt did too. */
  take(cost: number, nowMs: number): void;
  /** The attempt never started. Default: `release`. */
  refund?(cost: number): void;
  /** The attempt no longer holds its slot. A limiter that has this is a concurrency limit. */
  release?(cost: number): void;
  /** Told how each attempt went. */
  record?(outcome: Outcome, durationMs: number, nowMs: number): void;
}

/** Whether an entry of `limits` is code, as against settings. */
export function isLimiter(value: unknown): value is Limiter {
  const candidate = value as Partial<Limiter> | null | undefined;
  return typeof candidate?.waitMs === 'function' && typeof candidate.take === 'function';
}

/** One limiter may serve several names or executors, and a release through any has to wake them all. */
const blocked = new WeakMap<Limiter, Set<LimiterMeter>>();

/** A user's limiter as a meter. Its failures go to `report`. */
export class LimiterMeter implements Meter {
  readonly capacity = Infinity;
  readonly holdsSlots: boolean;
  /** Whether the latest `waitMs` had no usable answer. */
  broken = false;
  /** Has the waiters looked at again. */
  wake = (): void => {};
  readonly #limiter: Limiter;
  readonly #report: (error: unknown) => void;

  constructor(limiter: Limiter, report: (error: unknown) => void) {
    this.#limiter = limiter;
    this.#report = report;
    this.holdsSlots = limiter.release !== undefined;
  }

  waitMs(cost: number, nowMs: number): number {
    const waitMs = guarded(() => {
      const answer = this.#limiter.waitMs(cost, nowMs);
      if (typeof answer === 'number' && !Number.isNaN(answer)) return Math.max(0, answer);
      throw new TypeError("A limiter's waitMs must return a number, synchronously.");
    }, this.#report);
    this.broken = waitMs === undefined;
    if (waitMs === Infinity)
      blocked.set(this.#limiter, (blocked.get(this.#limiter) ?? new Set<LimiterMeter>()).add(this));
    return waitMs ?? Infinity;
  }

  take(cost: number, nowMs: number): void {
    guarded(() => this.#limiter.take(cost, nowMs), this.#report);
  }

  refund(cost: number): void {
    const limiter = this.#limiter;
    guarded(() => (limiter.refund ?? limiter.release)?.call(limiter, cost), this.#report);
    this.#wakeAll();
  }

  release(cost: number): void {
    guarded(() => this.#limiter.release?.(cost), this.#report);
    this.#wakeAll();
  }

  record(outcome: Outcome, timing: Timing): void {
    guarded(
      () => this.#limiter.record?.(outcome, timing.endedMs() - timing.startMs, timing.endedMs()),
      this.#report,
    );
  }

  available(): number {
    return Infinity;
  }

  #wakeAll(): void {
    for (const meter of blocked.get(this.#limiter) ?? []) meter.wake();
    blocked.delete(this.#limiter);
  }
}
