import { EventEmitter, type IFailureEvent, type IPolicy, type ISuccessEvent } from 'cockatiel';
import type { CallContext, CallOptions, Executor } from './types.js';

/** A key as a cockatiel policy. Its events tell of whole calls. */
export function asPolicy(
  doResult: Executor<string>['doResult'],
  key: string,
  options: Omit<CallOptions, 'signal' | 'fallback'> | undefined,
): IPolicy<CallContext> {
  const successes = new EventEmitter<ISuccessEvent>();
  const failures = new EventEmitter<IFailureEvent>();
  return {
    _altReturn: undefined as never,
    onSuccess: successes.addListener,
    onFailure: failures.addListener,
    async execute(fn, signal) {
      const result = await doResult(key, (context) => fn(plain(context)), { ...options, signal });
      const { stop, durationMs: duration } = result.timeline;
      if (stop === 'success') successes.emit({ duration });
      else {
        const reason = result.ok ? { value: result.value } : { error: result.error as Error };
        failures.emit({ duration, handled: stop !== 'non_retryable' && stop !== 'aborted', reason });
      }
      if (result.ok) return result.value;
      throw result.error;
    },
  };
}

/** cockatiel's `wrap` spreads a context, which would lose the members that are made on demand. */
function plain({
  key,
  attempt,
  hedge,
  signal,
  callId,
  remainingMs,
  hold,
  abortable,
}: CallContext): CallContext {
  return { key, attempt, hedge, signal, callId, remainingMs, hold, abortable };
}
