// The policy document. Its types, its validation and the JSON Schema for editors all come from here.
import * as v from 'valibot';
import { BACKOFF, BUDGET, checkParts, type Kinds, LIMIT, type Parts } from './kinds.js';
import type { Finding } from './source.js';
import {
  BUILT_IN,
  duration,
  flag,
  fraction,
  keyPattern,
  matcher,
  nameIn,
  newName,
  number,
  off,
  positiveDuration,
  positiveNumber,
  rate,
  ruled,
  type Schema,
  unlimited,
  version,
  wholeNumber,
  word,
} from './values.js';

type Input<T extends v.GenericSchema> = v.InferInput<T>;

function field<T extends v.GenericSchema>(
  schema: T,
  description: string,
): v.OptionalSchema<Schema<Input<T>>, undefined> {
  return v.optional(v.pipe(schema as Schema<Input<T>>, v.description(description)));
}

function settings<T extends v.ObjectEntries>(table: Kinds, entries: T) {
  return ruled(v.strictObject(entries), {
    allowed: `a mapping of ${table.noun} settings`,
    check: (parts: Parts) => checkParts(table, parts),
  });
}

function listOf<T>(item: Schema<T>, check?: (items: T[]) => Finding[]): Schema<readonly T[]> {
  return ruled(v.array(item), { allowed: 'a list of these', check });
}

/** A section whose entries are all commented out is `null` in YAML, and counts as empty. */
function section<T>(schema: Schema<T>, description: string): v.OptionalSchema<Schema<T>, undefined> {
  return field(v.nullable(schema) as Schema<T>, description);
}

function named<T>(key: Schema<string>, value: Schema<T>, allowed: string): Schema<Record<string, T>> {
  return ruled(v.record(key, value), { allowed, isLoose: true }) as Schema<Record<string, T>>;
}

function repeatedNames(items: readonly unknown[]): Finding[] {
  const seen = new Set<unknown>();
  return items.flatMap((item, index) => {
    const isRepeat = seen.has(item);
    seen.add(item);
    return isRepeat ? [{ path: [index], value: item, message: 'is already in the list: remove one' }] : [];
  });
}

const backoffSettings = settings(BACKOFF, {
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

const budgetSettings = settings(BUDGET, {
  kind: field(word('ratio', 'token-bucket', 'unlimited'), 'How tokens are earned. Default: ratio.'),
  capacity: field(number(0), 'The tokens it starts with, and the most it holds. Default: 100.'),
  ratio: field(fraction, 'Tokens that a successful call earns a ratio budget. Default: 0.1.'),
  minPerSecond: field(number(0), 'Tokens that each second adds to a ratio budget. Default: 1.'),
  perSecond: field(number(0), 'Tokens that each second adds to a token bucket.'),
});

const limitEntries = {
  rate: field(rate, 'Permits in a period, such as 600/min or 100/10s.'),
  algorithm: field(
    word('sliding-window', 'token-bucket', 'fixed-window'),
    'How permits are counted. Default: sliding-window, or token-bucket with a burst.',
  ),
  burst: field(wholeNumber(1), "The size of a token bucket. 1 paces evenly. Default: the rate's count."),
  partitioned: field(flag, "Whether each call's partition is counted apart. Default: false."),
};

const limitUse = v.union([
  rate,
  nameIn('limits', 'the name of a limit'),
  // An inline limit inherits nothing, so it needs its rate.
  settings(LIMIT, { ...limitEntries, rate: limitEntries.rate.wrapped }),
]);

const matchers = v.union([off, matcher, listOf(matcher)]);
const timeLimit = v.union([positiveDuration, off]);

const policyEntries = {
  /** The most attempts, the first included. Default: 3. */
  maxAttempts: field(
    v.union([wholeNumber(1), unlimited]),
    'The most attempts, the first included. Default: 3.',
  ),
  /** The wait between attempts. Default: exponential from 100 ms to 10 s, with full jitter. */
  backoff: field(
    v.union([word(...BUILT_IN.backoffs), off, nameIn('backoffs', 'a registered name'), backoffSettings]),
    'The wait between attempts. Default: exponential from 100ms to 10s, with full jitter.',
  ),
  /** How long one attempt may run. Default: off. */
  attemptTimeout: field(timeLimit, 'How long one attempt may run, not counting a queue. Default: off.'),
  /** How long the whole call may take. Default: off. */
  timeout: field(timeLimit, 'How long the whole call may take, queues and backoff included. Default: off.'),
  /** No attempt starts after this long. Default: off. */
  retryFor: field(timeLimit, 'No attempt starts after this long, but one may finish. Default: off.'),
  /** A server that asks for a longer wait ends the call. Default: 60 s. */
  maxRetryAfter: field(duration, 'A server that asks for a longer wait ends the call. Default: 60s.'),
  /** What decides whether a result is retried. Default: `auto`. */
  classifier: field(
    v.union([word(...BUILT_IN.classifiers), nameIn('classifiers', 'a registered name')]),
    'What decides whether a result is retried. Default: auto.',
  ),
  /** Statuses (`404`, `'5xx'`, `'500-504'`) and error codes or names to retry. Default: none. */
  retryOn: field(matchers, 'Statuses (404, 5xx, 500-504) and error codes or names to retry.'),
  /** Statuses and error codes or names never to retry. Default: none. */
  neverRetryOn: field(matchers, 'Statuses (404, 5xx, 500-504) and error codes or names never to retry.'),
  /** What pays for retries. Default: a ratio budget for each key. */
  budget: field(
    v.union([word(...BUILT_IN.budgets), off, nameIn('budgets', 'the name of a budget'), budgetSettings]),
    'What pays for retries. Default: a ratio budget for each key.',
  ),
  /** The tokens that a retry takes. Default: 1. */
  budgetCost: field(positiveNumber, 'The tokens that a retry takes from the budget. Default: 1.'),
  /** A rate such as `'600/min'`, the name of a limit, settings, or a list of these. Default: off. */
  rateLimit: field(
    v.union([off, limitUse, listOf(limitUse, repeatedNames)]),
    'How fast attempts may start: a rate, the name of a limit, settings, or a list. Default: off.',
  ),
  /** The most calls that may wait for a limit. Default: 100,000. */
  maxQueue: field(wholeNumber(0), 'The most calls that may wait for a limit. Default: 100000.'),
  /** The longest wait for a limit. Default: off. */
  maxWait: field(v.union([duration, off]), 'The longest wait for a limit. 0 refuses at once. Default: off.'),
};

const policyObject = v.strictObject(policyEntries);

/** The fields of one policy, as written in code. A duration is milliseconds, or text such as `'1.5s'`. */
export interface PolicyFields extends Input<typeof policyObject> {}

export const policySchema: Schema<PolicyFields> = ruled(policyObject, {
  allowed: 'a mapping of policy fields ({} for none)',
  isLoose: true,
});

const documentObject = v.strictObject({
  $schema: field(v.unknown(), 'Where editors find this schema. Leeway passes over it.'),
  /** The version of the format. Default: 1. */
  version: field(version, 'The version of the format. Default: 1.'),
  /** Fields for every key. */
  defaults: section(policySchema, 'Fields for every key.'),
  /** Budgets by name, each common to the keys that name it. */
  budgets: section(
    named(newName('budgets'), v.union([word('unlimited'), budgetSettings]), 'a mapping of names to budgets'),
    'Budgets by name, each common to the keys that name it.',
  ),
  /** Limits by name, each common to the keys that name it. */
  limits: section(
    named(newName('limits'), v.union([rate, settings(LIMIT, limitEntries)]), 'a mapping of names to limits'),
    'Limits by name, each common to the keys that name it.',
  ),
  /** Fields by key (`payments.Charge`) or prefix (`payments.*`). */
  policies: section(
    named(keyPattern, policySchema, 'a mapping of keys to policies'),
    'Fields by key (payments.Charge) or prefix (payments.*).',
  ),
  proxy: field(v.unknown(), 'Settings for a proxy. The executor passes over them.'),
});

/** A whole policy document, as written in code. */
export interface PolicyDocument extends Input<typeof documentObject> {}

export const documentSchema: Schema<PolicyDocument> = ruled(documentObject, {
  allowed: 'a mapping with any of defaults, policies, budgets and limits',
  isLoose: true,
});
