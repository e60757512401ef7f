import {
  ConsecutiveBreaker,
  CountBreaker,
  DelegateBackoff,
  ExponentialBackoff,
  fallback,
  handleAll,
  IterableBackoff,
  noJitterGenerator,
  TimeoutStrategy,
  timeout,
  usePolicy,
  wrap,
} from 'cockatiel';
import { expect, test, vi } from 'vitest';
import { executorWith, httpError, launch, never, script, settle, useVirtualTime } from './calls.test-kit.js';

useVirtualTime();
const down = httpError(503);

test.each([
  [new IterableBackoff([10, 30]), [10, 30, 30]],
  [new ExponentialBackoff({ initialDelay: 100, generator: noJitterGenerator }), [100, 200, 400]],
  [new DelegateBackoff(({ attempt, result }) => attempt * result.error.status), [503, 1006, 1509]],
])('a registered backoff runs from its start for each call (%#)', async (own, waits) => {
  const results = await settle(
    launch(executorWith({ maxAttempts: 4, backoff: 'own' }, { backoffs: { own } }), 2, script(down)),
  );
  expect(results.map(({ timeline }) => timeline.attempts.slice(1).map(({ backoffMs }) => backoffMs))).toEqual(
    [waits, waits],
  );
});

test.each([
  ['an instance', new CountBreaker({ threshold: 0.5, size: 2 })],
  ['a function', () => new ConsecutiveBreaker(2)],
])('a breaker registered as %s counts each key apart, across a reload', async (_, own) => {
  const executor = executorWith({ maxAttempts: 1, circuit: { breaker: 'own' } }, { breakers: { own } });
  await executor.doResult('a', script(down));
  await executor.doResult('b', script(down));
  executor.update({ defaults: { circuit: { cooldown: '1m' } } });
  await executor.doResult('a', script(down));
  expect([executor.circuit('a').state, executor.circuit('b').state]).toEqual(['open', 'closed']);
});

test('a breaker that throws is reported and changes no result', async () => {
  const own = {
    state: 0,
    success() {
      throw new Error('bug');
    },
    failure: () => true,
  };
  const executor = executorWith({ circuit: { breaker: 'own' } }, { breakers: { own } });
  expect(await executor.doValue('k', script(1))).toBe(1);
  expect(executor.events).toMatchObject([{ type: 'callback_failed', callback: 'breaker', name: 'own' }]);
});

test('asPolicy retries inside wrap, keeps its context, and reports each call', async () => {
  const policy = executorWith().asPolicy('k');
  const [succeeded, failed] = [vi.fn(), vi.fn()];
  policy.onSuccess(succeeded);
  policy.onFailure(failed);
  const wrapped = wrap(fallback(handleAll, 'cached'), policy);
  const context = await settle(wrapped.execute(script(down, (given) => given)));
  expect(context).toMatchObject({
    key: 'k',
    attempt: 2,
    signal: expect.any(AbortSignal),
    callId: expect.any(String),
  });
  expect(await settle(wrapped.execute(script(down)))).toBe('cached');
  expect(succeeded).toHaveBeenCalledExactlyOnceWith({ duration: 50 });
  expect(failed).toHaveBeenCalledExactlyOnceWith({ duration: 150, handled: true, reason: { error: down } });
});

test("cockatiel's timeout outside it aborts the call", async () => {
  const executor = executorWith();
  const signals = [];
  const pending = wrap(timeout(100, TimeoutStrategy.Cooperative), executor.asPolicy('k')).execute(
    ({ signal }) => signals.push(signal) && never(),
  );
  await expect(settle(pending)).rejects.toMatchObject({ name: 'AbortError' });
  expect(signals.map(({ aborted }) => aborted)).toEqual([true]);
});

test('asPolicy works in usePolicy', async () => {
  const method = {
    value(amount, { attempt }) {
      if (attempt < 3) throw down;
      return this.base + amount;
    },
  };
  usePolicy(executorWith().asPolicy('k'))(undefined, 'add', method);
  expect(await settle({ base: 1, add: method.value }.add(2))).toBe(3);
});

test.each([
  ['a class', ConsecutiveBreaker],
  ['null', null],
  ['an object with no failure', { success() {} }],
  ['an object with no success', { failure() {} }],
])('%s is refused as a breaker, by name', (_, own) => {
  expect(() => executorWith({}, { breakers: { own } })).toThrow(/breakers.*own/s);
});

test('a reload from one registered breaker to another takes effect', async () => {
  const breakers = { patient: new ConsecutiveBreaker(9), strict: new ConsecutiveBreaker(1) };
  const executor = executorWith({ maxAttempts: 1, circuit: { breaker: 'patient' } }, { breakers });
  await executor.doResult('k', script(down));
  executor.update({ defaults: { circuit: { breaker: 'strict' } } });
  await executor.doResult('k', script(down));
  expect(executor.circuit('k').state).toBe('open');
});
