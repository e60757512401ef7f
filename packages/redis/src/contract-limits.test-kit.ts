/** The rules of docs/stores.md for limits. `open()` gives an empty store, its clock, and what its watcher heard. */
import { describe, expect, test } from 'vitest';
import { ALGORITHMS, ask, blocked, rated, report, request, slots } from './store.test-kit.js';

const window = (count, perMs, more) => rated('sliding-window', count, perMs, more);
const attempts = (count, ...costs) => ({
  count,
  needs: costs.flatMap((cost, limit) => (cost === null ? [] : [{ limit, cost }])),
});

export function limitRules(open) {
  describe('rates', () => {
    test('a sliding window gives each grant back one period later', async () => {
      const { store, time } = await open();
      await ask(store, 'a', window(10), 4);
      time.ms += 300;
      expect(await ask(store, 'b', window(10), 7)).toEqual(blocked(6, 700));
      time.ms += 699;
      expect(await ask(store, 'b', window(10), 1)).toEqual(blocked(0, 1));
      time.ms += 1;
      expect(await ask(store, 'b', window(10), 7)).toEqual(blocked(4, 300));
    });

    test('a bucket refills steadily, up to its burst', async () => {
      const { store, time } = await open();
      const bucket = rated('token-bucket', 10, 1000, { capacity: 3 });
      expect(await ask(store, 'a', bucket, 9)).toEqual(blocked(3, 100));
      time.ms += 250;
      expect(await ask(store, 'a', bucket, 9)).toEqual(blocked(2, 50));
      time.ms += 60_000;
      expect(await ask(store, 'a', bucket, 9)).toEqual(blocked(3, 100));
    });

    test("a fixed window resets on the store's own second", async () => {
      const { store, time } = await open();
      time.ms += 900;
      expect(await ask(store, 'a', rated('fixed-window', 5), 9)).toEqual(blocked(5, 100));
      time.ms += 100;
      expect(await ask(store, 'a', rated('fixed-window', 5), 9)).toEqual(blocked(5, 1000));
    });

    test.each(ALGORITHMS)('a %s grants whole attempts at their cost, and takes refunds', async (kind) => {
      const { store } = await open();
      expect((await ask(store, 'a', rated(kind, 10), 9, { cost: 3 })).granted).toBe(3);
      expect((await ask(store, 'a', rated(kind, 10), 99, { cost: 0.1 })).granted).toBe(10);
      expect(await ask(store, 'a', rated(kind, 10), 99, { cost: 0 })).toEqual({ granted: 99 });
      expect((await ask(store, 'a', rated(kind, 10, 1000, { refund: 2 }), 9)).granted).toBe(2);
      expect((await ask(store, 'a', rated(kind, 10, 1000, { refund: 50 }), 99)).granted).toBe(10);
    });

    test.each(ALGORITHMS)('a %s counts to the last of sixteen digits', async (kind) => {
      const { store } = await open();
      const limit = rated(kind, 9e15, 400 * 86_400_000);
      await ask(store, 'a', limit, 1, { cost: 9e15 - 3 });
      expect((await ask(store, 'a', limit, 9)).granted).toBe(3);
    });

    test('a change of rate, algorithm or kind mints nothing', async () => {
      const { store } = await open();
      for (const from of ALGORITHMS) {
        for (const to of ALGORITHMS) {
          const id = `${from} ${to}`;
          await ask(store, 'a', rated(from, 10, 1000, { id }), 6);
          await report(store, 'a', { ...slots(3, 0), id });
          expect((await ask(store, 'a', rated(to, 8, 2000, { id }), 9)).granted, id).toBe(
            // A bucket keeps its tokens, and the others what has been used.
            id === 'token-bucket token-bucket' ? 4 : 2,
          );
        }
      }
    });

    test('a limit with no ceiling counts nothing', async () => {
      const { store } = await open();
      await ask(store, 'a', window(10), 4);
      expect(await ask(store, 'a', { id: 'vendor', kind: 'none', capacity: 0 }, 500)).toEqual({
        granted: 500,
      });
      expect((await ask(store, 'a', window(10), 9)).granted).toBe(6);
    });

    test('ids and members of any characters stay apart', async () => {
      const { store } = await open();
      const ids = [
        '',
        ' ',
        '%0020',
        '{a}',
        '}{',
        '":null,\\',
        '\0\r\n',
        '支払い💳',
        '\ud800',
        '\ud801',
        '\ufffd',
      ];
      for (const id of ids)
        expect(await ask(store, id, { ...slots(1, 0), id }, 1), id).toEqual({ granted: 1 });
      for (const id of ids) expect((await ask(store, 'z', { ...slots(1, 0), id }, 1)).granted, id).toBe(0);
      expect((await store.exchange(request('z'))).members).toBe(ids.length + 1);
    });
  });

  describe('asks', () => {
    test('an ask takes from all its limits or none, and names the one with the longest wait', async () => {
      const { store } = await open();
      const limits = [
        window(100, 1000, { id: 'x' }),
        window(2, 1000, { id: 'y' }),
        window(20, 5000, { id: 'z' }),
      ];
      const reply = await store.exchange(request('a', { limits, asks: [attempts(5, 10, 1, 10)] }));
      expect(reply.asks).toEqual([blocked(2, 5000, 2)]);
      expect((await ask(store, 'a', limits[0], 100)).granted).toBe(80);
    });

    test('a limit that has stopped one ask stops the later ones, and other limits go on', async () => {
      const { store } = await open();
      const limits = [window(5), window(5, 1000, { id: 'other' })];
      const asks = [attempts(2, 3), attempts(1, 1), attempts(1, null, 1)];
      const reply = await store.exchange(request('a', { limits, asks }));
      expect(reply.asks.map(({ granted }) => granted)).toEqual([1, 0, 1]);
    });

    test('exchanges at the same moment never share a permit', async () => {
      const { store } = await open();
      const answers = await Promise.all(
        Array.from({ length: 30 }, (_, n) => ask(store, `m${n}`, window(20), 1)),
      );
      expect(answers.filter(({ granted }) => granted === 1)).toHaveLength(20);
    });
  });

  describe('turns', () => {
    const bucket = rated('token-bucket', 10);

    test('a member takes only what those before it leave, and waits for their permits too', async () => {
      const { store, time } = await open();
      await ask(store, 'a', bucket, 10);
      expect(await ask(store, 'b', bucket, 1, { cost: 3 })).toEqual(blocked(0, 300));
      expect(await ask(store, 'a', bucket, 1)).toEqual(blocked(0, 400));
      time.ms += 300;
      expect(await ask(store, 'a', bucket, 1)).toEqual(blocked(0, 100));
      expect(await ask(store, 'b', bucket, 2, { cost: 3 })).toEqual(blocked(1, 350));
      time.ms += 100;
      expect(await ask(store, 'a', bucket, 1)).toEqual({ granted: 1 });
    });

    test.each([
      [1, 6],
      [7, 1],
    ])('at a cost of %d, a share of the capacity is %d attempts', async (cost, granted) => {
      const { store, time } = await open();
      await ask(store, 'a', window(12), 13);
      await ask(store, 'b', window(12), 1);
      time.ms += 1000;
      expect((await ask(store, 'a', window(12), 12, { cost })).granted).toBe(granted);
    });

    test('a place lapses 250 ms after its member was due back', async () => {
      const { store, time } = await open();
      await ask(store, 'gone', window(1), 2);
      expect(await ask(store, 'b', window(1), 1)).toEqual(blocked(0, 1250));
      time.ms += 1249;
      expect(await ask(store, 'b', window(1), 1)).toEqual(blocked(0, 1));
      time.ms += 1;
      expect(await ask(store, 'b', window(1), 1)).toEqual({ granted: 1 });
    });
  });

  describe('slots', () => {
    test('a grant adds to a lease, a report replaces and renews it, and it ends after 10 s', async () => {
      const { store, time } = await open();
      expect(await ask(store, 'a', slots(3, 1), 2)).toEqual({ granted: 2 });
      expect(await ask(store, 'b', slots(3, 0), 1)).toEqual(blocked(0, 1000));
      time.ms += 9000;
      await report(store, 'a', slots(3, 2));
      time.ms += 9600;
      expect(await ask(store, 'b', slots(3, 0), 3)).toEqual(blocked(1, 400));
      time.ms += 400;
      expect(await ask(store, 'b', slots(3, 1), 2)).toEqual({ granted: 2 });
    });

    test('watchers hear of a freed slot only when another member waits', async () => {
      const { store, watch } = await open();
      const heard = await watch();
      const [quiet, wanted] = ['quiet', 'wanted 💳 {}'].map((id) => (held) => ({ ...slots(1, held), id }));
      await ask(store, 'a', quiet(0), 2);
      await report(store, 'a', quiet(0));
      await ask(store, 'a', wanted(0), 1);
      await ask(store, 'b', wanted(0), 1);
      await report(store, 'a', wanted(1));
      await report(store, 'a', wanted(0));
      expect(await heard()).toEqual(['wanted 💳 {}']);
    });
  });

  describe('pauses and learned rates', () => {
    test('a pause lets one probe through, is never shortened, and ends in time or at 0', async () => {
      const { store, time } = await open();
      await report(store, 'a', window(10, 1000, { pauseMs: 500 }));
      expect((await report(store, 'b', window(10, 1000, { pauseMs: 100 }))).pausedMs).toBe(500);
      time.ms += 499;
      expect((await ask(store, 'b', window(10), 3)).granted).toBe(0);
      expect((await ask(store, 'b', window(10), 3, { probe: true })).granted).toBe(1);
      time.ms += 1;
      expect(await ask(store, 'b', window(10), 3)).toEqual({ granted: 3 });
      await report(store, 'a', window(10, 1000, { pauseMs: 9e15 }));
      expect(await ask(store, 'b', window(10, 1000, { pauseMs: 0 }), 3)).toEqual({ granted: 3 });
    });

    test("a member hears of the others' learned rates for 5 s", async () => {
      const { store, time } = await open();
      const learn = (member, learnedPerSecond) =>
        report(store, member, window(10, 1000, { learnedPerSecond }));
      await learn('a', 1 / 3);
      time.ms += 4999;
      await learn('b', 2);
      expect(await learn('c', 7)).toEqual({ pausedMs: 0, learners: 2, learnedPerSecond: 2 + 1 / 3 });
      time.ms += 1;
      await learn('b', 0);
      expect(await learn('c', 7)).toEqual({ pausedMs: 0, learners: 0, learnedPerSecond: 0 });
    });
  });
}
