import { expect, test } from 'vitest';
import { permanent } from '../index.js';
import {
  executorWith,
  httpError,
  never,
  script,
  settle,
  throttled,
  useVirtualTime,
} from './calls.test-kit.js';

useVirtualTime();
const once = { idempotent: false };

test.each([
  ['an error', () => script(httpError(503)), once],
  ['a timeout', () => script(never), once],
  ['a response', () => script(() => new Response(null, { status: 503 })), once],
  ['a permanent error', () => script(permanent(new Error('declined'))), {}],
])('outer calls do not repeat an inner one that ended for good with %s', async (_, make, options) => {
  const executor = executorWith({ retryOn: [503] }, { policies: { charge: { attemptTimeout: '1s' } } });
  const charge = make();
  const checkout = () =>
    executor
      .doValue('charge', charge, options)
      .catch((cause) => Promise.reject(new Error('No charge', { cause })));
  await settle(executor.doResult('order', () => executor.doValue('checkout', checkout)));
  expect(charge.starts).toHaveLength(1);
});

test('an outer call that is not idempotent is repeated only if no inner attempt can have had an effect', async () => {
  const executor = executorWith();
  const outerAttempts = async (...answers) =>
    (await settle(executor.doResult('outer', () => executor.doValue('inner', script(...answers)), once)))
      .timeline.attempts.length;
  expect(await outerAttempts(httpError(503), throttled(1))).toBe(1);
  expect(await outerAttempts(throttled(1))).toBe(3);
});

test('an error that an earlier call ended with is judged afresh', async () => {
  const executor = executorWith();
  const shared = httpError(503);
  await executor.doResult('k', script(shared), once);
  expect((await settle(executor.doResult('k', script(shared)))).timeline.attempts).toHaveLength(3);
});

test.each([
  [[429, 503], 1],
  [[503, 429], 1],
  [[429, 429], 3],
])('requests that failed together with %j run %i times when not idempotent', async (statuses, count) => {
  const operation = script(new AggregateError(statuses.map((status) => httpError(status))));
  await settle(executorWith().doResult('k', operation, once));
  expect(operation.starts).toHaveLength(count);
});

test('a marker counts when it is the cause of what is thrown', async () => {
  const wrapper = new Error('wrapped', { cause: permanent(new Error('declined')) });
  expect(await executorWith().doResult('k', script(wrapper))).toMatchObject({
    error: wrapper,
    timeline: { stop: 'non_retryable' },
  });
});

test('an outer call retries an inner one that ran out of attempts, if both are idempotent', async () => {
  const executor = executorWith({ maxAttempts: 2 });
  const inner = script(httpError(503));
  await settle(executor.doResult('outer', () => executor.doValue('inner', inner)));
  expect(inner.starts).toHaveLength(4);
});

test('an outer call says that it stopped because an inner one must not be repeated', async () => {
  const executor = executorWith();
  const inner = () => executor.doValue('inner', script(httpError(503)), once);
  const { timeline } = await executor.doResult('outer', inner);
  expect(timeline.attempts).toMatchObject([
    { outcome: { kind: 'non_retryable', reason: 'inner_not_repeatable' } },
  ]);
});

test('an outer call retries nothing that an inner one marked permanent, even if it was never sent', async () => {
  const executor = executorWith();
  const charge = script(permanent(Object.assign(new Error('refused'), { code: 'ECONNREFUSED' })));
  const { timeline } = await settle(executor.doResult('outer', () => executor.doValue('inner', charge)));
  expect([charge.starts.length, timeline.attempts[0].outcome.reason]).toEqual([1, 'permanent']);
});

test('an outer call does not repeat an inner one that was vetoed after throttling', async () => {
  const executor = executorWith();
  const upload = script(throttled(0));
  const inner = () => executor.doValue('inner', upload, { vetoRetry: () => 'body_spent' });
  await settle(executor.doResult('outer', inner));
  expect(upload.starts).toHaveLength(1);
});

test('an outer call that is not idempotent stops as not_repeatable if an inner attempt may have had an effect', async () => {
  const executor = executorWith();
  const inner = () => executor.doValue('inner', script(httpError(503), throttled(1)));
  expect((await settle(executor.doResult('outer', inner, once))).timeline).toMatchObject({
    stop: 'not_repeatable',
    attempts: [{ outcome: { kind: 'retryable', reason: 'http_429' } }],
  });
});
