import { describe, expect, test } from 'vitest';
import { AdaptiveConcurrency } from './adaptive-concurrency.js';

const OK = { kind: 'success', reason: 'success' };
const BUSY = { kind: 'retryable', reason: 'http_503' };
const TIMED_OUT = { kind: 'retryable', reason: 'attempt_timeout' };

function seeded(seed) {
  let state = seed;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

function logNormal(random, meanMs, sigma) {
  const normal = Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  return meanMs * Math.exp(sigma * normal - sigma ** 2 / 2);
}

const about50Ms = (random) => logNormal(random, 50, 0.3);

/** Serves in order of arrival. Its workers and its work may both depend on the time. */
function queueing(workers, workMs = about50Ms) {
  const freeAtMs = new Array(200).fill(0);
  return (random, nowMs) => {
    const worker = freeAtMs.indexOf(Math.min(...freeAtMs.slice(0, workers(nowMs))));
    freeAtMs[worker] = Math.max(nowMs, freeAtMs[worker]) + workMs(random, nowMs);
    return [OK, freeAtMs[worker] - nowMs];
  };
}

/** Gives `answer` to whatever finds its workers busy. */
function refusing(workers, answer) {
  let endsMs = [];
  return (random, nowMs) => {
    endsMs = endsMs.filter((endMs) => endMs > nowMs);
    if (endsMs.length >= workers) return answer;
    const workMs = about50Ms(random);
    endsMs.push(nowMs + workMs);
    return [OK, workMs];
  };
}

/** Each client has `callers` that call back to back. The figures are for the second half of the run. */
function drive(server, { durationMs = 30_000, callers = 200, clients = 1 } = {}) {
  const random = seeded(1);
  const fleet = Array.from({ length: clients }, () => ({ rule: new AdaptiveConcurrency(1, 1000), inUse: 0 }));
  const running = [];
  const fill = (client, nowMs) => {
    for (; client.inUse < Math.min(callers, client.rule.limit); client.inUse++) {
      const [outcome, tookMs] = server(random, nowMs);
      const endMs = nowMs + tookMs;
      const at = running.findLastIndex((other) => other.endMs > endMs) + 1;
      running.splice(at, 0, { client, outcome, startMs: nowMs, endMs });
    }
  };
  for (const client of fleet) fill(client, 0);

  const sums = { ended: 0, served: 0, latencyMs: 0, admitted: 0 };
  while (running.at(-1).endMs < durationMs) {
    const { client, outcome, startMs, endMs } = running.pop();
    client.rule.record(outcome, client.inUse--, startMs, endMs);
    fill(client, endMs);
    if (endMs < durationMs / 2) continue;
    sums.ended++;
    sums.admitted += client.inUse / callers;
    if (outcome !== OK) continue;
    sums.served++;
    sums.latencyMs += endMs - startMs;
  }
  return {
    rule: fleet[0].rule,
    perSecond: sums.served / (durationMs / 2000),
    latencyMs: sums.latencyMs / sums.served,
    failed: 1 - sums.served / sums.ended,
    admitted: sums.admitted / sums.ended,
  };
}

/** Ends `count` attempts that filled the limit together. */
function endAll(rule, outcome, count, startMs, endMs) {
  const inUse = rule.limit;
  for (let index = 0; index < count; index++) rule.record(outcome, inUse, startMs, endMs);
}

describe('under sustained overload', () => {
  test.each([1, 4, 50])('keeps %i workers busy and their queue short', (workers) => {
    const { perSecond, latencyMs } = drive(
      queueing(() => workers),
      { durationMs: 60_000 },
    );
    expect(perSecond).toBeGreaterThan(0.85 * workers * 20);
    expect(latencyMs).toBeLessThan(workers === 1 ? 125 : 100);
  });

  test('a single worker is not left idle while its answer travels', () => {
    const worker = queueing(
      () => 1,
      () => 10,
    );
    const distant = (random, nowMs) => [OK, worker(random, nowMs)[1] + 2];
    expect(drive(distant).perSecond).toBeGreaterThan(95);
  });

  test('latency does not creep up in an hour', () => {
    expect(
      drive(
        queueing(() => 3),
        { durationMs: 3_600_000 },
      ).latencyMs,
    ).toBeLessThan(100);
  });

  test('ten clients that share a server keep its queue short', () => {
    const { perSecond, latencyMs } = drive(
      queueing(() => 50),
      { clients: 10, durationMs: 90_000 },
    );
    expect(perSecond).toBeGreaterThan(900);
    expect(latencyMs).toBeLessThan(125);
  });

  test.each([
    ['refuses at once', [BUSY, 2]],
    ['never answers', [TIMED_OUT, 1000]],
  ])('finds the capacity of a server that %s beyond it', (_, answer) => {
    const { perSecond, failed } = drive(refusing(50, answer), { durationMs: 60_000 });
    expect(perSecond).toBeGreaterThan(700);
    expect(failed).toBeLessThan(0.1);
  });
});

describe('follows a lasting change', () => {
  const change = (before, after) => (nowMs) => (nowMs < 10_000 ? before : after);
  test.each([
    ['more workers', [10, 60], [1, 1]],
    ['fewer workers', [60, 10], [1, 1]],
    ['slower work', [30, 30], [1, 4]],
    ['faster work', [30, 30], [4, 1]],
  ])('to %s', (_, workers, slowness) => {
    const workMs = (random, nowMs) => about50Ms(random) * change(...slowness)(nowMs);
    const { perSecond, latencyMs } = drive(queueing(change(...workers), workMs), { durationMs: 60_000 });
    expect(perSecond).toBeGreaterThan((0.85 * workers[1] * 20) / slowness[1]);
    expect(latencyMs).toBeLessThan(100 * slowness[1]);
  });
});

describe('leaves a server with room to spare alone', () => {
  test.each([
    ['log-normal latency', (random) => [OK, logNormal(random, 100, 1.5)]],
    ['bimodal latency', (random) => [OK, random() < 0.7 ? 5 : 500]],
    ['stragglers', (random) => [OK, random() < 0.01 ? 10_000 : 50 + 100 * random()]],
    ['10% of 503s', (random) => [random() < 0.1 ? BUSY : OK, 2 * about50Ms(random)]],
    ['25% of 503s', (random) => [random() < 0.25 ? BUSY : OK, 2 * about50Ms(random)]],
    ['25% of instant 503s', (random) => (random() < 0.25 ? [BUSY, 1] : [OK, 2 * about50Ms(random)])],
  ])('despite %s', (_, server) => {
    expect(drive(server).admitted).toBeGreaterThan(0.95);
  });
});

test('a cold burst doubles the limit with each round trip', () => {
  expect(drive(() => [OK, 100], { callers: 2000, durationMs: 450 }).rule.limit).toBe(320);
});

test('an unused limit does not grow', () => {
  expect(drive(() => [OK, 10], { callers: 5 }).rule.limit).toBe(20);
  expect(drive(() => [OK, 10], { callers: 30 }).rule.limit).toBe(60);
});

test('an outage takes the limit to its least, and it is back soon after', () => {
  const server = (_, nowMs) => [nowMs < 5000 ? BUSY : OK, 20];
  expect(drive(server, { durationMs: 5000 }).rule.limit).toBe(1);
  expect(drive(server, { durationMs: 8000 }).rule.limit).toBe(400);
});

test.each([
  BUSY,
  TIMED_OUT,
  { kind: 'retryable', reason: 'timeout' },
  { kind: 'retryable', reason: 'grpc_unavailable' },
  { kind: 'retryable', reason: 'http_429', throttled: true },
  { kind: 'non_retryable', reason: 'attempt_timeout' },
])('a round of $kind $reason cuts the limit once', (outcome) => {
  const rule = new AdaptiveConcurrency(1, 1000);
  endAll(rule, outcome, 20, 0, 10);
  expect(rule.limit).toBe(10);
  endAll(rule, outcome, 100, 5, 100);
  expect(rule.limit).toBe(10);
  endAll(rule, outcome, 12, 100, 110);
  expect(rule.limit).toBe(5);
});

test.each([
  [{ kind: 'abort', reason: 'timeout' }, 20],
  [{ kind: 'retryable', reason: 'http_500' }, 20],
  [{ kind: 'non_retryable', reason: 'http_404' }, 40],
])('a round of %o leaves the limit at %i', (outcome, limit) => {
  const rule = new AdaptiveConcurrency(1, 1000);
  endAll(rule, outcome, 20, 0, 10);
  expect(rule.limit).toBe(limit);
});

test('the limit stays within its bounds, and new bounds keep what it has learned', () => {
  expect(new AdaptiveConcurrency(50, 100).limit).toBe(50);
  const rule = new AdaptiveConcurrency(15, 30);
  endAll(rule, OK, 20, 0, 10);
  expect(rule.limit).toBe(30);
  rule.configure(15, 1000);
  expect(rule.limit).toBe(30);
  rule.configure(15, 25);
  expect(rule.limit).toBe(25);
  endAll(rule, BUSY, 25, 10, 20);
  expect(rule.limit).toBe(15);
});

test('it is blank when new, and again after ten idle minutes', () => {
  const rule = new AdaptiveConcurrency(1, 1000);
  expect(rule.isBlank(0)).toBe(true);
  rule.record(OK, 1, 0, 10);
  expect(rule.isBlank(600_000)).toBe(false);
  expect(rule.isBlank(600_010)).toBe(true);
});
