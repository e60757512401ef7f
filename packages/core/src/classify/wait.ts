import { msUntil, parseHttpDate, type WallTime } from './dates.js';
import { type HeaderReader, headerReader, parseDecimal } from './headers.js';
import type { Outcome, Result } from './outcome.js';
import { field } from './shape.js';

/** The wait in milliseconds that the headers ask for outright. A malformed header gives way to the next. */
export function readWaitMs(header: HeaderReader, now: WallTime): number | undefined {
  return (
    parseDecimal(header('retry-after-ms')) ??
    parseDecimal(header('x-ms-retry-after-ms')) ??
    parseDecimal(header('x-amz-retry-after')) ??
    readRetryAfterMs(header, now)
  );
}

/** A retryable outcome, with the wait in the header `name` if that is longer. It is read as `Retry-After` is. */
export function withNamedWait(outcome: Outcome, result: Result, name: string, now: WallTime): Outcome {
  if (outcome.kind !== 'retryable') return outcome;
  const answer = result.ok ? result.value : result.error;
  const header = headerReader(field(answer, 'response', 'headers') ?? field(answer, 'headers'));
  const waitMs = readRetryAfterMs(header, now, name);
  return waitMs === undefined
    ? outcome
    : { ...outcome, retryAfterMs: Math.max(waitMs, outcome.retryAfterMs ?? 0) };
}

function readRetryAfterMs(header: HeaderReader, now: WallTime, name = 'retry-after'): number | undefined {
  const text = header(name);
  if (text === undefined) return undefined;
  const dateMs = parseHttpDate(text, now);
  return dateMs === undefined ? parseDecimal(text, 3) : msUntil(dateMs, header, now);
}
