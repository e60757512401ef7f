import { expect, test } from 'vitest';
import { createExecutor } from '../index.js';

test.each([
  [{ cost: null }, 'cost must be'],
  [{ cost: [1] }, 'cost must be'],
  [{ cost: { requests: 1, tokens: -1 } }, 'cost must be'],
  [{ retryAfterHeader: 5 }, 'retryAfterHeader must be'],
])('a call with %j is refused before it runs', async (options, message) => {
  const { error } = await createExecutor().doResult('k', expect.unreachable, options);
  expect(error).toMatchObject({ code: 'invalid_call', message: expect.stringContaining(message) });
});

test('a call whose options cannot be read is refused, and does not run as if it had none', async () => {
  const options = {
    get idempotent() {
      throw new Error('revoked');
    },
  };
  const { timeline } = await createExecutor().doResult('k', () => 1, options);
  expect([timeline.stop, timeline.attempts]).toEqual(['invalid_call', []]);
});

test.each(['explain', 'circuit', 'limit', 'asPolicy'])('%s refuses a bad key by the rule', (method) => {
  expect(() => createExecutor()[method]('')).toThrow(/1 to 200 characters, and this one has 0/);
});

test('wrap refuses what is not a function', () => {
  expect(() => createExecutor().wrap('k', undefined)).toThrow(TypeError);
});

const store = { exchange() {}, watch: () => () => {}, timeoutMs: 100, onOutage: 'local' };

test.each([
  ['store', { ...store, timeoutMs: 0 }],
  ['store', { ...store, exchange: undefined }],
  ['store', { ...store, onOutage: 'ignore' }],
  ['provider', { watch() {} }],
  ['provider', { name: 'file' }],
])('an executor refuses the %s %o', (name, value) => {
  expect(() => createExecutor({ [name]: value })).toThrow(name);
});

test.each([
  ['slowDown', -0.1],
  ['slowDown', '0.5'],
  ['speedUp', -0.1],
  ['speedUp', Infinity],
])('%s refuses %o, and takes 0', (method, fraction) => {
  const limit = createExecutor({ defaults: { rateLimit: '5/s' } }).limit('k');
  expect(() => limit[method](fraction)).toThrow(RangeError);
  expect(() => limit[method](0)).not.toThrow();
});

test('a key that there is no room for cannot be isolated, and says so', () => {
  const executor = createExecutor({ maxKeys: 1, observers: [{ onEvent() {} }] });
  executor.circuit('a').isolate();
  expect(() => executor.circuit('b').isolate()).toThrow(/no room for the key "b"/);
});
