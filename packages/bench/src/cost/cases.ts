import {
  bulkhead,
  ConsecutiveBreaker,
  ConstantBackoff,
  circuitBreaker,
  ExponentialBackoff,
  handleAll,
  retry,
  TimeoutStrategy,
  timeout,
  wrap,
} from 'cockatiel';
import { createExecutor } from 'leeway';
import { prometheus } from 'leeway/prometheus';
import { virtualClock } from 'leeway/testing';
import CircuitBreaker from 'opossum';
import PQueue from 'p-queue';
import pRetry from 'p-retry';
import { Counter, Histogram, Registry } from 'prom-client';
import { bytesPerWaitingCall, elapsedNs, nsPerCall } from './measure.js';

const KEY = 'bench.Call';
const HOUR_MS = 3_600_000;
const TIMEOUT_MS = 5000;
const SLOTS = 100;

const succeed = async () => 1;
const readSignal = async ({ signal }: { signal: AbortSignal }) => (signal.aborted ? 0 : 1);

// One error for all, so that a heap figure is the library's and not that of the stack traces.
const failure = new Error('unavailable');
const fail = () => Promise.reject(failure);

/** Everything that a cost row can measure. Each takes a number of calls, and runs in a process of its own. */
export const cases = {
  bareAwait: (count) => nsPerCall(count, succeed),

  defaultPolicy(count) {
    const executor = createExecutor();
    return nsPerCall(count, () => executor.doValue(KEY, succeed));
  },

  bareClock(count) {
    const { performance } = globalThis;
    return nsPerCall(count, () => {
      const startMs = performance.now();
      return succeed().catch(() => startMs);
    });
  },

  cockatielRetry(count) {
    const policy = retry(handleAll, { maxAttempts: 2, backoff: new ExponentialBackoff() });
    return nsPerCall(count, () => policy.execute(succeed));
  },

  // It is a hundred times slower, and gets as many times fewer calls.
  pRetry: (count) => nsPerCall(count / 100, () => pRetry(succeed, { retries: 2 })),

  fullPolicy(count) {
    const executor = fullExecutor();
    return nsPerCall(count, () => executor.doValue(KEY, succeed));
  },

  opossumBreaker(count) {
    const breaker = new CircuitBreaker(succeed, { timeout: TIMEOUT_MS });
    return nsPerCall(count, () => breaker.fire());
  },

  fullPolicyWithSignal(count) {
    const executor = fullExecutor();
    return nsPerCall(count, () => executor.doValue(KEY, readSignal));
  },

  bareSignal: (count) => nsPerCall(count, () => readSignal(new AbortController())),

  cockatielStack(count) {
    const policy = wrap(
      retry(handleAll, { maxAttempts: 2, backoff: new ExponentialBackoff() }),
      circuitBreaker(handleAll, { halfOpenAfter: 10_000, breaker: new ConsecutiveBreaker(5) }),
      bulkhead(SLOTS),
      timeout(TIMEOUT_MS, TimeoutStrategy.Aggressive),
    );
    return nsPerCall(count, () => policy.execute(readSignal));
  },

  withPrometheus(count) {
    const executor = createExecutor({ observers: [prometheus({ registry: new Registry() })] });
    return nsPerCall(count, () => executor.doValue(KEY, succeed));
  },

  promClientByHand(count) {
    const registers = [new Registry()];
    const metric = (name: string, labelNames: string[]) => ({ name, help: name, labelNames, registers });
    const calls = new Counter(metric('calls', ['key', 'stop']));
    const attempts = new Counter(metric('attempts', ['key', 'outcome', 'reason', 'hedge']));
    const callSeconds = new Histogram(metric('call_seconds', ['key']));
    const attemptSeconds = new Histogram(metric('attempt_seconds', ['key']));
    return nsPerCall(count, () => {
      calls.inc({ key: KEY, stop: 'success' });
      attempts.inc({ key: KEY, outcome: 'success', reason: 'ok', hedge: 'false' });
      callSeconds.observe({ key: KEY }, 0.001);
      attemptSeconds.observe({ key: KEY }, 0.001);
      return succeed();
    });
  },

  inBackoff(count) {
    const executor = createExecutor({
      defaults: { budget: 'unlimited', backoff: { kind: 'constant', delay: HOUR_MS, jitter: 'none' } },
    });
    return bytesPerWaitingCall(count, () => executor.doValue(KEY, fail));
  },

  cockatielInBackoff(count) {
    const policy = retry(handleAll, { maxAttempts: 2, backoff: new ConstantBackoff(HOUR_MS) });
    return bytesPerWaitingCall(count, () => policy.execute(fail));
  },

  async queued(count) {
    const executor = createExecutor({ defaults: { rateLimit: '1/h', maxQueue: count } });
    await executor.doValue(KEY, succeed);
    return bytesPerWaitingCall(count, () => executor.doValue(KEY, succeed));
  },

  async pQueueQueued(count) {
    const queue = new PQueue({ intervalCap: 1, interval: HOUR_MS });
    await queue.add(succeed);
    return bytesPerWaitingCall(count, () => queue.add(succeed));
  },

  allWaiters: (count) => nsPerWaiter(count),
  tenthOfWaiters: (count) => nsPerWaiter(count / 10),

  tenThousandPolicies: (count) => nsPerCallAcross(10_000, count),
  tenPolicies: (count) => nsPerCallAcross(10, count),
} satisfies Record<string, (count: number) => Promise<number>>;

/** The name of one of `cases`. */
export type CaseName = keyof typeof cases;

/** Every gate is on. With no room to queue, a call that had to wait for one would fail the case. */
function fullExecutor() {
  return createExecutor({
    defaults: {
      circuit: { consecutiveFailures: 5 },
      concurrency: SLOTS,
      rateLimit: '100000000/s',
      maxQueue: 0,
      attemptTimeout: TIMEOUT_MS,
    },
  });
}

/** Real time for a call to join a queue of `count` and leave it. The limit's own time is virtual. */
async function nsPerWaiter(count: number): Promise<number> {
  const fillAndDrain = (waiters: number) => {
    const clock = virtualClock();
    const executor = createExecutor({ clock, defaults: { rateLimit: '1000/s', maxQueue: waiters } });
    const calls = Array.from({ length: waiters }, () => executor.doValue(KEY, succeed));
    return clock.run(Promise.all(calls), { maxTimers: Infinity });
  };
  await fillAndDrain(20_000);
  return (await elapsedNs(() => fillAndDrain(count))) / count;
}

/** Calls go to every key in turn, and each key has a policy of its own. */
function nsPerCallAcross(policyCount: number, count: number): Promise<number> {
  const keys = Array.from({ length: policyCount }, (_, index) => `service${index}.Call`);
  const policies = Object.fromEntries(keys.map((key, index) => [key, { maxAttempts: 2 + (index % 4) }]));
  const executor = createExecutor({ policies });
  return nsPerCall(count, (index) => executor.doValue(keys[index % policyCount] as string, succeed));
}
