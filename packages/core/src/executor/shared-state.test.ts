import { describe, expect, test } from 'vitest';
import {
  advance,
  elapsed,
  executorWith,
  httpError,
  script,
  sleep,
  throttled,
  useVirtualTime,
} from './calls.test-kit.js';
import { fleetOf } from './fleet.test-kit.js';

useVirtualTime();
const shared = true;

async function call(executor, answer = 1, options = undefined) {
  const pending = executor.doResult('k', script(answer), options);
  await advance(10);
  return (await pending).timeline.stop;
}

describe('the store', () => {
  const limits = { api: { rate: '5/s', shared } };

  test.each([
    [{ rateLimit: 'api' }, 'limit:api', 'sliding-window'],
    [{ concurrency: { max: 1, shared } }, 'limit:key:k#concurrency', 'concurrency'],
    [{ rateLimit: { adaptive: true, shared } }, 'limit:key:k/adaptive/sliding-window', 'none'],
    [
      { rateLimit: ['9/s', { rate: '5/min', burst: 2, shared }] },
      'limit:key:k/60000/token-bucket',
      'token-bucket',
    ],
  ])('knows the limit of %j as %s', async (policy, id, kind) => {
    const fleet = await fleetOf(1, policy, { limits });
    await call(fleet[0]);
    expect(fleet.link.requests.flatMap((request) => request.limits)[0]).toMatchObject({ id, kind });
  });

  test('is not told of a circuit that the document forces', async () => {
    const fleet = await fleetOf(1, { circuit: { force: 'open', shared } });
    await call(fleet[0]);
    expect(fleet.link.requests.flatMap(({ circuits }) => circuits)).toEqual([]);
  });

  test('is asked for a waiter that a local limit has just let go', async () => {
    const [executor] = await fleetOf(1, { rateLimit: ['1/s', 'api'] }, { limits });
    const operation = script(1);
    await call(executor, operation);
    executor.doResult('k', operation);
    await advance(2000);
    expect(operation.starts).toEqual([4, 1006]);
  });

  test('is not asked for a call that a local limit refuses', async () => {
    const [executor] = await fleetOf(1, { rateLimit: ['1/s', 'api'], maxWait: 0 }, { limits });
    await call(executor);
    const pending = executor.doResult('k', script(1));
    expect(executor.snapshot().keys[0].queued).toBe(0);
    expect((await pending).error).toMatchObject({ code: 'rate_limited', retryAfterMs: 994 });
  });

  test('grants one permit at a time to a rate that is paced', async () => {
    const fleet = await fleetOf(1, { rateLimit: 'api' }, { limits });
    fleet[0].limit('api').slowDown(0.5);
    for (let index = 0; index < 3; index++) fleet[0].doResult('k', script(1));
    await advance(2000);
    expect(fleet.link.requests.flatMap(({ asks }) => asks.map(({ count }) => count))).toEqual([1, 1, 1]);
  });
});

test('a snapshot marks the limits that are shared, and adds up the rates that the fleet has learned', async () => {
  const [a, b] = await fleetOf(2, { rateLimit: [{ adaptive: true, shared }, '9/min'], maxAttempts: 1 });
  await Promise.all(
    [a, b].map((executor) => executor.doResult('k', script(httpError(429)))).concat(advance(10)),
  );
  await advance(3000);
  expect(a.snapshot().limits).toMatchObject([{ shared: true, ratePerSecond: 2 }, { ratePerSecond: 0.15 }]);
  expect(a.snapshot().limits[1]).not.toHaveProperty('shared');
});

describe('a shared pause', () => {
  /** A store that grants everything, and says that the pause ends at `store.endMs`. */
  function scripted() {
    const store = {
      endMs: 0,
      timeoutMs: 100,
      onOutage: 'local',
      watch: () => () => {},
      async exchange({ limits, asks }) {
        await sleep(1);
        const pausedMs = Math.max(0, store.endMs - elapsed());
        return {
          members: 1,
          limits: limits.map(() => ({ pausedMs, learners: 0, learnedPerSecond: 0 })),
          asks: asks.map(({ count }) => ({ granted: count })),
          budgets: [],
          circuits: [],
        };
      },
    };
    return [store, executorWith({ rateLimit: { rate: '10/s', shared }, maxAttempts: 1 }, { store })];
  }

  const endOf = (executor) => elapsed() + (executor.snapshot().limits[0].pausedMs ?? 0);

  test.each([
    ['a little later, as an answer in transit does', 10_200, 10_002],
    ['much later', 10_400, 10_400],
    ['sooner', 7000, 10_002],
    ['now', 0, 5010],
  ])('of 10 s, which the store says ends %s, ends accordingly', async (_, storeEndMs, endMs) => {
    const [store, executor] = scripted();
    executor.doResult('k', () => {
      store.endMs = 10_002;
      throw throttled(10);
    });
    await advance(10);
    store.endMs = storeEndMs;
    await advance(5000);
    expect(endOf(executor)).toBe(endMs);
  });

  test("is kept to its end, though the store's copy runs out a moment sooner", async () => {
    const [, executor] = scripted();
    executor.doResult('k', script(throttled(0.2)));
    await advance(100);
    expect(endOf(executor)).toBe(202);
  });

  test('is followed by one permit at a time', async () => {
    const fleet = await fleetOf(1, { rateLimit: { rate: '10/s', shared }, maxAttempts: 1 });
    await call(fleet[0], throttled(1));
    fleet.link.requests.length = 0;
    for (let index = 0; index < 3; index++) fleet[0].doResult('k', script(1));
    await advance(2000);
    expect(fleet.link.requests.flatMap(({ asks }) => asks.map(({ count }) => count))).toEqual([1, 1, 1]);
  });

  test('is taken up however short it is, by an executor that has none', async () => {
    const [store, executor] = scripted();
    store.endMs = 100;
    const operation = script(1);
    executor.doResult('k', operation);
    await advance(200);
    expect(operation.starts).toEqual([101]);
  });
});

describe('a shared circuit', () => {
  const circuit = { consecutiveFailures: 1, cooldown: '10s', shared };
  const leftMs = (executor) => executor.snapshot().keys[0].circuit.retryAfterMs;

  test('that another executor opened a while ago has only the rest of its cooldown', async () => {
    const [a, b] = await fleetOf(2, { circuit, maxAttempts: 1 });
    await call(a, httpError(503));
    await advance(4000);
    await call(b);
    await advance(100);
    expect(leftMs(b)).toBeCloseTo(leftMs(a), -1);
  });

  test('that opens again elsewhere begins a new cooldown here', async () => {
    const [a, b] = await fleetOf(2, { circuit, maxAttempts: 1 });
    await call(b);
    await call(a, httpError(503));
    await advance(4000);
    a.update({ defaults: { circuit: { cooldown: '1s' } } });
    const probe = a.doResult('k', script(httpError(503)));
    a.update({});
    await probe;
    await advance(2000);
    expect(leftMs(b)).toBeCloseTo(8000, -1);
  });

  test('that a reload stops sharing no longer follows the fleet', async () => {
    const [a, b] = await fleetOf(2, { circuit, maxAttempts: 1 });
    await call(b);
    b.update({ defaults: { circuit: { shared: false } } });
    await call(a, httpError(503));
    await advance(2000);
    expect([a, b].map((executor) => executor.circuit('k').state)).toEqual(['open', 'closed']);
  });
});

test('a bucket that was passed over in an outage does not come out of it in debt', async () => {
  const fleet = await fleetOf(1, { rateLimit: { rate: '1/min', burst: 2, shared } }, { onOutage: 'allow' });
  fleet.link.refusing = true;
  for (let index = 0; index < 5; index++) expect(await call(fleet[0])).toBe('success');
  expect(fleet[0].snapshot().limits[0].available).toBe(2);
});

test('a slot that is held when a reload shares its limit counts for the fleet', async () => {
  const [a, b] = await fleetOf(2, { concurrency: 1, maxWait: 0 });
  await a.doValue('k', ({ hold }) => hold());
  for (const executor of [a, b]) executor.update({ defaults: { concurrency: { max: 1, shared } } });
  await advance(10);
  expect(await call(b)).toBe('concurrency_limited');
});
