import { describe, expect, test } from 'vitest';
import {
  advance,
  after,
  executorWith,
  httpError,
  launch,
  script,
  settle,
  throttled,
  useVirtualTime,
} from './calls.test-kit.js';

useVirtualTime();

/** When each of `count` calls starts, if they are all made now. */
async function startsOf(executor, count, options = undefined) {
  const operation = script(1);
  await settle(launch(executor, count, operation, options));
  return operation.starts;
}

async function paused(rateLimit, seconds, more = {}) {
  const executor = executorWith({ rateLimit, maxAttempts: 1, ...more });
  await launch(executor, 1, script(throttled(seconds)));
  return executor;
}

/** Admits one call from the queue and has the circuit refuse it, so that its permits go back. */
async function refuseNextWaiter(executor, options = undefined) {
  const pending = executor.doResult('k', script(1), options);
  executor.circuit('k').isolate();
  expect((await settle(pending)).timeline.stop).toBe('circuit_open');
  executor.circuit('k').reset();
}

describe("after a server's pause", () => {
  test('a backlog is paced for one period of the rate, and then goes as the rate allows', async () => {
    const executor = await paused({ rate: '4/2s', burst: 20 }, 10);
    expect(await startsOf(executor, 7)).toEqual([10_000, 10_500, 11_000, 11_500, 12_000, 12_000, 12_000]);
  });

  test('a rate with a shorter period is paced for a second', async () => {
    const executor = await paused({ rate: '1/250ms', burst: 20 }, 10);
    expect(await startsOf(executor, 6)).toEqual([10_000, 10_250, 10_500, 10_750, 11_000, 11_000]);
  });

  test('a costly call keeps its whole gap, even past the end of the pacing', async () => {
    const executor = await paused({ rate: '1/s', burst: 20 }, 10);
    await startsOf(executor, 1, { cost: 3 });
    await advance(2000);
    expect(await startsOf(executor, 2)).toEqual([13_000, 13_000]);
  });

  test.each([
    [999, [10_999, 11_099]],
    [1000, [11_000, 11_000]],
  ])('a lull of %i ms leaves two calls to start at %j', async (lullMs, starts) => {
    const executor = await paused('600/min', 10);
    await advance(10_000 + lullMs);
    expect(await startsOf(executor, 2)).toEqual(starts);
  });

  test('a waiter that never starts gives its gap back', async () => {
    const executor = await paused('60/min', 10);
    await startsOf(executor, 1);
    await refuseNextWaiter(executor);
    expect(await startsOf(executor, 2)).toEqual([11_000, 12_000]);
  });
});

describe('a pause longer than maxRetryAfter', () => {
  test('says why it refuses, and for how long', async () => {
    const executor = await paused('10/s', 3600);
    await advance(1000);
    const { error, timeline } = await executor.doResult('k', script(1));
    expect([error.code, timeline.detail, error.retryAfterMs]).toEqual(['rate_limited', 'paused', 3_599_000]);
  });

  test.each([
    ["the server's final answer", httpError(404), 'success'],
    ['a failure', httpError(503), 'rate_limited'],
  ])('whose probe gets %s ends only if the server served it', async (_, answer, stop) => {
    const executor = await paused('10/s', 3600);
    await advance(60_000);
    await launch(executor, 1, script(answer));
    expect((await settle(executor.doResult('k', script(1)))).timeline.stop).toBe(stop);
  });

  test('is shortened by a probe that is told a shorter wait', async () => {
    const executor = await paused('10/s', 3600);
    await advance(60_000);
    await launch(executor, 1, script(throttled(5)));
    expect(await startsOf(executor, 1)).toEqual([65_000]);
  });

  test('is not ended by an attempt that began before a reload passed the pause on', async () => {
    const executor = executorWith({ rateLimit: { rate: '10/s', partitioned: true }, maxAttempts: 1 });
    await launch(executor, 1, script(throttled(3600)), { partition: 'a' });
    const early = launch(executor, 1, after(100, 1));
    await advance(10);
    executor.update({ defaults: { rateLimit: '10/s' } });
    await settle(early);
    expect(executor.snapshot().limits[0].pausedMs).toBe(3_599_900);
  });
});

test('a reload that merges partitions keeps the longest of their pauses', async () => {
  const executor = executorWith({ rateLimit: { rate: '10/s', partitioned: true }, maxAttempts: 1 });
  await launch(executor, 1, script(throttled(30)), { partition: 'a' });
  await launch(executor, 1, script(throttled(5)), { partition: 'b' });
  executor.update({ defaults: { rateLimit: '10/s' } });
  expect(await startsOf(executor, 1)).toEqual([30_000]);
});

test('a common rate is paused for all when only the slots are partitioned', async () => {
  const concurrency = { max: 5, partitioned: true };
  const executor = executorWith({ rateLimit: '10/s', concurrency, maxAttempts: 1 });
  await launch(executor, 1, script(throttled(30)), { partition: 'a' });
  expect(await startsOf(executor, 1, { partition: 'b' })).toEqual([30_000]);
});

describe('a slowed rate', () => {
  const slowed = (rateLimit = '10/s') => {
    const executor = executorWith({ rateLimit });
    executor.limit('k').slowDown(0.5);
    return executor;
  };

  test('spaces starts by their cost, and saves nothing up while idle', async () => {
    const executor = slowed();
    expect(await startsOf(executor, 3, { cost: 2 })).toEqual([0, 400, 800]);
    await advance(5000);
    expect(await startsOf(executor, 2)).toEqual([5800, 6000]);
  });

  test('is kept up although timers tick in whole milliseconds', async () => {
    expect(await startsOf(slowed('800/s'), 5)).toEqual([0, 3, 5, 8, 10]);
  });

  test('takes back the gap of a waiter that never starts', async () => {
    const executor = slowed();
    await startsOf(executor, 1);
    await refuseNextWaiter(executor, { cost: 2 });
    expect(await startsOf(executor, 2)).toEqual([200, 400]);
  });

  test.each([
    ['speedUp', 0.25, [168, 328]],
    ['slowDown', 0.5, [200, 600]],
  ])('follows %s(%d) in the middle of a gap with starts at %j', async (change, fraction, starts) => {
    const executor = slowed();
    await startsOf(executor, 1);
    await advance(40);
    executor.limit('k')[change](fraction);
    expect(await startsOf(executor, 2)).toEqual(starts);
  });

  test('bursts again once it is sped up as far as it was slowed', async () => {
    const executor = executorWith({ rateLimit: '10/s' });
    executor.limit('k').slowDown(0.9);
    executor.limit('k').speedUp(9);
    expect(await startsOf(executor, 3)).toEqual([0, 0, 0]);
  });

  test('is forgotten when a reload makes the limit adaptive', async () => {
    const executor = slowed();
    executor.update({ defaults: { rateLimit: { rate: '10/s', adaptive: true } } });
    expect(await startsOf(executor, 3)).toEqual([0, 0, 0]);
  });
});

describe('an adaptive rate that is worked by hand', () => {
  const rateOf = (executor) => executor.snapshot().limits[0].ratePerSecond;

  test('is paced down from its ceiling, and sped up no further than that', async () => {
    const executor = executorWith({ rateLimit: { rate: '10/s', adaptive: true } });
    executor.limit('k').slowDown(0.5);
    expect(rateOf(executor)).toBe(5);
    executor.limit('k').speedUp(0.5);
    expect(rateOf(executor)).toBe(7.5);
    executor.limit('k').speedUp(1);
    expect(rateOf(executor)).toBe(10);
  });

  test('is left unlimited by speedUp', async () => {
    const executor = executorWith({ rateLimit: 'adaptive' });
    executor.limit('k').speedUp(0);
    executor.limit('k').speedUp(1);
    expect([await startsOf(executor, 3), rateOf(executor)]).toEqual([[0, 0, 0], undefined]);
  });

  test('with no ceiling, slows from what it has been sending', async () => {
    const executor = executorWith({ rateLimit: 'adaptive' });
    await startsOf(executor, 40);
    executor.limit('k').slowDown(0.5);
    expect(rateOf(executor)).toBe(10);
  });
});

test('slowDown lowers an adaptive concurrency too', () => {
  const executor = executorWith({ concurrency: 'adaptive' });
  executor.limit('k').slowDown(0.5);
  expect(executor.snapshot().limits[0].concurrency).toBe(10);
});
