import { type Marker, markerOf } from '../classify/markers.js';
import type { Outcome, Result } from '../classify/outcome.js';
import type { Permit } from '../limit/permit.js';
import type { AttemptInfo } from '../observe/observer.js';
import type { Call } from './call.js';
import { discard } from './discard.js';
import { attemptView, OperationView } from './views.js';

/** One run of the operation, from before its backoff until its result is returned or discarded. */
export class Attempt {
  readonly call: Call;
  readonly number: number;
  readonly hedge: boolean;
  /** What the budget was paid for it. */
  paid = 0;
  /** What the policy's backoff gave, which the next delay may grow from. */
  scheduledMs = 0;
  /** The wait before it, which is longer than `scheduledMs` if the server said so. */
  backoffMs = 0;
  queuedMs = 0;
  startMs = 0;
  permit: Permit | undefined;
  view: AttemptInfo | undefined;
  /** The operation's own, or what it was abandoned with. */
  result: Result | undefined;
  marker: Marker | undefined;
  outcome: Outcome | undefined;
  /** Whether the call gave up on it before the operation settled. */
  abandoned = false;
  #controller: AbortController | undefined;

  constructor(call: Call, hedge: boolean) {
    this.call = call;
    this.number = call.attempts + 1;
    this.hedge = hedge;
  }

  /** Made when first read, because an `AbortController` costs twenty times what the rest of a call does. */
  get signal(): AbortSignal {
    if (this.#controller === undefined) {
      this.#controller = new AbortController();
      if (this.abandoned && !this.result?.ok) this.#controller.abort(this.result?.error);
    }
    return this.#controller.signal;
  }

  /** When the first of its two timeouts ends it. */
  get dueMs(): number {
    return Math.min(this.startMs + this.call.rules.attemptTimeoutMs, this.call.deadlineMs);
  }

  /** Runs the operation. Never throws: what it throws comes back as a rejection. */
  start(nowMs: number): unknown {
    const { call } = this;
    this.startMs = nowMs;
    call.attempts++;
    if (call.view === undefined) return this.#run();
    this.view = attemptView(this, call.view);
    call.hooks.notify('onAttemptStart', this.view);
    if (call.hooks.aroundAttempt.length === 0) return this.#run();
    let pending: unknown;
    call.hooks.around(this.view, () => {
      pending = this.#run();
    });
    return pending;
  }

  /** Wakes the call when `pending` settles. */
  follow(pending: unknown): void {
    Promise.resolve(pending).then(
      (value) => this.#arrive({ ok: true, value }),
      (error: unknown) => this.#arrive(this.failure(error)),
    );
  }

  /** The result for what the operation threw, without the marker around it. */
  failure(thrown: unknown): Result {
    this.marker = markerOf(thrown);
    return { ok: false, error: this.marker === undefined ? thrown : this.marker.error };
  }

  /** Stops waiting for the operation, and tells it so. */
  abandon(reason: unknown): void {
    if (this.result !== undefined) return;
    this.abandoned = true;
    this.result = { ok: false, error: reason };
    this.#controller?.abort(reason);
  }

  #run(): unknown {
    const { operation } = this.call;
    try {
      return operation(new OperationView(this));
    } catch (error) {
      return Promise.reject(error);
    }
  }

  #arrive(result: Result): void {
    if (this.abandoned) {
      discard(this.call, result);
      this.permit?.free();
    } else {
      this.result = result;
      this.call.wake();
    }
  }
}
