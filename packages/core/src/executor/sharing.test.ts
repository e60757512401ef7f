import { describe, expect, test, vi } from 'vitest';
import { createExecutor } from '../index.js';
import {
  advance,
  after,
  busiest,
  elapsed,
  httpError,
  launch,
  never,
  script,
  sleep,
  throttled,
  times,
  useVirtualTime,
} from './calls.test-kit.js';
import { fleetOf } from './fleet.test-kit.js';

useVirtualTime();
const down = httpError(503);
const shared = true;

const asking = (link) => link.requests.filter(({ asks }) => asks.length > 0);
const sorted = (starts) => starts.toSorted((a, b) => a - b);

test('shared: true without a store is refused, and a store is left alone by policies that share nothing', async () => {
  expect(() => createExecutor({ defaults: { rateLimit: [{ rate: '1/s', shared }] } })).toThrow(
    /rateLimit\[0\]\.shared is true: needs a store/,
  );
  const fleet = await fleetOf(1, { rateLimit: '5/s', circuit: {} });
  await fleet[0].doValue('k', script(1));
  await advance(5000);
  expect([fleet.link.requests, vi.getTimerCount()]).toEqual([[], 0]);
});

describe('a shared rate', () => {
  test.each([{}, { burst: 1 }, { algorithm: 'fixed-window' }])(
    '%j holds across four executors, starves none, and is not polled',
    async (more) => {
      const fleet = await fleetOf(4, { rateLimit: { rate: '20/s', shared, ...more } });
      const operations = fleet.map((executor) => {
        const operation = script(1);
        launch(executor, 500, operation);
        return operation;
      });
      await advance(9990);
      const starts = sorted(operations.flatMap((operation) => operation.starts));
      expect(starts.length).toBeGreaterThanOrEqual(190);
      expect(starts.length).toBeLessThanOrEqual(200);
      if (!more.algorithm) expect(busiest(starts, 1000)).toBeLessThanOrEqual(20);
      for (const operation of operations) expect(operation.starts.length).toBeGreaterThanOrEqual(40);
      expect(asking(fleet.link).length).toBeLessThan(3.5 * starts.length);
    },
  );

  test('costs a lone caller one round trip, and 64 callers one between them', async () => {
    const fleet = await fleetOf(1, { rateLimit: 'api' }, { limits: { api: { rate: '1000/s', shared } } });
    await advance(10);
    const operation = script(1);
    launch(fleet[0], 1, operation);
    await advance(10);
    launch(fleet[0], 64, operation);
    await advance(10);
    expect([operation.starts, asking(fleet.link).length]).toEqual([[12, ...times(64, () => 22)], 2]);
  });

  test('takes several limits together or not at all, with costs and partitions', async () => {
    const limits = {
      requests: { rate: '3/min', shared },
      tokens: { rate: '100/min', shared, partitioned: true },
    };
    const [a, b] = await fleetOf(2, { rateLimit: ['requests', 'tokens'], maxWait: 0 }, { limits });
    const stops = [];
    for (const [executor, partition] of [
      [a, 'secret'],
      [b, 'secret'],
      [b, 'y'],
      [a, 'z'],
      [b, 'w'],
    ]) {
      const pending = executor.doResult('k', script(1), { cost: { tokens: 60 }, partition });
      await advance(10);
      stops.push((await pending).error?.message.match(/limit "(\w+)"/)[1] ?? 'ok');
    }
    expect(stops).toEqual(['ok', 'tokens', 'ok', 'ok', 'requests']);
  });

  test('keeps priority, and takes back the permit of a caller that left while it was being asked for', async () => {
    const [a] = await fleetOf(1, { rateLimit: { rate: '1/s', shared } });
    const controller = new AbortController();
    a.doResult('k', script(1), { signal: controller.signal, priority: 9 });
    await advance(3);
    controller.abort();
    const order = [];
    for (const priority of [0, 5])
      a.doValue('k', () => order.push([priority, elapsed() < 100]), { priority });
    await advance(1100);
    expect(order).toEqual([
      [5, true],
      [0, false],
    ]);
  });

  test("gives back no permit of a fixed window, where it could free the next window's", async () => {
    const fleet = await fleetOf(1, { rateLimit: { rate: '1/s', algorithm: 'fixed-window', shared } });
    const controller = new AbortController();
    fleet[0].doResult('k', script(1), { signal: controller.signal });
    await advance(3);
    controller.abort();
    await advance(50);
    expect(asking(fleet.link)).toHaveLength(1);
    expect(fleet.link.requests.flatMap(({ limits }) => limits.filter(({ refund }) => refund))).toEqual([]);
  });

  test('is paused for all by one 429, and a probe that is served ends a long pause for all', async () => {
    const [a, b] = await fleetOf(2, { rateLimit: { rate: '100/s', shared }, maxAttempts: 1 });
    a.doResult('k', script(throttled(5)));
    await advance(100);
    const operation = script(1);
    b.doResult('k', operation);
    await advance(6000);
    expect(Math.round(operation.starts[0] / 100)).toBe(50);
    a.doResult('k', script(throttled(3600)));
    await advance(100);
    const refused = b.doResult('k', operation);
    await advance(61_000);
    expect((await refused).error.retryAfterMs).toBeGreaterThan(3_599_000);
    b.doResult('k', operation);
    await advance(1500);
    expect(a.snapshot().limits[0].pausedMs).toBeUndefined();
  });

  test('that one executor has learned paces another from its first call', async () => {
    const [a, b] = await fleetOf(2, { rateLimit: { adaptive: true, shared }, maxAttempts: 1 });
    launch(a, 10, script(1, 1, 1, 1, httpError(429)));
    await advance(1500);
    const operation = script(1);
    launch(b, 500, operation);
    await advance(500);
    expect(operation.starts.length).toBeLessThan(20);
  });

  test('lets a hedge ask the store, and skips one that it has no permit for', async () => {
    const [a] = await fleetOf(1, { rateLimit: { rate: '3/min', shared }, hedge: { after: 50 } });
    const results = [];
    for (const answers of [[never, 'hedge'], [after(51, 'first')]]) {
      results.push(a.doResult('k', script(...answers)));
      await advance(100);
    }
    expect(
      (await Promise.all(results)).map(({ value, timeline }) => [value, timeline.attempts.length]),
    ).toEqual([
      ['hedge', 2],
      ['first', 1],
    ]);
    expect(a.snapshot().keys[0].queued).toBe(0);
  });
});

describe('shared slots', () => {
  test('bound the fleet, and pass between executors at once', async () => {
    const fleet = await fleetOf(3, { concurrency: { max: 2, shared } });
    let running = 0;
    let most = 0;
    const finished = [0, 0, 0];
    fleet.forEach((executor, index) => {
      launch(executor, 100, async () => {
        most = Math.max(most, ++running);
        await sleep(100);
        running--;
        finished[index]++;
      });
    });
    await advance(6000);
    expect(most).toBe(2);
    for (const count of finished) expect(count).toBeGreaterThan(30);
  });

  test('are held for as long as the holder lives, and are given up on close', async () => {
    const [a, b] = await fleetOf(2, { concurrency: { max: 1, shared } });
    a.doResult('k', after(30_000, 1));
    await advance(10);
    const operation = script(1);
    b.doResult('k', operation);
    a.close();
    await advance(31_000);
    expect(Math.round(operation.starts[0] / 100)).toBe(300);
    expect(b.snapshot().store).toEqual({ up: true, members: 1 });
  });

  test('stay leased through a long call that also needs a shared rate', async () => {
    const [a, b] = await fleetOf(2, { rateLimit: { rate: '9/s', shared }, concurrency: { max: 1, shared } });
    a.doResult('k', after(30_000, 1));
    await advance(10);
    const operation = script(1);
    b.doResult('k', operation);
    await advance(31_000);
    expect(Math.round(operation.starts[0] / 100)).toBe(300);
  });

  test('stay leased when sharing is switched off and on at once', async () => {
    const [a, b] = await fleetOf(2, { concurrency: { max: 1, shared } });
    a.doResult('k', after(5000, 1));
    await advance(10);
    const operation = script(1);
    b.doResult('k', operation);
    await advance(10);
    for (const on of [false, true]) a.update({ defaults: { concurrency: { max: 1, shared: on } } });
    await advance(6000);
    expect(Math.round(operation.starts[0] / 100)).toBe(50);
  });

  test('refuse a call with maxWait 0 only when the store says so', async () => {
    const [a, b] = await fleetOf(2, { concurrency: { max: 1, shared }, maxWait: 0 });
    const results = Promise.all([a.doResult('k', after(500, 1)), b.doResult('k', script(1))]);
    await advance(600);
    expect((await results).map(({ timeline }) => [timeline.stop, timeline.durationMs < 10])).toEqual([
      ['success', false],
      ['concurrency_limited', true],
    ]);
  });
});

test('a shared budget is spent by all, and makes no call wait', async () => {
  const [a, b] = await fleetOf(
    2,
    { backoff: 'none', budget: 'common' },
    { budgets: { common: { capacity: 10, minPerSecond: 0, shared } } },
  );
  await launch(a, 5, script(down));
  await advance(1100);
  expect((await b.doResult('k', script(down))).timeline).toMatchObject({
    stop: 'budget_denied',
    durationMs: 0,
  });
  await launch(b, 30, script(1));
  await advance(1100);
  expect(a.snapshot().budgets[0].tokens).toBeCloseTo(3);
});

test('a shared circuit opens, closes and is isolated for all, and outlives the loss of the data', async () => {
  const fleet = await fleetOf(2, {
    maxAttempts: 1,
    circuit: { consecutiveFailures: 1, cooldown: '5s', shared },
  });
  const [a, b] = fleet;
  const states = async (afterMs) => {
    await advance(afterMs);
    return fleet.map((executor) => executor.circuit('k').state);
  };
  await b.doValue('k', script(1));
  await a.doResult('k', script(down));
  expect(await states(20)).toEqual(['open', 'open']);
  expect(await states(5000)).toEqual(['half_open', 'half_open']);
  await b.doValue('k', script(1));
  expect(await states(20)).toEqual(['closed', 'closed']);
  a.circuit('k').isolate();
  expect(await states(20)).toEqual(['isolated', 'isolated']);
  fleet.link.flush();
  expect(await states(300_000)).toEqual(['isolated', 'isolated']);
  b.circuit('k').reset();
  expect(await states(1100)).toEqual(['closed', 'closed']);
});

describe('when the store is silent for 30 s', () => {
  async function outage(onOutage) {
    const fleet = await fleetOf(
      4,
      { rateLimit: 'api' },
      { onOutage, limits: { api: { rate: '40/s', shared } } },
    );
    await advance(1500);
    fleet.link.silence = sleep(30_000);
    const operation = script(1);
    const results = launch(fleet[0], 1000, operation);
    await advance(29_000);
    return { fleet, operation, results };
  }

  test("local keeps to this executor's share after one timeout, is reported once, and heals with no backlog", async () => {
    const { fleet, operation } = await outage('local');
    expect(operation.starts[0] - 1500).toBeLessThan(110);
    expect([busiest(operation.starts, 1000), operation.starts.length]).toEqual([10, 290]);
    expect(fleet[0].snapshot().store).toEqual({ up: false, members: 4 });
    expect(asking(fleet.link)).toHaveLength(1);
    await advance(6000);
    expect(fleet[0].events.map(({ type }) => type)).toEqual(['store_down', 'store_up']);
    expect(busiest(operation.starts, 1000)).toBe(40);
  });

  test('allow lets everything go', async () => {
    expect((await outage('allow')).operation.starts).toHaveLength(1000);
  });

  test('deny refuses', async () => {
    const results = await (await outage('deny')).results;
    expect(new Set(results.map(({ error }) => error.code))).toEqual(new Set(['store_unavailable']));
  });
});

describe('after an outage', () => {
  test('a pause that the store missed is kept, and reaches the others', async () => {
    const fleet = await fleetOf(2, { rateLimit: { rate: '100/s', shared }, maxAttempts: 1 });
    fleet[0].doResult('k', script(after(50, throttled(20))));
    await advance(20);
    fleet.link.refusing = true;
    await advance(2000);
    fleet.link.refusing = false;
    await advance(2000);
    const operation = script(1);
    for (const executor of fleet) executor.doResult('k', operation);
    await advance(20_000);
    expect(operation.starts.map((atMs) => Math.round(atMs / 1000))).toEqual([20, 20]);
  });

  test('a circuit that closed meanwhile does not end an isolation that it never heard of', async () => {
    const circuit = { consecutiveFailures: 1, cooldown: 100, shared };
    const fleet = await fleetOf(2, { maxAttempts: 1, circuit });
    const [a, b] = fleet;
    for (const executor of fleet) await executor.doResult('k', script(1));
    fleet.link.refusing = true;
    await advance(1500);
    a.circuit('k').isolate();
    await b.doResult('k', script(down));
    await advance(200);
    await b.doResult('k', script(1));
    fleet.link.refusing = false;
    await advance(3000);
    expect(fleet.map((executor) => executor.circuit('k').state)).toEqual(['isolated', 'isolated']);
  });

  test('the first executor back does not take itself for the whole fleet', async () => {
    const fleet = await fleetOf(4, {}, { limits: { api: { rate: '40/s', shared } } });
    await advance(1500);
    fleet.link.refusing = true;
    await advance(10_000);
    fleet.link.refusing = false;
    await Promise.all(fleet.slice(1).map((executor) => executor.close()));
    await advance(2000);
    expect(fleet[0].snapshot().store).toEqual({ up: true, members: 4 });
    await advance(7000);
    expect(fleet[0].snapshot().store).toEqual({ up: true, members: 1 });
  });

  test('a call that was waiting for its share asks the store at once', async () => {
    const fleet = await fleetOf(2, { rateLimit: 'api' }, { limits: { api: { rate: '2/min', shared } } });
    await advance(1500);
    fleet.link.refusing = true;
    const operation = script(1);
    for (const _ of [1, 2]) {
      fleet[0].doResult('k', operation);
      await advance(3000);
    }
    expect(operation.starts).toHaveLength(1);
    fleet.link.refusing = false;
    await advance(1100);
    expect(operation.starts).toHaveLength(2);
  });
});

test.each([
  () => {
    throw down;
  },
  async () => ({}),
])('a store that throws or answers nonsense is an outage, with one warning (%#)', async (exchange) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const executor = createExecutor({
    store: { timeoutMs: 100, onOutage: 'local', exchange },
    defaults: { rateLimit: { rate: '5/s', shared } },
  });
  expect(await executor.doValue('k', script(1))).toBe(1);
  await advance(5000);
  await executor.close();
  expect([warn.mock.calls.length, vi.getTimerCount()]).toEqual([1, 0]);
});

test('a budget that stops being shared keeps its balance, and no longer follows the fleet', async () => {
  const common = { capacity: 10, minPerSecond: 0 };
  const [a, b] = await fleetOf(
    2,
    { backoff: 'none', budget: 'common' },
    { budgets: { common: { ...common, shared } } },
  );
  await a.doResult('k', script(down));
  await advance(1100);
  expect(a.snapshot().budgets).toEqual([{ name: 'common', tokens: 8, capacity: 10, shared }]);
  a.update({ budgets: { common: { ...common, shared: false } } });
  await launch(b, 4, script(down));
  await advance(3000);
  expect(a.snapshot().budgets).toEqual([{ name: 'common', tokens: 8, capacity: 10 }]);
});

test('a shared circuit that is closed everywhere keeps the failures that each executor has counted', async () => {
  const [a] = await fleetOf(2, { maxAttempts: 1, circuit: { consecutiveFailures: 2, shared } });
  await a.doResult('k', script(down));
  await advance(3000);
  expect(a.snapshot().keys[0].circuit).toEqual({ state: 'closed', shared });
  await a.doResult('k', script(down));
  expect(a.circuit('k').state).toBe('open');
});

test('a hedge that the store refuses is skipped', async () => {
  const [a, b] = await fleetOf(2, { rateLimit: { rate: '2/min', shared }, hedge: { after: 50 } });
  const pending = a.doResult('k', script(after(200, 'first'), 'hedge'));
  await advance(10);
  b.doResult('k', script(1));
  await advance(300);
  expect(await pending).toMatchObject({
    value: 'first',
    timeline: { events: [{ type: 'hedge_skipped', reason: 'rate_limited' }] },
  });
});

test('a call with maxWait 0 waits for a slow store to answer', async () => {
  const fleet = await fleetOf(1, { rateLimit: { rate: '2/min', shared }, maxWait: 0 });
  fleet.link.silence = sleep(80);
  const pending = fleet[0].doResult('k', script(1));
  await advance(200);
  expect((await pending).ok).toBe(true);
});

describe('a hedge that is asking the store', () => {
  /** Returns at 70 ms. The hedge has come due, and the store answers it at about 100 ms. */
  async function asking(firstMs) {
    const fleet = await fleetOf(1, {
      rateLimit: { rate: '2/min', shared },
      hedge: { after: 50 },
      circuit: {},
    });
    const [executor] = fleet;
    const pending = executor.doResult('k', script(after(firstMs, 'first'), 'hedge'));
    await advance(20);
    fleet.link.silence = sleep(80);
    await advance(50);
    expect(executor.snapshot().keys[0].queued).toBe(1);
    return { executor, pending };
  }

  async function hasPermitLeft(executor) {
    const operation = script(1);
    executor.doResult('k', operation);
    await advance(100);
    return operation.starts.length === 1;
  }

  test('does not start if the circuit opens meanwhile, and its permit goes back', async () => {
    const { executor, pending } = await asking(200);
    executor.circuit('k').isolate();
    await advance(200);
    expect(await pending).toMatchObject({
      value: 'first',
      timeline: { events: [{ type: 'hedge_skipped', reason: 'circuit_open' }] },
    });
    executor.circuit('k').reset();
    expect(await hasPermitLeft(executor)).toBe(true);
  });

  test('leaves the line when its call ends, and keeps no permit', async () => {
    const { executor, pending } = await asking(80);
    await advance(25);
    expect(executor.snapshot().keys[0].queued).toBe(0);
    await advance(100);
    expect([(await pending).value, await hasPermitLeft(executor)]).toEqual(['first', true]);
  });
});

test('a hedge that the store grants pays the budget, and keeps its permit', async () => {
  const [a] = await fleetOf(1, { rateLimit: { rate: '2/min', shared }, hedge: { after: 50 } });
  const pending = a.doResult('k', script(never, 'hedge'));
  await advance(200);
  expect((await pending).timeline.events).toMatchObject([{ type: 'budget_allowed' }]);
  const next = script(1);
  a.doResult('k', next);
  await advance(200);
  expect(next.starts).toEqual([]);
});
