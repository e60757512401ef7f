import { expect, test } from 'vitest';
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

function setUp(inner = {}) {
  const executor = executorWith({ attemptTimeout: '1s' }, { policies: { charge: inner } });
  const once = (operation, signal) => executor.doValue('charge', operation, { signal, idempotent: false });
  const order = async (operation) => (await settle(executor.doResult('order', operation))).timeline;
  return { executor, once, order };
}

test.each([
  ['is still running', {}, never],
  ['has timed out', { attemptTimeout: '999ms' }, never],
  ['has failed', {}, httpError(503)],
  ['has succeeded', {}, 'paid'],
])('a timeout does not repeat an inner write that %s', async (_, policy, answer) => {
  const { once, order } = setUp(policy);
  const charge = script(answer);
  const timeline = await order(({ signal }) => once(charge, signal).then(never, never));
  expect(charge.starts).toHaveLength(1);
  expect(timeline).toMatchObject({ stop: 'not_repeatable', detail: 'nested_call' });
  expect(timeline.attempts).toMatchObject([{ outcome: { reason: 'attempt_timeout' } }]);
});

test.each([
  ['is still running', never],
  ['has succeeded', 'paid'],
])('a call in between passes on the word of a write that %s', async (_, answer) => {
  const { executor, once, order } = setUp();
  const charge = script(answer);
  const checkout = (signal) => executor.doValue('checkout', (own) => once(charge, own.signal), { signal });
  await order(({ signal }) => checkout(signal).then(never));
  expect(charge.starts).toHaveLength(1);
});

test('a running write is heard through a signal that follows the outer one', async () => {
  const { once, order } = setUp({ attemptTimeout: '5s' });
  const charge = script(never);
  await order(({ signal }) => once(charge, AbortSignal.any([signal])));
  expect(charge.starts).toHaveLength(1);
});

test.each([
  ['was throttled, and is waiting to retry', {}, throttled(30)],
  ['was refused', { circuit: { force: 'open' } }, 'paid'],
])('a timeout is retried if the inner write %s', async (_, policy, answer) => {
  const { once, order } = setUp(policy);
  const timeline = await order(({ signal }) => once(script(answer), signal).then(never, never));
  expect([timeline.stop, timeline.attempts.length]).toEqual(['attempts_exhausted', 3]);
});

test('a timeout is retried around an idempotent call, beside an unrelated write', async () => {
  const { executor, once, order } = setUp();
  const read = script(never);
  const unrelated = order(({ signal }) => once(never, signal));
  await Promise.all([unrelated, order(({ signal }) => executor.doValue('read', read, { signal }))]);
  expect(read.starts).toHaveLength(3);
});
