import type { StopReason } from '../timeline/timeline.js';

/** The words of a timeline's `stop`, and `attempt_timeout`. */
export type LeewayErrorCode = StopReason | 'attempt_timeout';

// A registered symbol, so that two copies of the package know each other's errors.
const BRAND = Symbol.for('leeway.LeewayError');

/**
 * Thrown when a call ends with no result of the operation's own. The codes `attempt_timeout` and `timeout`
 * mean that the operation may have taken effect. Every other code is a refusal: nothing was sent.
 */
export class LeewayError extends Error {
  readonly code: LeewayErrorCode;
  readonly key: string;
  /** How many attempts ran. */
  readonly attempts: number;
  /** When it is worth calling again, if that is known. */
  declare readonly retryAfterMs?: number;

  constructor(
    message: string,
    facts: { code: LeewayErrorCode; key: string; attempts: number; cause?: unknown; retryAfterMs?: number },
  ) {
    super(message, facts.cause === undefined ? undefined : { cause: facts.cause });
    this.code = facts.code;
    this.key = facts.key;
    this.attempts = facts.attempts;
    if (facts.retryAfterMs !== undefined) this.retryAfterMs = facts.retryAfterMs;
  }

  static {
    Object.defineProperties(LeewayError.prototype, {
      name: { value: 'LeewayError', writable: true, configurable: true },
      [BRAND]: { value: true },
    });
    Object.defineProperty(LeewayError, Symbol.hasInstance, { value: isLeewayError });
  }
}

/** Whether `error` is a `LeewayError`, from this copy of the package or another. */
export function isLeewayError(error: unknown): error is LeewayError {
  return typeof error === 'object' && error !== null && BRAND in error;
}

/** Whether `error` says that a call was refused before anything was sent. */
export function isRefusal(error: unknown): error is LeewayError {
  return isLeewayError(error) && error.code !== 'timeout' && error.code !== 'attempt_timeout';
}
