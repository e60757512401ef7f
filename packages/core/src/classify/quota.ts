import { parseDictionary, parseList } from 'structured-headers';
import { msUntil, parseHttpDate, parseTimestamp, type WallTime } from './dates.js';
import { type HeaderReader, parseDecimal } from './headers.js';
import type { Quota } from './outcome.js';

/** The headers that describe one quota. */
interface Family {
  readonly remaining: string;
  readonly limit: string;
  readonly reset: string;
  /** Relative, so it is preferred to `reset`. */
  readonly resetAfter: string;
  readonly unit: string | undefined;
}

function family(pattern: string, unit?: string): Family {
  const name = (part: string) => pattern.replace('*', part);
  return {
    remaining: name('remaining'),
    limit: name('limit'),
    reset: name('reset'),
    resetAfter: name('reset-after'),
    unit,
  };
}

const FAMILIES: readonly Family[] = [
  family('ratelimit-*'), // IETF drafts to 6, GitLab, Heroku
  family('x-ratelimit-*'), // GitHub, Discord
  family('x-rate-limit-*'), // X
  family('x-ratelimit-*-requests'), // OpenAI
  family('x-ratelimit-*-tokens', 'tokens'),
  family('anthropic-ratelimit-requests-*'),
  family('anthropic-ratelimit-tokens-*', 'tokens'),
];

const GO_DURATION = /^(?:([\d.]+)h)?(?:([\d.]+)m)?(?:([\d.]+)s)?(?:([\d.]+)ms)?$/;

/** The tightest quota that the headers report. Where there is none, this costs one look-up per family. */
export function readQuota(header: HeaderReader, now: WallTime): Quota | undefined {
  let tightest = readShopify(header);
  for (const quota of readIetf(header)) tightest = tighter(tightest, quota);
  for (const names of FAMILIES) {
    const remaining = parseDecimal(header(names.remaining));
    if (remaining === undefined) continue;
    // Early IETF drafts list the policies after the limit: `100, 100;w=10`.
    const limit = parseDecimal(header(names.limit)?.split(/[,;]/, 1)[0]?.trim());
    const resetMs = parseDecimal(header(names.resetAfter), 3) ?? readResetMs(names.reset, header, now);
    tightest = tighter(tightest, quotaOf(remaining, limit, resetMs, names.unit));
  }
  return tightest;
}

/** Counts of one unit compare directly, and different units by the share left. A tie goes to the later reset. */
function tighter(a: Quota | undefined, b: Quota): Quota {
  if (a === undefined) return b;
  const lead =
    a.unit !== b.unit && a.limit && b.limit
      ? a.remaining / a.limit - b.remaining / b.limit
      : a.remaining - b.remaining;
  if (lead !== 0) return lead < 0 ? a : b;
  return (b.resetMs ?? -1) > (a.resetMs ?? -1) ? b : a;
}

function quotaOf(remaining: number, limit?: number, resetMs?: number, unit?: string): Quota {
  return {
    remaining,
    ...(limit !== undefined && { limit }),
    ...(resetMs !== undefined && { resetMs }),
    ...(unit !== undefined && { unit }),
  };
}

function readResetMs(name: string, header: HeaderReader, now: WallTime): number | undefined {
  const text = header(name);
  if (!text) return undefined;
  const bare = parseDecimal(text);
  if (bare === undefined) {
    const dateMs = parseTimestamp(text) ?? parseHttpDate(text, now);
    return dateMs === undefined ? parseGoDurationMs(text) : msUntil(dateMs, header, now);
  }
  if (bare > 1e12) return msUntil(bare, header, now);
  const ms = Number(`${text}e3`);
  return bare > 1e9 ? msUntil(ms, header, now) : ms;
}

/** `12ms`, `1.5s`, `6m0s`. */
function parseGoDurationMs(text: string): number | undefined {
  const match = GO_DURATION.exec(text);
  if (match === null) return undefined;
  const part = (index: number, exponent: number) => parseDecimal(match[index] ?? '0', exponent) ?? Number.NaN;
  const totalMs = part(1, 3) * 3600 + part(2, 3) * 60 + part(3, 3) + part(4, 0);
  return Number.isNaN(totalMs) ? undefined : totalMs;
}

/** `32/40` is used over size. */
function readShopify(header: HeaderReader): Quota | undefined {
  const parts = header('x-shopify-shop-api-call-limit')?.split('/');
  if (parts?.length !== 2) return undefined;
  const [used, size] = parts.map((part) => parseDecimal(part.trim()));
  return used === undefined || size === undefined ? undefined : quotaOf(Math.max(0, size - used), size);
}

/** `RateLimit` is a dictionary in IETF draft 7, and from draft 8 a list of named quotas. */
function readIetf(header: HeaderReader): readonly Quota[] {
  const text = header('ratelimit');
  if (text === undefined) return [];

  const draft7 = structured(parseDictionary, text);
  const left = amount(draft7?.get('remaining')?.[0]);
  if (left !== undefined) {
    return [quotaOf(left, amount(draft7?.get('limit')?.[0]), amount(draft7?.get('reset')?.[0], 3))];
  }

  const listed = structured(parseList, header('ratelimit-policy') ?? '') ?? [];
  // Reversed, so that the first policy of a name counts.
  const policies = new Map(listed.reverse().map(([name, parameters]) => [String(name), parameters]));
  return (structured(parseList, text) ?? []).flatMap(([name, parameters]) => {
    const remaining = amount(parameters.get('r'));
    if (remaining === undefined) return [];
    const policy = policies.get(String(name));
    const unit = policy?.get('qu');
    const otherUnit = typeof unit === 'string' && !/^requests?$/.test(unit) ? unit : undefined;
    return [quotaOf(remaining, amount(policy?.get('q')), amount(parameters.get('t'), 3), otherUnit)];
  });
}

function amount(value: unknown, exponent = 0): number | undefined {
  return typeof value === 'number' ? parseDecimal(String(value), exponent) : undefined;
}

function structured<T>(parse: (text: string) => T, text: string): T | undefined {
  try {
    return parse(text);
  } catch {
    return undefined; // A malformed header is ignored.
  }
}
