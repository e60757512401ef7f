import { describe, expect, test } from 'vitest';
import { clientOf, refused, served } from './quota.test-kit.js';
import { Traffic } from './traffic.js';

describe('what raises the pace', () => {
  test.each([
    [served(), 1.25],
    [{ kind: 'non_retryable', reason: 'http_404' }, 1.25],
    [{ kind: 'retryable', reason: 'http_503' }, 1],
    [{ kind: 'abort', reason: 'aborted' }, 1],
  ])('%o takes a new pace of 1 to %d', (outcome, perSecond) => {
    expect(clientOf().hear(refused(), outcome).perSecond()).toBeCloseTo(perSecond);
  });

  test('an attempt that costs nothing neither waits, nor takes a turn, nor raises it', () => {
    const client = clientOf().hear(refused());
    expect(client.waitMs(0)).toBe(0);
    client.idle(600).rate.take(0, client.nowMs);
    client.rate.record(served(), 0, client.nowMs, client.nowMs);
    expect([client.waitMs(), client.perSecond()]).toEqual([400, 1]);
  });
});

describe('the first refusal', () => {
  test.each([
    [0, 20],
    [2000, 20 / Math.E],
    [20_000, 1],
  ])('%i ms after a burst of 40 begins the pace at %d', (idleMs, perSecond) => {
    const client = clientOf();
    const ends = Array.from({ length: 40 }, client.start);
    client.idle(idleMs);
    ends[0](refused());
    expect(client.perSecond()).toBeCloseTo(perSecond);
  });

  test('does not count the attempts that never started', () => {
    const client = clientOf();
    const ends = Array.from({ length: 40 }, client.start);
    for (let index = 0; index < 30; index++) client.rate.refund(1);
    ends[0](refused());
    expect(client.perSecond()).toBe(5);
  });
});

describe('a rate that others have learned', () => {
  const seeded = (client) => {
    client.rate.seed(4, client.nowMs);
    return client;
  };

  test('paces a client that has heard nothing, even when it then sees quota to spare', () => {
    const client = seeded(clientOf());
    expect(client.waitMs()).toBe(250);
    expect(client.hear(served({ remaining: 99, limit: 100 })).burst()).toBe(0);
  });

  test.each([
    [refused(), 1],
    [served({ remaining: 99, limit: 100 }), undefined],
  ])('changes nothing for one that has heard %j', (outcome, perSecond) => {
    expect(seeded(clientOf().hear(outcome)).perSecond()).toBe(perSecond);
  });
});

test.each([
  [0.5, false],
  [1, true],
  [2, true],
])('after scaling by %d, spare quota passes the pace: %s', (factor, passes) => {
  const client = clientOf().hear(served({ remaining: 0, limit: 100 }), served({ remaining: 20, limit: 100 }));
  client.rate.scale(factor, client.nowMs);
  client.start();
  expect(client.waitMs() === 0).toBe(passes);
});

describe('ten idle minutes', () => {
  test('end the pace, and a new attempt does not bring it back', () => {
    const client = clientOf().hear(refused());
    expect(client.idle(599_999).paced()).toBe(1);
    expect([client.idle(1).paced(), client.waitMs(1e6), client.burst()]).toEqual([undefined, 0, 200]);
  });

  test("forget a bucket's count", () => {
    const client = clientOf().hear(served({ remaining: 0, limit: 100 }));
    expect(client.idle(600_000).burst()).toBe(200);
  });

  test('leave how a window opened', () => {
    const client = clientOf().hear(served({ remaining: 40, limit: 100, resetMs: 60_000 }));
    expect(client.idle(600_000).burst()).toBe(20);
  });
});

describe('there is something to remember', () => {
  test.each([
    [51, true],
    [50, false],
  ])('unless over half of a quota is left, as with %i of 100: %s', (remaining, blank) => {
    const client = clientOf().hear(served({ remaining, limit: 100, resetMs: 60_000 }));
    expect(client.rate.isBlank(client.nowMs)).toBe(blank);
  });

  test('until the last attempt has ended, whatever rounding its cost leaves', () => {
    const client = clientOf({ cost: 0.1 });
    const blanks = Array.from({ length: 3 }, client.start).map((end) => {
      end(served());
      return client.rate.isBlank(client.nowMs);
    });
    expect(blanks).toEqual([false, false, true]);
  });
});

test('the usual cost and latency are the mean of the first few', () => {
  const traffic = new Traffic();
  for (const amount of [100, 200, 600]) {
    traffic.start(amount, 0);
    traffic.answeredIn(amount);
  }
  expect([traffic.meanCost, traffic.latencyMs]).toEqual([300, 300]);
});
