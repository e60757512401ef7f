import type { OutcomeKind } from '../classify/outcome.js';

/** Why a call ended. Later releases may add reasons. */
export type StopReason =
  | 'success'
  | 'non_retryable'
  | 'attempts_exhausted'
  | 'budget_denied'
  | 'timeout'
  | 'aborted'
  | 'circuit_open'
  | 'rate_limited'
  | 'queue_full'
  | 'retry_after_too_long'
  | 'not_repeatable'
  | 'concurrency_limited'
  | 'store_unavailable'
  | 'unknown_key'
  | 'too_many_keys'
  | 'invalid_call'
  | 'closed';

/** Values that describe a call in its timeline. They never become metric labels. */
export type Attributes = Readonly<Record<string, string | number | boolean>>;

/** Which version of the policies applied. */
export interface PolicyVersion {
  /** The provider's name, `update` after `executor.update`, or else `code`. */
  readonly source: string;
  readonly revision: string;
  readonly variant?: 'canary';
}

/** What a call did and why it stopped. Plain JSON, with no result value, body or live error. */
export interface Timeline {
  readonly callId: string;
  readonly key: string;
  /** Epoch milliseconds. */
  readonly startedAt: number;
  readonly durationMs: number;
  readonly policy: PolicyVersion;
  readonly stop: StopReason;
  /** A finer reason, such as `backoff_stopped` or `classifier_threw`. */
  readonly detail?: string;
  /** The attempts that ran. Past 100, the first 50 and the latest 50. */
  readonly attempts: readonly AttemptRecord[];
  /** Budget decisions, refusals, skipped hedges and the fallback. Past 100, the first 50 and the latest 50. */
  readonly events: readonly TimelineEvent[];
  /** How many attempts are left out of `attempts`. */
  readonly omittedAttempts?: number;
  /** How many events are left out of `events`. */
  readonly omittedEvents?: number;
  readonly attributes?: Attributes;
  readonly traceId?: string;
}

/** One run of the operation. */
export interface AttemptRecord {
  /** Counts from 1. */
  readonly attempt: number;
  readonly hedge: boolean;
  /** When the operation started, from the start of the call. */
  readonly startMs: number;
  readonly durationMs: number;
  /** The backoff before this attempt. */
  readonly backoffMs: number;
  /** The wait for limits before this attempt, after its backoff. */
  readonly queuedMs: number;
  readonly outcome: { readonly kind: OutcomeKind; readonly reason: string };
  readonly error?: ErrorSummary;
}

/** A thrown value as text, with the secrets taken out of any URL. */
export interface ErrorSummary {
  readonly name: string;
  readonly message: string;
  readonly code?: string;
}

/** Something other than an attempt that happened in a call. Later releases may add types. */
export type TimelineEvent = {
  /** From the start of the call. */
  readonly atMs: number;
} & TimelineEventBody;

/** An event, without its time. */
export type TimelineEventBody =
  | { readonly type: 'budget_allowed' | 'budget_denied'; readonly budget: string }
  | {
      /** A gate kept an attempt from starting. */
      readonly type: 'refused';
      readonly reason: StopReason;
      readonly limit?: string;
      readonly retryAfterMs?: number;
      /** How long the attempt had waited for limits. */
      readonly queuedMs?: number;
    }
  | {
      /** A budget, limit or circuit with `dryRun` would have stopped the attempt, or made it wait. */
      readonly type: 'would_refuse';
      readonly reason: StopReason;
      readonly budget?: string;
      readonly limit?: string;
      readonly retryAfterMs?: number;
    }
  /** A hedge was due, and a gate kept it from starting. */
  | { readonly type: 'hedge_skipped'; readonly reason: StopReason; readonly limit?: string }
  | { readonly type: 'chaos'; readonly fault: 'error' | 'latency'; readonly attempt: number }
  | { readonly type: 'fallback' };
