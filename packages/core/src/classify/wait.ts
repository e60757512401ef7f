import { msUntil, parseHttpDate, type WallTime } from './dates.js';
import { type HeaderReader, parseDecimal } from './headers.js';

/** The wait in milliseconds that the headers ask for outright. A malformed header gives way to the next. */
export function readWaitMs(header: HeaderReader, now: WallTime): number | undefined {
  return (
    parseDecimal(header('retry-after-ms')) ??
    parseDecimal(header('x-ms-retry-after-ms')) ??
    parseDecimal(header('x-amz-retry-after')) ??
    readRetryAfterMs(header, now)
  );
}

function readRetryAfterMs(header: HeaderReader, now: WallTime): number | undefined {
  const text = header('retry-after');
  if (text === undefined) return undefined;
  const dateMs = parseHttpDate(text, now);
  return dateMs === undefined ? parseDecimal(text, 3) : msUntil(dateMs, header, now);
}
