/** Keys as version 1 writes them. A fleet runs old and new releases side by side, so these samples never change. */
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { adapt } from './client.js';
import { connect, disconnect, lacksRedis, startRedis } from './redis-server.test-kit.js';
import { storeOn } from './store.js';
import { ask, blocked, rated, redisOnClock, report, request, slots } from './store.test-kit.js';

const STRINGS = {
  'limit:sliding%0020window': `{"atMs":1728000000400,"meter":{"algorithm":"sliding-window","capacity":10,"count":10,
    "perMs":1000,"total":9,"expired":0,"older":1,"shift":20,"lastMs":1728000000400,"mergeUntilMs":1728000000400}}`,
  'limit:bucket': `{"atMs":1728003600400,"skewMs":3600000,"meter":{"algorithm":"token-bucket","capacity":10,
    "count":10,"perMs":1000,"tokens":1.5,"countedMs":1728003600400}}`,
  'limit:fixed': `{"atMs":1728000000400,"meter":{"algorithm":"fixed-window","capacity":10,"count":10,"perMs":1000,
    "used":7,"window":1728000000,"endsMs":1728000001000}}`,
  'limit:pool': `{"atMs":1728000000400,"leases":[["old",2,1728000010400]],"line":[["next",1,1728000000900]]}`,
  'limit:paused': `{"atMs":1728000000400,"pausedUntilMs":1728000002500,"learned":[["old",12.5,1728000005400]]}`,
  'budget:b': `{"atMs":1728000000000,"countedMs":1728000000000,"tokens":3,"capacity":10,"perSecond":2}`,
  'circuit:c': `{"atMs":1728000000000,"state":"open","version":"0123456789abcdef.7.1","reopensMs":1728000030000,
    "expiresMs":1728000150000}`,
};

describe.skipIf(lacksRedis("The tests of redisStore's key format"))('keys of version 1', () => {
  let server = null;
  let client = null;
  let store = null;
  beforeAll(async () => {
    server = await startRedis();
    client = await connect('ioredis', server);
    store = redisOnClock(client, { ms: 1_728_000_000_500 }, {});
    for (const [key, value] of Object.entries(STRINGS)) await client.set(`{leeway}:v1:${key}`, value);
    await client.rpush('{leeway}:v1:log:sliding%0020window', '1728000000100.5 24', '1728000000400 9');
    await client.zadd('{leeway}:v1:members', 1_728_000_005_400, 'old', 1_728_000_000_000, 'dead');
  });
  afterAll(async () => {
    disconnect(client);
    await server.stop();
  });

  test.each([
    ['sliding-window', 'sliding window', 5, blocked(0, 600.5)],
    ['sliding-window', 'sliding window', 6, blocked(0, 900)],
    ['token-bucket', 'bucket', 1, blocked(2, 50)],
    ['fixed-window', 'fixed', 1, blocked(3, 500)],
  ])('hold a %s', async (kind, id, cost, answer) => {
    expect(await ask(store, 'a', rated(kind, 10, 1000, { id }), 9, { cost })).toEqual(answer);
  });

  test('hold leases, a line, a pause and learned rates', async () => {
    expect(await ask(store, 'a', slots(4, 0), 9)).toEqual(blocked(1, 400));
    const answer = await report(store, 'a', { id: 'paused', kind: 'none', capacity: 0 });
    expect(answer).toEqual({ pausedMs: 2000, learners: 1, learnedPerSecond: 12.5 });
  });

  test('hold members, a budget and a circuit', async () => {
    const parts = { budgets: [{ id: 'b', capacity: 10, perSecond: 2, change: 0 }], circuits: [{ id: 'c' }] };
    expect(await store.exchange(request('a', parts))).toMatchObject({
      members: 2,
      budgets: [{ tokens: 4 }],
      circuits: [{ state: 'open', cooldownMs: 29_500, version: '0123456789abcdef.7.1' }],
    });
  });

  test('hold a receipt', async () => {
    const connection = adapt(client, 'test');
    async function run(script, keys, args) {
      await client.set(
        '{leeway}:v1:receipt:resent',
        `${JSON.parse(args[0]).sender} 1 [41,[3,0,250],[0,0,0]]`,
      );
      return connection.run(script, keys, args);
    }
    expect(await ask(storeOn({ ...connection, run }, {}), 'resent', slots(9, 0), 9)).toEqual(blocked(3, 250));
  });
});
