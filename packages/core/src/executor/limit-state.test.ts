import { describe, expect, test } from 'vitest';
import {
  advance,
  executorWith,
  launch,
  never,
  script,
  settle,
  throttled,
  times,
  useVirtualTime,
} from './calls.test-kit.js';

useVirtualTime();
const limitsOf = (executor) => executor.snapshot().limits;
const stopOf = async (executor, options = undefined, key = 'k') =>
  (await executor.doResult(key, script(1), options)).timeline.stop;

describe('a snapshot', () => {
  const rate = { name: 'api', kind: 'rate' };

  test.each([
    [{ rate: '120/min' }, { ...rate, ratePerSecond: 2, available: 119 }],
    [
      { rate: '5/s', dryRun: true },
      { ...rate, ratePerSecond: 5, available: 4, dryRun: true },
    ],
    [
      { rate: '5/s', partitioned: true },
      { ...rate, ratePerSecond: 5, available: 4, partitions: 1 },
    ],
    [{ adaptive: true }, { ...rate, adaptive: true }],
    [{ max: 3 }, { name: 'api', kind: 'concurrency', available: 2, concurrency: 3, inUse: 1 }],
    [
      { waitMs: () => 0, take() {} },
      { name: 'api', kind: 'custom' },
    ],
  ])('of the limit %j with one call running is %j', (api, snapshot) => {
    const executor = executorWith(
      { ['max' in api ? 'concurrency' : 'rateLimit']: 'api' },
      { limits: { api } },
    );
    launch(executor, 1, never, { partition: 'a' });
    expect(limitsOf(executor)).toStrictEqual([snapshot]);
  });

  test('shows the pause of any partition, with nothing available', async () => {
    const executor = executorWith({ rateLimit: { rate: '5/s', partitioned: true }, maxAttempts: 1 });
    await launch(executor, 1, script(throttled(30)), { partition: 'a' });
    await advance(10_000);
    expect(limitsOf(executor)).toMatchObject([{ available: 0, pausedMs: 20_000 }]);
  });

  test("names a key's own limits by their place", async () => {
    const executor = executorWith({ rateLimit: ['5/s', '100/min'], concurrency: 2 });
    await stopOf(executor);
    expect(executor.snapshot().keys[0].limits).toEqual(['key:k', 'key:k#2', 'key:k#concurrency']);
  });
});

describe('a reload', () => {
  const own = (rate) => ({ rate, partitioned: true });

  test.each([
    [
      ['5/s', '50/min'],
      ['50/min', '5/s'],
      [44, 2],
    ],
    [['50/min'], ['5/s', '50/min'], [5, 44]],
    [
      ['adaptive', '50/min'],
      ['50/min', 'adaptive'],
      [44, undefined],
    ],
    [
      [own('50/min'), '40/min'],
      ['40/min', own('50/min')],
      [34, 47],
    ],
  ])('from %j to %j keeps each count with its limit', async (before, rateLimit, available) => {
    const executor = executorWith({ rateLimit: before });
    await launch(executor, 3, script(1), { partition: 'a' });
    await advance(1000);
    await launch(executor, 3, script(1), { partition: 'b' });
    executor.update({ defaults: { rateLimit } });
    expect(limitsOf(executor).map((limit) => limit.available)).toEqual(available);
  });

  test.each([
    ['10/min', { rate: '10/min', burst: 20 }, 6],
    ['10/min', { rate: '10/min', burst: 8 }, 4],
    ['10/min', { rate: '20/min', algorithm: 'fixed-window' }, 16],
  ])('from %j to %j leaves %i after four calls', async (before, rateLimit, available) => {
    const executor = executorWith({ rateLimit: before });
    await launch(executor, 4, script(1));
    executor.update({ defaults: { rateLimit } });
    expect(limitsOf(executor)[0].available).toBe(available);
  });

  test('that partitions a rate charges earlier calls to every partition, for one period', async () => {
    const executor = executorWith({ rateLimit: '1/min', maxWait: 0 });
    await stopOf(executor);
    executor.update({ defaults: { rateLimit: own('1/min') } });
    expect(await stopOf(executor, { partition: 'a' })).toBe('rate_limited');
    await advance(60_000);
    expect([await stopOf(executor), await stopOf(executor, { partition: 'b' })]).toEqual([
      'success',
      'success',
    ]);
  });

  test('that only changes a partitioned rate keeps its partitions apart', async () => {
    const executor = executorWith({ rateLimit: own('1/min'), maxWait: 0 });
    await stopOf(executor);
    await stopOf(executor, { partition: 'a' });
    executor.update({ defaults: { rateLimit: own('1/2min') } });
    const stops = [await stopOf(executor, { partition: 'a' }), await stopOf(executor, { partition: 'b' })];
    expect(stops).toEqual(['rate_limited', 'success']);
  });

  test.each([true, false])('that sets partitioned to %s leaks no slot', async (partitioned) => {
    const executor = executorWith({ concurrency: { max: 1, partitioned: !partitioned }, maxWait: 0 });
    const release = await executor.doValue('k', ({ hold }) => hold(), { partition: 'a' });
    executor.update({ defaults: { concurrency: { max: 1, partitioned } } });
    await stopOf(executor, { partition: 'b' });
    release();
    expect([limitsOf(executor)[0].inUse, await stopOf(executor, { partition: 'b' })]).toEqual([0, 'success']);
  });
});

describe('a partition', () => {
  async function visitors(executor) {
    for (const partition of times(8, (index) => `visitor ${index}`)) {
      await stopOf(executor, { partition });
      await advance(1000);
    }
  }

  test.each([
    { rateLimit: { rate: '1/s', partitioned: true } },
    { rateLimit: { rate: '1/s', partitioned: true, dryRun: true } },
    { concurrency: { max: 1, partitioned: true } },
  ])('under %j is dropped once it is idle', async (policy) => {
    const executor = executorWith(policy);
    await visitors(executor);
    expect(limitsOf(executor)[0].partitions).toBe(1);
  });

  test('is kept while a call waits on it, though it has counted nothing', async () => {
    const limits = { tenant: { rate: '1/min', partitioned: true } };
    const executor = executorWith(
      { rateLimit: 'tenant' },
      { limits, policies: { slotted: { concurrency: 1 } } },
    );
    const release = await executor.doValue('slotted', ({ hold }) => hold());
    const operation = script(1);
    const waiting = launch(executor, 1, operation, { partition: 'a' }, 'slotted');
    await visitors(executor);
    await launch(executor, 1, operation, { partition: 'a' });
    release();
    await settle(waiting);
    expect(operation.starts).toEqual([8000, 68_000]);
  });

  test('that comes back after it was dropped has one count for all its keys', async () => {
    const limits = { tenant: { rate: '1/s', partitioned: true } };
    const executor = executorWith({ rateLimit: 'tenant', maxWait: 0 }, { limits });
    const options = { partition: 'a' };
    await stopOf(executor, options);
    await visitors(executor);
    expect([await stopOf(executor, options), await stopOf(executor, options, 'other')]).toEqual([
      'success',
      'rate_limited',
    ]);
  });

  test('with a rate of its own still lowers a common adaptive concurrency', async () => {
    const rateLimit = { rate: '100/s', partitioned: true };
    const executor = executorWith({ rateLimit, concurrency: 'adaptive', maxAttempts: 1 });
    await launch(executor, 20, script(throttled(0)), { partition: 'a' });
    expect(limitsOf(executor)[1].concurrency).toBeLessThan(11);
  });

  test('keeps one queue for as long as any of its calls runs or waits', async () => {
    const executor = executorWith({ concurrency: { max: 1, partitioned: true }, maxQueue: 1 });
    const options = { partition: 'a' };
    const release = await executor.doValue('k', ({ hold }) => hold(), options);
    launch(executor, 1, never, options);
    release();
    await advance(0);
    const [, extra] = times(2, () => executor.doResult('k', never, options));
    expect((await extra).timeline.stop).toBe('queue_full');
  });
});

describe('a key is not dropped for another', () => {
  test.each([
    ['its limit is slowed', { rateLimit: '5/s' }, (executor) => executor.limit('k').slowDown(0.5)],
    ['its limit is paused', { rateLimit: '5/s' }, (executor) => executor.limit('k').pause('1h')],
    ['its slot is held', { concurrency: 1 }, (executor) => executor.doValue('k', ({ hold }) => hold())],
    [
      'it has learned a rate',
      { rateLimit: 'adaptive' },
      (executor) => launch(executor, 1, script(throttled(0))),
    ],
    [
      'it has learned a concurrency',
      { concurrency: 'adaptive' },
      (executor) => launch(executor, 1, script(1)),
    ],
    [
      'its circuit is forced open',
      { circuit: { force: 'open' } },
      (executor) => launch(executor, 1, script(1)),
    ],
    ['it is isolated, with no circuit', {}, (executor) => executor.circuit('k').isolate()],
  ])('while %s', async (_, policy, prepare) => {
    const executor = executorWith({ maxAttempts: 1 }, { maxKeys: 1, policies: { k: policy } });
    await prepare(executor);
    await advance(300_000);
    expect(await stopOf(executor, undefined, 'other')).toBe('too_many_keys');
  });

  test.each([
    { rateLimit: '5/s' },
    { rateLimit: 'adaptive' },
    { concurrency: 1 },
    { concurrency: 'adaptive' },
    { circuit: {} },
  ])('unless its %j has nothing to remember', async (policy) => {
    const executor = executorWith(policy, { maxKeys: 1 });
    await stopOf(executor);
    await advance(600_000);
    expect(await stopOf(executor, undefined, 'other')).toBe('success');
  });
});

test('a hold that comes after its attempt has ended frees no slot of another call', async () => {
  const executor = executorWith({ concurrency: 1 });
  const { hold } = await executor.doValue('k', (context) => context);
  launch(executor, 1, never);
  hold()();
  hold()();
  expect(limitsOf(executor)[0].inUse).toBe(1);
});
