import { type Duration, parseDuration } from '../time/duration.js';
import { causeOf, field, isObject, textField } from './shape.js';

/** What an operation said about the error that it threw. */
export interface Marker {
  /** The error that the caller sees. */
  readonly error: unknown;
  readonly retryAfterMs?: number;
  readonly permanent: boolean;
  readonly unprocessed?: boolean;
}

// A registered symbol, so that two copies of the package know each other's markers.
const BRAND = Symbol.for('leeway.Marker');

/**
 * Marks an error as final, whatever the policy says. The caller sees `error` itself.
 *
 * @example
 * if (reply.declined) throw permanent(new CardDeclined(reply.code));
 */
export function permanent(error: unknown): Error {
  return mark(error, { permanent: true });
}

/**
 * Marks an error as worth retrying after at least `delay`. Attempts, budget and deadline still apply, and
 * the caller sees `error` itself. Throws a `TypeError` if `delay` is not a duration.
 *
 * @example
 * if (job.state === 'busy') throw retryAfter(new Error('The job is busy'), '2s');
 */
export function retryAfter(error: unknown, delay: Duration): Error {
  const delayMs = parseDuration(delay);
  if (delayMs === undefined) {
    throw new TypeError(
      `retryAfter needs a delay of 0 or more, such as 1500 or '1.5s', and got ${String(delay)}.`,
      { cause: error },
    );
  }
  return mark(error, { retryAfterMs: delayMs });
}

/**
 * Marks an error as one after which nothing took effect, so that even a call that is not idempotent may be
 * repeated. The classifier still says whether that is worth it, and the caller sees `error` itself.
 *
 * @example
 * const connection = await pool.connect().catch((error) => Promise.reject(unprocessed(error)));
 */
export function unprocessed(error: unknown): Error {
  return mark(error, { unprocessed: true });
}

/** The marker that `thrown` is, from this copy of the package or another. Never throws. */
export function markerOf(thrown: unknown): Marker | undefined {
  const marker = field(thrown, BRAND);
  return isObject(marker) && typeof field(marker, 'permanent') === 'boolean' ? (marker as Marker) : undefined;
}

/** The marker that an error wraps as its cause, or its cause's cause. Never throws. */
export function markerBehind(thrown: unknown): Marker | undefined {
  const cause = causeOf(thrown);
  return markerOf(cause) ?? markerOf(causeOf(cause));
}

/** Nested markers flatten to the most cautious reading: `permanent` sticks, and the longest wait counts. */
function mark(thrown: unknown, said: Partial<Marker>): Error {
  const inner = markerOf(thrown);
  const error = inner === undefined ? thrown : inner.error;
  const waitsMs = [said.retryAfterMs, inner?.retryAfterMs].filter((waitMs) => waitMs !== undefined);
  const marker: Marker =
    said.permanent || inner?.permanent
      ? { error, permanent: true }
      : {
          error,
          permanent: false,
          ...(waitsMs.length > 0 && { retryAfterMs: Math.max(...waitsMs) }),
          ...((said.unprocessed || inner?.unprocessed) && { unprocessed: true }),
        };

  // A real error, so that one thrown outside a call still shows what happened and where.
  const wrapper = new Error(typeof error === 'string' ? error : textField(error, 'message'), {
    cause: error,
  });
  return Object.defineProperty(wrapper, BRAND, { value: Object.freeze(marker) });
}
