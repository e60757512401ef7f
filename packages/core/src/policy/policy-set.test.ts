import { describe, expect, it } from 'vitest';
import { checkPolicies } from './check.js';
import { PolicyError } from './policy-error.js';
import { buildPolicySet } from './policy-set.js';
import { withSource } from './source.js';
import sample from './version-1.sample.json';

function build(code, document?, { deferNames = false, ...names } = {}) {
  const registries = ['classifiers', 'backoffs', 'breakers', 'budgets', 'limits'];
  return buildPolicySet({
    code,
    overlay: document && { document, source: 'file' },
    registered: Object.fromEntries(registries.map((each) => [each, new Set(names[each])])),
    deferNames,
  });
}

function errorOf(...args) {
  try {
    build(...args);
  } catch (error) {
    expect(error).toBeInstanceOf(PolicyError);
    return error;
  }
  throw new Error('The documents were accepted');
}

const layered = (defaults, own) => build({ defaults, policies: { k: own } }).resolve('k');

describe('resolving a key', () => {
  it('gives the built-in defaults when nothing is said', () => {
    expect(build(undefined).resolve('any')).toStrictEqual({
      maxAttempts: 3,
      backoff: { kind: 'exponential', initial: 100, multiplier: 2, max: 10_000, jitter: 'full' },
      attemptTimeout: 'off',
      timeout: 'off',
      retryFor: 'off',
      maxRetryAfter: 60_000,
      classifier: 'auto',
      retryOn: [],
      neverRetryOn: [],
      budget: { kind: 'ratio', capacity: 100, ratio: 0.1, minPerSecond: 1, dryRun: false, shared: false },
      budgetCost: 1,
      rateLimit: [],
      maxQueue: 100_000,
      maxWait: 'off',
      concurrency: 'off',
      circuit: 'off',
      hedge: 'off',
      canary: 'off',
      chaos: 'off',
    });
  });

  it('reads a version 1 document as it always has', () => {
    const set = build({}, withSource(structuredClone(sample), { locate: () => undefined }));
    expect(set.resolve('payments.Charge')).toStrictEqual({
      maxAttempts: 4,
      backoff: { kind: 'exponential', initial: 50, multiplier: 3, max: 2000, jitter: 'equal' },
      attemptTimeout: 5000,
      timeout: 10_000,
      retryFor: 8000,
      maxRetryAfter: 90_000,
      classifier: 'http',
      retryOn: [404, '5xx', 'ECONNRESET'],
      neverRetryOn: ['501-505'],
      budget: 'payments',
      budgetCost: 2,
      rateLimit: [
        'github',
        {
          rate: { count: 30, perMs: 60_000 },
          algorithm: 'sliding-window',
          partitioned: false,
          adaptive: false,
          dryRun: false,
          shared: false,
        },
      ],
      maxQueue: 10,
      maxWait: 0,
      concurrency: 'off',
      circuit: 'off',
      hedge: 'off',
      canary: 'off',
      chaos: 'off',
    });
    expect(set.resolve('batch.Export')).toMatchObject({
      maxAttempts: 'unlimited',
      attemptTimeout: 'off',
      backoff: { kind: 'list', delays: [1000, 60_000], jitter: 0.2 },
      rateLimit: ['daily'],
    });
    expect(Object.fromEntries(set.budgets)).toStrictEqual({
      payments: { kind: 'ratio', capacity: 50, ratio: 0.2, minPerSecond: 2, dryRun: false, shared: false },
      batch: { kind: 'token-bucket', capacity: 10, perSecond: 0.5, dryRun: false, shared: false },
    });
    expect(Object.fromEntries(set.limits)).toStrictEqual({
      github: {
        rate: { count: 5000, perMs: 3_600_000 },
        algorithm: 'token-bucket',
        burst: 100,
        partitioned: true,
        adaptive: false,
        dryRun: false,
        shared: false,
      },
      daily: {
        rate: { count: 1000, perMs: 86_400_000 },
        algorithm: 'fixed-window',
        partitioned: false,
        adaptive: false,
        dryRun: false,
        shared: false,
      },
    });
  });

  it('goes from defaults through prefixes to the key, with the overlay over code at each step', () => {
    const { policy, origins } = build(
      {
        defaults: { maxQueue: 1, maxWait: 1 },
        policies: {
          'a.b.C': { maxAttempts: 9 },
          'a.b.*': { timeout: 3 },
          'a.*': { backoff: { initial: 5 } },
        },
      },
      { defaults: { maxWait: 2, maxAttempts: 2 }, policies: { 'a.*': { timeout: 2, backoff: { max: 50 } } } },
    ).explain('a.b.C');
    expect(policy).toMatchObject({
      maxAttempts: 9,
      timeout: 3,
      maxWait: 2,
      backoff: { initial: 5, max: 50 },
    });
    expect(origins).toMatchObject({
      classifier: 'built-in',
      maxQueue: 'defaults',
      maxWait: 'defaults (file)',
      timeout: 'a.b.*',
      maxAttempts: 'a.b.C',
      backoff: 'a.* (file)',
      'backoff.kind': 'built-in',
      'backoff.initial': 'a.*',
      'backoff.max': 'a.* (file)',
    });
  });

  it('matches prefixes at a dot and in the same case', () => {
    const set = build({ policies: { 'a.*': {}, b: {} } });
    const keys = ['a.x', 'a.x.y', 'b', 'a', 'ab.x', 'A.x', 'b.x', '.a', 'constructor', '__proto__'];
    expect(keys.filter((key) => set.names(key))).toEqual(['a.x', 'a.x.y', 'b']);
  });

  it('shares one frozen policy among keys with the same layers, and leaves its input unfrozen', () => {
    const delays = [1, 2];
    const set = build({ policies: { 'a.*': { backoff: { delays }, rateLimit: '1/s' } } });
    const policy = set.resolve('a.x');
    expect(set.resolve('a.y.z')).toBe(policy);
    expect([policy, policy.backoff.delays, policy.rateLimit[0].rate].every(Object.isFrozen)).toBe(true);
    expect(Object.isFrozen(delays)).toBe(false);
  });

  it.each([
    [
      { max: 500 },
      'exponential',
      { kind: 'exponential', initial: 100, multiplier: 2, max: 500, jitter: 'full' },
    ],
    [{ max: 500 }, 'linear', { kind: 'linear', initial: 100, max: 10_000, jitter: 'none' }],
    [{ jitter: 'equal' }, { delay: 7 }, { kind: 'constant', delay: 7, jitter: 'none' }],
    [{ delay: 7, jitter: 0.5 }, { jitter: false }, { kind: 'constant', delay: 7, jitter: 'none' }],
    ['none', { max: 500 }, { kind: 'exponential', initial: 100, multiplier: 2, max: 500, jitter: 'full' }],
    [{ max: 500 }, 'off', 'none'],
  ])('lays over the backoff %j the backoff %j', (inherited, backoff, expected) => {
    expect(layered({ backoff: inherited }, { backoff }).backoff).toStrictEqual(expected);
  });

  it('removes with off what was inherited', () => {
    expect(
      layered(
        { timeout: 5, rateLimit: '1/s', retryOn: 404, budget: { capacity: 5 } },
        { timeout: false, rateLimit: 'off', retryOn: 'off', budget: 'off' },
      ),
    ).toMatchObject({ timeout: 'off', rateLimit: [], retryOn: [], budget: 'unlimited' });
  });

  it('overlays named budgets and limits part by part', () => {
    const limit = { rate: '10/s', burst: 2, partitioned: true };
    const set = build(
      { budgets: { b: { capacity: 5 } }, limits: { x: limit, y: limit, z: '10/s' } },
      {
        budgets: { b: { ratio: 0.5 }, free: 'unlimited' },
        limits: { x: '20/s', y: { algorithm: 'fixed-window' }, z: { algorithm: 'token-bucket' } },
      },
    );
    expect([...set.budgets.values()]).toStrictEqual([
      { kind: 'ratio', capacity: 5, ratio: 0.5, minPerSecond: 1, dryRun: false, shared: false },
      { kind: 'unlimited' },
    ]);
    expect([...set.limits.values()]).toStrictEqual([
      {
        rate: { count: 20, perMs: 1000 },
        algorithm: 'token-bucket',
        burst: 2,
        partitioned: true,
        adaptive: false,
        dryRun: false,
        shared: false,
      },
      {
        rate: { count: 10, perMs: 1000 },
        algorithm: 'fixed-window',
        partitioned: true,
        adaptive: false,
        dryRun: false,
        shared: false,
      },
      {
        rate: { count: 10, perMs: 1000 },
        algorithm: 'token-bucket',
        burst: 10,
        partitioned: false,
        adaptive: false,
        dryRun: false,
        shared: false,
      },
    ]);
  });

  it('has a revision that follows the content, not its spelling or order', () => {
    const revision = (policies) => build({}, { policies }).revision;
    const first = revision({ a: { timeout: '1s', maxAttempts: 2 }, b: {} });
    expect(revision({ b: {}, a: { max_attempts: '2', timeout: 1000 } })).toBe(first);
    expect(revision({ a: { timeout: '1s', maxAttempts: 3 }, b: {} })).not.toBe(first);
  });
});

describe('names', () => {
  it('lists unknown names together with problems of shape', () => {
    const { problems } = errorOf(
      {},
      {
        budgets: { payments: { capacity: -1 } },
        defaults: { budget: 'payments' },
        policies: {
          k: { budget: 'Payments', classifier: 'htpp', backoff: 'mien', rateLimit: ['0/s', 'nowhere'] },
        },
      },
      { backoffs: ['mine'] },
    );
    expect(problems.map(({ path, suggestion }) => [path, suggestion])).toEqual([
      ['budgets.payments.capacity', undefined],
      ['policies.k.rateLimit[0]', undefined],
      ['policies.k.classifier', 'http'],
      ['policies.k.backoff', 'mine'],
      ['policies.k.budget', 'payments'],
      ['policies.k.rateLimit[1]', undefined],
    ]);
  });

  it('lets code wait for a document to define its budgets and limits, and nothing else', () => {
    const code = { defaults: { budget: 'b', rateLimit: 'l' } };
    expect(build(code, undefined, { deferNames: true }).resolve('k').budget).toBe('b');
    expect(build(code, { budgets: { b: {} } }, { limits: ['l'] }).resolve('k').rateLimit).toEqual(['l']);
    expect(errorOf(code, {}).problems).toHaveLength(2);
    expect(errorOf({ defaults: { classifier: 'c' } }, undefined, { deferNames: true }).problems).toHaveLength(
      1,
    );
  });

  it('refuses a name that is defined twice, or that no policy could use', () => {
    expect(errorOf({}, { limits: { l: '1/s' } }, { limits: ['l'] }).message).toContain(
      'already defined as code',
    );
    expect(errorOf({}, undefined, { backoffs: ['Linear'] }).message).toContain('a name cannot be');
  });

  it('finds the line of an unknown name in a document that was checked before', () => {
    const locate = (path) => (path.join() === 'Defaults,rate_limit' ? { line: 4, column: 15 } : undefined);
    const raw = withSource({ Defaults: { timeout: '1s', rate_limit: 'nope' } }, { file: 'p.yaml', locate });
    expect(errorOf({}, checkPolicies(raw)).problems).toMatchObject([
      { file: 'p.yaml', line: 4, value: 'nope' },
    ]);
  });
});

describe('rules across layers', () => {
  it.each([
    [{}, { backoff: { initial: '30s' } }, 'backoff.initial: initial (30s) is above max (10s)'],
    [{ backoff: { initial: '5s' } }, { backoff: { max: '1s' } }, '(initial comes from defaults)'],
    [{ backoff: { delay: 1 } }, { backoff: { max: 5 } }, 'does not apply to the constant backoff'],
    [{}, { backoff: 'constant' }, 'k.backoff.delay: is missing'],
    [{}, { budget: { kind: 'token-bucket' } }, 'k.budget.perSecond: is missing'],
    [
      { budget: { capacity: 5 } },
      { budgetCost: 6 },
      'k.budgetCost: budgetCost (6) is above the capacity (5)',
    ],
    [{ backoff: { max: 'long' } }, { backoff: { initial: '30s' } }, 'max is "long"'],
  ])('reports one problem for %j under %j', (defaults, own, expected) => {
    const error = errorOf({ defaults, policies: { k: own } });
    expect(error.message).toContain(expected);
    expect(error.problems).toHaveLength(1);
  });

  it('checks named budgets and limits once they are merged', () => {
    const code = { budgets: { b: {} }, defaults: { budget: 'b', budgetCost: 10 } };
    const { problems } = errorOf(code, { budgets: { b: { capacity: 5 } }, limits: { l: { burst: 1 } } });
    expect(problems.map(({ path }) => path)).toEqual(['limits.l.rate', 'budgets.b.capacity']);
  });

  it('allows a budget with no capacity, which turns retries off', () => {
    expect(layered({}, { budget: { capacity: 0 } }).budget.capacity).toBe(0);
  });

  it('tells a fault once, however many keys inherit it', () => {
    const policies = { a: {}, b: { backoff: { jitter: 'none' } } };
    expect(errorOf({ defaults: { backoff: { initial: '1m' } }, policies }).problems).toHaveLength(1);
  });
});

describe('10,000 policies', () => {
  const many = (make) => Object.fromEntries(Array.from({ length: 10_000 }, (_, n) => [`s${n}`, make(n)]));

  it('each resolve to their own fields', () => {
    expect(build({ policies: many((n) => ({ maxQueue: n })) }).resolve('s9876').maxQueue).toBe(9876);
  });

  it('that are all bad give every problem and a short message', () => {
    const error = errorOf({
      budgets: many(() => ({})),
      policies: many((n) => ({ budget: `t${n}`, timeot: 1 })),
    });
    expect(error.problems).toHaveLength(20_000);
    expect(error.message).toContain('and 19950 more');
    expect(error.message.length).toBeLessThan(10_000);
  });
});
