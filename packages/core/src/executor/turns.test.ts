import { describe, expect, test } from 'vitest';
import {
  advance,
  after,
  executorWith,
  launch,
  never,
  script,
  settle,
  sleep,
  times,
  useVirtualTime,
} from './calls.test-kit.js';

useVirtualTime();

describe('a call that needs two limits, each busy with another key', () => {
  const policies = { a: { rateLimit: 'a' }, b: { rateLimit: 'b' }, both: { rateLimit: ['a', 'b'] } };

  /** Each limit has one permit in a period. `a` frees it on the period, and `b` half a period later. */
  async function contend({ periodMs = 1000, partitioned = [], signal = undefined } = {}) {
    const limit = (name) => ({ rate: `1/${periodMs}ms`, partitioned: partitioned.includes(name) });
    const executor = executorWith({}, { limits: { a: limit('a'), b: limit('b') }, policies });
    const [a, b, both] = times(3, () => script(1));
    const partition = 'tenant';
    launch(executor, 1, a, { partition }, 'a');
    await advance(periodMs / 2);
    launch(executor, 1, b, { partition }, 'b');
    launch(executor, 1, both, { partition, signal }, 'both');
    launch(executor, 5, a, { partition }, 'a');
    launch(executor, 5, b, { partition }, 'b');
    return { executor, a: a.starts, b: b.starts, both: both.starts };
  }

  test('holds up nobody for its first misses, and then has its place kept', async () => {
    const { a, b, both } = await contend();
    await advance(4500);
    expect([a, b, both]).toEqual([[0, 1000, 2000, 4500], [500, 1500, 2500, 4500], [3500]]);
  });

  test.each([
    [5000, [0, 5000, 10_000], [17_500]],
    [12_000, [0, 12_000, 24_000, 36_000], []],
  ])('keeps a limit idle for 5 s at most, with a period of %i ms', async (periodMs, others, own) => {
    const { a, both } = await contend({ periodMs });
    await advance(3 * periodMs);
    expect([a, both]).toEqual([others, own]);
  });

  test("never keeps a common limit idle while it waits for its partition's own", async () => {
    const { a, both } = await contend({ partitioned: ['b'] });
    await advance(4500);
    expect([a, both]).toEqual([[0, 1000, 2000, 3000, 5000], [4000]]);
  });

  test('keeps its place when both limits belong to its partition', async () => {
    const { both } = await contend({ partitioned: ['a', 'b'] });
    await advance(4500);
    expect(both).toEqual([3500]);
  });

  test('gives its place up at once when it is aborted', async () => {
    const controller = new AbortController();
    const { a } = await contend({ signal: controller.signal });
    await advance(2700);
    controller.abort();
    await advance(0);
    expect(a).toEqual([0, 1000, 2000, 3200]);
  });

  test('keeps its place when a call behind it leaves', async () => {
    const { executor, both } = await contend();
    const controller = new AbortController();
    launch(executor, 1, script(1), { signal: controller.signal }, 'a');
    await advance(2700);
    controller.abort();
    await advance(300);
    expect(both).toEqual([3500]);
  });

  test('loses its place if the other limit is not ready when it was due to be', async () => {
    const { executor, a } = await contend();
    await advance(2700);
    executor.limit('b').pause('1m');
    await advance(400);
    expect(a).toEqual([0, 1000, 2000, expect.closeTo(3550, -2)]);
  });

  test('is still passed by a call of higher priority', async () => {
    const { executor } = await contend();
    await advance(2700);
    const urgent = script(1);
    launch(executor, 1, urgent, { priority: 1 }, 'a');
    expect(urgent.starts).toEqual([3200]);
  });
});

describe('the line', () => {
  test.each([0, 1, 2])('closes up when waiter %i of three leaves it', async (leaving) => {
    const executor = executorWith({ rateLimit: '1/s' });
    const controller = new AbortController();
    const order = [];
    const call = (index) =>
      executor.doResult('k', () => order.push(index), index === leaving ? { signal: controller.signal } : {});
    const calls = [launch(executor, 1, script(1)), ...times(3, call)];
    controller.abort();
    await settle(Promise.all([...calls, call(3)]));
    expect(order).toEqual([0, 1, 2, 3].filter((index) => index !== leaving));
  });

  test('forecasts by the costs of those still in it', async () => {
    const executor = executorWith({ rateLimit: { rate: '1/s', burst: 4 }, maxWait: '8s' });
    const controller = new AbortController();
    launch(executor, 2, script(1), { cost: 4 });
    launch(executor, 1, script(1), { cost: 4, signal: controller.signal });
    const refused = await executor.doResult('k', script(1), { cost: 3 });
    controller.abort();
    const admitted = await settle(executor.doResult('k', script(1), { cost: 3 }));
    expect(refused.error).toMatchObject({ code: 'rate_limited', retryAfterMs: 11_000 });
    expect(admitted.timeline).toMatchObject({ stop: 'success', durationMs: 7000 });
  });

  test('is still whole for a reload after its first waiter has gone', async () => {
    const executor = executorWith({ rateLimit: '1/s' });
    const operation = script(1);
    const pending = launch(executor, 4, operation);
    await advance(1500);
    executor.update({ defaults: { rateLimit: 'off' } });
    await settle(pending);
    expect(operation.starts).toEqual([0, 1000, 1500, 1500]);
  });

  test('is bypassed again once it has emptied', async () => {
    const executor = executorWith({ rateLimit: '2/s' });
    await settle(launch(executor, 3, script(1)));
    executor.limit('k').pause(0);
    const operation = script(1);
    launch(executor, 1, operation);
    expect(operation.starts).toEqual([1000]);
  });

  test('lets a waiter go whose slot is freed just as its maxWait is up', async () => {
    const executor = executorWith({ concurrency: 1, maxWait: 100 });
    const release = await executor.doValue('k', ({ hold }) => hold());
    setTimeout(release, 100);
    const { timeline } = await settle(executor.doResult('k', script(1)));
    expect(timeline).toMatchObject({ stop: 'success', durationMs: 100 });
  });

  test('refuses its first waiter as soon as a change makes the wait too long', async () => {
    const executor = executorWith({ rateLimit: '1/s', maxWait: '5s' });
    const pending = launch(executor, 2, script(1));
    await advance(100);
    executor.limit('k').pause('1m');
    const [, { error, timeline }] = await settle(pending);
    expect([error.code, error.retryAfterMs, timeline.durationMs]).toEqual(['rate_limited', 60_000, 100]);
  });

  test('does not keep a call whose cost can never fit, though it is willing to wait', async () => {
    const executor = executorWith({ rateLimit: '2/s', maxWait: '1m' });
    launch(executor, 4, script(1));
    const { timeline } = await settle(executor.doResult('k', script(1), { cost: 3 }));
    expect(timeline).toMatchObject({ stop: 'invalid_call', detail: 'cost_too_large', durationMs: 0 });
  });

  test.each([[['slow', 'quick']], [['quick', 'slow']]])(
    'names the limit that held a waiter up longest, of %j',
    async (rateLimit) => {
      const limits = { slow: { rate: '1/10s' }, quick: { rate: '1/3s' } };
      const executor = executorWith({ rateLimit, maxWait: '15s' }, { limits });
      const pending = launch(executor, 2, script(1));
      await advance(100);
      executor.update({ limits: { slow: { rate: '1/min' }, quick: { rate: '1/20s' } } });
      const [, { timeline }] = await settle(pending);
      expect(timeline.events).toMatchObject([{ type: 'refused', limit: 'slow', retryAfterMs: 59_900 }]);
    },
  );
});

describe('a queue that admits calls too late to finish', () => {
  const congestible = () => executorWith({ concurrency: 1, timeout: 1000, maxAttempts: 1 });
  const untilAborted = ({ signal }) =>
    new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));

  /** Makes a call that waits `queuedMs` for its slot, and returns as it ends. */
  async function queued(executor, queuedMs, operation) {
    const release = await executor.doValue('k', ({ hold }) => hold());
    sleep(queuedMs).then(release);
    const { timeline } = await settle(executor.doResult('k', operation));
    return timeline.detail ?? timeline.stop;
  }

  /** Makes a call for each letter, after a long wait: c is cut short by its deadline, and s succeeds. */
  async function play(executor, letters) {
    for (const letter of letters) await queued(executor, 900, letter === 'c' ? untilAborted : script(1));
  }

  test.each([
    ['cc', 900, 'success'],
    ['ccsc', 900, 'success'],
    ['ccc', 501, 'too_little_time'],
    ['ccc', 500, 'success'],
  ])('after %s, ends a call that waited %i ms with %s', async (letters, queuedMs, ending) => {
    const executor = congestible();
    await play(executor, letters);
    expect(await queued(executor, queuedMs, script(1))).toBe(ending);
  });

  test('refuses for as long as calls come late, and stops one timeout after the last', async () => {
    const executor = congestible();
    await play(executor, 'ccc');
    const endings = [];
    for (const idleMs of [0, 0, 0, 100]) {
      await advance(idleMs);
      endings.push(await queued(executor, 900, script(1)));
    }
    expect(endings).toEqual([...times(3, () => 'too_little_time'), 'success']);
  });

  test('refuses nothing once a timeout has passed with no late call', async () => {
    const executor = congestible();
    await play(executor, 'ccc');
    await advance(100);
    expect(await queued(executor, 900, script(1))).toBe('success');
  });

  test('lets its waiters go when a reload removes the limit', async () => {
    const executor = congestible();
    await play(executor, 'ccc');
    sleep(800).then(() => executor.update({ defaults: { concurrency: 'off' } }));
    expect(await queued(executor, 900, script(1))).toBe('success');
  });

  test('blames the slots rather than a rate, and gives both back', async () => {
    const executor = executorWith({ rateLimit: '100/h', concurrency: 1, timeout: 1000, maxAttempts: 1 });
    await play(executor, 'ccc');
    launch(executor, 1, after(900, 1));
    const { timeline } = await settle(executor.doResult('k', never));
    expect(timeline).toMatchObject({ stop: 'concurrency_limited', detail: 'too_little_time' });
    expect(executor.snapshot().limits).toMatchObject([{ available: 93 }, { inUse: 0 }]);
  });
});
