import type { ChaosSettings } from '../policy/policy.js';
import { CallbackAlarm } from '../time/timers.js';
import type { Attempt } from './attempt.js';

/** The `code` of an injected error, which `retryOn` and `neverRetryOn` can name. */
export const CHAOS_CODE = 'LEEWAY_CHAOS';

/** Runs the operation late, or throws in its place, as often as `chaos` says. */
export function withChaos(attempt: Attempt, chaos: ChaosSettings, operation: () => unknown): unknown {
  const { call } = attempt;
  const { random } = call.runtime;
  const inject = (fault: 'error' | 'latency'): void =>
    call.note({ type: 'chaos', fault, attempt: attempt.number }, call.now());
  const proceed = (): unknown => {
    if (!(random() < chaos.errorRate)) return operation();
    inject('error');
    throw Object.assign(new Error('The chaos of its policy failed this attempt on purpose.'), {
      code: CHAOS_CODE,
    });
  };
  if (!(chaos.latency > 0 && random() < chaos.latencyRate)) return proceed();
  inject('latency');
  return delay(attempt, chaos.latency).then(() => {
    attempt.signal.throwIfAborted();
    return proceed();
  });
}

function delay({ call, signal }: Attempt, delayMs: number): Promise<void> {
  const { timers } = call.runtime;
  return new Promise((resolve) => {
    const end = (): void => {
      timers.clear(alarm);
      signal.removeEventListener('abort', end);
      resolve();
    };
    const alarm = new CallbackAlarm(end, true);
    timers.set(alarm, call.now() + delayMs);
    signal.addEventListener('abort', end);
    if (signal.aborted) end();
  });
}
