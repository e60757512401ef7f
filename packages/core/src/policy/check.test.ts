import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { checkPolicies } from './check.js';
import { PolicyError } from './policy-error.js';
import { withSource } from './source.js';
import sample from './version-1.sample.json';

const asText = (document, rest = {}) => withSource(document, { locate: () => undefined, ...rest });

function errorOf(document) {
  try {
    checkPolicies(document);
  } catch (error) {
    expect(error).toBeInstanceOf(PolicyError);
    return error;
  }
  throw new Error('The document was accepted');
}

describe('the canonical form', () => {
  it('is the same however the document is spelt', () => {
    const loose = {
      Version: '1',
      DEFAULTS: {
        'Max-Attempts': '4',
        back_off: { Kind: 'Exponential', MAX: '2 minutes', jitter: '0.2' },
        attempt_timeout: false,
        timeout: 'OFF',
        retry_on: ['404', '5XX', '500 - 504', '40001'],
        rate_limit: { rate: '600 per minute', algorithm: 'Token_Bucket', partitioned: 'true' },
      },
    };
    expect(checkPolicies(asText(loose))).toStrictEqual({
      version: 1,
      defaults: {
        maxAttempts: 4,
        backoff: { kind: 'exponential', max: 120_000, jitter: 0.2 },
        attemptTimeout: 'off',
        timeout: 'off',
        retryOn: [404, '5xx', '500-504', '40001'],
        rateLimit: { rate: '600/min', algorithm: 'token-bucket', partitioned: true },
      },
    });
  });

  it('is plain JSON that checks again to itself', () => {
    const checked = checkPolicies(asText(structuredClone(sample)));
    expect(checkPolicies(checked)).toStrictEqual(checked);
    expect(checkPolicies(JSON.parse(JSON.stringify(checked)))).toStrictEqual(checked);
  });

  it('keeps $schema and proxy, and takes an emptied section and an undefined field as absent', () => {
    const kept = { $schema: 'x.json', proxy: { any_thing: [1] } };
    expect(checkPolicies({ ...kept, policies: null, defaults: { timeout: undefined } })).toStrictEqual({
      ...kept,
      policies: {},
      defaults: {},
    });
  });

  it('treats __proto__ and constructor as keys like any other', () => {
    const text = '{"policies":{"__proto__":{"maxAttempts":1},"constructor":{}}}';
    expect(JSON.stringify(checkPolicies(JSON.parse(text)))).toBe(text);
    const { problems } = errorOf(JSON.parse('{"defaults":{"__proto__":{"maxAttempts":1},"constructor":1}}'));
    expect(problems.map(({ path }) => path)).toEqual(['defaults.__proto__', 'defaults.constructor']);
    expect({}.maxAttempts).toBeUndefined();
  });
});

describe('a bad document', () => {
  it.each([
    [{ maxAttempts: 0 }, 'maxAttempts is 0: must be a whole number from 1 or unlimited'],
    [{ maxAttempts: 2.5 }, 'maxAttempts is 2.5: must be a whole number'],
    [{ maxAttempts: null }, 'maxAttempts is empty'],
    [{ maxAtempts: 2 }, 'unknown field. Did you mean "maxAttempts"?'],
    [{ retries: 2 }, 'Did you mean "maxAttempts"?'],
    [{ zzz: 2 }, 'the fields here are maxAttempts, backoff'],
    [{ maxAttempts: 2, max_attempts: 2 }, 'max_attempts: is the same field as "maxAttempts"'],
    [{ timeout: 0 }, 'must be a duration above 0'],
    [{ timeout: '500' }, 'write 500ms or 500s'],
    [{ timeout: 'none' }, 'Did you mean "off"?'],
    [{ maxWait: -1 }, 'maxWait is -1: must be a duration'],
    [{ backoff: '1s' }, 'Did you mean "{ kind: constant, delay: 1s }"?'],
    [{ backoff: { kind: 'exponental' } }, 'Did you mean "exponential"?'],
    [{ backoff: { kind: 'linear', multiplier: 2 } }, 'multiplier: does not apply to the linear backoff'],
    [{ backoff: { initial: '5s', max: '1s' } }, 'initial (5s) is above max (1s)'],
    [{ backoff: { jitter: 20 } }, 'Did you mean "0.2"?'],
    [{ backoff: { delays: [] } }, 'needs at least one duration'],
    [{ backoff: () => 1 }, 'backoff is a function'],
    [{ budget: new Map() }, 'budget is an instance of Map'],
    [{ budgetCost: Number.NaN }, 'budgetCost is NaN'],
    [{ retryOn: [404, 999] }, 'retryOn[1] is 999'],
    [{ retryOn: ['504-500'] }, 'must be a status'],
    [{ retryOn: ['6xx'] }, 'must be a status'],
    [{ retryOn: '502, 503' }, 'Did you mean "[502, 503]"?'],
    [{ rateLimit: 600 }, 'write 600/s or 600/min'],
    [{ rateLimit: '0.5/s' }, 'Did you mean "1/2s"?'],
    [{ rateLimit: '600/fortnight' }, 'a rate (a whole count'],
    [{ rateLimit: ['a', 'a'] }, 'rateLimit[1] is "a": is already in the list'],
    [{ rateLimit: { burst: 5 } }, 'rateLimit.rate: is missing'],
    [{ rateLimit: { rate: '1/s', burst: 5, algorithm: 'fixed-window' } }, 'burst: does not apply'],
  ])('says what is wrong with %j', (defaults, expected) => {
    const error = errorOf({ defaults });
    expect(error.message).toContain(expected);
    expect(error.problems).toHaveLength(1);
  });

  it.each([
    [null, 'the document is empty: must be a mapping'],
    [[], 'the document is an empty list'],
    [{ version: 2 }, 'version is 2: must be 1, the only version'],
    [{ policies: { '*': {} } }, 'go under the top-level "defaults"'],
    [{ policies: { 'payments*': {} } }, 'Did you mean "payments.*"?'],
    [{ policies: { 'a.*.b': {} } }, 'with * only in a final ".*"'],
    [{ policies: { '': {} } }, '1 to 200 characters'],
    [{ policies: { ['k'.repeat(201)]: {} } }, '1 to 200 characters'],
    [{ budgets: { Unlimited: {} } }, 'a name cannot be'],
    [{ limits: { '5/s': '5/s' } }, 'cannot look like a rate'],
  ])('says what is wrong with the document %#', (document, expected) => {
    expect(errorOf(document).message).toContain(expected);
  });

  it('needs a unit on a duration in text, but not in code or on 0', () => {
    expect(errorOf(asText({ defaults: { timeout: 30 } })).message).toContain('write 30ms or 30s');
    expect(checkPolicies(asText({ defaults: { maxWait: 0 } })).defaults).toEqual({ maxWait: 0 });
    expect(checkPolicies({ defaults: { timeout: 30 } }).defaults).toEqual({ timeout: 30 });
  });

  it("lists every problem in the order of the text, the reader's own among them", () => {
    const lines = { max_attempts: 7, timeot: 3 };
    const document = asText(
      { policies: { 'a.B': { max_attempts: 'many', timeot: '1s' } } },
      {
        file: 'policies.yaml',
        locate: (path, part) => ({ line: lines[path.at(-1)], column: part === 'key' ? 5 : 19 }),
        problems: [{ path: 'defaults', message: 'is given twice', line: 5, column: 1 }],
      },
    );
    expect(errorOf(document).message.split('\n')).toEqual([
      'The policy document has 3 problems:',
      '  policies.yaml:3:5: policies["a.B"].timeot: unknown field. Did you mean "timeout"?',
      '  policies.yaml:5:1: defaults: is given twice',
      '  policies.yaml:7:19: policies["a.B"].max_attempts is "many": must be a whole number from 1 or unlimited',
    ]);
  });

  it('is refused if circular or too deep, while a mapping may be used many times', () => {
    const circular = { policies: {} };
    circular.policies.a = circular;
    expect(errorOf(circular).message).toContain('policies.a: contains itself');
    const nest = (levels) => Array.from({ length: levels }).reduce((inner) => [inner, inner, inner], {});
    expect(errorOf({ proxy: nest(100_000) }).message).toContain('more than 32 levels');
    expect(Object.keys(checkPolicies({ proxy: nest(30) }))).toEqual(['proxy']);
  });

  it('shows no secret, control character or endless value', () => {
    const url = 'https://user:hunter2@example.test/x?token=hunter2';
    const error = errorOf({
      apiKey: 'hunter2',
      defaults: { timeout: url, maxWait: `\u001b[2J\n${'x'.repeat(1e6)}`, maxQueue: { password: 'hunter2' } },
      policies: { [url]: { maxAttempts: 0 } },
    });
    const everything = error.message + JSON.stringify(error.problems);
    expect(everything).not.toContain('hunter2');
    expect(everything.length).toBeLessThan(3000);
    expect(error.message).not.toContain('\u001b');
    expect(error.message.split('\n')).toHaveLength(6);
  });

  it('throws nothing but a PolicyError, whatever a field holds', () => {
    const names = fc.constantFrom(...Object.keys(sample.policies['payments.Charge']), 'budget');
    const values = fc.anything({ withBigInt: true, withMap: true, withDate: true, withNullPrototype: true });
    const property = fc.property(names, values, (name, value) => {
      let checked = {};
      try {
        checked = checkPolicies({ defaults: { [name]: value } });
      } catch (error) {
        expect(error).toBeInstanceOf(PolicyError);
      }
      expect(checkPolicies(JSON.parse(JSON.stringify(checked)))).toStrictEqual(checked);
    });
    fc.assert(property, { seed: 3, numRuns: 2000 });
  });

  it('is known, with its source, to another copy of the package', async () => {
    vi.resetModules();
    const other = await import('./check.js');
    expect(other.checkPolicies).not.toBe(checkPolicies);
    expect(() => other.checkPolicies(asText({ defaults: { timeout: 30 } }))).toThrow(PolicyError);
    expect(new Error('other')).not.toBeInstanceOf(PolicyError);
  });
});
