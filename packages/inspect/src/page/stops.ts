import type { StopReason } from 'leeway';

type Advice = readonly [meaning: string, next?: string];

/** What each stop reason means, and what to look at next. */
export const STOPS: Readonly<Record<StopReason, Advice>> = {
  success: ['The operation succeeded.'],
  non_retryable: [
    'The answer was final, so another attempt would not have changed it.',
    'If it should be retried, see classifier and retryOn.',
  ],
  attempts_exhausted: [
    'The last attempt failed, and the policy allows no more.',
    'Look at the dependency before raising maxAttempts.',
  ],
  budget_denied: [
    'An attempt failed, and the retry budget had nothing left to pay for another.',
    'Many recent retries failed too, so look at the dependency. A larger budget would add to its load.',
  ],
  timeout: [
    'Time ran out, or the next wait would have ended too late. An attempt that ran may have taken effect.',
    'See timeout and retryFor, and the time spent in the queue.',
  ],
  aborted: ['The call was cancelled.', "Look at the caller's signal."],
  circuit_open: [
    'The circuit was open, so the next attempt was not sent.',
    'Look at the dependency, and at whether force or isolate() holds the circuit open.',
  ],
  rate_limited: [
    'A rate limit had no permit in time, so the next attempt was not sent.',
    'See rateLimit and maxWait.',
  ],
  concurrency_limited: [
    'A concurrency limit had no slot in time, so the next attempt was not sent.',
    'Slow attempts hold slots for longer. See concurrency, maxWait and attemptTimeout.',
  ],
  queue_full: [
    'Too many calls were already waiting for a limit.',
    'See maxQueue, and the limit that they wait for.',
  ],
  retry_after_too_long: ['The server asked for a longer wait than the policy allows.', 'See maxRetryAfter.'],
  not_repeatable: [
    'The call is not idempotent, and its attempt may have taken effect.',
    'Find out whether it did before you call again.',
  ],
  store_unavailable: [
    'A shared limit had lost its store, and onOutage is deny.',
    'Look at the store and its timeout.',
  ],
  unknown_key: ['No policy names this key, and onUnknownKey is deny.', "Check the key's spelling."],
  too_many_keys: ['Too many keys were in use.', 'Look for ids in keys, and see maxKeys.'],
  invalid_call: ['The key, the operation or an option was not valid.', "The caller's error says which."],
  closed: ['The executor was closed.', 'Look at the order of shutdown.'],
};

/** A log from a later release may have a reason that is not in `STOPS`. */
export function adviceOn(stop: string): Advice {
  return Object.hasOwn(STOPS, stop) ? STOPS[stop as StopReason] : ['This version does not know that reason.'];
}

/** A final answer and a cancelled call are not the dependency's failures. */
export function toneOf(stop: string): 'good' | 'plain' | 'bad' {
  if (stop === 'success') return 'good';
  return stop === 'non_retryable' || stop === 'aborted' ? 'plain' : 'bad';
}
