import type { PolicyVersion } from '../timeline/timeline.js';

/** An executor's state at one instant, as plain JSON. */
export interface Snapshot {
  readonly policy: PolicyVersion;
  /** Every key with live state. */
  readonly keys: readonly KeySnapshot[];
  readonly budgets: readonly BudgetSnapshot[];
  readonly limits: readonly LimitSnapshot[];
  /** Present once anything is shared. */
  readonly store?: StoreSnapshot;
}

/** The executor's link to its store. */
export interface StoreSnapshot {
  readonly up: boolean;
  /** How many executors were using the store when it last answered. */
  readonly members: number;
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
  /** Absent if it has no circuit. */
  readonly circuit?: CircuitSnapshot;
  /** How long an attempt now runs before it is hedged. Absent with no hedge, or too few samples. */
  readonly hedgeAfterMs?: number;
  /** The share of its calls that run under a canary, from 0 to 100. */
  readonly canaryPercent?: number;
  /** Set while faults are being injected. */
  readonly chaos?: true;
}

/** `isolated` is open by `isolate()`, until `reset()`. */
export type CircuitState = 'closed' | 'open' | 'half_open' | 'isolated';

/** A key's circuit. */
export interface CircuitSnapshot {
  readonly state: CircuitState;
  /** What is left of the cooldown. */
  readonly retryAfterMs?: number;
  /** Set if the document's `force` holds it in this state. */
  readonly forced?: true;
  readonly dryRun?: true;
  readonly shared?: true;
}

/** A budget. A key's own budget is named `key:<key>`. */
export interface BudgetSnapshot {
  readonly name: string;
  /** Absent for a user's own budget that does not report it. */
  readonly tokens?: number;
  readonly capacity?: number;
  readonly dryRun?: true;
  readonly shared?: true;
}

/** A limit. A key's own rate limits are named `key:<key>`, `key:<key>#2`…, and its own concurrency `key:<key>#concurrency`. */
export interface LimitSnapshot {
  readonly name: string;
  readonly kind: 'rate' | 'concurrency' | 'custom';
  /** The rate in force, in the slowest partition. Absent while an adaptive limit knows of none. */
  readonly ratePerSecond?: number;
  /** What could start now. For a partitioned limit, in its emptiest partition. */
  readonly available?: number;
  /** What is left of its longest pause. */
  readonly pausedMs?: number;
  /** How many partitions have live state. Present for a partitioned limit. */
  readonly partitions?: number;
  /** How many attempts may run at once now, in the tightest partition. Present for a concurrency limit. */
  readonly concurrency?: number;
  /** How many slots are taken, in all partitions. Present for a concurrency limit. */
  readonly inUse?: number;
  readonly adaptive?: true;
  readonly dryRun?: true;
  readonly shared?: true;
}
