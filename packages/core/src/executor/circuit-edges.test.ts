import { ConsecutiveBreaker } from 'cockatiel';
import { expect, test } from 'vitest';
import {
  advance,
  executorWith,
  httpError,
  launch,
  never,
  script,
  settle,
  useVirtualTime,
} from './calls.test-kit.js';

useVirtualTime();
const down = httpError(503);
const stateOf = (executor) => executor.circuit('k').state;
const circuitOf = (circuit, more = {}, options = {}) =>
  executorWith({ maxAttempts: 1, circuit, ...more }, options);
const fail = (executor, count = 1) => launch(executor, count, script(down));

test('a key that has made no call shows the state that its policy begins in', () => {
  const states = ['off', {}, { force: 'open' }].map((circuit) => stateOf(circuitOf(circuit)));
  expect(states).toEqual(['closed', 'closed', 'open']);
});

test('a refusal while another call is probing says so', async () => {
  const executor = circuitOf({ consecutiveFailures: 1, cooldown: '1s' });
  await fail(executor);
  await advance(1000);
  launch(executor, 1, never);
  const { error } = await executor.doResult('k', script(1));
  expect(error.message).toMatch(/half-open, and another call is probing/);
});

test.each([
  [19_999, 'too_many_keys'],
  [20_000, 'success'],
])('%i ms after it opened for 10 s, a half-open circuit meets a new key with %s', async (afterMs, stop) => {
  const executor = circuitOf({ consecutiveFailures: 1, cooldown: '10s' }, {}, { maxKeys: 1 });
  await fail(executor);
  await advance(15_000);
  expect(stateOf(executor)).toBe('half_open');
  await advance(afterMs - 15_000);
  expect((await executor.doResult('other', script(1))).timeline.stop).toBe(stop);
});

test('a key whose circuit has closed again can be dropped at once', async () => {
  const executor = circuitOf({ consecutiveFailures: 1 }, {}, { maxKeys: 1 });
  await fail(executor);
  executor.circuit('k').reset();
  expect((await executor.doResult('other', script(1))).ok).toBe(true);
});

test('a key is not dropped while one of its calls is running', async () => {
  const executor = executorWith({}, { maxKeys: 1 });
  launch(executor, 1, never);
  expect((await executor.doResult('other', script(1))).timeline.stop).toBe('too_many_keys');
});

test('a reload that changes nothing of a forced circuit reports no change', async () => {
  const executor = circuitOf({ force: 'open' });
  await fail(executor);
  executor.events.length = 0;
  executor.update({ defaults: { maxAttempts: 2 } });
  expect([stateOf(executor), executor.events.map(({ type }) => type)]).toEqual(['open', ['policy_reloaded']]);
});

test('a reload that names another breaker starts that one afresh', async () => {
  const breakers = { three: () => new ConsecutiveBreaker(3), two: () => new ConsecutiveBreaker(2) };
  const executor = circuitOf({ breaker: 'three' }, {}, { breakers });
  await fail(executor);
  executor.update({ defaults: { circuit: { breaker: 'two' } } });
  await fail(executor);
  expect(stateOf(executor)).toBe('closed');
  await fail(executor);
  expect(stateOf(executor)).toBe('open');
});

test('a dry run notes once that it would refuse a call that then waits for a limit', async () => {
  const executor = circuitOf({ consecutiveFailures: 1, dryRun: true }, { rateLimit: '1/s' });
  await fail(executor);
  const { timeline } = await settle(executor.doResult('k', script(1)));
  expect(timeline.events).toMatchObject([{ atMs: 0, type: 'would_refuse', reason: 'circuit_open' }]);
});

test('a dry run notes that it would refuse a call if it opened during the wait', async () => {
  const executor = circuitOf({ consecutiveFailures: 1, dryRun: true }, { rateLimit: '1/s' });
  const [, { timeline }] = await settle(fail(executor, 2));
  expect(timeline.events).toMatchObject([{ atMs: 1000, type: 'would_refuse', reason: 'circuit_open' }]);
});

test('reset does nothing to a key that has no state, or no circuit', async () => {
  const executor = executorWith();
  executor.circuit('k').reset();
  await executor.doValue('k', script(1));
  executor.circuit('k').reset();
  expect([stateOf(executor), executor.events]).toEqual(['closed', []]);
});
