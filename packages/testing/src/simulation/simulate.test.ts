import { expect, test } from 'vitest';
import { simulate } from './simulate.js';

const under = (defaults) => ({ executor: { defaults } });
const ONCE = under({ maxAttempts: 1 });
const TWICE = under({ maxAttempts: 2, budget: 'unlimited' });
const coin = { kind: 'flaky', failureRate: 0.5, durationMs: 10_000 };

test('success and load agree with arithmetic, for an executor and for another client', async () => {
  const globals = () => [setTimeout, Math.random, Date];
  const before = globals();
  for (const options of [TWICE, { client: () => (send) => send().catch(send) }]) {
    const report = await simulate(coin, options);
    expect(report.successRate).toBeCloseTo(0.75, 1);
    expect(report.load).toBeCloseTo(1.5, 1);
  }
  expect(globals()).toEqual(before);
});

test.for([undefined, 0, 0.3])("another client's timer of %s ms takes 1 ms, as on Node", async (delayMs) => {
  const [waits, real] = [new Set(), [setTimeout, setInterval]];
  const client = () => async (send) => {
    const startMs = Date.now();
    await new Promise((resolve) => setTimeout(resolve, delayMs));
    await new Promise((resolve) => {
      const interval = setInterval(() => resolve(clearInterval(interval)), delayMs);
    });
    waits.add(Date.now() - startMs);
    return send();
  };
  await simulate({ kind: 'flaky', durationMs: 100 }, { client });
  expect([...waits]).toEqual([2]);
  expect([setTimeout, setInterval]).toEqual(real);
});

test('chaos is allowed when its option is undefined, and options that are no object are refused', async () => {
  const executor = { allowChaos: undefined, defaults: { chaos: { errorRate: 1 } } };
  expect((await simulate({ kind: 'flaky', durationMs: 100 }, { executor })).successes).toBe(0);
  await expect(simulate(coin, 7)).rejects.toThrow('simulate takes its options as an object');
});

test('a seed decides the whole run, and gives every policy the same arrivals', async () => {
  const runs = [TWICE, TWICE, { ...TWICE, seed: 2 }, ONCE].map((options) => simulate(coin, options));
  const [first, again, other, once] = await Promise.all(runs);
  const arrivals = ({ seconds }) => seconds.slice(0, 10).map(({ calls }) => calls);
  expect(again).toEqual(first);
  expect(arrivals(other)).not.toEqual(arrivals(first));
  expect(arrivals(once)).toEqual(arrivals(first));
});

test('a shedding server serves no more for being asked twice', async () => {
  expect((await simulate({ kind: 'shedding', durationMs: 10_000 }, TWICE)).successRate).toBeCloseTo(0.5, 1);
});

test('a stalled server answers nothing, and then has a backlog to clear', async () => {
  const scenario = { kind: 'stall', durationMs: 55_000, faultAtMs: 10_000, faultForMs: 10_000 };
  const { seconds, recovery } = await simulate(scenario, under({ maxAttempts: 1, attemptTimeout: 1000 }));
  expect(seconds.slice(11, 20).map(({ successes }) => successes)).toEqual(Array(9).fill(0));
  // 300 requests too many, cleared at 20 a second.
  expect(recovery.seconds).toBeGreaterThan(5);
  expect(recovery.seconds).toBeLessThan(30);
});

test('stragglers show in the tail of the latencies and not in their middle', async () => {
  const { latency } = await simulate({ kind: 'stragglers', durationMs: 10_000 }, ONCE);
  expect([10, 11]).toContain(latency.p50Ms);
  expect(latency.p999Ms).toBe(1000);
});

test('with no limiter, ten callers use up a full bucket of 500 in 5 s', async () => {
  const { quota } = await simulate(
    { kind: 'quota', capacity: 1.25, burst: 500, callers: 10, durationMs: 6000 },
    ONCE,
  );
  expect(quota.drainedSeconds).toBeCloseTo(5.1, 0);
  expect(quota.used).toBeGreaterThan(0.99);
  expect(quota.refused).toBeGreaterThan(0.05);
});

test('a window counts down, announces its reset in whole seconds, and reopens', async () => {
  const seen = [];
  const client = () => async (send) => {
    const { headers } = await send();
    seen.push(['limit', 'remaining', 'reset'].map((name) => headers.get(`ratelimit-${name}`)).join());
  };
  const scenario = { kind: 'quota', algorithm: 'fixed-window', burst: 2, capacity: 1, callers: 1 };
  const { quota } = await simulate({ ...scenario, durationMs: 3900, drainMs: 0 }, { client });
  expect(seen).toEqual(['2,1,2', '2,0,2', '2,1,2', '2,0,2']);
  expect(quota.used).toBe(1);
});

test("calls behind an hour's queue are unsettled, and are not successes", async () => {
  const report = await simulate({ kind: 'stragglers', durationMs: 1000 }, under({ rateLimit: '10/h' }));
  expect(report).toMatchObject({ successes: 10, failures: 0, unsettled: report.calls - 10, endMs: 301_000 });
  expect(report.successRate).toBe(10 / report.calls);
});

test('retries that never end, and never reach the server, cut the run short', async () => {
  const storm = under({
    maxAttempts: 'unlimited',
    budget: 'unlimited',
    backoff: 'none',
    chaos: { errorRate: 1 },
  });
  expect(await simulate({ ...coin, callsPerSecond: 1 }, storm)).toMatchObject({
    cutShort: 'attempts',
    successes: 0,
  });
});

test('a setting of another scenario, or a bad key, is refused', async () => {
  await expect(simulate({ kind: 'flaky', capacity: 5 })).rejects.toThrow('has no "capacity"');
  await expect(simulate(coin, { key: '' })).rejects.toThrow('Bad key');
});
