import type { IPolicy } from 'cockatiel';
import type { BackoffSource } from '../backoff/backoff.js';
import type { Budget } from '../budget/budget.js';
import type { BreakerSource } from '../circuit/breakers.js';
import type { Classifier } from '../classify/outcome.js';
import type { Store } from '../fleet/store.js';
import type { Cost } from '../limit/demand.js';
import type { Limiter } from '../limit/limiter.js';
import type { Observer } from '../observe/observer.js';
import type { Snapshot } from '../observe/snapshot.js';
import type { Explanation } from '../policy/policy.js';
import type { PolicyProvider } from '../policy/provider.js';
import type { PolicyDocument } from '../policy/schema.js';
import type { Clock } from '../time/clock.js';
import type { Duration } from '../time/duration.js';
import type { Attributes, Timeline } from '../timeline/timeline.js';
import type { CircuitControl, LimitControl } from './controls.js';

/**
 * Declare your keys here, and a misspelt one fails to compile.
 *
 * @example
 * declare module 'leeway' {
 *   interface Register { keys: 'payments.Charge' | 'payments.Refund' }
 * }
 */
// biome-ignore lint/suspicious/noEmptyInterface: users add to it
export interface Register {}

/** The keys declared in `Register`, or else any string. */
export type Key = Register extends { keys: infer K extends string } ? K : string;

/** What an operation is told. Destructure it: spreading it leaves out the members that are made on demand. */
export interface CallContext {
  readonly key: string;
  /** Counts from 1. */
  readonly attempt: number;
  readonly hedge: boolean;
  /** Aborts when this attempt's result is no longer wanted. Pass it to whatever does the waiting. */
  readonly signal: AbortSignal;
  /** Whether anything can abort `signal`. If not, an operation can save the cost of reading it. */
  readonly abortable: boolean;
  /** One UUID for all the attempts of a call. */
  readonly callId: string;
  /** The time until this attempt is aborted by either timeout, or `Infinity`. */
  readonly remainingMs: number;
  /**
   * Keeps the attempt's concurrency slot after it returns, for a stream, until the returned function is called.
   * If the attempt throws, or its value is discarded, the slot is freed without it.
   */
  readonly hold: () => () => void;
}

/** The unreliable thing. It is run once for each attempt. */
export type Operation<T> = (context: CallContext) => T | PromiseLike<T>;

/** What one call says about itself. `T` is the operation's value and `F` the fallback's. */
export interface CallOptions<T = unknown, F = never> {
  /** Ends the call at once with the signal's reason. */
  readonly signal?: AbortSignal | null | undefined;
  /** A deadline for the whole call. It can shorten the policy's `timeout`, and never lengthens it. */
  readonly timeout?: Duration | undefined;
  /** `false`: never hedged, and repeated only after an outcome marked `unprocessed`. Default: true. */
  readonly idempotent?: boolean | undefined;
  /** `false`: it may be repeated, but two attempts must never run at once. Default: true. */
  readonly hedge?: boolean | undefined;
  /**
   * Supplies the value when the dependency could not be had: not after a success, a final answer or an abort.
   * `error` is what the caller would have got, which is a value if a value was judged retryable.
   */
  readonly fallback?: ((error: unknown, timeline: Timeline) => F | PromiseLike<F>) | undefined;
  /** Which count of a partitioned limit to use. It is stored and shown only as a hash. */
  readonly partition?: string | number | undefined;
  /** The permits that each attempt takes. A limit that a record does not name is charged 1. Default: 1. */
  readonly cost?: Cost | undefined;
  /** Higher goes first in a queue. Default: 0. */
  readonly priority?: number | undefined;
  /** Shown in the timeline, and never a metric label. */
  readonly attributes?: Attributes | undefined;
  /** Asked before each retry. A word ends the call as `not_repeatable`, and becomes the timeline's `detail`. */
  readonly vetoRetry?: (() => string | undefined) | undefined;
  /** A response header that gives the server's wait, besides the standard ones. The longer wait counts. */
  readonly retryAfterHeader?: string | undefined;
  /** Frees a value that will not be returned. A `Response` is freed without it. */
  readonly discard?: ((value: T) => unknown) | undefined;
}

/** `ok` says whether `doValue` would have resolved. `timeline.stop` says how the call went. */
export type CallResult<T> =
  | { readonly ok: true; readonly value: T; readonly timeline: Timeline }
  | { readonly ok: false; readonly error: unknown; readonly timeline: Timeline };

/** A policy document in code, and the code that policies can name. */
export interface ExecutorOptions extends Omit<PolicyDocument, 'budgets' | 'limits'> {
  /** Budgets that keys can share: settings, or a `Budget` of your own. */
  readonly budgets?: Readonly<Record<string, NonNullable<PolicyDocument['budgets']>[string] | Budget>>;
  /** Limits that keys can share: settings, or a `Limiter` of your own. */
  readonly limits?: Readonly<Record<string, NonNullable<PolicyDocument['limits']>[string] | Limiter>>;
  /** Supplies documents that are laid over the one in code, field by field. */
  readonly provider?: PolicyProvider | undefined;
  /** What a policy's `classifier` can name. Default: none. */
  readonly classifiers?: Readonly<Record<string, Classifier>> | undefined;
  /** What a policy's `backoff` can name. Default: none. */
  readonly backoffs?: Readonly<Record<string, BackoffSource>> | undefined;
  /** What a circuit's `breaker` can name. Default: none. */
  readonly breakers?: Readonly<Record<string, BreakerSource>> | undefined;
  /** Where budgets, limits and circuits that say `shared: true` are kept. */
  readonly store?: Store | undefined;
  /** Told of calls, attempts and events. Default: none. */
  readonly observers?: readonly Observer[] | undefined;
  /** Default: the platform's, which fake timers drive. */
  readonly clock?: Clock | undefined;
  /** Gives numbers from 0 up to 1, for jitter. Default: `Math.random`. */
  readonly random?: (() => number) | undefined;
  /** `deny` refuses a key that no entry of `policies` matches. Default: `default`. */
  readonly onUnknownKey?: 'default' | 'deny' | undefined;
  /** How many keys may have live state. Default: 10,000. */
  readonly maxKeys?: number | undefined;
  /** Lets a document inject faults with `chaos`. Default: false. */
  readonly allowChaos?: boolean | undefined;
}

/** Runs calls under the policies of their keys. Its methods need no `this`. */
export interface Executor<K extends string = Key> {
  /** Resolves to the operation's value, or rejects with its last error or a `LeewayError`. */
  doValue<T, F = never>(key: K, operation: Operation<T>, options?: CallOptions<T, F>): Promise<T | F>;
  /** Like `doValue`, but it never rejects, and gives the timeline. */
  doResult<T, F = never>(
    key: K,
    operation: Operation<T>,
    options?: CallOptions<T, F>,
  ): Promise<CallResult<T | F>>;
  /** Turns `fn(context, ...args)` into `(...args) => Promise`, run as a call of `key`. */
  wrap<Args extends unknown[], T, F = never>(
    key: K,
    fn: (context: CallContext, ...args: Args) => T | PromiseLike<T>,
    options?: CallOptions<T, F>,
  ): (...args: Args) => Promise<T | F>;
  /** Replaces the provider's layer. Throws a `PolicyError`, and changes nothing, if the document is bad. */
  update(document: PolicyDocument): void;
  /** Returns the function that detaches the observer. A call keeps the observers that it began with. */
  observe(observer: Observer): () => void;
  /**
   * Resolves when a document has loaded. Rejects after 5 s, or at once if the first one is bad or missing.
   * It also waits up to 1 s for a first answer from the store.
   */
  ready(): Promise<void>;
  /** The policy that a call of `key` would get now, and the layer that set each field. */
  explain(key: K): Explanation;
  /** The state of every live key, budget and limit, as plain data. */
  snapshot(): Snapshot;
  /** The circuit of a key, to read or to work by hand. */
  circuit(key: K): CircuitControl;
  /** A named limit, or else all the limits of a key. Throws a `TypeError` if there is none. */
  limit(nameOrKey: string): LimitControl;
  /** A key as a cockatiel policy, for its `wrap` and `usePolicy`. */
  asPolicy(key: K, options?: Omit<CallOptions, 'signal' | 'fallback'>): IPolicy<CallContext>;
  /** Refuses new calls, ends waiting ones, and resolves when running attempts have ended. */
  close(): Promise<void>;
}
