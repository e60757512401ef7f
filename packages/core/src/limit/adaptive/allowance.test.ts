import { describe, expect, test } from 'vitest';
import { clientOf, refused, served } from './quota.test-kit.js';

describe.each([
  ['requests', 1, undefined],
  ['tokens', 500, 'tokens'],
])('a quota of %s', (_, cost, unit) => {
  /** Both counts are in attempts. */
  const bucket = (left, size = 100) => ({ remaining: left * cost, limit: size && size * cost, unit });
  const window = (left, resetMs = 60_000, size = 100) => ({ ...bucket(left, size), resetMs });
  const told = (...outcomes) => clientOf({ cost }).hear(...outcomes);

  describe('in a bucket', () => {
    test.each([
      [2, 0],
      [12, 2],
      [32, 11],
      [99, 44],
    ])('with %i left lets a burst of %i go', (left, count) => {
      expect(told(served(bucket(left))).burst()).toBe(count);
    });

    test.each([
      [10, 16],
      [1000, 32 / 6],
    ])('with 40 to spare allows 32 in a horizon, at a latency of %i ms', (latencyMs, perSecond) => {
      const client = clientOf({ cost, latencyMs }).hear(served(bucket(0)), served(bucket(42)));
      expect(client.perSecond()).toBeCloseTo(perSecond);
    });

    test('holds the next attempt only until the burst has faded enough', () => {
      const client = told(served(bucket(32)));
      client.burst();
      const waitMs = client.waitMs();
      expect(waitMs).toBeCloseTo(88, 0);
      expect(client.idle(waitMs + 10).waitMs()).toBe(0);
    });

    test('that is empty is asked once a second, and a costly attempt waits its share', () => {
      const client = told(served(bucket(0)));
      expect([client.waitMs(), client.waitMs(5 * cost), client.waitMs(0)]).toEqual([1000, 5000, 0]);
    });

    test('that is full again forgives past starts', () => {
      const waitAfter = (size, left) => {
        const client = told(served(bucket(0, size)), ...Array(40).fill({ kind: 'abort', reason: 'aborted' }));
        client.hear(served(bucket(left, size)));
        return client.waitMs() > 0;
      };
      expect([waitAfter(20, 17), waitAfter(20, 16)]).toEqual([false, true]);
    });

    test('that explains a refusal lets spare quota pass the pace again', () => {
      const client = told(refused(bucket(0))).idle(5000);
      expect(client.hear(served(bucket(32))).burst()).toBeGreaterThan(10);
    });

    test('that does not explain a refusal is paced however much is spare', () => {
      const client = told(refused(bucket(50)), served(bucket(99)));
      expect([client.burst(), client.perSecond()]).toEqual([0, expect.closeTo(1.25)]);
    });

    test.each([
      [5, true],
      [6, false],
    ])('last seen at %i explains a refusal with no count: %s', (left, explains) => {
      const client = told(served(bucket(left)), refused(), served(bucket(99)));
      expect(client.burst() > 0).toBe(explains);
    });

    test.each([
      [unit ? 2 : 0, true],
      [unit ? 3 : 1, false],
    ])('with %i left explains a refusal: %s', (left, explains) => {
      expect(told(refused(bucket(left)), served(bucket(99))).burst() > 0).toBe(explains);
    });

    test('has nothing to spare while more is in flight than is left', () => {
      const client = told(served(bucket(0)));
      for (let index = 0; index < 7; index++) client.start();
      expect(client.waitMs()).toBeGreaterThan(990);
      expect(client.perSecond()).toBe(1);
    });

    test('that keeps refusing has its pace halved, whether or not it is empty', () => {
      const paces = [0, 50].map((left) =>
        told(refused(bucket(left)))
          .idle(1000)
          .hear(refused(bucket(left)))
          .paced(),
      );
      expect(paces).toEqual([0.5, 0.5]);
    });

    test('stays paced by a second limit while its own count falls from high up', () => {
      expect(told(refused(bucket(21)), served(bucket(20)), served(bucket(19))).burst()).toBe(0);
    });

    test('starts the pace afresh from the traffic when a second limit shows', () => {
      const client = told(served(bucket(0)), ...Array(30).fill(served(bucket(60))), refused(bucket(60)));
      expect(client.perSecond()).toBeCloseTo(14.8, 0);
    });

    test('that is low loses a fifth of the pace as it falls, and regains most as it rises', () => {
      const client = told(served(bucket(2)));
      expect(client.hear(served(bucket(1))).paced()).toBeCloseTo(0.8);
      expect(client.hear(served(bucket(2))).paced()).toBeCloseTo(0.92);
      expect(client.hear(served(bucket(2))).paced()).toBeCloseTo(0.92);
    });

    test('leaves the pace alone while spare quota sets the rate', () => {
      const client = told(served(bucket(2)), served(bucket(20)), served(bucket(19)));
      expect(client.paced()).toBeCloseTo(1);
    });

    test.each([
      ['stated', 100, 40, 20],
      ['only seen', undefined, 95, 90],
    ])('whose size is %s raises the pace only while it is nearly full', (_, size, high, low) => {
      const paceAt = (left) => {
        const quota = (count) => ({ ...bucket(count), limit: size && size * cost });
        const client = told(served(quota(100)), served(quota(99))).idle(60_000);
        return client.hear(refused(quota(0)), served(quota(left))).paced();
      };
      expect([paceAt(high), paceAt(low)]).toEqual([expect.closeTo(1.25), expect.closeTo(1)]);
    });

    test('grows a cut pace eight times as fast while it is nearly full', () => {
      const growthAt = (left) => {
        const client = told(served(bucket(2)), served(bucket(1)));
        return client.hear(served(bucket(left))).paced() - 0.8;
      };
      expect(growthAt(99) / growthAt(1)).toBeCloseTo(7.1, 0);
    });

    test('takes over from a second limit once it is the one that runs out', () => {
      const client = told(refused(bucket(50)), served(bucket(49)));
      expect(client.burst()).toBe(0);
      client.idle(60_000).hear(served(bucket(3)), served(bucket(40)));
      expect(client.burst()).toBeGreaterThan(5);
    });
  });

  describe('in a window', () => {
    test('is spent at full speed, and then waits for the reset', () => {
      const client = told(served(window(3)), served(window(2, 59_990)), served(window(1, 59_980)));
      expect([client.waitMs(), client.perSecond()]).toEqual([0, undefined]);
      client.hear(served(window(0, 59_970)));
      expect([client.waitMs(), client.perSecond()]).toEqual([59_970, 0]);
    });

    test('lets half of what is left go at once, and the rest after an answer or a horizon', () => {
      const client = clientOf({ cost, latencyMs: 50 }).hear(served(window(20)));
      expect([client.burst(), client.waitMs()]).toEqual([10, 50]);
      expect(client.perSecond()).toBeCloseTo(20 / 60);
      expect(client.idle(1980).waitMs()).toBe(20);
      expect(client.idle(20).waitMs()).toBe(0);
    });

    test('holds an attempt that costs more than is left', () => {
      const client = told(served(window(3)));
      expect([client.waitMs(3 * cost), client.waitMs(4 * cost)]).toEqual([0, 60_000]);
    });

    test('opens cautiously at its reset, by how it opened before', () => {
      const client = told(...Array.from({ length: 41 }, (_, spent) => served(window(40 - spent)))).idle(
        60_000,
      );
      expect([client.perSecond(), client.burst()]).toEqual([undefined, 10]);
    });

    test('that explains a refusal sets no pace', () => {
      const client = told(refused(window(0), 60_000));
      expect([client.waitMs(), client.paced()]).toEqual([60_000, undefined]);
    });

    test('that is nearly spent, and refuses with no count, is paced', () => {
      expect(told(served(window(2)), refused()).paced()).toBe(1);
    });

    test('holds an attempt until the reset if those in flight will spend what is left', () => {
      const client = told(served(window(2)));
      client.start();
      client.start();
      expect(client.waitMs()).toBe(60_000);
    });

    test('that does not explain a refusal shows the pace', () => {
      expect(told(refused(window(50))).perSecond()).toBe(1);
    });
  });
});

describe('a window of requests that others spend too', () => {
  /** The count at which a client stops sending, when the count falls by `stride` for each of its attempts. */
  function countLeft(stride, limit) {
    const client = clientOf();
    for (let remaining = 100; remaining >= 0; remaining -= stride) {
      if (client.hear(served({ remaining, limit, resetMs: 600_000 })).waitMs() > 0) return remaining;
    }
  }

  test.each([
    [1, 100, 0],
    [2, 100, 2],
    [4, 100, 4],
    [5, 100, 5],
    [4, 5000, 12],
    [20, 100, 0],
  ])('falling by %i, of %i, is left alone at %i', (stride, limit, left) => {
    expect(countLeft(stride, limit)).toBe(left);
  });
});
