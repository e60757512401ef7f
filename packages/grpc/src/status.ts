/** Between gRPC's statuses and the errors that an executor deals in. */
import { Metadata, status as Status, type StatusObject } from '@grpc/grpc-js';
import { isLeewayError, type LeewayErrorCode, redact } from 'leeway';

/** A status other than `OK`, in the shape of grpc-js's own errors, which classifiers know. */
export class StatusError extends Error implements StatusObject {
  readonly code: Status;
  readonly details: string;
  readonly metadata: Metadata;

  constructor({ code, details, metadata }: StatusObject, options?: ErrorOptions) {
    super(`${code} ${Status[code]}: ${details}`, options);
    this.code = code;
    this.details = details;
    this.metadata = metadata;
  }
}

const CODES: Partial<Record<LeewayErrorCode, Status>> = {
  timeout: Status.DEADLINE_EXCEEDED,
  attempt_timeout: Status.DEADLINE_EXCEEDED,
  rate_limited: Status.RESOURCE_EXHAUSTED,
  concurrency_limited: Status.RESOURCE_EXHAUSTED,
  queue_full: Status.RESOURCE_EXHAUSTED,
  retry_after_too_long: Status.RESOURCE_EXHAUSTED,
  too_many_keys: Status.RESOURCE_EXHAUSTED,
  unknown_key: Status.FAILED_PRECONDITION,
  invalid_call: Status.INTERNAL,
};

/** The error for something that was thrown on this side: by an option's function, an interceptor or the channel. */
export function localFailure(cause: unknown): StatusError {
  const details = messageOf(cause);
  const code = details === 'Channel has been shut down' ? Status.UNAVAILABLE : Status.INTERNAL;
  return new StatusError({ code, details, metadata: new Metadata() }, { cause });
}

/** The status for what a call threw. grpc-js copies its fields to the caller's error, `cause` included. */
export function failureStatus(cause: unknown): StatusObject & { cause: unknown } {
  if (cause instanceof StatusError) {
    return { code: cause.code, details: cause.details, metadata: cause.metadata, cause };
  }
  const metadata = new Metadata();
  const own = isLeewayError(cause) ? cause : undefined;
  if (own?.retryAfterMs !== undefined && Number.isFinite(own.retryAfterMs)) {
    metadata.set('grpc-retry-pushback-ms', String(Math.ceil(own.retryAfterMs)));
  }
  return { code: (own && CODES[own.code]) ?? Status.UNAVAILABLE, details: messageOf(cause), metadata, cause };
}

function messageOf(error: unknown): string {
  if (error instanceof Error) return redact(error.message);
  return typeof error === 'string' ? redact(error) : 'Something other than an error was thrown.';
}
