// The schemas of the fields whose values are mappings of parts.
import * as v from 'valibot';
import { checkParts, checkWhole, type Parts } from './kinds.js';
import { BUILT_IN, nameIn } from './name-values.js';
import { field, type Input, settings } from './schema-parts.js';
import type { Finding } from './source.js';
import { BACKOFF, BUDGET, CHAOS, CIRCUIT, CONCURRENCY, HEDGE, limitTable, RATE_LIMIT } from './tables.js';
import {
  countOrDuration,
  duration,
  flag,
  fraction,
  number,
  off,
  percentile,
  positiveDuration,
  positiveFraction,
  rate,
  ruled,
  type Schema,
  wholeNumber,
  word,
} from './values.js';

const dryRun = field(flag, 'Whether it only records what it would refuse. Default: false.');
const shared = field(
  flag,
  "Whether it is one across all the processes on the executor's store. Default: false.",
);

/** Every part is optional, since a layer may change just one. */
export const backoffSettings = settings(BACKOFF, {
  kind: field(word(...BUILT_IN.backoffs), 'How delays grow. Default: the inherited kind, or exponential.'),
  initial: field(duration, 'The first delay of an exponential or linear backoff. Default: 100ms.'),
  multiplier: field(number(1), 'What each exponential delay is multiplied by. Default: 2.'),
  max: field(duration, 'The longest delay of an exponential or linear backoff. Default: 10s.'),
  delay: field(duration, 'The delay of a constant backoff.'),
  delays: field(
    ruled(v.pipe(v.array(duration), v.minLength(1)), {
      allowed: 'a list of durations',
      check: (delays: unknown[]) =>
        delays.length > 0 ? [] : [{ path: [], value: delays, message: 'needs at least one duration' }],
    }) as Schema<readonly Input<typeof duration>[]>,
    'The delays of a list backoff. The last repeats.',
  ),
  jitter: field(
    v.union([word('none', 'full', 'equal', 'decorrelated'), fraction, off]),
    'How delays are randomised. A fraction f means ±f. Default: full if exponential, otherwise none.',
  ),
});

/** An inline `budget`, or an entry of `budgets`. */
export const budgetSettings = settings(BUDGET, {
  kind: field(word('ratio', 'token-bucket', 'unlimited'), 'How tokens are earned. Default: ratio.'),
  capacity: field(number(0), 'The tokens it starts with, and the most it holds. Default: 100.'),
  ratio: field(fraction, 'Tokens that a successful call earns a ratio budget. Default: 0.1.'),
  minPerSecond: field(number(0), 'Tokens that each second adds to a ratio budget. Default: 1.'),
  perSecond: field(number(0), 'Tokens that each second adds to a token bucket.'),
  dryRun,
  shared,
});

/** The word that stands for `{ adaptive: true }`. */
export const adaptive = word('adaptive');

const limitFlags = {
  adaptive: field(flag, 'Whether the limit is learnt from how the dependency answers. Default: false.'),
  partitioned: field(flag, "Whether each call's partition is counted apart. Default: false."),
  dryRun,
  shared,
};

const rateEntries = {
  rate: field(rate, 'Permits in a period, such as 600/min or 100/10s. The ceiling of an adaptive limit.'),
  algorithm: field(
    word('sliding-window', 'token-bucket', 'fixed-window'),
    'How permits are counted. Default: sliding-window, or token-bucket with a burst.',
  ),
  burst: field(wholeNumber(1), "The size of a token bucket. 1 paces evenly. Default: the rate's count."),
};

const concurrencyEntries = {
  max: field(wholeNumber(1), 'The most attempts that may run at once. Default: 1000 if adaptive.'),
  min: field(wholeNumber(1), 'The least that an adaptive concurrency limit falls to. Default: 1.'),
};

/** For editors: the flags of a limit that can do without its `rate` or `max`. */
const adaptiveFlags = { ...limitFlags, adaptive: field(v.literal(true), 'The limit is learnt.').wrapped };

/** An inline rate limit. It inherits nothing, so it is checked whole. */
export const rateLimitSettings = settings(
  RATE_LIMIT,
  { ...rateEntries, ...limitFlags },
  {
    check: (parts: Parts) => checkWhole(RATE_LIMIT, parts),
    misplaced: { max: 'belongs to a concurrency limit: move it under "concurrency"' },
    inText: v.union([
      v.strictObject({ ...rateEntries, rate: rateEntries.rate.wrapped, ...limitFlags }),
      v.strictObject(adaptiveFlags),
    ]),
  },
);

/** An inline concurrency limit. It inherits nothing, so it is checked whole. */
export const concurrencySettings = settings(
  CONCURRENCY,
  { ...concurrencyEntries, ...limitFlags },
  {
    check: (parts: Parts) => checkWhole(CONCURRENCY, parts),
    misplaced: { rate: 'belongs to a rate limit: move it under "rateLimit"' },
    inText: v.union([
      v.strictObject({ max: concurrencyEntries.max.wrapped, ...limitFlags }),
      v.strictObject({ ...concurrencyEntries, ...adaptiveFlags }),
    ]),
  },
);

function checkNamedLimit(parts: Parts): Finding[] {
  const [ofRate, ofConcurrency] = [rateEntries, concurrencyEntries].map((entries) =>
    Object.keys(entries).find((part) => part in parts),
  );
  if (!ofRate || !ofConcurrency) return checkParts(limitTable(parts) ?? RATE_LIMIT, parts);
  const message = `cannot go with ${ofRate}: a limit bounds a rate or concurrency, so define one of each`;
  return [{ path: [ofConcurrency], message }];
}

/** An entry of `limits`, which may be of either kind. */
export const namedLimitSettings = settings(
  RATE_LIMIT,
  { ...rateEntries, ...concurrencyEntries, ...limitFlags },
  { check: checkNamedLimit },
);

/** It has no `kind`: the parts that are given choose the trip rule. */
export const circuitSettings = settings(CIRCUIT, {
  consecutiveFailures: field(wholeNumber(1), 'Opens after this many failures in a row. Default: 5.'),
  failureRatio: field(positiveFraction, 'Opens on this share of failures in the window.'),
  window: field(
    countOrDuration,
    'What failureRatio is taken over: a count of attempts, or a duration. Default: 100.',
  ),
  minCalls: field(
    wholeNumber(1),
    "The fewest attempts that failureRatio judges. Default: 10, or the window's count if smaller.",
  ),
  breaker: field(nameIn('breakers', 'a registered name'), 'Opens when this registered breaker says so.'),
  slowCall: field(
    v.union([positiveDuration, off]),
    'An attempt slower than this is a failure. Default: off.',
  ),
  cooldown: field(positiveDuration, 'How long it stays open before it admits probes. Default: 10s.'),
  probes: field(wholeNumber(1), 'How many attempts it admits while half-open. Default: 1.'),
  force: field(v.union([word('open', 'closed'), off]), 'Holds it open or closed. Default: off.'),
  dryRun,
  shared,
});

/** The long form of `hedge`, which may also be its `after` alone. */
export const hedgeSettings = settings(HEDGE, {
  after: field(
    v.union([duration, percentile]),
    "When a hedge starts: a duration, or a percentile of the key's latency such as p95.",
  ),
  max: field(wholeNumber(1, 10), 'The most hedges beside an attempt. Default: 1.'),
});

/** Only the shape. Whether the executor allows chaos is checked later. */
export const chaosSettings = settings(CHAOS, {
  errorRate: field(fraction, 'The share of attempts that fail. Default: 0.'),
  latency: field(duration, 'The delay that is added to an attempt. Default: 0.'),
  latencyRate: field(fraction, 'The share of attempts that are delayed. Default: 1 if there is a latency.'),
});
