// The parts of each setting, their defaults, and how they must relate.
import { formatDuration } from '../time/duration.js';
import { type Conflict, type Kinds, type Parts, REQUIRED } from './kinds.js';

/** Durations are in milliseconds. Only an exponential backoff has jitter unless asked. */
export const BACKOFF: Kinds = {
  noun: 'backoff',
  selector: 'kind',
  defaultKind: 'exponential',
  kinds: {
    exponential: { initial: 100, multiplier: 2, max: 10_000, jitter: 'full' },
    linear: { initial: 100, max: 10_000, jitter: 'none' },
    constant: { delay: REQUIRED, jitter: 'none' },
    list: { delays: REQUIRED, jitter: 'none' },
    none: {},
  },
  implied: { delay: 'constant', delays: 'list' },
  conflicts({ initial, max }) {
    if (typeof initial !== 'number' || typeof max !== 'number' || initial <= max) return [];
    const sizes = `initial (${formatDuration(initial)}) is above max (${formatDuration(max)})`;
    return [{ parts: ['initial', 'max'], message: `${sizes}: lower initial or raise max` }];
  },
};

/** A `perSecond` alone makes it a token bucket. */
export const BUDGET: Kinds = {
  noun: 'budget',
  selector: 'kind',
  defaultKind: 'ratio',
  kinds: {
    ratio: { capacity: 100, ratio: 0.1, minPerSecond: 1, dryRun: false, shared: false },
    'token-bucket': { capacity: 100, perSecond: REQUIRED, dryRun: false, shared: false },
    unlimited: {},
  },
  implied: { perSecond: 'token-bucket' },
};

const LIMIT_FLAGS = { partitioned: false, adaptive: false, dryRun: false, shared: false };

/** A change of algorithm keeps the inherited rate and flags. */
export const RATE_LIMIT: Kinds = {
  noun: 'limit',
  selector: 'algorithm',
  defaultKind: 'sliding-window',
  kinds: {
    'sliding-window': { rate: REQUIRED, ...LIMIT_FLAGS },
    'token-bucket': { rate: REQUIRED, burst: undefined, ...LIMIT_FLAGS },
    'fixed-window': { rate: REQUIRED, ...LIMIT_FLAGS },
  },
  implied: { burst: 'token-bucket' },
  lasting: ['rate', ...Object.keys(LIMIT_FLAGS)],
  missing: {
    rate: 'give one such as 600/min (only an adaptive limit with no burst or algorithm needs none)',
  },
  defaults: ({ adaptive, algorithm, burst }) => (adaptive && !algorithm && !burst ? { rate: undefined } : {}),
};

/** It needs a `max` unless it is adaptive, and only then may it have a `min`. */
export const CONCURRENCY: Kinds = {
  noun: 'limit',
  defaultKind: 'concurrency',
  kinds: { concurrency: { max: REQUIRED, min: undefined, ...LIMIT_FLAGS } },
  implied: {},
  missing: { max: 'a concurrency limit needs it, unless it is adaptive' },
  defaults: ({ adaptive }) => (adaptive ? { max: 1000 } : {}),
  // Otherwise a provider could not turn off an adaptive limit that has a `min` in code.
  drops: ({ adaptive }) => (adaptive === false ? ['min'] : []),
  conflicts({ min, max, adaptive }): Conflict[] {
    if (typeof min !== 'number') return [];
    if (adaptive === false) {
      return [
        { parts: ['min'], message: 'applies only to an adaptive limit: remove it, or set adaptive to true' },
      ];
    }
    if (typeof max !== 'number' || min <= max) return [];
    return [{ parts: ['min', 'max'], message: `min (${min}) is above max (${max}): lower min or raise max` }];
  },
};

/** The table for an entry of `limits`, if its parts say which kind of limit it is. */
export function limitTable(parts: Parts): Kinds | undefined {
  if (parts.max ?? parts.min) return CONCURRENCY;
  return (parts.rate ?? parts.algorithm ?? parts.burst) ? RATE_LIMIT : undefined;
}

const ANY_CIRCUIT = {
  slowCall: 'off',
  cooldown: 10_000,
  probes: 1,
  force: 'off',
  dryRun: false,
  shared: false,
};
const MIN_CALLS = 10;

/** A `window` is a count of attempts if it is a number, and a duration if it is text. */
export const CIRCUIT: Kinds = {
  noun: 'circuit',
  defaultKind: 'consecutive',
  kinds: {
    consecutive: { consecutiveFailures: 5, ...ANY_CIRCUIT },
    ratio: { failureRatio: REQUIRED, window: 100, minCalls: MIN_CALLS, ...ANY_CIRCUIT },
    breaker: { breaker: REQUIRED, ...ANY_CIRCUIT },
  },
  implied: {
    consecutiveFailures: 'consecutive',
    failureRatio: 'ratio',
    breaker: 'breaker',
    window: 'ratio',
    minCalls: 'ratio',
  },
  missing: { failureRatio: 'a circuit with a window or minCalls needs it' },
  defaults: ({ window }) => (typeof window === 'number' ? { minCalls: Math.min(window, MIN_CALLS) } : {}),
  conflicts({ window, minCalls }) {
    if (typeof window !== 'number' || typeof minCalls !== 'number' || minCalls <= window) return [];
    const sizes = `minCalls (${minCalls}) is above window (${window} attempts)`;
    const message = `${sizes}, so the circuit could never open: lower minCalls or widen window`;
    return [{ parts: ['minCalls', 'window'], message }];
  },
};

/** `after` has no default, since no delay suits every dependency. */
export const HEDGE: Kinds = {
  noun: 'hedge',
  defaultKind: 'hedge',
  kinds: { hedge: { after: REQUIRED, max: 1 } },
  implied: {},
  missing: { after: 'give a duration such as 50ms, or a percentile such as p95' },
};

/** A `latency` with no `latencyRate` delays every attempt. */
export const CHAOS: Kinds = {
  noun: 'chaos',
  defaultKind: 'chaos',
  kinds: { chaos: { errorRate: 0, latency: 0, latencyRate: 0 } },
  implied: {},
  missing: { latency: 'latencyRate needs a duration to add, such as 200ms' },
  defaults({ latency, latencyRate }) {
    if (latency !== undefined) return { latencyRate: 1 };
    return latencyRate ? { latency: REQUIRED } : {};
  },
};
