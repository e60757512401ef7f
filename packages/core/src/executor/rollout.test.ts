import { describe, expect, test, vi } from 'vitest';
import { PolicyError } from '../index.js';
import {
  advance,
  after,
  executorWith,
  httpError,
  launch,
  script,
  settle,
  useVirtualTime,
} from './calls.test-kit.js';

useVirtualTime();
const down = httpError(503);
const cycling = () => {
  let n = 0;
  return () => (n++ % 100) / 100;
};

test("a canary's share of calls runs under its fields, on the key's own budget", async () => {
  const executor = executorWith(
    { maxAttempts: 1, backoff: 'none', canary: { percent: 10, maxAttempts: 2 } },
    { random: cycling() },
  );
  const timelines = (await launch(executor, 100, script(down))).map(({ timeline }) => [
    timeline.policy.variant,
    timeline.attempts.length,
  ]);
  expect(timelines).toEqual([...Array(10).fill(['canary', 2]), ...Array(90).fill([undefined, 1])]);
  expect(executor.snapshot()).toMatchObject({ keys: [{ canaryPercent: 10 }], budgets: [{ tokens: 90 }] });
});

describe('a dry run', () => {
  test.each([
    ['rate_limited', (dryRun) => ({ rateLimit: { rate: '2/min', dryRun } })],
    ['concurrency_limited', (dryRun) => ({ concurrency: { max: 2, dryRun } })],
  ])('records %s, refuses nothing, and is warm when it ends', async (reason, policy) => {
    const executor = executorWith({ maxWait: 0, ...policy(true) });
    const all = launch(executor, 5, script(after(100, 1)));
    executor.update({ defaults: policy(false) });
    expect((await executor.doResult('k', script(1))).timeline.stop).toBe(reason);
    const results = await settle(all);
    expect(results.map(({ ok, timeline }) => [ok, timeline.events[0]?.reason])).toEqual([
      ...Array(2).fill([true, undefined]),
      ...Array(3).fill([true, reason]),
    ]);
    expect(executor.snapshot().limits[0].inUse ?? 0).toBe(0);
  });

  test('of a budget and a circuit lets every retry run', async () => {
    const executor = executorWith({
      budget: { capacity: 1, dryRun: true },
      circuit: { consecutiveFailures: 2, dryRun: true },
    });
    const { timeline } = await settle(executor.doResult('k', script(down)));
    expect(timeline.attempts).toHaveLength(3);
    expect(timeline.events.filter(({ type }) => type === 'would_refuse').map(({ reason }) => reason)).toEqual(
      ['budget_denied', 'circuit_open'],
    );
    expect(executor.events).toEqual([
      { type: 'circuit_changed', key: 'k', from: 'closed', to: 'open', dryRun: true },
    ]);
  });

  test('lets the waiters of a real limit go when it begins', async () => {
    const executor = executorWith({ rateLimit: '1/h' });
    const all = launch(executor, 3, script(1));
    executor.update({ defaults: { rateLimit: { rate: '1/h', dryRun: true } } });
    expect((await all).map(({ ok }) => ok)).toEqual([true, true, true]);
  });
});

describe('chaos', () => {
  test('is refused unless it is allowed', () => {
    expect(() => executorWith().update({ defaults: { chaos: { errorRate: 0.1 } } })).toThrow(PolicyError);
  });

  test('fails its share of attempts without running them', async () => {
    const executor = executorWith(
      { maxAttempts: 1, chaos: { errorRate: 0.25 } },
      { allowChaos: true, random: cycling() },
    );
    const operation = script(1);
    const [first] = await launch(executor, 100, operation);
    expect(operation.starts).toHaveLength(75);
    expect(first).toMatchObject({
      error: { code: 'LEEWAY_CHAOS' },
      timeline: {
        attempts: [{ outcome: { kind: 'retryable', reason: 'chaos' } }],
        events: [{ type: 'chaos', fault: 'error' }],
      },
    });
  });

  test('delays an operation, which never runs if its attempt times out first', async () => {
    const executor = executorWith({ maxAttempts: 1, chaos: { latency: 300 } }, { allowChaos: true });
    const operation = script(1);
    await settle(executor.doValue('k', operation));
    const { error } = await settle(executor.doResult('k', operation, { timeout: 100 }));
    expect([operation.starts, error.code, vi.getTimerCount()]).toEqual([[300], 'timeout', 0]);
  });
});

test('a dry-run rate counts only the calls that it would have let through', async () => {
  const executor = executorWith({ rateLimit: { rate: '1/s', dryRun: true } });
  const refusals = [];
  for (let i = 0; i < 3; i++) {
    refusals.push((await executor.doResult('k', script(1))).timeline.events.length);
    await advance(600);
  }
  expect(refusals).toEqual([0, 1, 0]);
});

test('chaos delays its share of attempts, and records which', async () => {
  const draws = [0.2, 0.9, 0.3, 0.9];
  const executor = executorWith(
    { chaos: { latency: 300, latencyRate: 0.25 } },
    { allowChaos: true, random: () => draws.shift() ?? 0.9 },
  );
  const first = await settle(executor.doResult('k', script(1)));
  const second = await settle(executor.doResult('k', script(1)));
  expect([first.timeline, second.timeline]).toMatchObject([
    { durationMs: 300, events: [{ type: 'chaos', fault: 'latency' }] },
    { durationMs: 0, events: [] },
  ]);
});

test("an abort ends chaos's delay at once, and frees its slot and its timer", async () => {
  const executor = executorWith({ concurrency: 1, chaos: { latency: 300 } }, { allowChaos: true });
  const controller = new AbortController();
  executor.doResult('k', script(1), { signal: controller.signal });
  await advance(10);
  controller.abort();
  await advance(0);
  expect([executor.snapshot().limits[0].inUse, vi.getTimerCount()]).toEqual([0, 0]);
});

test('a real failure under chaos keeps its own reason', async () => {
  const executor = executorWith({ maxAttempts: 1, chaos: { errorRate: 0.1 } }, { allowChaos: true });
  const { timeline } = await executor.doResult('k', () =>
    Promise.reject(Object.assign(new Error(), { status: 503 })),
  );
  expect(timeline.attempts[0].outcome.reason).toBe('http_503');
});
