import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkPolicies } from './check.js';
import { PolicyError } from './policy-error.js';
import { buildPolicySet } from './policy-set.js';
import { withSource } from './source.js';
import sample from './version-1-protection.sample.json';

const asText = (document) => withSource(structuredClone(document), { locate: () => undefined });

function build(code, document?, allowChaos = true) {
  const names = { classifiers: [], backoffs: [], breakers: ['mine'], budgets: [], limits: ['own'] };
  return buildPolicySet({
    code,
    overlay: document && { document, source: 'file' },
    registered: Object.fromEntries(Object.entries(names).map(([each, all]) => [each, new Set(all)])),
    allowChaos,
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
const flags = { partitioned: false, adaptive: false, dryRun: false, shared: false };
const learnt = { algorithm: 'sliding-window', ...flags, adaptive: true };
const common = { slowCall: 'off', cooldown: 10_000, probes: 1, force: 'off', dryRun: false, shared: false };
const ratio = { kind: 'ratio', failureRatio: 0.5, window: { attempts: 100 }, minCalls: 10, ...common };

describe('the sample with limits, circuits, hedges and a canary', () => {
  it('reads as it always has', () => {
    const set = build({}, asText(sample));
    const { canary, ...query } = set.resolve('search.Query');
    const circuit = {
      ...ratio,
      window: { ms: 30_000 },
      minCalls: 20,
      slowCall: 2000,
      cooldown: 5000,
      probes: 2,
    };
    expect(query).toMatchObject({
      rateLimit: ['github', learnt],
      concurrency: 'pool',
      circuit,
      hedge: { after: { percentile: 99.9 }, max: 2 },
      chaos: 'off',
    });
    expect(canary).toStrictEqual({
      percent: 5,
      policy: {
        ...query,
        maxAttempts: 5,
        hedge: { after: 50, max: 2 },
        chaos: { errorRate: 0.1, latency: 200, latencyRate: 1 },
        canary: 'off',
      },
    });
    expect(set.resolve('search.Index')).toMatchObject({
      concurrency: { max: 4, min: 1, ...flags },
      circuit: { ...circuit, window: { attempts: 50 }, force: 'closed', dryRun: true },
      hedge: 'off',
      canary: 'off',
    });
    expect(set.budgets.get('trial').dryRun).toBe(true);
    expect(Object.fromEntries(set.limits)).toStrictEqual({
      learnt,
      github: {
        ...learnt,
        rate: { count: 5000, perMs: 3_600_000 },
        algorithm: 'token-bucket',
        burst: 100,
        dryRun: true,
      },
      pool: { max: 50, min: 5, ...flags, adaptive: true, partitioned: true },
    });
  });

  it('means the same after a trip through its canonical JSON', () => {
    const canonical = JSON.parse(JSON.stringify(checkPolicies(asText(sample))));
    for (const key of ['search.Query', 'search.Index']) {
      expect(build(canonical).resolve(key)).toStrictEqual(build(asText(sample)).resolve(key));
    }
  });
});

describe('a field over an inherited one', () => {
  it.each([
    ['rateLimit', 'off', 'Adaptive', [learnt]],
    ['concurrency', 5, 'adaptive', { max: 1000, min: 1, ...flags, adaptive: true }],
    ['concurrency', { adaptive: true, min: 5 }, '20', { max: 20, min: 1, ...flags }],
    ['concurrency', 5, false, 'off'],
    [
      'circuit',
      'off',
      { force: 'open' },
      { kind: 'consecutive', consecutiveFailures: 5, ...common, force: 'open' },
    ],
    ['circuit', { failureRatio: 0.5 }, { force: 'open' }, { ...ratio, force: 'open' }],
    ['circuit', { failureRatio: 0.5, force: 'open' }, { force: false }, ratio],
    ['circuit', { cooldown: 5 }, { failureRatio: 0.5 }, ratio],
    ['circuit', { failureRatio: 0.5 }, { window: '4' }, { ...ratio, window: { attempts: 4 }, minCalls: 4 }],
    ['circuit', { failureRatio: 0.5 }, { window: '4ms' }, { ...ratio, window: { ms: 4 } }],
    ['circuit', { failureRatio: 0.5 }, { breaker: 'mine' }, { kind: 'breaker', breaker: 'mine', ...common }],
    ['hedge', { after: 5, max: 3 }, 'P95', { after: { percentile: 95 }, max: 3 }],
    ['hedge', '50ms', { max: 2 }, { after: 50, max: 2 }],
    ['chaos', 'off', { errorRate: 0.5 }, { errorRate: 0.5, latency: 0, latencyRate: 0 }],
    ['chaos', { latency: '1s' }, { latencyRate: 0.5 }, { errorRate: 0, latency: 1000, latencyRate: 0.5 }],
  ])('%s: %j under %j', (name, inherited, own, expected) => {
    expect(layered({ [name]: inherited }, { [name]: own })[name]).toStrictEqual(expected);
  });
});

describe('a bad field', () => {
  it.each([
    [{ rateLimit: { adaptive: true, burst: 5 } }, 'rateLimit.rate: is missing'],
    [{ rateLimit: { adaptive: true, algorithm: 'sliding-window' } }, 'rateLimit.rate: is missing'],
    [{ rateLimit: 'adaptve' }, 'Did you mean "adaptive"?'],
    [{ rateLimit: { rate: '1/s', max: 5 } }, 'move it under "concurrency"'],
    [{ rateLimit: { rate: '1/s', shared: true } }, 'needs a store'],
    [{ rateLimit: ['own', 'pool'] }, 'rateLimit[1] is "pool": is a concurrency limit'],
    [{ concurrency: 'pace' }, 'is a rate limit'],
    [{ concurrency: 0 }, 'a whole number from 1'],
    [{ concurrency: {} }, 'concurrency.max: is missing'],
    [{ concurrency: { max: 5, min: 2 } }, 'min: applies only to an adaptive limit'],
    [{ concurrency: { adaptive: true, min: 1001 } }, 'min (1001) is above max (1000)'],
    [{ circuit: { consecutiveFailures: 2, failureRatio: 0.5 } }, 'remove it, or remove consecutiveFailures'],
    [{ circuit: { window: 20 } }, 'circuit.failureRatio: is missing'],
    [{ circuit: { failureRatio: 0 } }, 'above 0, up to 1'],
    [{ circuit: { failureRatio: 50 } }, 'Did you mean "0.5"?'],
    [{ circuit: { failureRatio: 1, window: 100_001 } }, 'from 1 to 100000'],
    [{ circuit: { failureRatio: 1, window: '0s' } }, 'window is "0s"'],
    [{ circuit: { failureRatio: 1, minCalls: 101 } }, '(window comes from built-in)'],
    [{ circuit: { breaker: 'mien' } }, 'Did you mean "mine"?'],
    [{ circuit: { cooldown: 0 } }, 'a duration above 0'],
    [{ hedge: { max: 2 } }, 'hedge.after: is missing'],
    [{ hedge: { after: 5, max: 11 } }, 'from 1 to 10'],
    [{ hedge: 'p100' }, 'below p100'],
    [{ hedge: 'p0' }, 'above p0'],
    [{ hedge: '95%' }, 'Did you mean "p95"?'],
    [{ hedge: 0 }, 'a duration above 0'],
    [{ chaos: { latencyRate: 0.5 } }, 'chaos.latency: is missing'],
    [{ canary: { maxAttempts: 2 } }, 'canary.percent: is missing'],
    [{ canary: { percent: 101 } }, 'from 0 to 100'],
    [{ canary: { percent: 1, rate_limit: '1/s' } }, 'rate_limit: cannot be in a canary'],
    [{ canary: { percent: 1, canary: {} } }, 'a canary of its own'],
    [{ canary: { percent: 1, classifier: 'nope' } }, 'unknown classifier'],
    [{ canary: { percent: 1, budgetCost: 101 } }, 'canary.budgetCost: budgetCost (101) is above'],
    [
      { backoff: { initial: '5s' }, canary: { percent: 1, backoff: { max: '1s' } } },
      'initial (5s) is above max (1s)',
    ],
  ])('is one problem: %j', (defaults, expected) => {
    const error = errorOf({ defaults, policies: { k: {} }, limits: { pool: { max: 5 }, pace: 'adaptive' } });
    expect(error.message).toContain(expected);
    expect(error.problems).toHaveLength(1);
  });

  it('throws nothing but a PolicyError, whatever its parts hold', () => {
    const scalar = fc.constantFrom(
      0,
      1,
      0.5,
      200,
      true,
      false,
      null,
      'off',
      'adaptive',
      'p95',
      '1s',
      '1/s',
      'own',
      [],
    );
    const part = fc.constantFrom(
      'max',
      'min',
      'rate',
      'burst',
      'adaptive',
      'window',
      'failureRatio',
      'after',
      'percent',
      'hedge',
      'backoff',
      'budgetCost',
      'latency',
    );
    const value = fc.oneof(scalar, fc.dictionary(part, scalar, { maxKeys: 2 }));
    const fields = fc.dictionary(
      fc.constantFrom('rateLimit', 'concurrency', 'circuit', 'hedge', 'canary', 'chaos'),
      value,
      { maxKeys: 2 },
    );
    const document = fc.record({ defaults: fields, limits: fc.record({ x: value }) }, { requiredKeys: [] });
    const property = fc.property(document, document, (code, overlay) => {
      try {
        build(code, overlay).explain('k');
      } catch (error) {
        expect(error).toBeInstanceOf(PolicyError);
      }
    });
    fc.assert(property, { seed: 3, numRuns: 1500 });
  });
});

describe('a named limit', () => {
  it.each([
    ['10/s', 'adaptive', { ...learnt, rate: { count: 10, perMs: 1000 } }],
    [{ max: 9 }, { dryRun: true }, { max: 9, min: 1, ...flags, dryRun: true }],
    [{ max: 9, adaptive: true }, { min: 2 }, { max: 9, min: 2, ...flags, adaptive: true }],
    [{ max: 9, min: 2, adaptive: true }, { adaptive: false }, { max: 9, min: 1, ...flags }],
    [{ rate: '1/s', partitioned: true }, { max: 9 }, { max: 9, min: 1, ...flags }],
  ])('%j takes the overlay %j', (code, overlay, expected) => {
    expect(build({ limits: { x: code } }, { limits: { x: overlay } }).limits.get('x')).toStrictEqual(
      expected,
    );
  });

  it('cannot be of both kinds, unless it is code', () => {
    expect(errorOf({ limits: { x: { rate: '1/s', max: 1 } } }).message).toContain('max: cannot go with rate');
    expect(layered({ rateLimit: 'own' }, { concurrency: 'own' })).toMatchObject({
      rateLimit: ['own'],
      concurrency: 'own',
    });
  });
});

describe('a canary', () => {
  it("goes over the key's final fields, and a later layer can change its percent alone", () => {
    const { policy, origins } = build(
      {
        policies: {
          'a.*': { canary: { percent: 5, maxAttempts: 9, backoff: { max: 500 } } },
          'a.B': { maxAttempts: 2, timeout: 7, backoff: { initial: 20 } },
        },
      },
      { policies: { 'a.B': { canary: { percent: '50%' } } } },
    ).explain('a.B');
    expect(policy).toMatchObject({
      maxAttempts: 2,
      backoff: { max: 10_000 },
      canary: { percent: 50, policy: { maxAttempts: 9, timeout: 7, backoff: { initial: 20, max: 500 } } },
    });
    expect(origins).toMatchObject({
      'canary.percent': 'a.B (file)',
      'canary.maxAttempts': 'a.*',
      'canary.backoff.initial': 'a.B',
      'canary.backoff.max': 'a.*',
    });
  });

  it('starts afresh after off', () => {
    const policies = { 'a.*': { canary: 'off' }, 'a.B': { canary: { percent: 1 } } };
    const set = build({ defaults: { canary: { percent: 5, maxAttempts: 9 } }, policies });
    expect(set.resolve('a.B').canary.policy.maxAttempts).toBe(3);
  });
});

describe('chaos', () => {
  it('is refused wherever it is written, unless it is allowed or off', () => {
    const chaos = { errorRate: 0.1 };
    const document = {
      defaults: { chaos },
      policies: { a: { canary: { percent: 1, chaos } }, b: { chaos: false } },
    };
    const error = errorOf({}, checkPolicies(document), false);
    expect(error.problems.map(({ path }) => path)).toEqual(['defaults.chaos', 'policies.a.canary.chaos']);
    expect(error.message).toContain('allowChaos: true');
  });
});
