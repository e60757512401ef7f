import type { RateLimitSettings } from '../policy/policy.js';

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
}

export interface RateMeter extends Meter {
  /** Takes new numbers for the same algorithm, and keeps what has been counted. */
  configure(settings: RateLimitSettings, nowMs: number): void;
}

/** How many whole windows pass before the last part of `cost` can be taken. */
export function windowsAhead(cost: number, capacity: number): number {
  return cost <= capacity ? 0 : Math.ceil(cost / capacity - EPSILON) - 1;
}
