import { expect, test } from 'vitest';
import { leeway } from '../cli.test-kit.js';

const text = `
defaults: { attemptTimeout: 2s }
budgets: { payments: { capacity: 50 } }
limits: { bank: { rate: 600/min, burst: 20 } }
policies:
  payments.*: { budget: payments, budgetCost: 2, rateLimit: bank, maxWait: 1s }
  payments.Charge:
    backoff: { initial: 1s, jitter: equal }
    canary: { percent: 10, maxAttempts: 5 }
  forever: { maxAttempts: unlimited, attemptTimeout: off }
`;
const explain = (...args) => leeway(['explain', 'p.yaml', ...args], { files: { 'p.yaml': text } });
const linesOf = ({ stdout }) => stdout.split('\n').map((line) => line.trim().replace(/ {2,}/g, ' | '));

test('the report has origins, named settings, the schedule, the worst case and the load', async () => {
  expect(linesOf(await explain('payments.Charge'))).toEqual(
    expect.arrayContaining([
      'payments.Charge matches payments.*, then payments.Charge',
      'attemptTimeout | 2s | defaults',
      'backoff.initial | 1s | payments.Charge',
      'backoff.max | 10s | built-in',
      'payments | ratio, capacity 50, ratio 0.1, minPerSecond 1 | budgets',
      'bank | 600/min, token-bucket, burst 20 | limits',
      'canary.maxAttempts | 5 | payments.Charge',
      'retry 2 | 1s to 2s',
      'time | 12s',
      'with Retry-After | 2m11s, if the server asks for 1m each time',
      'Worst case under the canary (10% of calls)',
      'time | 30s',
      'attempts per call | up to 3.2',
      'the budget | pays for 25 retries or hedges, then 0.5 a second, between the keys that name "payments"',
      'a rate limit | holds attempts to 600/min, after a burst of 20',
    ]),
  );
});

test('what has no bound is null in JSON, with the reasons', async () => {
  expect((await explain('forever', '--json')).json().worstCase).toEqual({
    attempts: null,
    hedges: 0,
    timeMs: null,
    timeWithRetryAfterMs: null,
    unbounded: [
      expect.stringContaining('an attempt can hang'),
      expect.stringContaining('maxAttempts is unlimited'),
    ],
  });
});

test.for(['paymnts.Charge', 'constructor', '__proto__'])('it says that no entry matches %s', async (key) => {
  expect((await explain(key)).stdout).toContain(`No entry of p.yaml matches ${key}`);
});

test('a bad file is status 1, with its problems', async () => {
  const result = await leeway(['explain', '-', 'a'], { stdin: 'defaults: { backoff: mine }' });
  expect(result).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(/<stdin>:1:22.*\n/) });
});

test.each([
  ['off', 'unbounded'],
  ['{ dryRun: true }', 'unbounded'],
  ['{ capacity: 5 }', 'unbounded, but for the budget'],
])('endless retries with the budget %s are %s', async (budget, load) => {
  const stdin = `policies: { a: { maxAttempts: unlimited, budget: ${budget} } }`;
  const { stdout } = await leeway(['explain', '-', 'a'], { stdin });
  expect(/attempts per call +(.*)/.exec(stdout)[1]).toBe(load);
});

test('a key that is spelt nearly like an entry is pointed out', async () => {
  const [first] = linesOf(await explain('payments.Chrage'));
  expect(first).toBe('payments.Chrage matches payments.* (did you mean payments.Charge?)');
});
