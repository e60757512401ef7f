/** The outcomes that the loop gives by itself, where there is nothing for a classifier to judge. */
import type { Outcome } from '../classify/outcome.js';

/** The caller gave up. It says nothing about the dependency. */
export const WAS_ABORTED: Outcome = { kind: 'abort', reason: 'aborted' };
/** Another attempt of the call answered first. */
export const LOST: Outcome = { kind: 'abort', reason: 'hedge_lost' };
/** Retryable so that it counts against the circuit. No time is left for a retry. */
export const PASSED_DEADLINE: Outcome = { kind: 'retryable', reason: 'timeout' };
/** The classifier threw, so the call ends with the operation's own result. */
export const UNJUDGED: Outcome = { kind: 'non_retryable', reason: 'classifier_threw' };

/** True unless the attempt is known to have done nothing. One that is still running has no outcome, and may have. */
export function mayHaveTakenEffect(outcome: Outcome | undefined): boolean {
  return !outcome?.unprocessed && !outcome?.throttled;
}
