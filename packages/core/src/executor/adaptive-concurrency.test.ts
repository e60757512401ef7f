import { expect, test } from 'vitest';
import {
  advance,
  elapsed,
  executorWith,
  httpError,
  settle,
  sleep,
  times,
  useVirtualTime,
} from './calls.test-kit.js';

useVirtualTime();

const ADAPTIVE = { concurrency: { adaptive: true }, maxAttempts: 1 };

/** How many of a burst of calls start at once, which is the limit when nothing else runs. */
async function admitted(executor, options) {
  let started = 0;
  const controller = new AbortController();
  const operation = ({ signal }) => {
    started++;
    return new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
  };
  const calls = times(200, () =>
    executor.doResult('a.Call', operation, { ...options, signal: controller.signal }),
  );
  const atOnce = started;
  controller.abort();
  await settle(Promise.all(calls));
  return atOnce;
}

const burst = (executor, count, operation, options) =>
  settle(Promise.all(times(count, () => executor.doResult('a.Call', operation, options))));

const failWith = (status) => () => sleep(10).then(() => Promise.reject(httpError(status)));

test('a backlog waits in the executor, and keeps a queueing server busy', async () => {
  const freeAtMs = times(10, () => 0);
  const latenciesMs = [];
  const server = () => {
    const doneAtMs = Math.max(elapsed(), freeAtMs.shift()) + 50;
    freeAtMs.push(doneAtMs);
    latenciesMs.push(doneAtMs - elapsed());
    return sleep(doneAtMs - elapsed());
  };
  const results = await burst(executorWith(ADAPTIVE), 2000, server);
  expect(results.filter(({ ok }) => ok)).toHaveLength(2000);
  expect(Math.max(...freeAtMs)).toBeLessThan(1.2 * 10_000);
  expect(Math.max(...latenciesMs.slice(1000))).toBeLessThanOrEqual(150);
});

test('a cold burst on a healthy server is through in a few round trips', async () => {
  const results = await burst(executorWith(ADAPTIVE), 1000, () => sleep(100));
  expect(Math.max(...results.map(({ timeline }) => timeline.durationMs))).toBeLessThanOrEqual(700);
});

test.each([503, 429])('answers of %i take the limit down to min', async (status) => {
  const executor = executorWith({ ...ADAPTIVE, concurrency: { adaptive: true, min: 3 } });
  await burst(executor, 200, failWith(status));
  expect(await admitted(executor)).toBe(3);
});

test('timeouts lower the limit, and aborts do not', async () => {
  const executor = executorWith({ ...ADAPTIVE, attemptTimeout: '1s' });
  expect([await admitted(executor), await admitted(executor)]).toEqual([20, 20]);
  await burst(executor, 20, () => sleep(1500));
  expect(await admitted(executor)).toBeLessThanOrEqual(10);
});

test('a reload keeps the limit, within the new bounds', async () => {
  const executor = executorWith(ADAPTIVE);
  await burst(executor, 200, failWith(503));
  executor.update({ defaults: { concurrency: { adaptive: true, max: 500 } } });
  await advance(0);
  expect(await admitted(executor)).toBe(1);
  executor.update({ defaults: { concurrency: { adaptive: true, min: 4 } } });
  expect(await admitted(executor)).toBe(4);
});

test('each partition finds its own limit', async () => {
  const limits = { tenants: { max: 100, adaptive: true, partitioned: true } };
  const executor = executorWith({ ...ADAPTIVE, concurrency: 'tenants' }, { limits });
  await burst(executor, 200, failWith(503), { partition: 'busy' });
  expect(await admitted(executor, { partition: 'busy' })).toBe(1);
  expect(await admitted(executor, { partition: 'quiet' })).toBe(20);
});
