import { expect, test, vi } from 'vitest';
import {
  advance,
  executorWith,
  httpError,
  script,
  settle,
  throttled,
  useVirtualTime,
} from './calls.test-kit.js';

useVirtualTime();
const down = httpError(503);
const tokens = (executor) => executor.snapshot().budgets[0].tokens;

async function attemptsOf(executor, count, key = 'k') {
  const operation = script(down);
  for (let i = 0; i < count; i++) await executor.doResult(key, operation);
  return operation.starts.length;
}

test('an outage gets 100 retries, and then one more each second', async () => {
  const executor = executorWith({ backoff: 'none' });
  expect(await attemptsOf(executor, 500)).toBe(600);
  const result = await executor.doResult('k', script(down));
  expect(result).toMatchObject({
    error: down,
    timeline: { stop: 'budget_denied', events: [{ type: 'budget_denied', budget: 'key:k' }] },
  });
  await advance(3000);
  expect(await attemptsOf(executor, 10)).toBe(13);
});

test('after an outage, successes earn the next retry', async () => {
  const executor = executorWith({ backoff: 'none' });
  await attemptsOf(executor, 100);
  for (let i = 0; i < 10; i++) await executor.doValue('k', script(1));
  expect(await executor.doValue('k', script(down, 'done'))).toBe('done');
});

test('a retry that succeeds is free under the default budget, and not under a token bucket', async () => {
  const left = async (budget) => {
    const executor = executorWith({ backoff: 'none', budget, budgetCost: 2 });
    await executor.doValue('k', script(down, down, 1));
    return tokens(executor);
  };
  expect(await left({ capacity: 10 })).toBeCloseTo(8.1);
  expect(await left({ kind: 'token-bucket', capacity: 10, perSecond: 1 })).toBe(6);
});

test('a named budget is common to its keys, and an inline one is not', async () => {
  const executor = executorWith(
    { backoff: 'none' },
    {
      budgets: { common: { capacity: 2 } },
      policies: {
        'named.*': { budget: 'common' },
        'inline.*': { budget: { capacity: 2 } },
        free: { budget: 'unlimited' },
      },
    },
  );
  expect([await attemptsOf(executor, 1, 'named.a'), await attemptsOf(executor, 1, 'named.b')]).toEqual([
    3, 1,
  ]);
  expect([await attemptsOf(executor, 1, 'inline.a'), await attemptsOf(executor, 1, 'inline.b')]).toEqual([
    3, 3,
  ]);
  expect(await attemptsOf(executor, 200, 'free')).toBe(600);
});

test('the retry of a throttled attempt is free only under a rate limit', async () => {
  const stopUnder = async (policy) =>
    (
      await settle(
        executorWith({ budget: { capacity: 0 }, ...policy }).doResult('k', script(throttled(1), 1)),
      )
    ).timeline.stop;
  expect(await stopUnder({ rateLimit: '10/s' })).toBe('success');
  expect(await stopUnder({})).toBe('budget_denied');
});

test('a retry that a limit refuses is refunded', async () => {
  const executor = executorWith({ backoff: 'none', rateLimit: '1/h', maxWait: 0 });
  expect(await executor.doResult('k', script(down))).toMatchObject({
    error: down,
    timeline: { stop: 'rate_limited' },
  });
  expect(tokens(executor)).toBe(100);
});

test('a reload keeps the balance, whatever it does to the capacity or the kind', async () => {
  const executor = executorWith({ backoff: 'none' });
  await attemptsOf(executor, 45);
  executor.update({ defaults: { budget: { capacity: 500 } } });
  expect(tokens(executor)).toBe(10);
  executor.update({ defaults: { budget: { kind: 'token-bucket', capacity: 4, perSecond: 1 } } });
  expect(tokens(executor)).toBe(4);
});

test("a user's own budget decides, and one that throws denies and is reported", async () => {
  const own = {
    tryTake: vi
      .fn()
      .mockReturnValueOnce(true)
      .mockImplementation(() => {
        throw new Error('bug');
      }),
    onSuccess: vi.fn(),
  };
  const executor = executorWith({ backoff: 'none', budget: 'own', budgetCost: 3 }, { budgets: { own } });
  await executor.doValue('k', script(down, 1));
  expect(own.onSuccess).toHaveBeenCalledExactlyOnceWith(3);
  expect((await executor.doResult('k', script(down))).timeline.stop).toBe('budget_denied');
  expect(executor.events[0]).toMatchObject({ type: 'callback_failed', callback: 'budget', name: 'own' });
});

test("a user's own budget is refunded for a retry that never starts, and shows its balance", async () => {
  const own = { tryTake: () => true, refund: vi.fn(), tokens: vi.fn(() => 7) };
  const executor = executorWith(
    { backoff: 'none', budget: 'own', budgetCost: 3, rateLimit: '1/h', maxWait: 0 },
    { budgets: { own } },
  );
  await executor.doResult('k', script(down));
  expect(own.refund).toHaveBeenCalledExactlyOnceWith(3);
  expect(executor.snapshot().budgets).toEqual([{ name: 'own', tokens: 7 }]);
  own.tokens.mockImplementation(() => {
    throw new Error('bug');
  });
  expect(tokens(executor)).toBe(0);
});

test("a user's own budget needs nothing but tryTake", async () => {
  const executor = executorWith(
    { backoff: 'none', budget: 'own', rateLimit: '2/h', maxWait: 0 },
    { budgets: { own: { tryTake: () => true } } },
  );
  await executor.doValue('k', script(1));
  expect((await executor.doResult('k', script(down))).timeline.stop).toBe('rate_limited');
  expect(executor.snapshot().budgets).toEqual([{ name: 'own' }]);
  expect(executor.events.filter(({ type }) => type === 'callback_failed')).toEqual([]);
});

test('a snapshot gives the capacity of each budget that has one, and marks a dry run', () => {
  const budgets = { a: { capacity: 5 }, b: { capacity: 6, dryRun: true }, c: { kind: 'unlimited' } };
  expect(executorWith({}, { budgets }).snapshot().budgets).toEqual([
    { name: 'a', tokens: 5, capacity: 5 },
    { name: 'b', tokens: 6, capacity: 6, dryRun: true },
  ]);
});

test('a reload that changes the refill rate applies it only from then on', async () => {
  const budget = (perSecond) => ({ kind: 'token-bucket', capacity: 10, perSecond });
  const executor = executorWith({ backoff: 'none', budget: budget(1) });
  await attemptsOf(executor, 5);
  await advance(2000);
  executor.update({ defaults: { budget: budget(3) } });
  await advance(1000);
  expect(tokens(executor)).toBe(5);
});

test('a call with an unlimited budget succeeds on a retry', async () => {
  const executor = executorWith({ backoff: 'none', budget: 'unlimited' });
  expect(await executor.doValue('k', script(down, 'done'))).toBe('done');
});

test('a retry that is paid for is in the timeline, and one that is denied is an event', async () => {
  const executor = executorWith({ backoff: 'none', budget: { capacity: 1 } });
  const { timeline } = await executor.doResult('k', script(down));
  expect(timeline.events.map(({ type }) => type)).toEqual(['budget_allowed', 'budget_denied']);
  expect(executor.events).toMatchObject([{ type: 'budget_denied', key: 'k', budget: 'key:k' }]);
});
