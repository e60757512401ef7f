/** What users' code is shown of a call. The rest, a partition's secret included, stays out of their logs. */
import type { ClassifierContext } from '../classify/outcome.js';
import type { CallInfo } from '../observe/observer.js';
import type { Attributes } from '../timeline/timeline.js';
import type { Attempt } from './attempt.js';
import type { Call } from './call.js';
import type { CallContext } from './types.js';

/** What an operation is told. */
export class OperationView implements CallContext {
  readonly key: string;
  readonly attempt: number;
  readonly hedge: boolean;
  readonly #attempt: Attempt;

  constructor(attempt: Attempt) {
    this.key = attempt.call.key;
    this.attempt = attempt.number;
    this.hedge = attempt.hedge;
    this.#attempt = attempt;
  }

  get signal(): AbortSignal {
    return this.#attempt.signal;
  }

  get abortable(): boolean {
    return this.#attempt.call.interruptible;
  }

  get callId(): string {
    return this.#attempt.call.id;
  }

  get remainingMs(): number {
    const attempt = this.#attempt;
    return Math.max(0, attempt.dueMs - attempt.call.now());
  }

  get hold(): () => () => void {
    return () => this.#attempt.permit?.hold() ?? (() => {});
  }
}

/** What a classifier is told. The wall clock is read only if it asks. */
export class ClassifierView implements ClassifierContext {
  readonly key: string;
  readonly attempt: number;
  readonly hedge: boolean;
  readonly #call: Call;

  constructor({ call, number, hedge }: Attempt) {
    this.key = call.key;
    this.attempt = number;
    this.hedge = hedge;
    this.#call = call;
  }

  get wallMs(): number {
    return this.#call.runtime.clock.wallNow();
  }
}

/** What observers are told. Its key has no secrets. */
export class CallView implements CallInfo {
  readonly key: string;
  readonly attributes: Attributes | undefined;
  traceId: string | undefined;
  readonly #call: Call;

  constructor(call: Call) {
    this.key = call.label;
    this.attributes = call.settings.attributes;
    this.#call = call;
  }

  get callId(): string {
    return this.#call.id;
  }
}
