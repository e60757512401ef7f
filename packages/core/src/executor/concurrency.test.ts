import { describe, expect, test, vi } from 'vitest';
import {
  advance,
  after,
  busiest,
  executorWith,
  httpError,
  launch,
  never,
  script,
  settle,
  throttled,
  useVirtualTime,
} from './calls.test-kit.js';

useVirtualTime();
const down = httpError(503);
const inUse = (executor) => executor.snapshot().limits.find(({ kind }) => kind === 'concurrency').inUse;

describe('slots', () => {
  test('bound what runs at once, across the keys of a named limit, whatever the cost', async () => {
    const executor = executorWith({ concurrency: 'db' }, { limits: { db: { max: 2 } } });
    const operation = script(after(100, 1));
    await settle(
      Promise.all([
        launch(executor, 3, operation, { cost: 9 }, 'a'),
        launch(executor, 2, operation, undefined, 'b'),
      ]),
    );
    expect([operation.starts, inUse(executor)]).toEqual([[0, 0, 100, 100, 200], 0]);
  });

  test('are not held during a backoff', async () => {
    const operation = script(down, 1);
    await settle(launch(executorWith({ concurrency: 1, backoff: { delay: 500 } }), 2, operation));
    expect(operation.starts).toEqual([0, 0, 500]);
  });

  test('are taken at one instant with rate permits', async () => {
    const operation = script(after(5000, 1), 1);
    await settle(launch(executorWith({ concurrency: 1, rateLimit: '1/s' }), 4, operation));
    expect(operation.starts).toEqual([0, 5000, 6000, 7000]);
  });

  test.each([
    [2000, 2000],
    [60_000, 5100],
  ])('of an attempt that times out and runs for %i ms are freed once, at %i ms', async (runsMs, freedMs) => {
    const executor = executorWith({ concurrency: 1, attemptTimeout: 100, maxAttempts: 1 });
    const operation = script(after(runsMs, 1), after(50, 1));
    await settle(launch(executor, 3, operation));
    expect([operation.starts, inUse(executor)]).toEqual([[0, freedMs, freedMs + 50], 0]);
  });

  test.each([
    [{ maxWait: 0 }, 'concurrency_limited', 0],
    [{ maxWait: 300 }, 'concurrency_limited', 300],
    [{ maxQueue: 0 }, 'queue_full', 0],
  ])('under %j a call is refused with %s after %i ms', async (bound, code, durationMs) => {
    const [, refused] = await settle(
      launch(executorWith({ concurrency: 1, ...bound }), 2, script(after(1000, 1))),
    );
    expect(refused).toMatchObject({ error: { code }, timeline: { durationMs } });
    expect(refused.error.retryAfterMs).toBeUndefined();
  });

  test('of an attempt that times out are not free for its own retry either', async () => {
    const operation = script(after(2000, 1), 1);
    await settle(executorWith({ concurrency: 1, attemptTimeout: 100 }).doValue('k', operation));
    expect(operation.starts).toEqual([0, 2000]);
  });

  test('that are common to all stay open to the others while one partition is paused', async () => {
    const executor = executorWith({ concurrency: 1, rateLimit: { rate: '100/s', partitioned: true } });
    const [paused, other] = [script(throttled(30), 1), script(after(10, 1))];
    await settle(
      Promise.all([
        launch(executor, 5, paused, { partition: 'a' }),
        launch(executor, 3, other, { partition: 'b' }),
      ]),
    );
    expect([paused.starts[1], other.starts]).toEqual([30_000, [0, 10, 20]]);
  });

  test('follow a reload, and stay counted', async () => {
    const executor = executorWith({ concurrency: 3 });
    const operation = script(after(100, 1));
    const all = launch(executor, 7, operation);
    executor.update({ defaults: { concurrency: 1 } });
    await advance(150);
    executor.update({ defaults: { concurrency: 3 } });
    await settle(all);
    expect(operation.starts).toEqual([0, 0, 0, 100, 150, 150, 200]);
  });
});

describe('under overload, with only a timeout to bound the queue', () => {
  async function successesIn(seconds, executor, operation) {
    const calls = [];
    for (let i = 0; i < seconds * 40; i++) {
      calls.push(executor.doResult('k', operation));
      await advance(25);
    }
    return Promise.all(calls.map(async (call) => (await Promise.race([call, { ok: false }])).ok)).then(
      (oks) => oks.filter(Boolean).length,
    );
  }
  const lasting =
    (ms) =>
    ({ signal }) =>
      new Promise((resolve, reject) => {
        setTimeout(resolve, ms);
        signal.addEventListener('abort', () => reject(signal.reason));
      });

  test('slots are not spent on attempts with no time left, and the circuit stays closed', async () => {
    const executor = executorWith({ concurrency: 2, timeout: 1000, circuit: { consecutiveFailures: 2 } });
    expect(await successesIn(10, executor, lasting(100))).toBeGreaterThan(180);
    expect(executor.events).toEqual([]);
  });

  test('an adaptive limit recovers from an outage', async () => {
    const executor = executorWith({ concurrency: 'adaptive', timeout: 1000 });
    await successesIn(10, executor, lasting(60_000));
    await successesIn(15, executor, lasting(100));
    expect(await successesIn(5, executor, lasting(100))).toBeGreaterThan(190);
  });
});

describe('hold', () => {
  test('keeps the slot until its function is called, which counts once', async () => {
    const executor = executorWith({ concurrency: 1 });
    const [first, second] = await executor.doValue('k', ({ hold }) => [hold(), hold()]);
    first();
    first();
    expect(inUse(executor)).toBe(1);
    second();
    expect(inUse(executor)).toBe(0);
  });

  test.each([
    ['throws', () => Promise.reject(down)],
    ['is retried', () => new Response(null, { status: 503 })],
    ['hangs', never],
  ])('does not outlive an attempt that %s', async (_, answer) => {
    const executor = executorWith({ concurrency: 1, attemptTimeout: 100 });
    const holding = ({ hold }) => hold() && answer();
    expect([await settle(executor.doValue('k', script(holding, 'done'))), inUse(executor)]).toEqual([
      'done',
      0,
    ]);
  });
});

describe('executor.limit', () => {
  test('slows a rate down, keeps that over a reload, and speeds up no further than the policy', async () => {
    const executor = executorWith({ rateLimit: 'api' }, { limits: { api: '100/s' } });
    executor.limit('api').slowDown(0.5);
    executor.update({});
    const operation = script(1);
    await settle(launch(executor, 200, operation));
    expect([busiest(operation.starts, 1000), executor.snapshot().limits[0].ratePerSecond]).toEqual([50, 50]);
    executor.limit('k').speedUp(9);
    expect(executor.snapshot().limits[0].ratePerSecond).toBe(100);
  });

  test('lowers a concurrency', () => {
    const executor = executorWith({ concurrency: 10 });
    executor.limit('k').slowDown(0.8);
    expect(executor.snapshot().limits[0].concurrency).toBe(2);
  });

  test('pauses every partition, until the time is up or the pause is lifted', async () => {
    const executor = executorWith({ rateLimit: { rate: '10/s', partitioned: true } });
    const operation = script(1);
    executor.limit('k').pause('2m');
    await settle(launch(executor, 1, operation, { partition: 'new' }));
    executor.limit('k').pause('1h');
    const waiting = launch(executor, 1, operation);
    await advance(5);
    executor.limit('k').pause(0);
    await waiting;
    expect(operation.starts).toEqual([120_000, 120_005]);
  });

  test('refuses a name with no limit, and bad amounts', () => {
    const executor = executorWith({}, { limits: { api: '1/s' } });
    expect(() => executor.limit('apy')).toThrow(/"apy" is neither/);
    expect(() => executor.circuit('p.*')).toThrow(/is a pattern/);
    expect(() => executor.limit('api').slowDown(1)).toThrow(/use pause/);
    expect(() => executor.limit('api').speedUp(Number.NaN)).toThrow(RangeError);
    expect(() => executor.limit('api').pause('soon')).toThrow(/duration/);
  });
});

describe("a user's own limiter", () => {
  test('sets the waits, and is told the costs and outcomes', async () => {
    let nextMs = -Infinity;
    const own = {
      waitMs: (_, nowMs) => nextMs - nowMs,
      take: (cost, nowMs) => {
        nextMs = nowMs + cost * 100;
      },
      record: vi.fn(),
    };
    const operation = script(after(5, 1));
    await settle(launch(executorWith({ rateLimit: 'own' }, { limits: { own } }), 3, operation, { cost: 2 }));
    expect(operation.starts).toEqual([0, 200, 400]);
    expect(own.record.mock.calls[2].slice(0, 2)).toMatchObject([{ kind: 'success' }, 5]);
  });

  test('with release is a concurrency limit, across executors', async () => {
    let weight = 0;
    const own = {
      waitMs: (cost) => (weight + cost > 10 ? Infinity : 0),
      take: (cost) => {
        weight += cost;
      },
      release: (cost) => {
        weight -= cost;
      },
    };
    const operation = script(after(100, 1));
    await settle(
      Promise.all(
        [2, 1].map((count) =>
          launch(executorWith({ concurrency: 'own' }, { limits: { own } }), count, operation, { cost: 4 }),
        ),
      ),
    );
    expect([operation.starts, weight]).toEqual([[0, 0, 100], 0]);
  });

  test.each([
    () => {
      throw down;
    },
    () => Number.NaN,
    async () => 0,
  ])('with no usable answer refuses the call, and is reported (%#)', async (waitMs) => {
    const executor = executorWith({ rateLimit: 'own' }, { limits: { own: { waitMs, take() {} } } });
    expect((await executor.doResult('k', script(1))).timeline).toMatchObject({
      stop: 'rate_limited',
      detail: 'limiter_threw',
    });
    expect(executor.events[0]).toMatchObject({ type: 'callback_failed', callback: 'limiter', name: 'own' });
  });
});

describe('a slot', () => {
  test('goes back when the circuit refuses the call that waited for it', async () => {
    const executor = executorWith({ concurrency: 1, maxAttempts: 1, circuit: { consecutiveFailures: 1 } });
    const results = await settle(launch(executor, 3, script(after(10, down))));
    expect(results[2].timeline.stop).toBe('circuit_open');
    expect(inUse(executor)).toBe(0);
  });

  test('is kept by an abandoned attempt under a rate limit too, and leaves no timer when that ends', async () => {
    const executor = executorWith({ concurrency: 1, rateLimit: '9/s', attemptTimeout: 100, maxAttempts: 1 });
    executor.doResult('k', script(after(300, 1)));
    await advance(200);
    expect(inUse(executor)).toBe(1);
    await advance(100);
    expect([inUse(executor), vi.getTimerCount()]).toEqual([0, 0]);
  });

  test('does not make the retry of a throttled attempt cost anything under a rate limit', async () => {
    const executor = executorWith({ concurrency: 1, rateLimit: '9/s', budget: { capacity: 0 } });
    expect((await settle(executor.doResult('k', script(throttled(1), 1)))).ok).toBe(true);
  });

  test('is never paused by a 429', async () => {
    const executor = executorWith({ concurrency: 1, maxAttempts: 1 });
    await executor.doResult('k', script(throttled(5)));
    expect(executor.events).toEqual([]);
  });
});

test('a partition keeps its taken slot while other partitions come and go', async () => {
  const executor = executorWith({ concurrency: { max: 1, partitioned: true }, maxWait: 0 });
  executor.doResult('k', never, { partition: 'busy' });
  for (let partition = 0; partition < 300; partition++) await executor.doValue('k', () => 1, { partition });
  const { timeline } = await executor.doResult('k', script(1), { partition: 'busy' });
  expect(timeline.stop).toBe('concurrency_limited');
});

test('a slot that is held twice stays taken when one hold is released twice', async () => {
  const executor = executorWith({ concurrency: 1 });
  const [first, second] = await executor.doValue('k', (context) => [context.hold(), context.hold()]);
  first();
  first();
  expect(inUse(executor)).toBe(1);
  second();
  expect(inUse(executor)).toBe(0);
});
