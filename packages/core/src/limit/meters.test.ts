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
