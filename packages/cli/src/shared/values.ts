/** Reads the text of options. Each function throws a `UsageError` that names `flag`. */
import { parseDuration } from 'leeway';
import { UsageError } from './exit.js';
import { duration } from './text.js';

const DECIMAL = /^(\d+\.?\d*|\.\d+)$/;

/** A plain number from 0 up, with no sign or exponent. */
export function readNumber(flag: string, text: string): number {
  if (DECIMAL.test(text)) return Number(text);
  throw new UsageError(`${flag} needs a number from 0 up, not "${text}"`);
}

/** From 0 to `most`. */
export function readWhole(flag: string, text: string, most: number): number {
  if (/^\d+$/.test(text) && Number(text) <= most) return Number(text);
  throw new UsageError(`${flag} needs a whole number from 0 to ${most}, not "${text}"`);
}

/** From 0 to 1, written as `0.99` or `99%`. */
export function readShare(flag: string, text: string): number {
  const digits = text.replace(/%$/, '');
  // Dividing by 100 would put 99.9% just above 0.999.
  const share = Number(digits === text ? digits : `${digits}e-2`);
  if (DECIMAL.test(digits) && share <= 1) return share;
  throw new UsageError(`${flag} needs a share from 0 to 1, such as 0.99 or 99%, not "${text}"`);
}

/** In milliseconds. Any duration but 0 needs a unit. */
export function readDuration(flag: string, text: string): number {
  const ms = parseDuration(text);
  if (ms !== undefined) return ms;
  throw new UsageError(`${flag} needs a duration with a unit, such as 250ms or 30s, not "${text}"`);
}

/** As `readDuration`, within bounds that are both allowed. */
export function readDurationIn(flag: string, text: string, leastMs: number, mostMs: number): number {
  const ms = readDuration(flag, text);
  if (ms >= leastMs && ms <= mostMs) return ms;
  throw new UsageError(
    `${flag} needs a duration from ${duration(leastMs)} to ${duration(mostMs)}, not "${text}"`,
  );
}
