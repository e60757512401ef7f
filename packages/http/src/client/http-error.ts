import { type Timeline, timelineOf } from 'leeway';
import { brand } from './brand.js';

/**
 * The server answered with a status that the request did not expect. `headers` and `body` may hold secrets,
 * so they are not enumerable, and logging the error leaves them out.
 */
export class HttpError extends Error {
  readonly status: number;
  declare readonly headers: Headers;
  /** Decoded like any other body, or text if that failed or it was cut. */
  declare readonly body: unknown;
  /** Whether the body was cut: it was over 1 MB, too slow, or broken off. */
  readonly truncated: boolean;
  /** Whether this answers a later request than the one that was sent, which may have taken effect. */
  readonly redirected: boolean;
  /** Whether the status is 404, or else one that the request lists in `notFound`. */
  readonly notFound: boolean;
  /** Whether the status is 409, or else one that the request lists in `conflict`. */
  readonly conflict: boolean;

  constructor(
    message: string,
    facts: {
      status: number;
      headers?: Headers;
      body?: unknown;
      truncated?: boolean;
      redirected?: boolean;
      notFound?: boolean | undefined;
      conflict?: boolean | undefined;
    },
  ) {
    super(message);
    this.status = facts.status;
    this.truncated = facts.truncated ?? false;
    this.redirected = facts.redirected ?? false;
    this.notFound = facts.notFound ?? facts.status === 404;
    this.conflict = facts.conflict ?? facts.status === 409;
    Object.defineProperties(this, {
      headers: { value: facts.headers ?? new Headers() },
      body: { value: facts.body },
    });
  }

  /** The timeline of the call that ended with this error. */
  get timeline(): Timeline | undefined {
    return timelineOf(this);
  }

  static {
    brand(HttpError, 'HttpError');
  }
}

/** Whether `error` is an `HttpError`, from this copy of the package or another. */
export function isHttpError(error: unknown): error is HttpError {
  return error instanceof HttpError;
}
