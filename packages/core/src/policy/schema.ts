// The policy document. Its types, its validation and the JSON Schema for editors all come from here.
import * as v from 'valibot';
import { BUILT_IN, keyPattern, nameIn, newName } from './name-values.js';
import { field, type Input, listOf, named, repeatedNames, section } from './schema-parts.js';
import {
  adaptive,
  backoffSettings,
  budgetSettings,
  chaosSettings,
  circuitSettings,
  concurrencySettings,
  hedgeSettings,
  namedLimitSettings,
  rateLimitSettings,
} from './settings-schemas.js';
import {
  duration,
  matcher,
  off,
  percent,
  percentile,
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

const limitUse = v.union([
  rate,
  adaptive,
  nameIn('limits', 'the name of a limit', 'rate'),
  rateLimitSettings,
]);
const matchers = v.union([off, matcher, listOf(matcher)]);
const timeLimit = v.union([positiveDuration, off]);

/** The fields that can differ between the calls of one key. */
const statelessEntries = {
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
  /** The tokens that a retry takes. Default: 1. */
  budgetCost: field(positiveNumber, 'The tokens that a retry takes from the budget. Default: 1.'),
  /** The most calls that may wait for a limit. Default: 100,000. */
  maxQueue: field(wholeNumber(0), 'The most calls that may wait for a limit. Default: 100000.'),
  /** The longest wait for a limit. Default: off. */
  maxWait: field(v.union([duration, off]), 'The longest wait for a limit. 0 refuses at once. Default: off.'),
  /** When to start more attempts beside a slow one: a duration, a percentile such as `'p95'`, or settings. Default: off. */
  hedge: field(
    v.union([off, positiveDuration, percentile, hedgeSettings]),
    'When to start more attempts beside a slow one: a duration, a percentile or settings. Default: off.',
  ),
  /** Faults to inject into attempts. The executor needs `allowChaos: true`. Default: off. */
  chaos: field(
    v.union([off, chaosSettings]),
    'Faults to inject. The executor must allow them. Default: off.',
  ),
};

/** The fields whose state is common to the calls of one key. */
const statefulEntries = {
  /** What pays for retries. Default: a ratio budget for each key. */
  budget: field(
    v.union([word(...BUILT_IN.budgets), off, nameIn('budgets', 'the name of a budget'), budgetSettings]),
    'What pays for retries. Default: a ratio budget for each key.',
  ),
  /** A rate such as `'600/min'`, `'adaptive'`, the name of a limit, settings, or a list of these. Default: off. */
  rateLimit: field(
    v.union([off, limitUse, listOf(limitUse, repeatedNames)]),
    'How fast attempts may start: a rate, adaptive, the name of a limit, settings, or a list. Default: off.',
  ),
  /** How many attempts may run at once: a number, `'adaptive'`, the name of a limit, or settings. Default: off. */
  concurrency: field(
    v.union([
      off,
      wholeNumber(1),
      adaptive,
      nameIn('limits', 'the name of a limit', 'concurrency'),
      concurrencySettings,
    ]),
    'How many attempts may run at once: a number, adaptive, the name of a limit, or settings. Default: off.',
  ),
  /** When to stop calling a failing dependency. `{}` opens after 5 failures in a row. Default: off. */
  circuit: field(v.union([off, circuitSettings]), 'When to stop calling a failing dependency. Default: off.'),
};

const STATEFUL =
  "cannot be in a canary, because all of a key's calls share its state: set it on the key, with dryRun to try it";

const canarySettings = ruled(
  v.strictObject({
    percent: field(percent, 'The share of calls that run with these fields, from 0 to 100.'),
    ...statelessEntries,
  }),
  {
    allowed: 'a mapping of percent and policy fields',
    isLoose: true,
    misplaced: {
      ...Object.fromEntries(Object.keys(statefulEntries).map((name) => [name, STATEFUL])),
      canary: 'a canary cannot have a canary of its own: remove it',
    },
  },
);

const policyObject = v.strictObject({
  ...statelessEntries,
  ...statefulEntries,
  /** A share of calls (`percent`) that runs with other stateless fields. Default: off. */
  canary: field(
    v.union([off, canarySettings]),
    'A share of calls that runs with other fields. Default: off.',
  ),
});

/** The fields of one policy, as written in code. A duration is milliseconds, or text such as `'1.5s'`. */
export interface PolicyFields extends Input<typeof policyObject> {}

const policySchema: Schema<PolicyFields> = ruled(policyObject, {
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
    named(newName('limits'), v.union([rate, adaptive, namedLimitSettings]), 'a mapping of names to limits'),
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

/** The one schema behind the types, the validator and the JSON Schema. */
export const documentSchema: Schema<PolicyDocument> = ruled(documentObject, {
  allowed: 'a mapping with any of defaults, policies, budgets and limits',
  isLoose: true,
});
