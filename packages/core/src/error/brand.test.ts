import { expect, test } from 'vitest';
import { createExecutor, isLeewayError, LeewayError, PolicyError } from '../index.js';

test.each([
  [LeewayError, ['refused', { code: 'closed', key: 'k', attempts: 0 }]],
  [PolicyError, [[{ path: '', message: 'is empty' }]]],
])('a subclass of %o claims only its own errors', (Base, args) => {
  class Own extends Base {}
  expect(new Own(...args) instanceof Own).toBe(true);
  expect(new Own(...args) instanceof Base).toBe(true);
  expect(new Base(...args) instanceof Own).toBe(false);
  expect([null, 'text', new Error('other')].some((value) => value instanceof Base)).toBe(false);
});

test('a refusal is a LeewayError, and not a PolicyError', async () => {
  const { error } = await createExecutor().doResult('', () => 1);
  expect([isLeewayError(error), error instanceof PolicyError, error.name]).toEqual([
    true,
    false,
    'LeewayError',
  ]);
});
