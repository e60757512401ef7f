import type { Pass } from '../circuit/circuit.js';
import type { Outcome, Result } from '../classify/outcome.js';
import type { Permit } from '../limit/permit.js';
import type { AttemptInfo } from '../observe/observer.js';
import type { Call } from './call.js';
import { withChaos } from './chaos.js';
import { discard } from './discard.js';
import { nextSerial } from './nesting.js';
import type { Retry } from './retry.js';
import { OperationView } from './views.js';

const HEDGE = 1;
const ABANDONED = 2;
const ONCE = { record: 4, discard: 8 };

/** One run of the operation, from its admission until its result is returned or discarded. */
export class Attempt {
  readonly call: Call;
  readonly number: number;
  serial = 0;
  /** Absent for the first attempt, and for a hedge. */
  readonly retry: Retry | undefined;
  /** Until it starts, when it asked to. */
  startMs: number;
  queuedMs: number | undefined;
  pass: Pass | undefined;
  permit: Permit | undefined;
  /** The next of the call's attempts that are running. */
  younger: Attempt | undefined;
  view: AttemptInfo | undefined;
  /** The operation's own, or what it was abandoned with. */
  result: Result | undefined;
  outcome: Outcome | undefined;
  /** One field for four, since there may be a million attempts waiting. */
  #flags: number;
  #endMs: number | undefined;
  #controller: AbortController | undefined;

  constructor(call: Call, hedge: boolean, nowMs: number) {
    this.call = call;
    this.number = call.attempts + 1;
    this.#flags = hedge ? HEDGE : 0;
    this.retry = call.retry;
    this.startMs = nowMs;
  }

  get hedge(): boolean {
    return (this.#flags & HEDGE) !== 0;
  }

  /** Whether the call gave up on it before the operation settled. */
  get abandoned(): boolean {
    return (this.#flags & ABANDONED) !== 0;
  }

  get discarded(): boolean {
    return (this.#flags & ONCE.discard) !== 0;
  }

  /** True the first time that it is asked of each step. */
  once(step: keyof typeof ONCE): boolean {
    const first = (this.#flags & ONCE[step]) === 0;
    this.#flags |= ONCE[step];
    return first;
  }

  /** Made when first read, because an `AbortController` costs twenty times what the rest of a call does. */
  get signal(): AbortSignal {
    if (this.#controller === undefined) {
      this.#controller = new AbortController();
      if (this.abandoned && !this.result?.ok) this.#controller.abort(this.result?.error);
    }
    return this.#controller.signal;
  }

  /** `signal`, if the operation has read it. */
  get lentSignal(): AbortSignal | undefined {
    return this.#controller?.signal;
  }

  /** When the first of its two timeouts ends it. */
  get dueMs(): number {
    return Math.min(this.startMs + this.call.rules.attemptTimeoutMs, this.call.deadlineMs);
  }

  /** When it ended. The clock is read the first time that this is asked, which for most attempts is never. */
  endedMs(): number {
    this.#endMs ??= this.call.now();
    return this.#endMs;
  }

  /** Runs the operation. Never throws: what it throws comes back as a rejection. */
  start(): Promise<unknown> {
    const { call } = this;
    this.serial = nextSerial();
    call.attempts++;
    call.next = call.retry = undefined;
    if (this.hedge) youngest(call.running as Attempt).younger = this;
    else call.running = this;
    if (call.last !== undefined && !this.hedge) discardResult(call.last);
    return call.watch === undefined ? run(this) : runWatched(this, call.watch);
  }

  /** Wakes the call when `pending` settles. */
  follow(pending: Promise<unknown>): void {
    pending.then(onValue.bind(this), this.fail.bind(this));
  }

  fail(error: unknown): void {
    this.settle({ ok: false, error });
  }

  settle(result: Result): void {
    if (this.abandoned) {
      discard(this.call, result);
      this.permit?.free();
      return;
    }
    this.result = result;
    if (this.call.heapIndex >= 0) this.call.wake();
  }

  /** Stops waiting for the operation, and tells it so. Without an `outcome`, the classifier gives one. */
  abandon(reason: unknown, outcome: Outcome | undefined): void {
    if (this.result !== undefined) return;
    this.#flags |= ABANDONED;
    this.outcome = outcome;
    this.result = { ok: false, error: reason };
    this.#controller?.abort(reason);
  }
}

/** The attempt that has been waiting in line, or else a new one. */
export function nextAttempt(call: Call): Attempt {
  return call.next ?? new Attempt(call, false, call.justBegun ? call.startMs : call.now());
}

/** Frees the result of an attempt that is over, and whatever it still holds. */
export function discardResult(attempt: Attempt): void {
  if (!attempt.once('discard') || attempt.abandoned) return;
  discard(attempt.call, attempt.result as Result);
  attempt.permit?.free();
}

function youngest(attempt: Attempt): Attempt {
  return attempt.younger === undefined ? attempt : youngest(attempt.younger);
}

function onValue(this: Attempt, value: unknown): void {
  this.settle({ ok: true, value });
}

function run(attempt: Attempt): Promise<unknown> {
  const { operation, rules } = attempt.call;
  try {
    const context = new OperationView(attempt);
    if (rules.chaos === undefined) return Promise.resolve(operation(context));
    return Promise.resolve(withChaos(attempt, rules.chaos, operation.bind(undefined, context)));
  } catch (error) {
    return Promise.reject(error);
  }
}

function runWatched(attempt: Attempt, { hooks, call }: NonNullable<Call['watch']>): Promise<unknown> {
  attempt.view = { call, key: call.key, attempt: attempt.number, hedge: attempt.hedge };
  hooks.onAttemptStart?.(attempt.view);
  if (!hooks.surroundAttempts) return run(attempt);
  let pending: Promise<unknown> | undefined;
  hooks.around(attempt.view, () => {
    pending = run(attempt);
  });
  return pending as Promise<unknown>;
}
