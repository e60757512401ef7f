import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { AdaptiveRate } from './adaptive-rate.js';

const served = (quota = undefined) => ({ kind: 'success', reason: 'ok', quota });
const refused = (quota = undefined) => ({ kind: 'retryable', reason: 'http_429', throttled: true, quota });

function attempt(rate, outcome, atMs, cost = 1) {
  rate.take(cost, atMs);
  rate.record(outcome, cost, atMs, atMs + 10);
}

/** A rate that has been refused, and then set to 10 a second. */
function learned() {
  const rate = new AdaptiveRate();
  for (const atMs of [0, 1000]) attempt(rate, refused(), atMs);
  rate.scale(10 / rate.perSecond(2000), 2000);
  return rate;
}

describe('refusals', () => {
  test('nothing is held back until the server throttles', () => {
    const rate = new AdaptiveRate();
    for (let atMs = 0; atMs < 100; atMs++) attempt(rate, { kind: 'retryable', reason: 'http_503' }, atMs);
    expect([rate.waitMs(1e6, 200), rate.perSecond(200), rate.isBlank(200)]).toEqual([0, undefined, true]);
    attempt(rate, refused(), 200);
    expect(rate.waitMs(1, 210)).toBeGreaterThan(0);
    expect(rate.isBlank(210)).toBe(false);
  });

  test('attempts that were in flight together cause one cut', () => {
    const rate = learned();
    for (let i = 0; i < 20; i++) rate.take(1, 3000);
    for (let i = 0; i < 20; i++) rate.record(refused(), 1, 3000, 3100 + i);
    expect(rate.perSecond(3200)).toBeCloseTo(5);
  });

  test('endless refusals leave one attempt a minute', () => {
    const rate = new AdaptiveRate();
    let nowMs = 0;
    for (let i = 0; i < 50; i++) {
      attempt(rate, refused(), nowMs);
      nowMs += 10 + rate.waitMs(1, nowMs + 10);
    }
    expect(rate.perSecond(nowMs)).toBeCloseTo(1 / 60);
  });

  test('the rate does not grow while demand is below it', () => {
    const rate = learned();
    for (let atMs = 3000; atMs < 3_000_000; atMs += 500) attempt(rate, served(), atMs);
    expect(rate.perSecond(3_000_000)).toBeLessThan(10.1);
  });

  test('the rate stays at the ceiling, so that a cut bites at once', () => {
    const rate = learned();
    rate.configure({ count: 20, perMs: 1000 });
    for (let atMs = 3000; atMs < 300_000; atMs += 50) attempt(rate, served(), atMs);
    expect(rate.perSecond(300_000)).toBeCloseTo(20);
    attempt(rate, refused(), 300_000);
    expect(rate.perSecond(300_010)).toBeLessThan(18);
  });

  test('one refusal that nothing bears out is forgotten', () => {
    const rate = new AdaptiveRate();
    attempt(rate, refused(), 0);
    for (let atMs = 2000; atMs <= 40_000; atMs += 2000) attempt(rate, served(), atMs);
    expect(rate.perSecond(40_010)).toBeUndefined();
  });

  test('a refusal with quota left is paced all the same', () => {
    const rate = new AdaptiveRate();
    attempt(rate, refused({ remaining: 4000, limit: 5000, resetMs: 600_000 }), 0);
    expect(rate.waitMs(1, 10)).toBeCloseTo(1000);
  });

  test('a refund returns the turn, and a long idle forgets the rate', () => {
    const rate = learned();
    rate.take(1, 3000);
    expect(rate.waitMs(1, 3000)).toBeGreaterThan(90);
    rate.refund(1);
    expect(rate.waitMs(1, 3000)).toBe(0);
    expect([rate.isBlank(700_000), rate.perSecond(700_000)]).toEqual([true, undefined]);
  });
});

describe('reported quotas', () => {
  const window = (remaining, resetMs = 60_000) => served({ remaining, limit: 100, resetMs });

  test('an older answer does not reopen a spent window', () => {
    const rate = new AdaptiveRate();
    rate.take(1, 0);
    attempt(rate, window(0), 5);
    rate.record(window(50), 1, 0, 100);
    expect(rate.waitMs(1, 100)).toBeGreaterThan(59_000);
  });

  test('an answer from the last window does not close the new one', () => {
    const rate = new AdaptiveRate();
    attempt(rate, window(5, 1000), 0);
    rate.take(1, 900);
    attempt(rate, window(99), 1500);
    rate.record(window(0, 1000), 1, 900, 1600);
    expect(rate.waitMs(20, 1600)).toBe(0);
  });

  test('a spent window is remembered until its reset, and an absurd reset is checked hourly', () => {
    const rate = new AdaptiveRate();
    attempt(rate, window(0, 1e12), 0);
    expect(rate.isBlank(1_800_000)).toBe(false);
    expect(rate.waitMs(1, 10)).toBe(3_600_000);
    expect(rate.isBlank(3_600_010)).toBe(true);
  });

  test('attempts in flight count against what is left', () => {
    const rate = new AdaptiveRate();
    attempt(rate, window(1), 0);
    expect(rate.waitMs(1, 10)).toBe(0);
    rate.take(1, 10);
    expect(rate.waitMs(1, 10)).toBe(60_000);
  });

  test.each([{ limit: 100 }, {}])('a bucket that stays full never holds back a fast client: %o', (size) => {
    const rate = new AdaptiveRate();
    for (let atMs = 0; atMs < 10_000; atMs += 10) attempt(rate, served({ remaining: 99, ...size }), atMs);
    expect(rate.perSecond(10_000)).toBeUndefined();
  });
});

test('whatever a server says, waits are finite and any cost passes in the end', () => {
  const amount = fc.constantFrom(0, 0.5, 1, 3, 40, 5000, 1e12);
  const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
  const quota = fc.record({
    remaining: amount,
    limit: maybe(amount),
    resetMs: maybe(amount),
    unit: maybe(fc.constant('tokens')),
  });
  const step = fc.record({
    outcome: fc.record({
      kind: fc.constantFrom('success', 'retryable', 'abort'),
      throttled: fc.boolean(),
      retryAfterMs: maybe(amount),
      quota: maybe(quota),
    }),
    cost: fc.constantFrom(0, 0.1, 1, 1, 1000),
    latencyMs: fc.constantFrom(0, 1, 100, 30_000),
    factor: fc.constantFrom(1, 1, 1, 0.01, 2),
  });
  fc.assert(
    fc.property(fc.array(step, { maxLength: 40, size: 'max' }), (steps) => {
      const rate = new AdaptiveRate();
      let nowMs = 0;
      for (const { outcome, cost, latencyMs, factor } of steps) {
        for (let asks = 0; rate.waitMs(cost, nowMs) !== 0; asks++) {
          const waitMs = rate.waitMs(cost, nowMs);
          expect(waitMs > 0 && waitMs < Infinity && asks < 1000).toBe(true);
          nowMs += Math.ceil(waitMs);
        }
        rate.take(cost, nowMs);
        rate.record(outcome, cost, nowMs, nowMs + latencyMs);
        nowMs += latencyMs;
        if (factor !== 1) rate.scale(factor, nowMs);
        expect(rate.perSecond(nowMs) ?? 0).toBeGreaterThanOrEqual(0);
      }
      expect(rate.isBlank(nowMs + 3_600_001)).toBe(true);
    }),
    { seed: 1, numRuns: 300 },
  );
});
