import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { createExecutor, PolicyError } from 'leeway';
import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { adapt } from './client.js';
import { redisProvider } from './provider.js';
import { WRITE } from './provider-format.js';
import { publishPolicies } from './publish.js';
import { connect, disconnect, lacksRedis, startCluster, startRedis } from './redis-server.test-kit.js';

const KEY = 'leeway:v1:policies';
const text = (n) => `defaults:\n  maxAttempts: ${n}\n`;
const until = (check) => vi.waitFor(check, { timeout: 15_000, interval: 5 });
const skipped = lacksRedis('The Redis provider tests');

async function open(kind, target, options) {
  const client = await connect(kind, target, options);
  onTestFinished(() => disconnect(client));
  return client;
}

function follow(client, options) {
  const events = [];
  const observers = [{ onEvent: (event) => events.push(event) }];
  const executor = createExecutor({ provider: redisProvider(client, options), observers });
  onTestFinished(() => executor.close());
  const has = (n) => until(() => expect(executor.explain('k').policy.maxAttempts).toBe(n));
  return { executor, has, errors: () => events.flatMap((event) => event.error?.message ?? []) };
}

it.each([
  ['billing', 'options to be an object'],
  [null, 'options to be an object'],
  [{ prefx: 'billing' }, 'no option "prefx". It takes prefix, '],
])('the options %j are refused in words', async (options, words) => {
  const client = new Redis({ host: '127.0.0.1', port: 0, lazyConnect: true });
  expect(() => redisProvider(client, options)).toThrow(words);
  await expect(publishPolicies(client, text(4), options)).rejects.toThrow(words);
});

describe.skipIf(skipped).each(['ioredis', 'node-redis'])('policies through %s', (kind) => {
  const server = {};
  beforeAll(async () => {
    Object.assign(server, await startRedis());
  });
  afterAll(() => server.stop());
  beforeEach(() => server.command('FLUSHALL'));
  /** Format version 1, written with no message. */
  const store = (revision, n) =>
    server.command('HSET', KEY, 'revision', revision, 'encoding', 'utf8', 'text', text(n));
  const subscribed = (count) =>
    until(async () => expect(await server.command('PUBSUB', 'NUMSUB', KEY)).toEqual([KEY, count]));

  it('are pushed to every process, in any encoding', async () => {
    const client = await open(kind, server);
    await publishPolicies(client, text(4));
    const fleet = [follow(client, { interval: '1h' }), follow(await open(kind, server), { interval: '1h' })];
    await Promise.all([subscribed(2), ...fleet.map(({ has }) => has(4))]);
    const { revision } = await publishPolicies(client, Buffer.from(text(5), 'utf16le'));
    await Promise.all(fleet.map(({ has }) => has(5)));
    expect(fleet[0].executor.snapshot().policy).toEqual({ source: `redis:${KEY}`, revision });
  });

  it('are checked for shape and names in one error, before anything is stored', async () => {
    const client = await open(kind, server);
    const named = 'policies:\n  a:\n    classifier: payment\n    budget: pool\n    rateLimit: vendor\n';
    const error = await publishPolicies(client, `${named}    maxAttempts: many\n`).catch((thrown) => thrown);
    expect([error.problems.map(({ line }) => line), await server.command('DBSIZE')]).toEqual([
      [3, 4, 5, 6],
      0,
    ]);
    const names = {
      classifiers: ['payment'],
      budgets: ['pool'],
      backoffs: ['b'],
      breakers: ['c'],
      limits: ['d'],
    };
    const code = { limits: { vendor: { rate: '1/s', shared: true } } };
    const { revision } = await publishPolicies(client, named, { names, code });
    expect(await server.command('HMGET', KEY, 'revision', 'encoding', 'text')).toEqual([
      revision,
      'utf8',
      named,
    ]);
  });

  it('are read in format version 1 without a message, and never go back', async () => {
    const { executor, has, errors } = follow(await open(kind, server), { interval: 10 });
    await expect(executor.ready()).rejects.toBeInstanceOf(PolicyError);
    await store('1700000000000002', 7);
    await has(7);
    for (const [count, spoil] of [
      [2, () => store('1700000000000001', 6)],
      [3, () => store('1700000000000003', 'many')],
      [4, () => server.command('FLUSHALL')],
    ]) {
      await spoil();
      await until(() => expect(errors()).toHaveLength(count));
      await sleep(50);
      await has(7);
    }
    expect(errors()).toEqual(
      [/no document/, /gone back/, /many/, /no document/].map((each) => expect.stringMatching(each)),
    );
  });

  it('are not undone by a write that is sent again', async () => {
    const client = await open(kind, server);
    const { revision } = await publishPolicies(client, text(4));
    await publishPolicies(client, text(5));
    expect(await adapt(client, 'test').run(WRITE, [KEY], [revision, 'utf8', text(4)])).toBe('');
    expect(await server.command('HGET', KEY, 'text')).toBe(text(5));
  });

  it('are caught up after a reconnect and a restart', async () => {
    await store('1', 4);
    const { has } = follow(await open(kind, server), { interval: '1h' });
    await Promise.all([has(4), subscribed(1)]);
    await store('2', 5);
    await server.command('CLIENT', 'KILL', 'TYPE', 'pubsub');
    await has(5);
    await server.restart();
    await publishPolicies(await open(kind, server), text(6));
    await has(6);
  });

  it('are not waited for when Redis is silent', async () => {
    const client = await open(kind, server);
    server.freeze();
    onTestFinished(server.thaw);
    await expect(publishPolicies(client, text(4), { timeout: 50 })).rejects.toThrow(/Nothing was stored/);
  });
});

it.skipIf(skipped)('policies are pushed across a cluster, each under its own prefix', async () => {
  const cluster = await startCluster();
  onTestFinished(cluster.stop);
  const clients = [await open('ioredis cluster', cluster), await open('node-redis cluster', cluster)];
  const fleets = ['a', 'b'].map((prefix) =>
    clients.map((client) => follow(client, { prefix, interval: '1h' })),
  );
  for (const n of [4, 6]) {
    await publishPolicies(clients[0], text(n), { prefix: 'a' });
    await publishPolicies(clients[1], text(n + 1), { prefix: 'b' });
    await Promise.all(fleets.flatMap((fleet, index) => fleet.map(({ has }) => has(n + index))));
  }
});
