import type { Outcome, Result } from '../classify/outcome.js';
import type { AttemptRecord, Attributes, Timeline } from '../timeline/timeline.js';
import type { ExecutorEvent } from './events.js';
import type { Snapshot } from './snapshot.js';

/** A call in progress. Every hook of one call gets the same object, so it can key a `WeakMap`. */
export interface CallInfo {
  readonly key: string;
  /** Made when first read. */
  readonly callId: string;
  readonly attributes: Attributes | undefined;
  /** A tracing observer sets this, and it appears in the timeline. */
  traceId: string | undefined;
}

/** An attempt in progress. Every hook of one attempt gets the same object. */
export interface AttemptInfo {
  readonly call: CallInfo;
  readonly key: string;
  /** Counts from 1. */
  readonly attempt: number;
  readonly hedge: boolean;
}

/** A retry that has been decided on and is about to wait. */
export interface RetryInfo {
  readonly call: CallInfo;
  readonly key: string;
  /** The attempt that failed. */
  readonly attempt: number;
  readonly delayMs: number;
  readonly outcome: Outcome;
}

/**
 * Watches calls. Every hook is optional, and a call's hooks run in its caller's async context. A hook that
 * throws or rejects changes nothing about the call, and is reported as an `observer_failed` event.
 */
export interface Observer {
  /**
   * Told of each executor that it is given to. A returned function runs when it is detached or closed, and
   * `close()` waits for a promise from that.
   */
  // biome-ignore lint/suspicious/noConfusingVoidType: `undefined` would refuse a method that returns nothing
  onAttach?(executor: { snapshot(): Snapshot }): (() => unknown) | void;
  onCallStart?(call: CallInfo): void;
  onAttemptStart?(attempt: AttemptInfo): void;
  /** Runs the operation inside a trace context. It must call `run` once, before it returns. */
  aroundAttempt?(attempt: AttemptInfo, run: () => void): void;
  /** An attempt has ended. `result` is live, for stack traces: don't keep it or read its body. */
  onAttempt?(record: AttemptRecord, result: Result, attempt: AttemptInfo): void;
  onRetry?(retry: RetryInfo, result: Result): void;
  /** A call has ended. This runs before its `fallback`. */
  onCall?(timeline: Timeline, call: CallInfo): void;
  onEvent?(event: ExecutorEvent): void;
}
