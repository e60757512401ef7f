import Ajv from 'ajv';
import { expect, it } from 'vitest';
import { policyJsonSchema } from '../../../../scripts/schema.mjs';
import { checkPolicies } from './check.js';
import { PolicyError } from './policy-error.js';
import { documentSchema } from './schema.js';
import { withSource } from './source.js';
import sample from './version-1.sample.json';
import protectionSample from './version-1-protection.sample.json';

const schema = policyJsonSchema(documentSchema);
const validate = new Ajv({ strict: true }).compile(schema);
const check = (document) => checkPolicies(withSource(structuredClone(document), { locate: () => undefined }));

it.each([
  sample,
  protectionSample,
  { defaults: { rateLimit: { adaptive: true }, concurrency: { adaptive: true, min: 2 }, hedge: 'p95' } },
  {},
  { $schema: './policy.schema.json', proxy: { port: 1 }, policies: null },
  { defaults: { timeout: false, backoff: 'none', retryOn: 404, rateLimit: { rate: '600 per minute' } } },
])('accepts in an editor what Leeway accepts: %#', (document) => {
  expect(validate(document), JSON.stringify(validate.errors)).toBe(true);
  expect(() => check(document)).not.toThrow();
});

it.each([
  { version: 2 },
  { polices: {} },
  { defaults: { maxAttempts: 0 } },
  { defaults: { timeout: 500 } },
  { defaults: { timeout: 'soon' } },
  { defaults: { backoff: { kind: 'quadratic' } } },
  { defaults: { backoff: { delays: [] } } },
  { defaults: { backoff: { delays: [100] } } },
  { defaults: { rateLimit: { burst: 5 } } },
  { defaults: { rateLimit: { adaptive: true, burst: 5 } } },
  { defaults: { concurrency: { max: 5, min: 2 } } },
  { defaults: { circuit: { window: 100_001 } } },
  { defaults: { hedge: 50 } },
  { defaults: { hedge: { after: 'p100' } } },
  { defaults: { canary: { percent: 5, circuit: {} } } },
  { limits: { github: { rate: '0/s' } } },
  { policies: { 'a.*.b': {} } },
])('refuses in an editor what Leeway refuses: %j', (document) => {
  expect(validate(document)).toBe(false);
  expect(() => check(document)).toThrow(PolicyError);
});

it('describes every field', () => {
  const fields = [];
  JSON.stringify(schema, (key, value) => {
    if (key === 'properties') fields.push(...Object.entries(value));
    return value;
  });
  expect(fields.length).toBeGreaterThan(30);
  expect(fields.filter(([, field]) => !field.description)).toEqual([]);
});
