import { formatDuration, PATTERNS, parseDuration } from '../time/duration.js';
import type { Rate } from './policy.js';

/** The source of a regular expression for editors: a rate, in lower case. */
export const RATE_PATTERN = `[1-9]\\d*(?: */ *| +per +)(?:${PATTERNS.unit}|${PATTERNS.duration})`;

const RATE = /^(\d+(?:\.\d+)?)(?:\s*\/|\s+per\s)(.*)$/is;

function split(value: unknown): Rate | undefined {
  const match = typeof value === 'string' ? RATE.exec(value.trim()) : null;
  if (!match) return undefined;
  const period = (match[2] ?? '').trim();
  const perMs = parseDuration(/^[a-z]+$/i.test(period) ? `1${period}` : period);
  return perMs !== undefined && perMs >= 1 ? { count: Number(match[1]), perMs } : undefined;
}

/** Reads `600/min`, `600 per minute` or `100/10s`: a whole count from 1, in a period of at least 1 ms. */
export function parseRate(value: unknown): Rate | undefined {
  const rate = split(value);
  return rate && Number.isSafeInteger(rate.count) && rate.count >= 1 ? rate : undefined;
}

/** The one spelling of a rate that a checked document uses. */
export function formatRate({ count, perMs }: Rate): string {
  const period = formatDuration(perMs);
  return `${count}/${period === '1m' ? 'min' : period.replace(/^1(?=[a-z]+$)/, '')}`;
}

/** The same pace with a whole count, for a rate that has a fraction: `0.5/s` is `1/2s`. */
export function wholeRate(value: unknown): string | undefined {
  const rate = split(value);
  if (!rate || Number.isInteger(rate.count)) return undefined;
  for (let times = 2; times <= 1000; times++) {
    const count = Number((rate.count * times).toPrecision(12));
    if (Number.isSafeInteger(count)) return formatRate({ count, perMs: rate.perMs * times });
  }
  return undefined;
}

/** Whether `text` is meant as a rate, well formed or not, and so cannot be a name. */
export function looksLikeRate(text: string): boolean {
  return /^\s*[-+]?[\d.][\d.,_]*(?:$|[\s/]|k\s*\/)/i.test(text);
}
