import type { Outcome } from './outcome.js';
import { field, isObject } from './shape.js';

const KINDS: readonly unknown[] = ['success', 'retryable', 'non_retryable', 'abort'];

/** Returns a copy of what the classifier `name` returned, or throws a `TypeError` that says what is wrong. */
export function checkOutcome(name: string, returned: unknown): Outcome {
  const problem = problemWith(returned);
  if (problem !== undefined) throw new TypeError(`The classifier "${name}" returned ${problem}.`);
  const { kind, reason, retryAfterMs, exactWait, throttled, unprocessed, quota } = returned as Outcome;
  return {
    kind,
    reason,
    ...(retryAfterMs !== undefined && { retryAfterMs, ...(exactWait && { exactWait }) }),
    ...(throttled && { throttled }),
    ...((throttled || unprocessed) && { unprocessed: true }),
    ...(quota !== undefined && { quota }),
  };
}

function problemWith(returned: unknown): string | undefined {
  if (!isObject(returned)) return `a ${typeof returned}; return an outcome or undefined`;
  if (typeof field(returned, 'then') === 'function') {
    // Nobody will await it, and its rejection must not bring the process down.
    Promise.resolve(returned).catch(() => {});
    return 'a promise; a classifier must be synchronous';
  }
  const { kind, reason, retryAfterMs, exactWait, throttled, unprocessed, quota } = returned as Record<
    string,
    unknown
  >;
  if (!KINDS.includes(kind)) return `an unknown kind; use one of ${KINDS.join(', ')}`;
  if (typeof reason !== 'string' || reason === '') return 'no reason; give a short, stable word';
  if (!isAmountOrAbsent(retryAfterMs)) return 'a retryAfterMs that is not a finite number of 0 or more';
  if (exactWait !== undefined && typeof exactWait !== 'boolean')
    return 'an exactWait that is not true or false';
  if ([throttled, unprocessed].some((flag) => flag !== undefined && typeof flag !== 'boolean')) {
    return 'a throttled or unprocessed that is not true or false';
  }
  if (quota !== undefined && !isQuota(quota)) {
    return 'a quota whose remaining, limit or resetMs is not a finite number of 0 or more';
  }
  return undefined;
}

function isQuota(quota: unknown): boolean {
  return (
    field(quota, 'remaining') !== undefined &&
    ['remaining', 'limit', 'resetMs'].every((name) => isAmountOrAbsent(field(quota, name)))
  );
}

function isAmountOrAbsent(value: unknown): boolean {
  return value === undefined || (typeof value === 'number' && Number.isFinite(value) && value >= 0);
}
