import fc from 'fast-check';
import { expect, test } from 'vitest';
import { configureRateMeter } from './rate-meter.js';

const demands = fc.array(fc.record({ gapMs: fc.nat(700), cost: fc.constantFrom(0.5, 1, 1, 2, 5) }), {
  maxLength: 120,
});

/** Starts each demand as soon as the meter says, and checks that a moment sooner would not do. */
function drive(settings, list) {
  let nowMs = 0;
  const meter = configureRateMeter(settings, undefined, { wallNow: () => nowMs }, nowMs);
  return list.map(({ gapMs, cost }) => {
    nowMs += gapMs;
    const waitMs = meter.waitMs(cost, nowMs);
    const readyMs = nowMs + waitMs;
    if (waitMs > 0.01) {
      nowMs = readyMs - 0.01;
      expect(meter.waitMs(cost, nowMs)).toBeGreaterThan(0);
    }
    nowMs = readyMs;
    expect(meter.waitMs(cost, nowMs)).toBe(0);
    meter.take(cost, nowMs);
    return { atMs: nowMs, cost };
  });
}

const sum = (starts) => starts.reduce((total, { cost }) => total + cost, 0);

test.each([
  ['sliding-window', (from, to) => (to - from < 1000 ? 5 : Infinity)],
  ['fixed-window', (from, to) => (Math.floor(from / 1000) === Math.floor(to / 1000) ? 5 : Infinity)],
  ['token-bucket', (from, to) => 5 + (to - from) / 200],
])('a %s gives the shortest wait that keeps its bound', (algorithm, bound) => {
  const holds = (list) => {
    const starts = drive({ algorithm, rate: { count: 5, perMs: 1000 } }, list);
    return starts.every((from, i) =>
      starts
        .slice(i, i + 12)
        .every((to, n) => sum(starts.slice(i, i + n + 1)) <= bound(from.atMs, to.atMs) + 1e-6),
    );
  };
  fc.assert(fc.property(demands, holds), { seed: 1 });
});

test('a large sliding window stays within its count and loses under 1% of it', () => {
  const meter = configureRateMeter(
    { algorithm: 'sliding-window', rate: { count: 50_000, perMs: 1000 } },
    undefined,
    undefined,
    0,
  );
  const starts = [];
  for (let nowMs = 0; starts.length < 200_000; nowMs += 0.01) {
    nowMs += meter.waitMs(1, nowMs);
    meter.take(1, nowMs);
    starts.push(nowMs);
  }
  expect(starts.every((atMs, i) => i < 50_000 || atMs - starts[i - 50_000] >= 1000 - 1e-6)).toBe(true);
  expect(starts[150_000]).toBeLessThan(3030);
});

const meterOf = (algorithm, count, clock = { wallNow: () => 0 }) =>
  configureRateMeter({ algorithm, rate: { count, perMs: 1000 } }, undefined, clock, 0);

test('a sliding window frees each start one period after it, and no other', () => {
  const meter = meterOf('sliding-window', 5);
  for (const atMs of [0, 100, 200, 300, 400]) meter.take(1, atMs);
  expect([999, 1000, 1100, 1250, 1400].map((atMs) => meter.available(atMs))).toEqual([0, 1, 2, 3, 5]);
});

test('a permit that goes back to a sliding window is not freed a second time when its period ends', () => {
  const meter = meterOf('sliding-window', 3);
  meter.take(1, 0);
  meter.take(1, 100);
  meter.refund(1, 100);
  meter.take(2, 500);
  expect([500, 1000, 1100, 1500].map((atMs) => meter.available(atMs))).toEqual([0, 1, 1, 3]);
});

test.each(['sliding-window', 'token-bucket', 'fixed-window'])(
  'a %s gets back what is refunded',
  (algorithm) => {
    const meter = meterOf(algorithm, 5);
    meter.take(4, 0);
    meter.refund(3, 0);
    expect(meter.available(0)).toBe(4);
  },
);

test('a fixed window takes a new count and period, and keeps what it has counted', () => {
  const clock = { wallNow: () => 0 };
  const meter = meterOf('fixed-window', 2, clock);
  meter.take(2, 0);
  configureRateMeter({ algorithm: 'fixed-window', rate: { count: 3, perMs: 60_000 } }, meter, clock, 0);
  expect([meter.available(0), meter.waitMs(2, 0)]).toEqual([1, 60_000]);
});

test('a fixed window forecasts a backlog over several windows', () => {
  const meter = meterOf('fixed-window', 2);
  meter.take(1, 0);
  expect([2, 3, 4, 5, 6].map((cost) => meter.waitMs(cost, 0))).toEqual([1000, 1000, 2000, 2000, 3000]);
});

test('a fixed window does not open twice when the wall clock lags', () => {
  let wallMs = 0;
  const meter = meterOf('fixed-window', 2, { wallNow: () => wallMs });
  meter.take(2, 0);
  wallMs = 999;
  expect(meter.available(1000)).toBe(0);
  wallMs = 1000;
  expect(meter.available(1001)).toBe(2);
});

test('a sliding window takes a new count and period', () => {
  const meter = meterOf('sliding-window', 2);
  meter.take(2, 0);
  configureRateMeter({ algorithm: 'sliding-window', rate: { count: 3, perMs: 5000 } }, meter, undefined, 0);
  expect([meter.available(0), meter.waitMs(2, 0)]).toEqual([1, 5000]);
});

test('a small sliding window keeps apart starts that are very close', () => {
  const meter = meterOf('sliding-window', 2);
  for (const atMs of [0, 0.03125]) meter.take(1, atMs);
  expect(meter.waitMs(1, 500)).toBe(500);
});

test('a refund to a sliding window can undo several starts', () => {
  const meter = meterOf('sliding-window', 3);
  for (const atMs of [0, 100, 200]) meter.take(1, atMs);
  meter.refund(2, 200);
  meter.take(2, 500);
  expect([1000, 1100, 1200, 1500].map((atMs) => meter.available(atMs))).toEqual([1, 1, 1, 3]);
});

test('a large sliding window keeps one entry for starts that are very close, at the later time', () => {
  const meter = meterOf('sliding-window', 50_000);
  for (const atMs of [0, 0.03125]) meter.take(1, atMs);
  expect([1000, 1000.03125].map((atMs) => meter.available(atMs))).toEqual([49_998, 50_000]);
});
