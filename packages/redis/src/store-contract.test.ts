/** The rules of docs/stores.md, against each store and each kind of client. */
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { limitRules } from './contract-limits.test-kit.js';
import { connect, disconnect, lacksRedis, startCluster, startRedis } from './redis-server.test-kit.js';
import { memoryOnClock, redisOnClock, request, START_MS } from './store.test-kit.js';

const circuit = async (store, id, state, cooldownMs = 0) =>
  (await store.exchange(request('a', { circuits: [{ id, set: state && { state, cooldownMs } }] })))
    .circuits[0];

/** Gives a function for what has been heard. A marker at each end shows that no word is still on its way. */
async function watch(store) {
  const heard = [];
  onTestFinished(store.watch((id) => heard.push(id)));
  const mark = (id) =>
    vi.waitFor(
      async () => {
        await circuit(store, id, 'closed');
        expect(heard).toContain(id);
      },
      { timeout: 10_000, interval: 5 },
    );
  await mark('(start)');
  return async () => {
    await mark('(end)');
    return heard.filter((id) => !id.startsWith('('));
  };
}

function contract(create) {
  async function open() {
    const time = { ms: START_MS };
    const store = create(time);
    return { store, time, watch: () => watch(store) };
  }

  test('a member counts for 5 s after its last exchange, or until it leaves', async () => {
    const { store, time } = await open();
    const members = async (member, parts) => (await store.exchange(request(member, parts))).members;
    expect([await members('a'), await members('a')]).toEqual([1, 1]);
    time.ms += 4999;
    expect([await members('b'), await members('c')]).toEqual([2, 3]);
    time.ms += 1;
    expect([await members('b'), await members('c', { leaving: true })]).toEqual([2, 1]);
  });

  limitRules(open);

  test('a budget starts full, refills before it changes, and stays within its bounds', async () => {
    const { store, time } = await open();
    const settle = async (change, capacity = 10) =>
      (await store.exchange(request('a', { budgets: [{ id: 'b', capacity, perSecond: 2, change }] })))
        .budgets[0].tokens;
    expect([await settle(-0.1), await settle(-50)]).toEqual([9.9, 0]);
    time.ms += 1500;
    expect([await settle(-1), await settle(0, 100), await settle(50)]).toEqual([2, 2, 10]);
  });

  test('a circuit takes any set but open over isolated, and tells its watchers', async () => {
    const { store, time, watch } = await open();
    const heard = await watch();
    expect(await circuit(store, 'c')).toEqual({ state: 'closed', cooldownMs: 0, version: '' });
    const opened = await circuit(store, 'c', 'open', 1000);
    time.ms += 400;
    expect(await circuit(store, 'c')).toEqual({ state: 'open', cooldownMs: 600, version: opened.version });
    const isolated = await circuit(store, 'c', 'isolated');
    expect(await circuit(store, 'c', 'open', 1000)).toEqual({ ...isolated, state: 'isolated' });
    const closed = await circuit(store, 'c', 'closed');
    expect(closed.state).toBe('closed');
    expect(new Set(['', opened.version, isolated.version, closed.version]).size).toBe(4);
    expect(await heard()).toEqual(['c', 'c', 'c']);
  });

  test('a circuit is kept for 2 minutes after its cooldown, or after an isolated one was read', async () => {
    const { store, time } = await open();
    const states = async () => [(await circuit(store, 'o')).state, (await circuit(store, 'i')).state];
    await circuit(store, 'o', 'open', 1000);
    await circuit(store, 'i', 'isolated');
    time.ms += 119_999;
    expect(await states()).toEqual(['open', 'isolated']);
    time.ms += 1001;
    expect(await states()).toEqual(['closed', 'isolated']);
    time.ms += 120_000;
    expect(await states()).toEqual(['closed', 'closed']);
  });
}

describe('memoryStore', () => contract(memoryOnClock));

describe.skipIf(lacksRedis('The contract tests of redisStore'))('redisStore', () => {
  let single = null;
  let cluster = null;
  let stores = 0;
  beforeAll(async () => {
    [single, cluster] = await Promise.all([startRedis(), startCluster()]);
  }, 30_000);
  afterAll(() => Promise.all([single?.stop(), cluster?.stop()]));

  describe.each(['ioredis', 'node-redis', 'ioredis cluster', 'node-redis cluster'])('on %s', (kind) => {
    let client = null;
    beforeAll(async () => {
      client = await connect(kind, kind.endsWith('cluster') ? cluster : single, { keyPrefix: 'app:' });
    });
    afterAll(() => disconnect(client));
    // Every other prefix has braces of its own.
    contract((time) =>
      redisOnClock(client, time, { prefix: ++stores % 2 ? `s${stores}` : `{s${stores}}:x` }),
    );
  });
});
