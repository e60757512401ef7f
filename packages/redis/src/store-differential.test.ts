import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { connect, disconnect, lacksRedis, startRedis } from './redis-server.test-kit.js';
import { ALGORITHMS, memoryOnClock, rated, redisOnClock, request, START_MS } from './store.test-kit.js';

const oneOf = fc.constantFrom;
const sometimes = (arbitrary, rarity) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: rarity }, { arbitrary, weight: 1 });

// These are exact in binary, so that no tie is decided by a rounding error that the two clocks don't share.
const settings = fc.record({
  kind: oneOf(...ALGORITHMS, 'sliding-window', 'concurrency', 'none'),
  count: oneOf(1, 4, 8, 32),
  burst: oneOf(1, 3, 16),
  perMs: oneOf(256, 1024, 4096),
});
const cost = oneOf(1, 1, 1, 0, 0.25, 2, 5);
const news = fc.record({
  reload: sometimes(settings, 12),
  held: fc.nat(3),
  refund: sometimes(oneOf(0.5, 1, 3), 5),
  pauseMs: sometimes(oneOf(0, 50, 700), 15),
  learnedPerSecond: sometimes(oneOf(0, 2.5, 40), 3),
});
const needs = fc.uniqueArray(fc.record({ limit: fc.nat(1), cost }), {
  minLength: 1,
  selector: (need) => need.limit,
});
const step = fc.record({
  afterMs: oneOf(0, 0, 1, 7.5, 32, 32, 64, 128, 250, 256, 1024, 5000),
  member: oneOf('a', 'b', 'c'),
  leaving: sometimes(fc.constant(true), 20),
  news: fc.tuple(news, news),
  asks: fc.array(fc.record({ count: oneOf(1, 1, 2, 3, 40), needs, probe: sometimes(fc.constant(true), 5) }), {
    maxLength: 3,
  }),
  budget: fc.record({
    capacity: oneOf(5, 10),
    perSecond: oneOf(0, 0.5, 4),
    change: oneOf(-7, -1, 0, 0.1, 3),
  }),
  set: sometimes(fc.record({ state: oneOf('closed', 'open', 'isolated'), cooldownMs: oneOf(0, 900) }), 4),
});

function reportOf(id, { kind, count, burst, perMs }, { held, reload: _, ...rest }) {
  if (kind === 'none') return { id, kind, capacity: 0, ...rest };
  if (kind === 'concurrency') return { id, kind, capacity: count, held, ...rest };
  return rated(kind, count, perMs, { id, capacity: kind === 'token-bucket' ? burst : count, ...rest });
}

/** Versions are opaque, so only when they change is compared. */
function comparable(reply, versions) {
  const circuits = reply.circuits.map(({ version, ...circuit }) => ({
    ...circuit,
    version: version && versions.add(version).size,
  }));
  return { ...reply, circuits };
}

describe.skipIf(lacksRedis("The tests of Redis's script against memoryStore"))('the script', () => {
  let server = null;
  let client = null;
  let runs = 0;
  beforeAll(async () => {
    server = await startRedis();
    client = await connect('ioredis', server);
  });
  afterAll(async () => {
    disconnect(client);
    await server.stop();
  });

  test('answers any history as memoryStore does', async () => {
    const history = fc.array(step, { maxLength: 80, size: 'max' });
    const agree = async (first, steps) => {
      const time = { ms: START_MS };
      const stores = [memoryOnClock(time), redisOnClock(client, time, { prefix: `run${runs++}` })];
      const versions = [new Set(), new Set()];
      const current = [...first];
      // A store may forget a new record that holds nothing, so each begins with something in it.
      const opening = request('a', {
        limits: current.map((each, index) => reportOf(`l${index}`, each, { held: 0, pauseMs: 1 })),
        budgets: [{ id: 'b', capacity: 5, perSecond: 0, change: -1 }],
      });
      for (const store of stores) await store.exchange(opening);
      for (const { afterMs, member, leaving, news, asks, budget, set } of steps) {
        time.ms += afterMs;
        const limits = news.map((each, index) => {
          current[index] = each.reload ?? current[index];
          return reportOf(`l${index}`, current[index], each);
        });
        const sent = {
          member,
          leaving,
          limits,
          asks,
          budgets: [{ id: 'b', ...budget }],
          circuits: [{ id: 'c', set }],
        };
        const [expected, actual] = await Promise.all(stores.map((store) => store.exchange(sent)));
        expect(comparable(actual, versions[1])).toEqual(comparable(expected, versions[0]));
      }
    };
    await fc.assert(fc.asyncProperty(fc.tuple(settings, settings), history, agree), { numRuns: 100 });
  });
});
