import { describe, expect, test } from 'vitest';
import { Pace } from './pace.js';
import { Traffic } from './traffic.js';

const BEGAN_MS = 100_000;

describe.each([1, 500])('with attempts that cost %i', (cost) => {
  /** A client whose pace has just begun. Its rates are in attempts a second. */
  function begun(perSecond, latencyMs = 10) {
    const traffic = new Traffic();
    traffic.start(cost, BEGAN_MS);
    traffic.answeredIn(latencyMs);
    const pace = new Pace(traffic, (perSecond * cost) / 1000, BEGAN_MS);
    const client = {
      pace,
      nowMs: BEGAN_MS,
      perSecond: () => (pace.perMs * 1000) / cost,
      waitMs: () => pace.waitMs(cost, client.nowMs),
      start(gapMs = client.waitMs()) {
        client.nowMs += gapMs;
        pace.take(cost, client.nowMs);
        traffic.start(cost, client.nowMs);
      },
      serve(count, gapMs = undefined) {
        for (let index = 0; index < count; index++) {
          client.start(gapMs);
          pace.grow(cost, client.nowMs, false);
        }
      },
    };
    return client;
  }

  /** A client whose pace has just been cut to `perSecond`. */
  function cut(perSecond, latencyMs = 10) {
    const client = begun(perSecond, latencyMs);
    client.pace.set(client.pace.perMs, BEGAN_MS);
    return client;
  }

  function secondsToReach(client, perSecond) {
    const fromMs = client.nowMs;
    for (let left = 50_000; left > 0 && client.perSecond() < perSecond; left--) client.serve(1);
    return (client.nowMs - fromMs) / 1000;
  }

  test.each([
    [1, 1.25],
    [100, 105],
  ])(
    'a new pace of %i grows to %d with one answer: a quarter at most, and half in a round trip',
    (from, to) => {
      const client = begun(from, 100);
      client.serve(1);
      expect(client.perSecond()).toBeCloseTo(to);
    },
  );

  test.each([
    ['88% of what was served', 6, 1000, 0, 0.528],
    ['88% of itself, if more than that was served', 6, 100, 0, 0.88],
    ['35% of itself at the least', 1, 10_000, 0, 0.352],
    ['79% of itself after a long calm', 30, 10_000, 500, 0.792],
    ['35% of itself if the calm was short beside the wait', 30, 10_000, 1000, 0.352],
  ])('a refusal leaves %s', (_, served, spanMs, retryAfterMs, share) => {
    const client = cut(10);
    client.serve(served, 1);
    const before = client.perSecond();
    client.pace.refused(retryAfterMs, BEGAN_MS + spanMs, BEGAN_MS + spanMs + 10);
    expect(client.perSecond() / before).toBeCloseTo(share, 2);
  });

  test('a refusal with nothing served halves it, and it returns quickly to just below where it was', () => {
    const client = cut(10);
    client.nowMs += 1000;
    client.pace.refused(0, client.nowMs - 10, client.nowMs);
    expect([client.perSecond(), client.waitMs()]).toEqual([expect.closeTo(5), expect.closeTo(200)]);
    client.serve(5);
    expect(client.perSecond()).toBeCloseTo(8.8, 1);
  });

  test.each([
    [-1, 10, 10],
    [0, 10, 10],
    [0, 0, 5],
    [1, 10, 5],
  ])('a refusal that began %i ms after the cut and came at %i ms leaves %i of 10', (startMs, endMs, left) => {
    const client = cut(10);
    client.pace.refused(0, BEGAN_MS + startMs, BEGAN_MS + endMs);
    expect(client.perSecond()).toBeCloseTo(left);
  });

  test('an answer from before the cut neither raises nor lowers it', () => {
    const client = begun(10);
    client.pace.grow(cost, BEGAN_MS - 1, false);
    client.pace.warned(BEGAN_MS - 1, BEGAN_MS + 10);
    expect(client.perSecond()).toBeCloseTo(10);
  });

  test.each([
    [1, 10, 170],
    [16, 10, 43],
    [130, 10, 15],
    [400, 10, 15],
    [130, 2000, 60],
  ])('a cut from %i a second, at a latency of %i ms, is regained in about %i s', (from, latencyMs, cycle) => {
    const seconds = secondsToReach(cut(0.88 * from, latencyMs), from);
    expect(seconds / cycle).toBeGreaterThan(0.8);
    expect(seconds / cycle).toBeLessThan(1.1);
  });

  test('growth is slowest near the rate that was refused, and ever faster beyond it', () => {
    const client = cut(8.8);
    const [far, near, beyond] = [8.8, 9.7, 11].map((rate) => {
      secondsToReach(client, rate);
      return secondsToReach(client, rate + 0.4);
    });
    expect(near).toBeGreaterThan(2 * Math.max(far, beyond));
    expect(secondsToReach(client, 20)).toBeLessThan(far + near);
  });

  test.each([
    [140, true],
    [160, false],
  ])('a pace of one in 100 ms, with a call every %i ms, keeps growing: %s', (gapMs, grows) => {
    const client = cut(10);
    client.serve(20, gapMs);
    const before = client.perSecond();
    client.serve(5, gapMs);
    expect(client.perSecond() > before).toBe(grows);
  });

  test('a pace that demand does not fill is a false alarm 30 s after its first answer', () => {
    const client = begun(1);
    for (let index = 0; index < 10; index++) client.start(10_000);
    expect(client.pace.isFalseAlarm(client.nowMs)).toBe(false);
    client.serve(4, 10_000);
    expect([0, 1].map((laterMs) => client.pace.isFalseAlarm(client.nowMs + laterMs))).toEqual([false, true]);
  });

  test('a pace that demand fills is no false alarm', () => {
    const client = begun(1);
    client.serve(3);
    expect(client.pace.isFalseAlarm(client.nowMs + 60_000)).toBe(false);
  });

  test.each([
    ['on time', 100, 100],
    ['a little late, as timers are,', 103, 97],
    ['after a lull', 5000, 96],
    ['early, on spare quota,', 20, 100],
  ])('a start %s is followed by the next in its turn', (_, gapMs, waitMs) => {
    const client = cut(10);
    client.start(gapMs);
    expect(client.waitMs()).toBeCloseTo(waitMs);
  });
});
