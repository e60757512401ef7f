import { describe, expect, test } from 'vitest';
import { Ledger } from './ledger.js';
import { clientOf, refused, served } from './quota.test-kit.js';
import { Traffic } from './traffic.js';

/** A ledger that has read each `[quota, startedMs]` in turn, from an answer that took 100 ms. */
function ledgerOf(reports, cost = 1) {
  const traffic = new Traffic();
  traffic.start(cost, 0);
  traffic.answeredIn(100);
  const ledger = new Ledger(traffic, reports[0][0]);
  for (const [quota, startedMs] of reports) ledger.read(quota, startedMs, startedMs + 100);
  return ledger;
}

/** The report for an attempt that starts at `startedMs`, of a quota that is whole again at `resetAtMs`. */
const report = (remaining, startedMs, resetAtMs = 60_000, limit = 100) => [
  { remaining, limit, resetMs: resetAtMs - startedMs - 100 },
  startedMs,
];

describe('a higher count', () => {
  test.each([
    ['an attempt that began before the last report arrived', 1099, false],
    ['an attempt that began as it arrived', 1100, true],
  ])('from %s is judged by that', (_, startedMs, believed) => {
    const ledger = ledgerOf([
      [{ remaining: 20 }, 0],
      [{ remaining: 10 }, 1000],
    ]);
    expect(ledger.read({ remaining: 15 }, startedMs, 1200)).toBe(believed);
    expect(ledger.remaining).toBe(believed ? 15 : 10);
  });

  test.each([
    [59_999, 0],
    [60_000, 99],
  ])('from an attempt that began at %i, around the reset, leaves the count at %i', (startedMs, left) => {
    const ledger = ledgerOf([report(5, 0), report(0, 59_950)]);
    ledger.read({ remaining: 99, limit: 100, resetMs: 60_000 }, startedMs, 60_200);
    expect(ledger.remaining).toBe(left);
  });

  test('is not kept out by a stream of answers that repeat the old one', () => {
    const ledger = ledgerOf([0, 20, 40, 60].map((startedMs) => [{ remaining: 10 }, startedMs]));
    expect(ledger.read({ remaining: 11 }, 110, 210)).toBe(true);
  });

  test('silences the attempts that began before it, but not those that began with it', () => {
    const ledger = ledgerOf([
      [{ remaining: 1 }, 0],
      [{ remaining: 50 }, 1000],
    ]);
    expect(ledger.read({ remaining: 0 }, 999, 1200)).toBe(false);
    expect(ledger.read({ remaining: 49 }, 1000, 1200)).toBe(true);
  });
});

test('a lower count is believed from an answer that was overtaken', () => {
  const ledger = ledgerOf([report(20, 0), report(19, 1000), report(19, 1010), report(18, 990)]);
  expect(ledger.remaining).toBe(18);
});

describe('a quota with a reset', () => {
  test.each([
    ['its count falls and its reset stays', [report(49, 1000), report(48, 2000)], true],
    ['its reset moves within rounding and two round trips', [report(49, 1000, 61_200)], true],
    ['spending moves its reset', [report(49, 1000, 61_201)], false],
    ['spending moves its reset by small steps', [report(49, 1000, 60_700), report(48, 2000, 61_400)], false],
    ['its count rises early', [report(51, 1000)], false],
    ['its count rises at about the reset', [report(99, 59_000, 120_000)], true],
    ['its reset moves with a new limit', [report(499, 1000, 3_600_000, 500)], true],
    ['it stops giving a reset', [[{ remaining: 49, limit: 100 }, 1000]], false],
    [
      'it rose once, and a little spending leaves its reset alone',
      [report(51, 1000), report(49, 2000)],
      false,
    ],
    ['it rose once, and much spending leaves its reset alone', [report(51, 1000), report(45, 2000)], true],
  ])('is judged when %s', (_, later, isWindow) => {
    expect(ledgerOf([report(50, 0), ...later]).isWindow).toBe(isWindow);
  });

  test.each([
    [1000, false],
    [58_699, false],
    [58_700, true],
  ])('60 s away, and a wait of %i ms, is a window: %s', (retryAfterMs, isWindow) => {
    const ledger = ledgerOf([report(0, 0)]);
    ledger.askedToWait(retryAfterMs, 100);
    expect(ledger.isWindow).toBe(isWindow);
  });

  test('that is empty is not waited out when the server asks for much less', () => {
    const client = clientOf().hear(refused({ remaining: 0, limit: 100, resetMs: 60_000 }, 1000));
    expect(client.waitMs()).toBe(1000);
  });

  test('ends at the earliest time that its rounded reports give', () => {
    const reports = [report(50, 0, 60_900), report(49, 1000, 60_200), report(49, 2000, 60_700)];
    expect(ledgerOf(reports).resetAtMs).toBe(60_200);
  });

  test('has a new end and a new opening once it has reset, even at a lower count', () => {
    const ledger = ledgerOf([report(50, 0, 1000), report(30, 1000, 2000)]);
    expect([ledger.resetAtMs, ledger.opening]).toEqual([2000, 30]);
  });
});

describe('the price of an attempt', () => {
  const falling = (fall, unit) =>
    [0, 1, 2, 3].map((index) => [{ remaining: 1e6 - index * fall, unit }, index * 100]);

  test.each([
    ['a request is 1, whatever others spend', undefined, 1, 4, 1, 4],
    ["a request is 1, and another client's burst counts for ten at most", undefined, 1, 500, 1, 10],
    ['a weighted request is what it is seen to take', undefined, 5, 30, 30, 30],
    ['tokens with no cost is learned', 'tokens', 1, 700, 700, 700],
    ['a few tokens with no cost is learned too', 'tokens', 1, 4, 4, 4],
    ['tokens with a cost is the cost', 'tokens', 300, 700, 300, 700],
    ['tokens is learned if the cost is in some smaller unit', 'tokens', 2, 700, 700, 700],
  ])('for %s', (_, unit, cost, fall, price, stride) => {
    const ledger = ledgerOf(falling(fall, unit), cost);
    expect([ledger.price, ledger.stride]).toEqual([expect.closeTo(price), expect.closeTo(stride)]);
  });

  test("is barely moved by a bucket's fall across a lull", () => {
    const ledger = ledgerOf([...falling(700, 'tokens'), [{ remaining: 900_000, unit: 'tokens' }, 60_000]]);
    expect(ledger.price).toBeCloseTo(700, -1);
  });

  test('follows a lasting change', () => {
    const dearer = Array.from({ length: 300 }, (_, index) => [
      { remaining: 1e6 - 2100 - (index + 1) * 2000, unit: 'tokens' },
      400 + index * 100,
    ]);
    expect(ledgerOf([...falling(700, 'tokens'), ...dearer]).price).toBeCloseTo(2000, 0);
  });

  test("in a window counts the answers that were overtaken, so that they are not taken for others'", () => {
    const ledger = ledgerOf([report(50, 0), report(47, 1000), report(48, 1000), report(49, 1000)]);
    expect(ledger.stride).toBeCloseTo(1, 1);
  });
});

describe('a server that reports now requests and now tokens', () => {
  const tokens = (remaining) => served({ remaining, limit: 10_000, resetMs: 60_000, unit: 'tokens' });
  const requests = (remaining) => served({ remaining, limit: 100, resetMs: 60_000 });

  test('is steered by the latest, with what was learned of it before', () => {
    const client = clientOf().hear(tokens(2000), tokens(1300), requests(50));
    expect(client.waitMs()).toBe(0);
    expect(client.hear(tokens(600)).waitMs()).toBeGreaterThan(59_000);
  });

  test('is not steered by an older answer in the other unit', () => {
    const client = clientOf();
    const end = client.start();
    client.idle(1).hear(requests(0));
    end(tokens(9000));
    expect(client.waitMs()).toBe(60_000);
  });
});
