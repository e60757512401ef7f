import { describe, expect, test, vi } from 'vitest';
import {
  advance,
  busiest,
  elapsed,
  executorWith,
  launch,
  script,
  settle,
  sleep,
  throttled,
  times,
  useVirtualTime,
} from './calls.test-kit.js';

useVirtualTime();
const down = new Error('down');

describe('algorithms', () => {
  test('no second of a sliding window holds more than its count', async () => {
    const executor = executorWith({ rateLimit: '10/s' });
    const operation = script(1);
    launch(executor, 1, operation);
    await advance(990);
    launch(executor, 9, operation);
    await advance(20);
    await settle(launch(executor, 10, operation));
    expect(operation.starts.slice(9)).toEqual([990, 1010, ...times(9, () => 1990)]);
  });

  test.each([
    ['2/s', [300, 300, 1300, 1300, 2300]],
    [{ rate: '2/s', burst: 1 }, [300, 800, 1300, 1800, 2300]],
    [{ rate: '2/s', burst: 3 }, [300, 300, 300, 800, 1300]],
    [{ rate: '2/s', algorithm: 'fixed-window' }, [300, 300, 1000, 1000, 2000]],
    [
      ['2/s', '3/min'],
      [300, 300, 1300, 60_300, 60_300],
    ],
  ])('%j starts five calls at %j', async (rateLimit, starts) => {
    const operation = script(1);
    await advance(300);
    await settle(launch(executorWith({ rateLimit }), 5, operation));
    expect(operation.starts).toEqual(starts);
  });

  test('a step back of the wall clock does not stall a fixed window', async () => {
    const executor = executorWith({ rateLimit: { rate: '1/min', algorithm: 'fixed-window' } });
    await executor.doValue('k', script(1));
    vi.setSystemTime(Date.now() - 86_400_000);
    expect((await settle(executor.doResult('k', script(1)))).timeline.durationMs).toBe(60_000);
  });

  test('64,000 calls at once all succeed, since time in the queue is not attempt time', async () => {
    const operation = script(1);
    const results = await settle(
      launch(executorWith({ rateLimit: '600/min', attemptTimeout: '10s' }), 64_000, operation),
    );
    expect(
      results.every(({ timeline }) => timeline.stop === 'success' && timeline.attempts.length === 1),
    ).toBe(true);
    expect(busiest(operation.starts, 60_000)).toBe(600);
    expect(results.at(-1).timeline.attempts[0].queuedMs).toBe(106 * 60_000);
  });

  test('retries take permits too', async () => {
    const executor = executorWith({ rateLimit: '1/s' });
    const starts = [];
    const call = (index) =>
      executor.doValue('k', ({ attempt }) => {
        starts.push(elapsed());
        if (index % 2 === 1 && attempt === 1) throw down;
      });
    await settle(Promise.all(times(10, call)));
    expect(starts).toEqual(times(15, (index) => index * 1000));
  });
});

describe('the queue', () => {
  test('aborted waiters leave no debt', async () => {
    const executor = executorWith({ rateLimit: '1/s' });
    const controller = new AbortController();
    const aborted = launch(executor, 11, script(1), { signal: controller.signal });
    await advance(10);
    controller.abort();
    await aborted;
    expect(vi.getTimerCount()).toBe(0);
    const operation = script(1);
    await settle(executor.doValue('k', operation));
    expect(operation.starts).toEqual([1000]);
  });

  test('goes by priority and then by arrival, across the keys of a named limit', async () => {
    const executor = executorWith({ rateLimit: 'api' }, { limits: { api: { rate: '1/s' } } });
    const order = [];
    const calls = [
      ['a', 0],
      ['b', 0],
      ['a', -1],
      ['a', 0],
      ['b', 5],
      ['c', 0],
      ['a', 5],
    ];
    await settle(
      Promise.all(
        calls.map(([key, priority], i) => executor.doValue(key, () => order.push(i), { priority })),
      ),
    );
    expect(order).toEqual([0, 4, 6, 1, 3, 5, 2]);
  });

  test('a cheap call does not pass a costly one', async () => {
    const executor = executorWith({ rateLimit: { rate: '10/s', burst: 10 } });
    const operation = script(1);
    await settle(Promise.all([8, 10, 1].map((cost) => executor.doValue('k', operation, { cost }))));
    expect(operation.starts).toEqual([0, 800, 900]);
  });

  test('a cost can be given for each limit', async () => {
    const executor = executorWith(
      { rateLimit: ['requests', 'tokens'] },
      { limits: { requests: { rate: '3/s' }, tokens: { rate: '1000/min' } } },
    );
    const operation = script(1);
    await settle(launch(executor, 6, operation, { cost: { tokens: 250 } }));
    expect(operation.starts).toEqual([0, 0, 0, 1000, 60_000, 60_000]);
  });

  test('a cost for a name that no limit has is reported once', async () => {
    const executor = executorWith({ rateLimit: 'tokens' }, { limits: { tokens: '1000/min' } });
    await launch(executor, 3, script(1), { cost: { token: 900 } });
    expect(executor.events).toEqual([{ type: 'cost_unmatched', key: 'k', name: 'token' }]);
  });

  test('a cost that can never fit is refused at once, naming both numbers', async () => {
    const { error } = await executorWith({ rateLimit: '100/min' }).doResult('k', script(1), { cost: 101 });
    expect(error.code).toBe('invalid_call');
    expect(error.message).toMatch(/101 is more than the 100/);
  });

  test("a waiter holds nothing, so one key's own limit does not slow another key", async () => {
    const executor = executorWith(
      {},
      {
        limits: { api: { rate: '5/s' } },
        policies: { slow: { rateLimit: ['api', '1/min'] }, fast: { rateLimit: 'api' } },
      },
    );
    const fast = script(1);
    await settle(
      Promise.all([
        launch(executor, 3, script(1), undefined, 'slow'),
        launch(executor, 9, fast, undefined, 'fast'),
      ]),
    );
    expect(fast.starts).toEqual([0, 0, 0, 0, 1000, 1000, 1000, 1000, 1000]);
  });

  test('a call that needs two busy limits is not passed for ever', async () => {
    const limits = { a: { rate: '1/s' }, b: { rate: '1/s' } };
    const executor = executorWith(
      {},
      { limits, policies: { a: { rateLimit: 'a' }, b: { rateLimit: 'b' }, both: { rateLimit: ['a', 'b'] } } },
    );
    launch(executor, 1, script(1), undefined, 'a');
    await advance(500);
    launch(executor, 1, script(1), undefined, 'b');
    const both = script(1);
    await settle(
      Promise.all([
        launch(executor, 1, both, undefined, 'both'),
        launch(executor, 50, script(1), undefined, 'a'),
        launch(executor, 50, script(1), undefined, 'b'),
      ]),
    );
    expect(both.starts[0]).toBeLessThan(5000);
  });

  test.each([
    [{ maxQueue: 2 }, ['success', 'success', 'success', 'queue_full']],
    [{ maxQueue: 0 }, ['success', 'queue_full', 'queue_full', 'queue_full']],
    [{ maxWait: 0 }, ['success', 'rate_limited', 'rate_limited', 'rate_limited']],
    [{ maxWait: '2s' }, ['success', 'success', 'success', 'rate_limited']],
    [{ timeout: '2s' }, ['success', 'success', 'rate_limited', 'rate_limited']],
  ])('under %j four calls end %j, and the refused ones at once', async (bound, stops) => {
    const results = await settle(launch(executorWith({ rateLimit: '1/s', ...bound }), 4, script(1)));
    expect(results.map(({ timeline }) => timeline.stop)).toEqual(stops);
    const { error, timeline } = results[3];
    expect(error).toMatchObject({
      code: stops[3],
      attempts: 0,
      retryAfterMs: 1000 * stops.lastIndexOf('success') + 1000,
    });
    expect(timeline).toMatchObject({ durationMs: 0, events: [{ type: 'refused', limit: 'key:k' }] });
  });

  test('a waiter that others pass is refused when its maxWait is up', async () => {
    const executor = executorWith({ rateLimit: '1/s', maxWait: '1500ms' });
    const [, passed] = await settle(
      Promise.all([0, 0, 9].map((priority) => executor.doResult('k', script(1), { priority }))),
    );
    expect(passed.error.code).toBe('rate_limited');
    expect(passed.timeline.durationMs).toBeLessThanOrEqual(1500);
  });
});

describe('partitions', () => {
  const perTenant = { rate: '1/s', partitioned: true };

  test('count apart, and a full queue of one holds up no other', async () => {
    const executor = executorWith({ rateLimit: [perTenant, '100/s'], maxQueue: 2 });
    const [a, b] = [script(1), script(1)];
    await settle(
      Promise.all([launch(executor, 9, a, { partition: 'a' }), launch(executor, 2, b, { partition: 'b' })]),
    );
    expect([a.starts, b.starts]).toEqual([
      [0, 1000, 2000],
      [0, 1000],
    ]);
  });

  test('are paused apart, and shown only as a hash', async () => {
    const executor = executorWith({ rateLimit: [perTenant, '100/s'], maxAttempts: 1 });
    const { timeline } = await executor.doResult('k', script(throttled(30)), { partition: 'secret-token' });
    const [paused, other] = [script(1), script(1)];
    await settle(
      Promise.all([
        launch(executor, 1, paused, { partition: 'secret-token' }),
        launch(executor, 1, other, { partition: 'b' }),
      ]),
    );
    expect([paused.starts, other.starts]).toEqual([[30_000], [0]]);
    expect(executor.events).toEqual([
      {
        type: 'limit_paused',
        key: 'k',
        limit: 'key:k',
        partition: expect.stringMatching(/^[\da-f]{16}$/),
        durationMs: 30_000,
      },
    ]);
    expect(JSON.stringify([timeline, executor.snapshot()])).not.toContain('secret');
  });

  test('past 100,000 that are counting, new ones are refused until some are idle', async () => {
    const executor = executorWith({ rateLimit: perTenant });
    for (let i = 0; i < 100_000; i++) await executor.doValue('k', () => 1, { partition: i });
    expect((await executor.doResult('k', script(1), { partition: 'new' })).timeline).toMatchObject({
      stop: 'rate_limited',
      detail: 'too_many_partitions',
    });
    await advance(1000);
    expect(await executor.doValue('k', script(1), { partition: 'new' })).toBe(1);
  });

  test('that have gone idle are dropped as new ones come', async () => {
    const executor = executorWith({ rateLimit: perTenant });
    for (let i = 0; i < 2000; i++) {
      await executor.doValue('k', () => 1, { partition: i });
      vi.advanceTimersByTime(100);
    }
    expect(executor.snapshot().limits[0].partitions).toBeLessThan(40);
  });
});

describe('throttling', () => {
  const policies = { k: { rateLimit: { rate: '10/s', burst: 1 }, backoff: 'none' } };

  test('a wait of 60 s holds every call of the limit, and no other key', async () => {
    const executor = executorWith({}, { policies });
    const operation = script(throttled(60), 1);
    const all = launch(executor, 20, operation);
    await advance(1000);
    expect(await executor.doValue('other', script(1))).toBe(1);
    await settle(all);
    expect(operation.starts).toEqual([0, ...times(20, (i) => 60_000 + 100 * i)]);
  });

  test('calls resume paced, and bursts return once the backlog has gone', async () => {
    const executor = executorWith({ rateLimit: '100/10s', maxAttempts: 1 });
    await executor.doResult('k', script(throttled(5)));
    const operation = script(1);
    await settle(launch(executor, 3, operation));
    await advance(2000);
    await launch(executor, 2, operation);
    expect(operation.starts).toEqual([5000, 5100, 5200, 7200, 7200]);
  });

  test('a wait of 3 h fails the rest fast, and lets one probe through each maxRetryAfter', async () => {
    const executor = executorWith({}, { policies });
    const [first, ...rest] = await launch(executor, 20, script(throttled(10_800)));
    expect(first.timeline.stop).toBe('retry_after_too_long');
    for (const { error } of rest)
      expect(error).toMatchObject({ code: 'rate_limited', retryAfterMs: 10_800_000 });
    await advance(60_000);
    const stillAngry = script(() => sleep(10).then(() => Promise.reject(throttled(9000))));
    await settle(launch(executor, 5, stillAngry));
    expect(stillAngry.starts).toEqual([60_000]);
    await advance(60_000);
    await executor.doValue('k', script(1));
    expect((await settle(launch(executor, 3, script(1)))).map(({ ok }) => ok)).toEqual([true, true, true]);
  });

  test("a probe that fails on the operation's own bug does not end a pause", async () => {
    const executor = executorWith({ rateLimit: '10/s' });
    await executor.doResult('k', script(throttled(3600)));
    await advance(60_000);
    await executor.doResult('k', script(new TypeError('bug')));
    expect((await executor.doResult('k', script(1))).error.code).toBe('rate_limited');
  });

  test('a call does not wait out a pause above its maxRetryAfter behind more patient ones', async () => {
    const executor = executorWith(
      { rateLimit: 'api' },
      { limits: { api: '10/s' }, policies: { hasty: { maxRetryAfter: '1s' } } },
    );
    executor.doResult('k', script(throttled(30), 1));
    await advance(0);
    launch(executor, 2, script(1));
    await advance(1500);
    expect((await executor.doResult('hasty', script(1))).error.retryAfterMs).toBe(28_500);
  });

  test('an answer that was already on its way neither ends nor shortens a pause', async () => {
    const executor = executorWith({ rateLimit: '10/s', maxAttempts: 1 });
    const late = [() => sleep(50), () => sleep(60).then(() => Promise.reject(throttled(1))), throttled(30)];
    await settle(launch(executor, 3, script(...late)));
    const operation = script(1);
    await settle(executor.doValue('k', operation));
    expect(operation.starts).toEqual([30_000]);
  });
});

describe('reloads', () => {
  test('mint no permits, and waiters feel a new rate at once', async () => {
    const executor = executorWith();
    const document = (rate) => ({ policies: { k: { rateLimit: { rate, burst: 1 } } } });
    executor.update(document('1/min'));
    const operation = script(1);
    const all = launch(executor, 6, operation);
    for (let i = 0; i < 10; i++) executor.update(document('1/min'));
    await advance(30_000);
    executor.update(document('1/s'));
    await settle(all);
    expect(operation.starts).toEqual([0, 30_500, 31_500, 32_500, 33_500, 34_500]);
  });

  test.each([
    ['reordering a list', ['2/min', '100/s'], ['100/s', '2/min']],
    ['a window becoming a bucket', '2/min', { rate: '2/min', burst: 50 }],
    ['a bucket becoming a window', { rate: '2/min', burst: 2 }, '2/min'],
    ['a sliding window becoming fixed', '2/min', { rate: '2/min', algorithm: 'fixed-window' }],
    ['a limit being partitioned', '2/min', { rate: '2/min', partitioned: true }],
    ['partitions being merged', { rate: '2/min', partitioned: true }, '2/min'],
  ])('%s mints nothing', async (_, before, after) => {
    const executor = executorWith({ maxWait: 0 });
    executor.update({ defaults: { rateLimit: before } });
    await launch(executor, 2, script(1), { partition: 'a' });
    executor.update({ defaults: { rateLimit: after } });
    expect((await executor.doResult('k', script(1), { partition: 'a' })).timeline.stop).toBe('rate_limited');
  });

  test.each([true, false])('setting partitioned to %s keeps a pause', async (partitioned) => {
    const executor = executorWith();
    executor.update({ defaults: { rateLimit: { rate: '10/s', partitioned: !partitioned } } });
    await executor.doResult('k', script(throttled(3600)), { partition: 'a' });
    executor.update({ defaults: { rateLimit: { rate: '10/s', partitioned } } });
    expect((await executor.doResult('k', script(1), { partition: 'a' })).error.retryAfterMs).toBe(3_600_000);
  });

  test('removing a limit lets its waiters go, in order', async () => {
    const executor = executorWith();
    executor.update({ defaults: { rateLimit: '1/h' } });
    const order = [];
    const all = Promise.all(times(4, (i) => executor.doValue('k', () => order.push(i))));
    await advance(10);
    executor.update({});
    await all;
    expect([order, vi.getTimerCount()]).toEqual([[0, 1, 2, 3], 0]);
  });
});

describe('a refusal', () => {
  test('is in the timeline with its limit, the wait it advises and the time spent in line', async () => {
    const executor = executorWith({ rateLimit: '1/s', maxWait: 0 });
    const [, refused] = await launch(executor, 2, script(1));
    expect(refused.timeline.events).toStrictEqual([
      { atMs: 0, type: 'refused', reason: 'rate_limited', limit: 'key:k', retryAfterMs: 1000 },
    ]);
    const [, waited] = await settle(
      launch(executorWith({ concurrency: 1, maxWait: 40 }), 2, () => sleep(99)),
    );
    expect(waited.timeline.events).toMatchObject([{ type: 'refused', atMs: 40, queuedMs: 40 }]);
  });

  test('by retryFor never meets a first attempt, however long it waits', async () => {
    const operation = script(1);
    await settle(launch(executorWith({ rateLimit: '1/s', retryFor: 100, timeout: '1m' }), 2, operation));
    expect(operation.starts).toEqual([0, 1000]);
  });
});

describe('the line', () => {
  test('has room again once its waiters have gone', async () => {
    const executor = executorWith({ rateLimit: '1/s', maxQueue: 2 });
    await settle(launch(executor, 3, script(1)));
    const results = await settle(launch(executor, 3, script(1)));
    expect(results.map(({ ok }) => ok)).toEqual([true, true, false]);
  });

  test('counts the waiters of other keys, and refuses at once a call that they would make late', async () => {
    const executor = executorWith({ rateLimit: 'api', maxWait: 2500 }, { limits: { api: { rate: '1/s' } } });
    launch(executor, 3, script(1), undefined, 'a');
    const { error, timeline } = await settle(executor.doResult('b', script(1)));
    expect([error.retryAfterMs, timeline.durationMs]).toEqual([3000, 0]);
  });

  test('advises the wait of the slowest of its limits', async () => {
    const limits = { slow: { rate: '1/min' }, quick: { rate: '1/s' } };
    const executor = executorWith({ rateLimit: ['slow', 'quick'], maxWait: 0 }, { limits });
    const [, { error }] = await launch(executor, 2, script(1));
    expect(error.retryAfterMs).toBe(60_000);
  });

  test('keeps the order of its partitions when a reload merges them', async () => {
    const executor = executorWith({ rateLimit: { rate: '1/s', partitioned: true } });
    const order = [];
    const calls = [...'ababab'].map((partition, index) =>
      executor.doValue('k', () => order.push(index), { partition }),
    );
    executor.update({ defaults: { rateLimit: { rate: '1/s', partitioned: false } } });
    await settle(Promise.all(calls));
    expect(order).toEqual([0, 1, 2, 3, 4, 5]);
  });
});

describe("a server's pause", () => {
  test('of exactly maxRetryAfter is waited out', async () => {
    const executor = executorWith({ rateLimit: '10/s', maxAttempts: 1, maxRetryAfter: '5s' });
    await executor.doResult('k', script(throttled(5)));
    const operation = script(1);
    await settle(executor.doResult('k', operation));
    expect(operation.starts).toEqual([5000]);
  });

  test('is probed at most once a second, however small maxRetryAfter is', async () => {
    const executor = executorWith({ rateLimit: '10/s', maxAttempts: 1, maxRetryAfter: 100 });
    const operation = script(throttled(60));
    for (let i = 0; i < 12; i++) {
      await executor.doResult('k', operation);
      await advance(200);
    }
    expect(operation.starts).toEqual([0, 1000, 2000]);
  });

  test('is reported once when several answers ask for the same wait', async () => {
    const executor = executorWith({ rateLimit: '10/s', maxAttempts: 1 });
    await launch(executor, 3, script(throttled(5)));
    expect(executor.events.map(({ type }) => type)).toEqual(['limit_paused']);
  });

  test('loses no turn to a waiter that the circuit then refuses', async () => {
    const executor = executorWith(
      { rateLimit: 'api', maxAttempts: 1 },
      { limits: { api: { rate: '10/s' } } },
    );
    await executor.doResult('a', script(throttled(1)));
    const operation = script(1);
    const calls = [
      launch(executor, 1, operation, undefined, 'a'),
      launch(executor, 2, operation, undefined, 'b'),
    ];
    executor.circuit('a').isolate();
    await settle(Promise.all(calls));
    expect(operation.starts).toEqual([1000, 1100]);
  });
});

test.each([
  ['ends', Object.assign(new Error('declined'), { status: 402 }), true],
  ['does not end', new TypeError('bug'), false],
])('a probe %s a long pause when it throws %s', async (_, error, ended) => {
  const executor = executorWith({ rateLimit: '10/s', maxAttempts: 1, maxRetryAfter: '1s' });
  await executor.doResult('k', script(throttled(3600)));
  await advance(1000);
  await executor.doResult('k', script(error));
  expect((await settle(executor.doResult('k', script(1)))).ok).toBe(ended);
});

test("a partition's pause outlasts the coming and going of other partitions", async () => {
  const executor = executorWith({ rateLimit: { rate: '10/s', partitioned: true }, maxAttempts: 1 });
  await executor.doResult('k', script(throttled(30)), { partition: 'paused' });
  await advance(2000);
  for (let partition = 0; partition < 300; partition++) await executor.doValue('k', () => 1, { partition });
  const operation = script(1);
  await settle(executor.doResult('k', operation, { partition: 'paused' }));
  expect(operation.starts).toEqual([30_000]);
});
