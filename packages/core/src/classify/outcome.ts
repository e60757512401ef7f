/** What an operation returned or threw. */
export type Result<T = unknown> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly error: unknown };

/** `non_retryable` is a final answer, such as a declined card. `abort` is a cancellation, and no answer. */
export type OutcomeKind = 'success' | 'retryable' | 'non_retryable' | 'abort';

/** What a server said about the quota that it gives this client. */
export interface Quota {
  /** How much is left. */
  readonly remaining: number;
  /** The size of the quota. */
  readonly limit?: number;
  /** How long after the response the quota is whole again. */
  readonly resetMs?: number;
  /** What is counted, where it is not requests: `tokens`, say. */
  readonly unit?: string;
}

/** A classifier's judgement of one attempt. */
export interface Outcome {
  readonly kind: OutcomeKind;
  /** A short, stable word such as `http_503`. It becomes a metric label, so keep the set small. */
  readonly reason: string;
  /** The least time that the server asked us to wait. */
  readonly retryAfterMs?: number;
  /** `retryAfterMs` is the very wait, as gRPC's pushback is: it replaces the backoff, with no jitter. Default: false. */
  readonly exactWait?: boolean;
  /** The server refused because we call too fast. Implies `unprocessed`. */
  readonly throttled?: boolean;
  /** The request is known to have had no effect, so even a call that is not idempotent may repeat it. */
  readonly unprocessed?: boolean;
  /** The tightest quota that the response reported. */
  readonly quota?: Quota;
}

/** The attempt that a classifier is judging. */
export interface ClassifierContext {
  readonly key: string;
  /** Counts from 1. */
  readonly attempt: number;
  readonly hedge: boolean;
  /** The executor's wall time in epoch milliseconds, for measuring a date that a server sent. */
  readonly wallMs: number;
}

/** Judges a result. Returning `undefined` defers to the `auto` classifier. */
export type Classifier = (result: Result, context: ClassifierContext) => Outcome | undefined;
