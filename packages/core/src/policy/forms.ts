// From a document's shorthands to parts, and from merged parts to the settings that the executor gets.
import { parseDuration } from '../time/duration.js';
import { type Parts, statedKind, withDefaults } from './kinds.js';
import type { ConcurrencySettings, RateLimitSettings } from './policy.js';
import { parseRate } from './rate.js';
import { BACKOFF, CIRCUIT, CONCURRENCY, RATE_LIMIT } from './tables.js';

/** One value or a list of them as a list, which is empty for `off`. */
export const toList = (value: unknown): unknown[] => (value === 'off' ? [] : [value].flat());

/** A kind's name becomes `{ kind }`, and every way to say no backoff becomes `none`. */
export function expandBackoff(value: unknown): unknown {
  if (typeof value === 'object') return (value as Parts).kind === 'none' ? 'none' : value;
  if (value === 'off' || value === 'none') return 'none';
  return Object.hasOwn(BACKOFF.kinds, value as string) ? { kind: value } : value;
}

/** A jitter of `off` becomes `none`. */
export function finishBackoff(value: unknown): unknown {
  const jitter = typeof value === 'object' && (value as Parts).jitter;
  return jitter === 'off' ? { ...(value as Parts), jitter: 'none' } : value;
}

/** Every way to say no budget becomes `unlimited`. */
export function expandBudget(value: unknown): unknown {
  const isOff = value === 'off' || (typeof value === 'object' && (value as Parts).kind === 'unlimited');
  return isOff ? 'unlimited' : value;
}

/** The parts that a rate, or the word `adaptive`, is short for. */
export const expandLimit = (text: string): Parts =>
  text === 'adaptive' ? { adaptive: true } : { rate: text };

/** A rate limit's settings, from checked parts. */
export function toRateLimit(given: Parts): RateLimitSettings {
  const algorithm = statedKind(RATE_LIMIT, given) ?? RATE_LIMIT.defaultKind;
  const { partitioned, adaptive, dryRun, shared } = withDefaults(RATE_LIMIT, algorithm, given);
  const rate = parseRate(given.rate);
  const burst = algorithm === 'token-bucket' && { burst: given.burst ?? rate?.count };
  return {
    ...(rate && { rate }),
    algorithm,
    ...burst,
    partitioned,
    adaptive,
    dryRun,
    shared,
  } as RateLimitSettings;
}

function toLimitUse(item: unknown): unknown {
  if (typeof item !== 'string') return toRateLimit(item as Parts);
  return item === 'adaptive' || parseRate(item) ? toRateLimit(expandLimit(item)) : item;
}

/** Always a list, of names and whole settings. */
export const finishRateLimit = (value: unknown): unknown => toList(value).map(toLimitUse);

/** A concurrency limit's settings, from checked parts. */
export function toConcurrency(given: Parts): ConcurrencySettings {
  const parts = withDefaults(CONCURRENCY, CONCURRENCY.defaultKind, given);
  return { ...parts, min: parts.min ?? 1 } as ConcurrencySettings;
}

/** A number or `adaptive` becomes whole settings. A name or `off` stays. */
export function finishConcurrency(value: unknown): unknown {
  if (typeof value === 'number') return toConcurrency({ max: value });
  if (value === 'adaptive') return toConcurrency({ adaptive: true });
  return typeof value === 'object' ? toConcurrency(value as Parts) : value;
}

/** Adds the `kind` that the parts imply, and says whether a `window` is a count or a duration. */
export function finishCircuit(value: unknown): unknown {
  if (value === 'off') return value;
  const parts = value as Parts;
  const kind = statedKind(CIRCUIT, parts);
  if (kind !== 'ratio') return { kind, ...parts };
  const { window } = parts;
  return {
    kind,
    ...parts,
    window: typeof window === 'number' ? { attempts: window } : { ms: parseDuration(window) },
  };
}

/** A bare duration or percentile becomes `{ after }`. */
export const expandHedge = (value: unknown): unknown =>
  value === 'off' || typeof value === 'object' ? value : { after: value };

/** `p95` becomes `{ percentile: 95 }`. */
export function finishHedge(value: unknown): unknown {
  const after = typeof value === 'object' && (value as Parts).after;
  return typeof after === 'string'
    ? { ...(value as Parts), after: { percentile: Number(after.slice(1)) } }
    : value;
}
