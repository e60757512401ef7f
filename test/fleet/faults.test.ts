import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { lacksRedis, startCluster } from '../../packages/redis/src/redis-server.test-kit.js';
import { member, ran, server, until } from './support.js';

const skip = lacksRedis('The tests of executors on Redis');
const shared = true;
const hourly = (count) => ({
  limits: { api: { rate: `${count}/h`, shared } },
  defaults: { rateLimit: 'api', maxWait: 0 },
});

describe.skipIf(skip).each(['ioredis', 'node-redis'])('executors on %s', { timeout: 60_000 }, (kind) => {
  test('lose nothing when the scripts are flushed', async () => {
    const redis = await server();
    const [a, b] = [await member(kind, redis, hourly(10)), await member(kind, redis, hourly(10))];
    expect(await ran(a, 6)).toBe(6);
    await redis.command('SCRIPT', 'FLUSH');
    expect(await ran(b, 10)).toBe(4);
    expect([...a.events, ...b.events]).toEqual([]);
  });

  test.each([
    ['the data is flushed', (redis) => redis.command('FLUSHALL')],
    ['Redis restarts', (redis) => redis.restart()],
  ])('get one extra burst and no more when %s', async (_, befall) => {
    const redis = await server();
    const [a, b, c] = await Promise.all([0, 1, 2].map(() => member(kind, redis, hourly(10))));
    expect([await ran(a, 20), await ran(b, 20)]).toEqual([10, 0]);
    await befall(redis);
    // New executors, since the others remember their refusal.
    const d = await member(kind, redis, hourly(10));
    expect(await ran(d, 6)).toBe(6);
    // An executor that has lived through it is counted again, and then gets what is left.
    await until(() => expect([d.snapshot().store.members, c.snapshot().store.up]).toEqual([4, true]));
    expect([await ran(c, 20), await ran(a, 20), await ran(b, 20)]).toEqual([4, 0, 0]);
  });

  test('wait one timeout for a silent Redis, replay nothing, and share again', async () => {
    const redis = await server();
    const a = await member(kind, redis, hourly(1000), { timeout: '1s' });
    expect(await ran(a, 1)).toBe(1);
    await until(() => expect(a.snapshot().store.up).toBe(true));
    a.events.length = 0;
    redis.freeze();
    const first = await a.doResult('k', () => 1);
    expect(first.ok).toBe(true);
    expect(first.timeline.durationMs).toBeLessThan(5000);
    const queuedMs = [];
    for (let count = 0; count < 200; count++) {
      queuedMs.push((await a.doResult('k', () => 1)).timeline.attempts[0].queuedMs);
      await sleep(2);
    }
    expect(new Set(queuedMs)).toEqual(new Set([0]));
    redis.thaw();
    await until(() => expect(a.events.slice(0, 2)).toEqual(['store_down', 'store_up']));
    // Redis has counted the call before the silence, and perhaps the one that met it. None of the 200 reached it.
    const b = await member(kind, redis, hourly(1000));
    expect([998, 999]).toContain(await ran(b, 1000));
    await until(() => expect(a.snapshot().store.up).toBe(true));
    expect(await ran(a, 5)).toBe(0);
  });
});

describe.skipIf(skip)("with one host's clock 10 s behind", () => {
  test.each([
    ['sliding-window', {}, (ms) => 6 * Math.ceil(ms / 9000)],
    ['token-bucket', { burst: 6 }, (ms) => 6 + Math.floor(ms / 1500)],
    ['fixed-window', {}, (ms, fromMs) => 6 * Math.ceil(((fromMs % 9000) + ms + 1) / 9000)],
  ])('a shared %s holds', async (algorithm, more, allowed) => {
    const redis = await server();
    const options = { defaults: { rateLimit: { rate: '6/9s', algorithm, shared, ...more }, maxWait: 0 } };
    const right = await member('ioredis', redis, options);
    const fromMs = Date.now();
    const realNow = Date.now;
    const skew = vi.spyOn(Date, 'now').mockImplementation(() => realNow() - 10_000);
    const behind = await member('ioredis', redis, options)
      .then((executor) => ran(executor, 20))
      .finally(() => skew.mockRestore());
    const total = behind + (await ran(right, 20));
    expect(behind).toBeGreaterThanOrEqual(6);
    expect(total).toBeLessThanOrEqual(allowed(Date.now() - fromMs, fromMs));
  });
});

describe.skipIf(skip)('on Redis Cluster', () => {
  let cluster: Awaited<ReturnType<typeof startCluster>>;
  beforeAll(async () => {
    cluster = await startCluster();
  }, 60_000);
  afterAll(() => cluster?.stop());

  test.each(['ioredis cluster', 'node-redis cluster'])('%s takes several limits together', async (kind) => {
    const options = {
      limits: {
        requests: { rate: '5/h', shared },
        tokens: { rate: '100/h', burst: 100, partitioned: true, shared },
        slots: { max: 50, shared },
      },
      budgets: { common: { shared } },
      defaults: {
        rateLimit: ['requests', 'tokens'],
        concurrency: 'slots',
        budget: 'common',
        circuit: { shared },
        maxWait: 0,
      },
    };
    const prefix = kind.split(' ')[0];
    const [a, b] = await Promise.all([0, 1].map(() => member(kind, cluster, options, { prefix })));
    const as = (partition) => ({ partition, cost: { tokens: 30 } });
    expect([await ran(a, 2, as('ann')), await ran(b, 9, as('ann')), await ran(a, 9, as('bob'))]).toEqual([
      2, 1, 2,
    ]);
    expect([...a.events, ...b.events]).toEqual([]);
  });
});
