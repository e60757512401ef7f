import { describe, expect, test } from 'vitest';
import { AdaptiveConcurrency } from './adaptive-concurrency.js';

const OK = { kind: 'success', reason: 'success' };
const BUSY = { kind: 'retryable', reason: 'http_503' };

/** A rule whose answers are given by hand, with every slot in use unless `inUse` says otherwise. */
function ruleOf(max = 1000) {
  const rule = new AdaptiveConcurrency(1, max);
  let nowMs = 1_000_000;
  const answer = (outcome, latencyMs, inUse = rule.limit) => {
    rule.record(outcome, inUse, nowMs, nowMs + latencyMs);
    nowMs += latencyMs;
  };
  return {
    rule,
    answer,
    /** Ends as many attempts as a round needs, all at once, and returns the limit. */
    round(latencyMs, inUse = rule.limit) {
      for (let left = Math.max(12, inUse); left > 0; left--) rule.record(OK, inUse, nowMs, nowMs + latencyMs);
      nowMs += latencyMs;
      return rule.limit;
    },
    /** Gives `next(index)` until the limit moves, or 1,000 times, and returns how many it took. */
    untilMoved(next) {
      const { limit } = rule;
      let count = 0;
      while (count < 1000 && rule.limit === limit) answer(...next(count++));
      return count;
    },
  };
}

/** A rule that stays at its max of 40, and takes 100 ms for the usual latency. */
function settled() {
  const driver = ruleOf(40);
  driver.round(100);
  return driver;
}

const limitsAfter = (driver, latenciesMs) => latenciesMs.map((latencyMs) => driver.round(latencyMs));

describe('latency', () => {
  test.each([
    ['that is under 1.5 times the usual changes nothing', [145, 145, 145], [40, 40, 40]],
    ['that is worse for one round changes nothing', [200, 100, 200, 100], [40, 40, 40, 40]],
    [
      'that a halving cures resumes at 75%, and grows slowly',
      [160, 160, 100, 100, 100],
      [40, 20, 30, 30, 30],
    ],
    ['that falls with no loss of throughput is halved again', [400, 400, 200, 100, 100], [40, 20, 10, 5, 15]],
    ['that stays high is halved once more, and resumes at 75%', [200, 200, 200, 200], [40, 20, 10, 30]],
  ])('%s', (_, latenciesMs, limits) => {
    expect(limitsAfter(settled(), latenciesMs)).toEqual(limits);
  });

  test('that no halving lowers becomes usual by degrees', () => {
    const driver = settled();
    limitsAfter(driver, [400, 400, 400, 400]);
    expect(limitsAfter(driver, [290, 290, 310, 310])).toEqual([40, 40, 40, 20]);
  });

  test('that rises again later is given the second halving again', () => {
    const driver = settled();
    limitsAfter(driver, [200, 200, 200, 200]);
    expect(limitsAfter(driver, [800, 800, 800])).toEqual([30, 15, 7]);
  });

  test('that has fallen for good becomes the usual one', () => {
    const driver = settled();
    limitsAfter(driver, [20, 20, 20, 20]);
    expect(limitsAfter(driver, [30, 30, 40, 40])).toEqual([40, 40, 40, 20]);
  });

  test.each([
    [19, 40],
    [20, 10],
  ])('with %i of 40 slots in use leaves a limit of %i', (inUse, limit) => {
    const driver = settled();
    driver.round(400, inUse);
    expect(driver.round(400, inUse)).toBe(limit);
  });

  test('of a fraction of a millisecond is noise', () => {
    const driver = ruleOf(40);
    expect(limitsAfter(driver, [0.05, 0.3, 0.3])).toEqual([40, 40, 40]);
  });

  test('of attempts that began under the last limit does not end a round', () => {
    const { rule, round } = ruleOf();
    round(100);
    for (let index = 0; index < 100; index++) rule.record(OK, 40, 1_000_000, 1_000_150);
    expect(rule.limit).toBe(40);
  });
});

describe('a round', () => {
  test.each([
    [5, 12],
    [20, 20],
  ])('with %i in flight takes %i answers', (inUse, answers) => {
    expect(ruleOf().untilMoved(() => [BUSY, 10, inUse])).toBe(answers);
  });

  test.each([
    ['are alike', 1, 30],
    ['vary', 2, 48],
    ['vary widely', 20, 200],
  ])('of slow growth runs on as far as answers that %s need', (_, ratio, answers) => {
    const driver = settled();
    limitsAfter(driver, [160, 160, 100, 100, 100]);
    driver.rule.configure(1, 1000);
    const count = driver.untilMoved((index) => [OK, index % 2 ? 100 * ratio : 100 / ratio]);
    expect(count).toBe(answers);
  });

  test('of a cold start does not wait for a fine figure', () => {
    expect(ruleOf().untilMoved((index) => [OK, index % 2 ? 2000 : 5])).toBe(20);
  });
});

describe('overload', () => {
  const oneIn = (count) => (index) => [index % count === 0 ? BUSY : OK, 100];

  test('in a minority of answers is checked, over rounds long enough to measure it', () => {
    expect(settled().untilMoved(oneIn(5))).toBeCloseTo(265, -1);
  });

  test('in a few answers in a hundred changes nothing', () => {
    expect(settled().untilMoved(oneIn(45))).toBe(1000);
  });

  test('that a halving cures resumes at 75%', () => {
    const driver = settled();
    driver.untilMoved(oneIn(5));
    expect(driver.untilMoved(() => [OK, 100])).toBeGreaterThan(100);
    expect(driver.rule.limit).toBe(30);
  });

  test('that a halving only lessens is halved again', () => {
    const driver = settled();
    driver.untilMoved(oneIn(3));
    driver.untilMoved(oneIn(12));
    expect(driver.rule.limit).toBe(10);
  });

  test('that a halving does not change is excused, until it gets worse', () => {
    const driver = settled();
    driver.untilMoved(oneIn(5));
    driver.untilMoved(oneIn(5));
    expect([driver.rule.limit, driver.untilMoved(oneIn(5))]).toEqual([40, 1000]);
    driver.untilMoved(oneIn(2));
    expect(driver.rule.limit).toBe(20);
  });

  test('that was excused is tried again in time', () => {
    const driver = settled();
    driver.untilMoved(oneIn(5));
    driver.untilMoved(oneIn(5));
    for (let left = 100; left > 0 && driver.rule.limit === 40; left--) driver.untilMoved(oneIn(5));
    expect(driver.rule.limit).toBe(20);
  });

  test('that is slow to show is waited for before a trial is judged', () => {
    const driver = settled();
    driver.untilMoved(() => [BUSY, 1000]);
    expect(driver.untilMoved(() => [OK, 100])).toBe(19 + 20);
  });

  test("is never read into a success, whatever a classifier's reason for it", () => {
    const driver = ruleOf();
    driver.untilMoved(() => [{ kind: 'success', reason: 'http_503' }, 10]);
    expect(driver.rule.limit).toBe(40);
  });
});
