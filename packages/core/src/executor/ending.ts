import type { Refusal } from '../limit/demand.js';

/** Why a call is to stop. `why` is needed only where the operation may have left no result of its own. */
export type Ending = Omit<Refusal, 'why'> & { readonly why?: string };

/** Compared by identity, so there is only this one. */
export const SUCCEEDED: Ending = { reason: 'success' };
/** The classifier said that another attempt would not help. */
export const FINAL: Ending = { reason: 'non_retryable' };
/** Unlike `FINAL`, it never leads to a fallback for an inner call's refusal. */
export const CLASSIFIER_THREW: Ending = { reason: 'non_retryable', detail: 'classifier_threw' };
/** The call's own signal aborted, and the caller gets its reason. */
export const ABORTED: Ending = { reason: 'aborted' };
/** The operation was cancelled by something other than the call's own signal. */
export const CANCELLED: Ending = { reason: 'aborted' };
/** The deadline has come, or a wait would end past it. */
export const TIMED_OUT: Ending = { reason: 'timeout' };
/** `retryFor` lets no further attempt start. */
export const RETRY_TIME_OVER: Ending = { reason: 'timeout', detail: 'retry_for' };
/** The attempt may have taken effect, and the call is not idempotent. */
export const NOT_REPEATABLE: Ending = { reason: 'not_repeatable' };
/** The attempt timed out, and a call inside it that is not idempotent may have taken effect. */
export const NESTED_CALL: Ending = { reason: 'not_repeatable', detail: 'nested_call' };
/** `maxAttempts` have run. */
export const EXHAUSTED: Ending = { reason: 'attempts_exhausted' };
/** A registered backoff said `'stop'`. */
export const BACKOFF_STOPPED: Ending = { reason: 'attempts_exhausted', detail: 'backoff_stopped' };
/** A registered backoff threw, or gave no duration. */
export const BACKOFF_THREW: Ending = { reason: 'attempts_exhausted', detail: 'backoff_threw' };
/** The server's wait is above `maxRetryAfter`. */
export const RETRY_AFTER_TOO_LONG: Ending = { reason: 'retry_after_too_long' };
/** The budget would not pay for the retry or hedge. */
export const BUDGET_DENIED: Ending = { reason: 'budget_denied' };
/** Refuses a new call, or ends one that is waiting. A running attempt may finish. */
export const CLOSED: Ending = { reason: 'closed', why: 'the executor is closed' };
