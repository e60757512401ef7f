import type { PolicyVersion } from '../timeline/timeline.js';

/** An executor's state at one instant, as plain JSON. */
export interface Snapshot {
  readonly policy: PolicyVersion;
  /** Every key with live state. */
  readonly keys: readonly KeySnapshot[];
  readonly budgets: readonly BudgetSnapshot[];
  readonly limits: readonly LimitSnapshot[];
}

/** The calls of one key. */
export interface KeySnapshot {
  readonly key: string;
  /** Calls that have begun and not ended, waiting ones included. */
  readonly inFlight: number;
  /** Calls waiting for a limit. */
  readonly queued: number;
  /** The `name` of its budget. Absent when unlimited. */
  readonly budget?: string;
  /** The `name` of each of its limits. */
  readonly limits: readonly string[];
}

/** A budget. A key's own budget is named `key:<key>`. */
export interface BudgetSnapshot {
  readonly name: string;
  /** Absent for a user's own budget that does not report it. */
  readonly tokens?: number;
  readonly capacity?: number;
}

/** A limit. A key's own rate limits are named `key:<key>`, `key:<key>#2` and so on. */
export interface LimitSnapshot {
  readonly name: string;
  readonly kind: 'rate' | 'concurrency' | 'custom';
  /** The rate in force. For a partitioned limit, that of its slowest partition. */
  readonly ratePerSecond?: number;
  /** What could start now. For a partitioned limit, in its emptiest partition. */
  readonly available?: number;
  /** What is left of its longest pause. */
  readonly pausedMs?: number;
  /** How many partitions have live state. Present for a partitioned limit. */
  readonly partitions?: number;
}
