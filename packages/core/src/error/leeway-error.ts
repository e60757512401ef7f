import type { StopReason } from '../timeline/timeline.js';
import { brand } from './brand.js';

/** The words of a timeline's `stop`, and `attempt_timeout`. */
export type LeewayErrorCode = StopReason | 'attempt_timeout';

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
    brand(LeewayError, 'LeewayError');
  }
}

/** Whether `error` is a `LeewayError`, from this copy of the package or another. */
export function isLeewayError(error: unknown): error is LeewayError {
  return error instanceof LeewayError;
}

/** Whether `error` says that a call was refused before anything was sent. */
export function isRefusal(error: unknown): error is LeewayError {
  return isLeewayError(error) && error.code !== 'timeout' && error.code !== 'attempt_timeout';
}
