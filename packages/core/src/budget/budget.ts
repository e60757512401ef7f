import { guarded } from '../error/guarded.js';

/**
 * Decides whether a retry may be made. Put one in `budgets` and name it in a policy. First attempts never
 * ask. Times are the executor's monotonic milliseconds. A method that throws is reported as an event, and
 * denies the retry.
 */
export interface Budget {
  /** Pays for a retry or hedge and returns true, or takes nothing and returns false. */
  tryTake(cost: number, nowMs: number): boolean;
  /** Takes back the payment for an attempt that never started. */
  refund?(cost: number): void;
  /** A call has succeeded. `retryCost` is what was paid for the retry that succeeded, or else 0. */
  onSuccess?(retryCost: number): void;
  /** The balance, for snapshots and gauges. */
  tokens?(nowMs: number): number;
}

/** Whether an entry of `budgets` is code, as against settings. */
export function isBudget(value: unknown): value is Budget {
  return typeof (value as Partial<Budget> | null | undefined)?.tryTake === 'function';
}

/** A user's budget whose failures go to `report` and never reach a call. */
export function guardBudget(budget: Budget, report: (error: unknown) => void): Budget {
  return {
    tryTake: (cost, nowMs) => guarded(() => budget.tryTake(cost, nowMs), report) === true,
    refund: (cost) => guarded(() => budget.refund?.(cost), report),
    onSuccess: (retryCost) => guarded(() => budget.onSuccess?.(retryCost), report),
    ...(budget.tokens && { tokens: (nowMs: number) => guarded(() => budget.tokens?.(nowMs), report) ?? 0 }),
  };
}
