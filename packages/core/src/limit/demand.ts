import type { StopReason } from '../timeline/timeline.js';
import type { Queue } from './queue.js';

/** How many permits an attempt takes: one number for every rate limit, or a number for each limit's name. */
export type Cost = number | Readonly<Record<string, number>>;

/** Why an attempt may not start. */
export interface Refusal {
  readonly reason: StopReason;
  /** Completes the sentence "The call … was refused: ". */
  readonly why: string;
  readonly detail?: string;
  readonly limit?: string;
  readonly retryAfterMs?: number;
}

/** An attempt that wants to start, as limits see it. */
export interface Demand {
  readonly cost: Cost;
  readonly priority: number;
  /** A hash. Read only when one of the limits is partitioned. */
  readonly partition: string | undefined;
  readonly maxRetryAfterMs: number;
  /** Its wait is over: either the permits of that queue have been taken for it, or nothing has. */
  onVerdict(verdict: Queue | Refusal): void;
}
