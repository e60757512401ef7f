import type { CircuitState } from './snapshot.js';

/** Something that happened to an executor. Later releases may add types. */
export type ExecutorEvent =
  | { readonly type: 'policy_reloaded'; readonly source: string; readonly revision: string }
  /** A document was bad, and the last good one stays in force. `error` is a `PolicyError`. */
  | { readonly type: 'policy_rejected'; readonly source: string; readonly error: Error }
  /** A provider could not fetch its document. */
  | { readonly type: 'provider_failed'; readonly source: string; readonly error: unknown }
  | { readonly type: 'budget_denied'; readonly key: string; readonly budget: string }
  /** A server's wait has paused a limit. `partition` is a hash. */
  | {
      readonly type: 'limit_paused';
      readonly key: string;
      readonly limit: string;
      readonly partition?: string;
      readonly durationMs: number;
    }
  /** `dryRun` is set if the circuit refuses nothing. */
  | {
      readonly type: 'circuit_changed';
      readonly key: string;
      readonly from: CircuitState;
      readonly to: CircuitState;
      readonly dryRun?: true;
    }
  /** A call's `cost` has a name that no limit has. Reported once for each name. */
  | { readonly type: 'cost_unmatched'; readonly key: string; readonly name: string }
  /** The store has failed or fallen silent, and shared limits follow `onOutage` until `store_up`. */
  | { readonly type: 'store_down'; readonly onOutage: 'local' | 'allow' | 'deny'; readonly error: unknown }
  | { readonly type: 'store_up' }
  /** More keys were used than `maxKeys` allows to have live state. Reported once. */
  | { readonly type: 'max_keys_reached'; readonly maxKeys: number }
  | { readonly type: 'observer_failed'; readonly hook: string; readonly error: unknown }
  | { readonly type: 'classifier_failed'; readonly key: string; readonly error: unknown }
  /** Other code of the user's threw. */
  | {
      readonly type: 'callback_failed';
      /** The call that it was run for, where that is known. */
      readonly key?: string;
      /** What it is registered as, where it serves many keys. */
      readonly name?: string;
      readonly callback: 'backoff' | 'budget' | 'limiter' | 'breaker' | 'discard' | 'vetoRetry';
      readonly error: unknown;
    };
