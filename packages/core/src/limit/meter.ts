import type { Outcome } from '../classify/outcome.js';
import type { Rate } from '../policy/policy.js';

/** Amounts of permits closer than this are the same amount. It absorbs floating-point error. */
export const EPSILON = 1e-9;

/** The arithmetic of a limit. It says how long to wait, and something else does the waiting. */
export interface Meter {
  /** The most permits that can ever be taken at once. */
  readonly capacity: number;
  /** 0 if `cost` can be taken now. For a cost above the capacity, how long it would take in parts. */
  waitMs(cost: number, nowMs: number): number;
  take(cost: number, nowMs: number): void;
  /** Undoes the latest `take`. */
  refund(cost: number, nowMs: number): void;
  /** Negative after a reload has lowered the capacity below what is already counted. */
  available(nowMs: number): number;
  /** The attempt that took `cost` holds it no longer. */
  release?(cost: number): void;
  record?(outcome: Outcome, timing: Timing): void;
  /** Whether dropping it would forget nothing. Default: whether all its capacity is available. */
  isBlank?(nowMs: number): boolean;
}

/** When an attempt ran. Its end is a method because reading the clock is costly, and few need it. */
export interface Timing {
  readonly startMs: number;
  endedMs(): number;
}

/** The meter of an adaptive limit with no ceiling. */
export const UNLIMITED: Meter = {
  capacity: Infinity,
  waitMs: () => 0,
  take() {},
  refund() {},
  available: () => Infinity,
};

/** The numbers of a rate meter. */
export interface RateNumbers {
  readonly rate: Rate;
  readonly burst?: number | undefined;
}

/** The meter of one of the algorithms of a rate limit. */
export interface RateMeter extends Meter {
  /** Takes new numbers for the same algorithm, and keeps what has been counted. */
  configure(settings: RateNumbers, nowMs: number): void;
}

/** How many whole windows pass before the last part of `cost` can be taken. */
export function windowsAhead(cost: number, capacity: number): number {
  return cost <= capacity ? 0 : Math.ceil(cost / capacity - EPSILON) - 1;
}
