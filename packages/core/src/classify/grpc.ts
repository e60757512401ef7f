import { headerReader, parseDecimal } from './headers.js';
import type { Outcome } from './outcome.js';
import { field, isObject, textField } from './shape.js';

const STATUS_NAMES = [
  'OK',
  'CANCELLED',
  'UNKNOWN',
  'INVALID_ARGUMENT',
  'DEADLINE_EXCEEDED',
  'NOT_FOUND',
  'ALREADY_EXISTS',
  'PERMISSION_DENIED',
  'RESOURCE_EXHAUSTED',
  'FAILED_PRECONDITION',
  'ABORTED',
  'OUT_OF_RANGE',
  'UNIMPLEMENTED',
  'INTERNAL',
  'UNAVAILABLE',
  'DATA_LOSS',
  'UNAUTHENTICATED',
];

// grpc-js raises RESOURCE_EXHAUSTED by itself in these two cases, possibly after the server did the work.
const OVERSIZED = /larger than/i;
const STREAM_RESET = /^Bandwidth exhausted/i;

/** The name of the gRPC status that this very error carries, such as `UNAVAILABLE`. */
export function grpcStatusOf(error: object): string | undefined {
  const code = field(error, 'code');
  if (typeof code !== 'number') return undefined;
  const shaped = typeof field(error, 'details') === 'string' || isObject(field(error, 'metadata'));
  return shaped ? STATUS_NAMES[code] : undefined;
}

/** Whether the server's pushback is negative or unreadable, which both mean "do not retry". */
export function pushbackSaysStop(error: object): boolean {
  const pushback = pushbackOf(error);
  return pushback !== undefined && !/^\d+$/.test(pushback);
}

/** Judges an error for which `grpcStatusOf` gave `status`. */
export function judgeGrpc(error: object, status: string): Outcome {
  const reason = `grpc_${status.toLowerCase()}`;
  if (status === 'CANCELLED') return { kind: 'abort', reason };
  if (pushbackSaysStop(error)) return { kind: 'non_retryable', reason };

  const details = textField(error, 'details');
  const exhausted = status === 'RESOURCE_EXHAUSTED' && !OVERSIZED.test(details);
  const retryAfterMs = parseDecimal(pushbackOf(error));
  return {
    kind: exhausted || status === 'UNAVAILABLE' ? 'retryable' : 'non_retryable',
    reason,
    ...(retryAfterMs !== undefined && { retryAfterMs, exactWait: true }),
    ...(exhausted && !STREAM_RESET.test(details) && { throttled: true, unprocessed: true }),
  };
}

function pushbackOf(error: object): string | undefined {
  return headerReader(field(error, 'metadata'))('grpc-retry-pushback-ms');
}
