import fc from 'fast-check';
import { checkPolicies, createExecutor, retryAfter } from 'leeway';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { backoffRange } from './backoff.js';
import { Policies } from './policies.js';
import { worstCase } from './worst-case.js';

beforeEach(() => void vi.useFakeTimers({ loopLimit: 20_000 }));
afterEach(() => void vi.useRealTimers());

const HIGHEST = 1 - 2 ** -40;
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const hang = () => new Promise(() => {});
const fail = () => Promise.reject(new Error('down'));
const askToWait = (afterMs, waitMs) => async () => {
  await sleep(afterMs);
  throw retryAfter(new Error('busy'), waitMs);
};

function predicted(defaults) {
  const policies = new Policies(checkPolicies({ defaults }), {});
  const policy = policies.policy('k');
  return { policy, ...worstCase(policies, policy) };
}

async function real(defaults, operation, random) {
  const executor = createExecutor({ defaults: { classifier: 'always', ...defaults }, random: () => random });
  const pending = executor.doResult('k', operation);
  await vi.runAllTimersAsync();
  const { attempts, omittedAttempts = 0, durationMs } = (await pending).timeline;
  const hedges = attempts.filter(({ hedge }) => hedge).length;
  return { records: attempts, attempts: attempts.length + omittedAttempts - hedges, hedges, durationMs };
}

const JITTERS = ['none', 'full', 'equal', 'decorrelated', 0.25];
const SCHEDULES = [
  { initial: 70, multiplier: 2.5, max: 3000 },
  { kind: 'linear', initial: 300, max: 1000 },
  { delay: 250 },
  { delays: [40, 900, 15] },
];
const BACKOFFS = SCHEDULES.flatMap((schedule) => JITTERS.map((jitter) => ({ ...schedule, jitter })));

test.for(BACKOFFS)("the ranges of %j are the executor's least and greatest waits", async (backoff) => {
  const fields = { backoff, maxAttempts: 8 };
  const waits = async (random) =>
    (await real(fields, fail, random)).records.slice(1).map((each) => each.backoffMs ?? 0);
  const ranges = Array.from({ length: 7 }, (_, index) =>
    backoffRange(predicted(fields).policy.backoff, index + 1),
  );
  expect(await waits(0)).toEqual(ranges.map(({ minMs }) => minMs));
  const gaps = (await waits(HIGHEST)).map((waitMs, index) => ranges[index].maxMs - waitMs);
  // A range that ends on half a millisecond is rounded up, and no random number quite gets there.
  expect(gaps.filter((gapMs) => gapMs !== 0 && gapMs !== 1)).toEqual([]);
});

test.for([
  { attemptTimeout: 1000 },
  { attemptTimeout: 1000, maxAttempts: 6, timeout: 3500, backoff: 'none' },
  { attemptTimeout: 1000, maxAttempts: 'unlimited', retryFor: 3000, backoff: { delay: 500 } },
  { attemptTimeout: 1000, hedge: { after: 300, max: 2 }, backoff: 'none' },
  { attemptTimeout: 1000, hedge: 1000 },
  { attemptTimeout: 1000, hedge: 10, budget: { capacity: 0 } },
  { attemptTimeout: 1000, circuit: { force: 'open' } },
  { timeout: 700 },
])('attempts that hang take exactly the worst-case time under %j', async (fields) => {
  const { timeMs, hedges } = predicted(fields);
  expect(await real(fields, hang, HIGHEST)).toMatchObject({ durationMs: timeMs, hedges });
});

test.for([
  { maxAttempts: 5 },
  { maxAttempts: 9, timeout: 1000, backoff: { delay: 250 } },
  { maxAttempts: 9, retryFor: 1000, backoff: { delay: 250 } },
  { maxAttempts: 'unlimited', budget: 'unlimited', timeout: 24_000, backoff: { delay: 2 } },
  { maxAttempts: 9, budget: { capacity: 7, ratio: 0, minPerSecond: 0 }, budgetCost: 2 },
])('attempts that fail at once are exactly as many as the worst case under %j', async (fields) => {
  expect((await real(fields, fail, 0)).attempts).toBe(predicted(fields).attempts);
});

test.for(['none', 'full'])(
  'the longest Retry-After, with %s jitter, comes within a few ms',
  async (jitter) => {
    const fields = { attemptTimeout: 1000, maxRetryAfter: 5000, backoff: { jitter } };
    const { durationMs } = await real(fields, askToWait(999, 5000), HIGHEST);
    expect(predicted(fields).timeWithRetryAfterMs - durationMs).toBe(jitter === 'none' ? 3 : 5);
  },
);

test('a wait of maxWait before every attempt takes exactly the worst-case time', async () => {
  const fields = { attemptTimeout: 100, backoff: 'none', rateLimit: '1/500ms', maxWait: 400 };
  const executor = createExecutor({ defaults: fields });
  await executor.doValue('k', () => 1);
  await vi.advanceTimersByTimeAsync(100);
  const pending = executor.doResult('k', hang);
  await vi.runAllTimersAsync();
  expect((await pending).timeline.durationMs).toBe(predicted(fields).timeMs);
});

test('no call goes past the worst case, whatever the policy and the server', async () => {
  const ms = fc.integer({ min: 1, max: 3000 });
  const policy = fc.record(
    {
      attemptTimeout: ms,
      maxAttempts: fc.integer({ min: 1, max: 6 }),
      backoff: fc.constantFrom('none', ...BACKOFFS),
      timeout: ms.map((each) => each * 4),
      retryFor: ms,
      maxRetryAfter: ms,
      hedge: fc.record({ after: ms, max: fc.integer({ min: 1, max: 3 }) }),
      rateLimit: ms.map((each) => `1/${each}ms`),
      maxWait: ms,
      budget: fc.record({ capacity: fc.integer({ min: 0, max: 3 }) }),
    },
    { requiredKeys: ['attemptTimeout'] },
  );
  const answers = fc.array(fc.tuple(ms, fc.option(ms)), { minLength: 1 });
  const property = fc.asyncProperty(
    policy,
    answers,
    fc.constantFrom(0, 0.5, HIGHEST),
    async (fields, script, random) => {
      const operation = ({ attempt }) => {
        const [afterMs, waitMs] = script[attempt % script.length];
        return waitMs === null ? sleep(afterMs).then(fail) : askToWait(afterMs, waitMs)();
      };
      const worst = predicted(fields);
      const seen = await real(fields, operation, random);
      expect(seen.attempts).toBeLessThanOrEqual(worst.attempts);
      expect(seen.hedges).toBeLessThanOrEqual(worst.hedges);
      expect(seen.durationMs).toBeLessThanOrEqual(worst.timeWithRetryAfterMs);
      expect(worst.unbounded.length > 0).toBe(worst.timeMs === Infinity);
    },
  );
  await fc.assert(property, { numRuns: 500, seed: 1 });
});
