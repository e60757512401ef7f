import type { Refusal } from '../limit/demand.js';

/** Why a call is to stop. `why` is needed only where the operation may have left no result of its own. */
export type Ending = Omit<Refusal, 'why'> & { readonly why?: string };

export const SUCCEEDED: Ending = { reason: 'success' };
export const FINAL: Ending = { reason: 'non_retryable' };
export const CLASSIFIER_THREW: Ending = { reason: 'non_retryable', detail: 'classifier_threw' };
export const ABORTED: Ending = { reason: 'aborted' };
/** The operation was cancelled by something other than the call's own signal. */
export const CANCELLED: Ending = { reason: 'aborted' };
export const TIMED_OUT: Ending = { reason: 'timeout' };
export const RETRY_TIME_OVER: Ending = { reason: 'timeout', detail: 'retry_for' };
export const NOT_REPEATABLE: Ending = { reason: 'not_repeatable' };
export const EXHAUSTED: Ending = { reason: 'attempts_exhausted' };
export const BACKOFF_STOPPED: Ending = { reason: 'attempts_exhausted', detail: 'backoff_stopped' };
export const BACKOFF_THREW: Ending = { reason: 'attempts_exhausted', detail: 'backoff_threw' };
export const RETRY_AFTER_TOO_LONG: Ending = { reason: 'retry_after_too_long' };
export const BUDGET_DENIED: Ending = { reason: 'budget_denied' };
export const CLOSED: Ending = { reason: 'closed', why: 'the executor is closed' };
