import { describe, expect, test, vi } from 'vitest';
import {
  advance,
  after,
  executorWith,
  httpError,
  launch,
  never,
  script,
  settle,
  throttled,
  useVirtualTime,
} from './calls.test-kit.js';

useVirtualTime();
const down = httpError(503);
const circuitOf = (circuit, more = {}, options = {}) =>
  executorWith({ maxAttempts: 1, circuit, ...more }, options);
const stateOf = (executor) => executor.circuit('k').state;

/** Makes a call for each letter: s succeeds, f fails, d is declined and t is throttled. */
async function play(executor, letters) {
  const answers = { s: 1, f: down, d: httpError(402), t: throttled(0) };
  for (const letter of letters) await executor.doResult('k', script(answers[letter]));
  return stateOf(executor);
}

async function halfOpen(circuit = {}, more = {}) {
  const executor = circuitOf({ consecutiveFailures: 1, cooldown: '10s', ...circuit }, more);
  await play(executor, 'f');
  await advance(10_000);
  return executor;
}

describe('tripping', () => {
  test.each([
    [{ consecutiveFailures: 3 }, 'ffsffdff', 'closed'],
    [{ consecutiveFailures: 3 }, 'fftf', 'open'],
    [{ consecutiveFailures: 1 }, 'ttt', 'closed'],
    [{ failureRatio: 0.5, window: 4, minCalls: 4 }, 'fff', 'closed'],
    [{ failureRatio: 0.5, window: 4, minCalls: 4 }, 'fsssfsssf', 'closed'],
    [{ failureRatio: 0.5, window: 4, minCalls: 4 }, 'ssssssff', 'open'],
    [{ failureRatio: 1, window: '1s', minCalls: 3 }, 'ff', 'closed'],
    [{ failureRatio: 1, window: '1s', minCalls: 3 }, 'fff', 'open'],
  ])('%j after %s is %s', async (circuit, letters, state) => {
    expect(await play(circuitOf(circuit), letters)).toBe(state);
  });

  test("a window of time forgets across an idle gap, by the executor's own clock", async () => {
    let nowMs = 0;
    const clock = { now: () => nowMs, wallNow: () => 0, setTimer: () => () => {} };
    const executor = circuitOf({ failureRatio: 0.5, window: '10s', minCalls: 4 }, {}, { clock });
    await play(executor, 'fff');
    nowMs = 10_000;
    expect(await play(executor, 'fff')).toBe('closed');
    nowMs = 19_000;
    expect(await play(executor, 'f')).toBe('open');
  });

  test("a hurried caller's timeout, and the operation's own bug, count for nothing", async () => {
    const executor = circuitOf({ consecutiveFailures: 2 }, { timeout: '1s' });
    await play(executor, 'f');
    await settle(executor.doResult('k', never, { timeout: 1 }));
    await executor.doResult('k', script(new TypeError('bug')));
    expect(stateOf(executor)).toBe('closed');
    await settle(executor.doResult('k', never));
    expect(stateOf(executor)).toBe('open');
  });

  test('a slow success is returned, and counts as a failure', async () => {
    const executor = circuitOf({ consecutiveFailures: 1, slowCall: '1s' });
    await settle(executor.doValue('k', after(1000, 1)));
    expect(stateOf(executor)).toBe('closed');
    expect([await settle(executor.doValue('k', after(1001, 1))), stateOf(executor)]).toEqual([1, 'open']);
  });

  test("aborts and an inner call's refusal count for nothing", async () => {
    const executor = circuitOf({ consecutiveFailures: 2 });
    await play(executor, 'f');
    const controller = new AbortController();
    const aborted = executor.doResult('k', never, { signal: controller.signal });
    controller.abort();
    await aborted;
    executor.circuit('inner').isolate();
    await executor.doResult('k', () => executor.doValue('inner', script(1)));
    expect([stateOf(executor), await play(executor, 'f')]).toEqual(['closed', 'open']);
  });
});

describe('an open circuit', () => {
  test('refuses with what is left of the cooldown, for its own key alone', async () => {
    const executor = circuitOf({ consecutiveFailures: 1, cooldown: '10s' });
    await play(executor, 'f');
    await advance(4000);
    await expect(executor.doValue('k', script(1))).rejects.toMatchObject({
      code: 'circuit_open',
      attempts: 0,
      retryAfterMs: 6000,
    });
    expect(await executor.doValue('other', script(1))).toBe(1);
    expect(executor.snapshot().keys[0].circuit).toEqual({ state: 'open', retryAfterMs: 6000 });
  });

  test('that refuses the retry of a timeout leaves the code attempt_timeout', async () => {
    const executor = circuitOf({ consecutiveFailures: 1 }, { maxAttempts: 3, attemptTimeout: '1s' });
    expect(await settle(executor.doResult('k', never))).toMatchObject({
      error: { code: 'attempt_timeout' },
      timeline: { stop: 'circuit_open' },
    });
    expect(executor.snapshot().budgets[0].tokens).toBe(100);
  });

  test('is asked again after a queue, and the permits go back', async () => {
    const executor = circuitOf({ consecutiveFailures: 1 }, { rateLimit: '1/s' });
    const results = await settle(launch(executor, 4, script(after(10, down))));
    expect(results.slice(1).map(({ timeline }) => [timeline.stop, timeline.durationMs])).toEqual(
      Array(3).fill(['circuit_open', 1000]),
    );
    expect(executor.snapshot().limits[0].available).toBe(1);
  });

  test('is never dropped to make room for another key', async () => {
    const executor = circuitOf({ consecutiveFailures: 1 }, {}, { maxKeys: 2 });
    await play(executor, 'f');
    for (let i = 0; i < 10; i++) await executor.doValue(`other${i}`, script(1));
    expect(stateOf(executor)).toBe('open');
  });

  test('is not closed by a result from before it opened', async () => {
    const executor = circuitOf({ consecutiveFailures: 1, cooldown: '1s' });
    const slow = executor.doValue('k', after(2000, 1));
    await play(executor, 'f');
    await advance(1500);
    expect(stateOf(executor)).toBe('half_open');
    await settle(slow);
    expect(stateOf(executor)).toBe('half_open');
  });
});

describe('a half-open circuit', () => {
  test('runs one of 100 callers, and closes when it succeeds', async () => {
    const executor = await halfOpen();
    const operation = script(after(50, 1));
    const results = await settle(launch(executor, 100, operation));
    expect(operation.starts).toHaveLength(1);
    expect(results[99].timeline).toMatchObject({ stop: 'circuit_open', durationMs: 0 });
    expect(executor.events.map(({ to }) => to)).toEqual(['open', 'half_open', 'closed']);
  });

  test.each([
    ['ss', 'half_open'],
    ['sss', 'closed'],
    ['ssf', 'open'],
    ['ttts', 'half_open'],
  ])('with 3 probes, after %s, is %s', async (letters, state) => {
    expect(await play(await halfOpen({ probes: 3 }), letters)).toBe(state);
  });

  test.each([
    [
      'is aborted',
      async (executor) => {
        const controller = new AbortController();
        const probe = executor.doResult('k', never, { signal: controller.signal });
        controller.abort();
        await probe;
      },
    ],
    ['is refused by a limit', (executor) => executor.doResult('k', never, { cost: 101 })],
    [
      'leaves a queue',
      async (executor) => {
        executor.limit('k').pause(100);
        const controller = new AbortController();
        const probe = executor.doResult('k', never, { signal: controller.signal });
        controller.abort();
        await probe;
        await advance(100);
      },
    ],
    [
      'hangs',
      async (executor) => {
        executor.doResult('k', never);
        await advance(10_000);
      },
    ],
  ])('gets back the place of a probe that %s', async (_, probe) => {
    const executor = await halfOpen({}, { rateLimit: '100/s' });
    await probe(executor);
    expect(await play(executor, 's')).toBe('closed');
    expect(vi.getTimerCount()).toBe(0);
  });

  test('starts with no failures once it closes', async () => {
    const executor = circuitOf({ failureRatio: 0.5, window: '1h', minCalls: 2, cooldown: '1s' });
    await play(executor, 'ff');
    await advance(1000);
    expect(await play(executor, 'sf')).toBe('closed');
  });
});

describe('by hand and by reload', () => {
  test('isolate holds until reset, with or without a circuit in the policy', async () => {
    for (const executor of [executorWith(), circuitOf({ cooldown: '1s', dryRun: true })]) {
      executor.circuit('k').isolate();
      executor.update({});
      await advance(60_000);
      expect([stateOf(executor), (await executor.doResult('k', script(1))).ok]).toEqual(['isolated', false]);
      executor.circuit('k').reset();
      expect(await executor.doValue('k', script(1))).toBe(1);
    }
  });

  test('force holds it open or closed until the document changes', async () => {
    const executor = circuitOf({ consecutiveFailures: 1 });
    executor.update({ defaults: { circuit: { force: 'open' } } });
    expect(stateOf(executor)).toBe('open');
    await play(executor, 's');
    await advance(60_000);
    executor.circuit('k').reset();
    expect(executor.snapshot().keys[0].circuit).toEqual({ state: 'open', forced: true });
    executor.update({});
    expect(stateOf(executor)).toBe('closed');
    executor.update({ defaults: { circuit: { force: 'closed' } } });
    expect(await play(executor, 'fff')).toBe('closed');
  });

  test('a reload keeps the counts and the state, and a new cooldown applies at once', async () => {
    const executor = circuitOf({ consecutiveFailures: 5 });
    await play(executor, 'ff');
    executor.update({ defaults: { circuit: { consecutiveFailures: 3 } } });
    expect(await play(executor, 'f')).toBe('open');
    executor.update({ defaults: { circuit: { failureRatio: 0.5, cooldown: '2s' } } });
    await advance(1999);
    expect(stateOf(executor)).toBe('open');
    await advance(1);
    expect(stateOf(executor)).toBe('half_open');
  });
});
