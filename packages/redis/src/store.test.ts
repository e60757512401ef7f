import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { Redis } from 'ioredis';
import { createExecutor } from 'leeway';
import { createClient } from 'redis';
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { adapt } from './client.js';
import { connect, disconnect, lacksRedis, startRedis } from './redis-server.test-kit.js';
import { redisStore, storeOn } from './store.js';
import {
  ALGORITHMS,
  ask,
  blocked,
  rated,
  redisOnClock,
  report,
  request,
  START_MS,
  slots,
} from './store.test-kit.js';

const HOUR_MS = 3_600_000;
const hourly = rated('sliding-window', 10, HOUR_MS);

describe('the arguments of redisStore', () => {
  const unconnected = (options) => new Redis({ host: '127.0.0.1', port: 0, lazyConnect: true, ...options });

  test('have defaults, and durations may be text', () => {
    expect(redisStore(unconnected())).toMatchObject({ timeoutMs: 100, onOutage: 'local' });
    const store = redisStore(createClient(), { timeout: '1.5s', onOutage: 'deny' });
    expect(store).toMatchObject({ timeoutMs: 1500, onOutage: 'deny' });
  });

  test.each([
    [undefined, 'undefined'],
    ['redis://:secret@127.0.0.1', 'a string'],
    [{ password: 'secret' }, 'another kind of object'],
    [Promise.resolve(), 'a promise: await it first'],
  ])('refuse %s as a client, without showing it', (value, words) => {
    expect(() => redisStore(value)).toThrow(
      new RegExp(`^redisStore needs an ioredis .* but was given ${words}\\.$`),
    );
  });

  test('are all checked at once', () => {
    const options = { prefix: '', timeout: '100', onOutage: 'open', lease: '1s', timeOut: 5 };
    expect(() => redisStore(unconnected(), options)).toThrow(
      /"timeOut" is not an option.*\n.*prefix must.*\n.*timeout must.*"100".*\n.*onOutage must.*\n.*lease must/,
    );
    expect(() => redisStore(unconnected(), 'billing')).toThrow('the options must be an object');
  });

  test('refuse braces that would scatter keys over a Cluster', () => {
    expect(() => redisStore(unconnected(), { prefix: '}x' })).toThrow('empty hash tag');
    expect(() => redisStore(unconnected({ keyPrefix: 'a{}' }))).toThrow('empty hash tag');
  });
});

describe.skipIf(lacksRedis('The tests of redisStore'))('redisStore', () => {
  let server = null;
  let client = null;
  beforeAll(async () => {
    server = await startRedis();
    client = await connect('ioredis', server);
  });
  beforeEach(() => server.command('FLUSHALL'));
  afterAll(async () => {
    disconnect(client);
    await server.stop();
  });

  function onClock(options = {}) {
    const time = { ms: START_MS };
    return { time, store: redisOnClock(client, time, options) };
  }

  test("counts on Redis's clock, and carries on after a flush or a restart", async () => {
    const store = redisStore(client, { timeout: '10s' });
    await ask(store, 'a', hourly, 4);
    await server.command('SCRIPT', 'FLUSH');
    const answer = await ask(store, 'a', hourly, 20);
    expect(answer.granted).toBe(6);
    expect(answer.blocked.waitMs).toBeLessThan(HOUR_MS);
    expect(answer.blocked.waitMs).toBeGreaterThan(HOUR_MS - 30_000);
    await server.command('FLUSHALL');
    expect((await ask(store, 'a', hourly, 20)).granted).toBe(10);
    await server.restart();
    expect((await ask(store, 'a', hourly, 20)).granted).toBe(10);
  });

  test('applies a script that is sent twice once, and one that has been overtaken never', async () => {
    const connection = adapt(client, 'test');
    const sent = [];
    async function run(...words) {
      sent.push(words);
      await connection.run(...words);
      return connection.run(...words);
    }
    const store = storeOn({ ...connection, run }, {});
    expect(await ask(store, 'a', hourly, 10)).toEqual({ granted: 10 });
    await report(store, 'a', { ...hourly, refund: 2 });
    await report(store, 'a', hourly);
    await expect(connection.run(...sent[1])).rejects.toThrow('A later exchange');
    expect((await ask(store, 'a', hourly, 10)).granted).toBe(2);
  });

  test('refuses a number that is not one before it sends anything', async () => {
    await expect(ask(redisStore(client), 'a', hourly, 1, { cost: Number.NaN })).rejects.toThrow('"cost"');
    expect(await server.command('DBSIZE')).toBe(0);
  });

  test.each(ALGORITHMS)(
    "neither stalls nor refills a %s when the server's clock steps back",
    async (kind) => {
      const { store, time } = onClock();
      const limit = rated(kind, 1);
      await ask(store, 'a', limit, 1);
      time.ms -= HOUR_MS;
      expect(await ask(store, 'a', limit, 1)).toEqual(blocked(0, 1000));
      time.ms += 1000;
      expect(await ask(store, 'a', limit, 2)).toEqual(blocked(1, 1000));
    },
  );

  test('ends leases, members and cooldowns on time after a step back', async () => {
    const { store, time } = onClock({ lease: '5s' });
    const circuits = [{ id: 'c', set: { state: 'open', cooldownMs: 6000 } }];
    await store.exchange(request('dead', { limits: [slots(1, 1)], circuits }));
    const look = () =>
      store.exchange(
        request('b', {
          limits: [slots(1, 0)],
          asks: [{ count: 1, needs: [{ limit: 0, cost: 1 }] }],
          circuits: [{ id: 'c' }],
        }),
      );
    time.ms -= HOUR_MS;
    expect(await look()).toMatchObject({
      members: 2,
      asks: [{ granted: 0 }],
      circuits: [{ cooldownMs: 6000 }],
    });
    time.ms += 5000;
    expect(await look()).toMatchObject({
      members: 1,
      asks: [{ granted: 1 }],
      circuits: [{ cooldownMs: 1000 }],
    });
  });

  test('logs a grant as one entry, and still counts it if the log is evicted', async () => {
    const { store, time } = onClock();
    const limit = rated('sliding-window', 1000);
    await ask(store, 'a', limit, 600);
    time.ms += 100;
    await ask(store, 'a', limit, 300);
    expect(await server.command('LLEN', '{leeway}:v1:log:vendor')).toBe(2);
    await server.command('DEL', '{leeway}:v1:log:vendor');
    expect(await ask(store, 'a', limit, 600)).toEqual(blocked(100, 1000));
  });

  test('merges close grants past 16,384 entries, at the later time, and expires them in a few steps', async () => {
    const { store, time } = onClock();
    const limit = rated('sliding-window', 10_000, 10 * 16_384);
    const log = '{leeway}:v1:log:vendor';
    await ask(store, 'a', limit, 1, { cost: 8192 });
    await server.command('DEL', log);
    await server.command(
      'RPUSH',
      log,
      Array.from({ length: 16_384 }, (_, n) => `${START_MS} ${(n + 1) / 2}`),
    );
    for (let left = 8; left > 0; left--) {
      time.ms += 1;
      await ask(store, 'a', limit, 1);
    }
    expect(await server.command('LRANGE', log, 16_384, -1)).toEqual([`${START_MS + 8} 8200`]);
    time.ms = START_MS + limit.rate.perMs;
    await server.command('CONFIG', 'RESETSTAT');
    expect(await ask(store, 'a', limit, 10_000)).toEqual(blocked(9992, 8));
    expect(Number(/lindex:calls=(\d+)/.exec(await server.command('INFO', 'commandstats'))[1])).toBeLessThan(
      40,
    );
  });

  test('keeps fractions exact in a window that is never empty', async () => {
    const { store, time } = onClock();
    const limit = rated('sliding-window', 1e15);
    await ask(store, 'a', limit, 1, { cost: 9e14 });
    for (let left = 4; left > 0; left--) {
      time.ms += 600;
      await ask(store, 'a', limit, 1, { cost: 0.125 });
    }
    expect((await ask(store, 'a', rated('sliding-window', 1), 999, { cost: 0.01 })).granted).toBe(75);
  });

  test('works for a user whose ACL allows only its own keys, and no channel', async () => {
    await server.command('ACL', 'SETUSER', 'app', 'on', '>pw', '~{leeway}:*', 'resetchannels', '+@all');
    const limited = await connect('ioredis', server, { username: 'app', password: 'pw' });
    onTestFinished(() => disconnect(limited));
    const circuits = [{ id: 'c', set: { state: 'open', cooldownMs: 1000 } }];
    expect((await redisStore(limited).exchange(request('a', { circuits }))).circuits[0].state).toBe('open');
  });

  test('connects a lazy client', async () => {
    const lazy = new Redis({ host: server.host, port: server.port, lazyConnect: true });
    onTestFinished(() => disconnect(lazy));
    expect(await ask(redisStore(lazy, { timeout: '10s' }), 'a', hourly, 1)).toEqual({ granted: 1 });
  });

  test('gives every key a version and an expiry, and shows no partition', async () => {
    const rateLimit = ALGORITHMS.map((algorithm) => ({
      rate: '5/m',
      algorithm,
      shared: true,
      partitioned: true,
    }));
    const executor = createExecutor({
      store: redisStore(client, { timeout: '10s' }),
      defaults: { rateLimit, concurrency: { max: 2, shared: true, partitioned: true } },
    });
    await executor.doValue('charge', () => 1, { partition: 'alice@example.com' });
    await executor.close();
    const parts = {
      budgets: [{ id: 'b', capacity: 5, perSecond: 0, change: -1 }],
      circuits: [{ id: 'c', set: { state: 'isolated', cooldownMs: 0 } }],
    };
    await redisStore(client).exchange(request('a', parts));
    const keys = await server.command('KEYS', '*');
    const kinds = new Set(keys.map((key) => /^\{leeway\}:v1:(\w+)/.exec(key)?.[1]));
    expect([...kinds].sort()).toEqual(['budget', 'circuit', 'limit', 'log', 'members', 'receipt']);
    for (const key of keys) {
      expect(await server.command('PTTL', key), key).toBeGreaterThan(0);
      expect(key + (await server.command('GET', key).catch(() => ''))).not.toContain('alice');
    }
  });

  test.each([
    [
      'ioredis',
      "const client = new (await import('ioredis')).Redis(url); await client.ping();",
      'client.stream.unref()',
    ],
    [
      'node-redis',
      "const client = await (await import('redis')).createClient({ url }).connect();",
      'client.unref()',
    ],
  ])('never keeps a process on %s alive by watching', async (_, opening, letGo) => {
    const source = `
      const url = '${server.url}';
      ${opening}
      (await import('../../../dist/redis/index.js')).redisStore(client, { prefix: 'p' + process.pid }).watch(() => {});
      while ((await client.publish('{p' + process.pid + '}:v1:news', 'x')) === 0);
      ${letGo};`;
    const cwd = fileURLToPath(new URL('.', import.meta.url));
    const child = spawn(process.execPath, ['--input-type=module', '-e', source], { cwd, stdio: 'inherit' });
    onTestFinished(() => void child.kill());
    expect(await once(child, 'exit')).toEqual([0, null]);
  });
});
