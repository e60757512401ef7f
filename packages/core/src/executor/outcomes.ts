/** The outcomes that the loop gives by itself, where there is nothing for a classifier to judge. */
import type { Outcome } from '../classify/outcome.js';

export const WAS_ABORTED: Outcome = { kind: 'abort', reason: 'aborted' };
export const LOST: Outcome = { kind: 'abort', reason: 'hedge_lost' };
export const PASSED_DEADLINE: Outcome = { kind: 'retryable', reason: 'timeout' };
export const UNJUDGED: Outcome = { kind: 'non_retryable', reason: 'classifier_threw' };
