import { expect, test } from 'vitest';
import { timelineOf } from '../index.js';
import { advance, executorWith, never, script, useVirtualTime } from './calls.test-kit.js';

useVirtualTime();
const fallback = () => 'spare';

test('a fallback does not hide a cost that can never fit', async () => {
  const executor = executorWith({ rateLimit: '2/s', maxWait: 0 });
  const { error } = await executor.doResult('k', script(1), { cost: 3, fallback });
  expect(error.code).toBe('invalid_call');
});

test("a fallback does not hide a classifier that threw on an inner call's refusal", async () => {
  const own = () => {
    throw new Error('bug');
  };
  const policies = { inner: { circuit: { force: 'open' } }, outer: { classifier: 'own' } };
  const executor = executorWith({}, { policies, classifiers: { own } });
  const { error } = await executor.doResult('outer', () => executor.doValue('inner', script(1)), {
    fallback,
  });
  expect(error.code).toBe('circuit_open');
});

test('the reason of an abort that ends a fallback is given no timeline, since calls share it', async () => {
  const controller = new AbortController();
  const executor = executorWith({ circuit: { force: 'open' } });
  const pending = executor.doResult('k', script(1), { signal: controller.signal, fallback: never });
  await advance(10);
  controller.abort(new Error('gone'));
  expect(timelineOf((await pending).error)).toBeUndefined();
});
