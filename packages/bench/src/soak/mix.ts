/** The calls of the soak and their policies. Waits are a few milliseconds, so that all of it runs on real timers. */
import type { CallContext, CallResult, Executor, PolicyDocument } from 'leeway';

/** Each revision changes the numbers, renames a budget and a limit, and adds or removes a feature. */
export function policies(revision: number): PolicyDocument {
  const odd = revision % 2;
  const [budget, limit] = [`budget${revision}`, `limit${revision}`];
  return {
    defaults: { backoff: { kind: 'exponential', initial: 1, max: 4 + odd }, timeout: '30s' },
    budgets: { [budget]: { capacity: 100 } },
    limits: {
      [limit]: { max: 8 + odd },
      tenants: { rate: `${2 + odd}/20ms`, partitioned: true },
    },
    policies: {
      flaky: { budget: 'unlimited' },
      down: { budget },
      hung: { attemptTimeout: 2, maxAttempts: 2, budget: 'unlimited' },
      late: { timeout: 2 },
      hedged: { hedge: { after: 1, max: 1 }, budget: 'unlimited' },
      queued: { concurrency: limit, maxQueue: 20, maxWait: 50 },
      paced: { rateLimit: odd ? 'adaptive' : '20/10ms', maxWait: 50 },
      tenant: { rateLimit: 'tenants', maxWait: 50 },
      tripping: { maxAttempts: 1, circuit: { consecutiveFailures: 3, cooldown: 5 } },
      'churn.*': { circuit: { consecutiveFailures: 5 }, concurrency: odd ? 4 : 'off' },
    },
  };
}

const succeed = () => 1;
const slow = (delayMs: number) => new Promise((resolve) => setTimeout(resolve, delayMs));
const fail = (status = 503, headers = {}) =>
  Promise.reject(Object.assign(new Error(`status ${status}`), { status, headers }));
const hang = ({ signal }: CallContext) =>
  new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));

/** Makes call number `index`. Of every 100, the kinds below take their share and the rest succeed at once. */
export function mixedCalls(
  executor: Executor,
  signal: AbortSignal,
): (index: number) => Promise<CallResult<unknown>> {
  const call = (key: string, operation: (context: CallContext) => unknown, more = {}) =>
    executor.doResult(key, operation, { signal, ...more });

  // Three calls share each signal that does abort, so it finds them running, queued and in backoff.
  let batch = { controller: new AbortController(), size: 0 };
  function aborted(index: number) {
    const { controller } = batch;
    if (++batch.size === 3) {
      batch = { controller: new AbortController(), size: 0 };
      queueMicrotask(() => controller.abort());
    }
    const key = index % 3 === 0 ? 'queued' : 'flaky';
    return call(key, () => (index % 3 === 1 ? fail() : slow(3)), { signal: controller.signal });
  }

  const shares: [percent: number, (index: number) => Promise<CallResult<unknown>>][] = [
    [4, () => call('flaky', ({ attempt }) => (attempt === 1 ? fail() : 1))],
    [2, (index) => call('down', () => fail(index % 3 ? 503 : 402), index % 2 ? { fallback: succeed } : {})],
    [1, (index) => (index % 3 ? call('late', () => slow(6)) : call('hung', hang))],
    [1, aborted],
    [1, () => call('hedged', (context) => (context.hedge ? 1 : slow(6)))],
    [3, (index) => call('queued', () => slow(1), { priority: index % 3 })],
    [2, (index) => call('paced', () => (index % 97 ? 1 : fail(429, { 'retry-after-ms': '2' })))],
    [4, (index) => call('tenant', succeed, { partition: index % 2 ? index : `regular${index % 7}` })],
    [2, (index) => call('tripping', () => (index % 1000 < 500 ? fail() : 1))],
    [4, (index) => call(`churn.${index}`, succeed)],
  ];
  const kinds = shares.flatMap(([percent, kind]) => Array.from({ length: percent }, () => kind));
  const plain = (index: number) => call('plain', succeed, { attributes: { index } });
  return (index) => (kinds[index % 100] ?? plain)(index);
}
