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

describe('a ratio', () => {
  const timed = { failureRatio: 0.5, window: '10s', minCalls: 4 };
  const reload = (executor, circuit) => executor.update({ defaults: { circuit } });

  test('is not diluted by successes that have left its window', async () => {
    const executor = circuitOf(timed);
    await play(executor, 'ssssssssss');
    await advance(10_000);
    expect([await play(executor, 'fff'), await play(executor, 'f')]).toEqual(['closed', 'open']);
  });

  test('keeps its counts over a reload of the threshold', async () => {
    const executor = circuitOf({ ...timed, failureRatio: 0.9 });
    await play(executor, 'ssf');
    reload(executor, timed);
    expect(await play(executor, 'f')).toBe('open');
  });

  test('starts afresh when its window changes', async () => {
    const executor = circuitOf(timed);
    await play(executor, 'fff');
    reload(executor, { ...timed, window: '20s' });
    expect([await play(executor, 'fff'), await play(executor, 'f')]).toEqual(['closed', 'open']);
  });

  test('starts afresh when it replaces another kind of rule', async () => {
    const executor = circuitOf({ consecutiveFailures: 5 });
    await play(executor, 'fff');
    reload(executor, timed);
    expect([await play(executor, 'fff'), await play(executor, 'f')]).toEqual(['closed', 'open']);
  });
});

describe('probes', () => {
  test('run together, and those that have passed count towards their number', async () => {
    const executor = await halfOpen({ probes: 3 });
    await play(executor, 's');
    const operation = script(after(50, 1));
    await settle(launch(executor, 10, operation));
    expect([operation.starts.length, stateOf(executor)]).toEqual([2, 'closed']);
  });

  test('keep their place while they wait for a limit, and others are refused with no time to wait', async () => {
    const executor = await halfOpen({}, { rateLimit: '100/s' });
    executor.limit('k').pause(100);
    const [probe, other] = await settle(launch(executor, 2, script(1)));
    expect([probe.ok, stateOf(executor)]).toEqual([true, 'closed']);
    expect(other.error.code).toBe('circuit_open');
    expect(other.error.retryAfterMs).toBeUndefined();
  });

  test('from before it opened again do not close it', async () => {
    const executor = await halfOpen({ probes: 2 });
    const slow = executor.doValue('k', after(15_000, 1));
    await play(executor, 'f');
    await advance(10_000);
    await play(executor, 's');
    await settle(slow);
    expect(stateOf(executor)).toBe('half_open');
  });
});

describe('the state of a circuit', () => {
  test('is forced by a reload while it is in use', async () => {
    const executor = circuitOf({ consecutiveFailures: 1 });
    await play(executor, 's');
    executor.update({ defaults: { circuit: { force: 'open' } } });
    expect((await executor.doResult('k', script(1))).timeline.stop).toBe('circuit_open');
    executor.update({ defaults: { circuit: { force: 'closed' } } });
    expect(await executor.doValue('k', script(1))).toBe(1);
  });

  test('is closed by a reload that removes the circuit', async () => {
    const executor = executorWith({ maxAttempts: 1 });
    executor.update({ defaults: { circuit: { consecutiveFailures: 1 } } });
    expect(await play(executor, 'f')).toBe('open');
    executor.update({});
    expect(await play(executor, 'ff')).toBe('closed');
    expect(executor.snapshot().keys[0].circuit).toBeUndefined();
  });

  test('stays isolated when a reload forces it closed or removes it', async () => {
    const executor = executorWith();
    executor.circuit('k').isolate();
    executor.update({ defaults: { circuit: { force: 'closed' } } });
    expect(stateOf(executor)).toBe('isolated');
    executor.update({});
    expect(executor.snapshot().keys[0].circuit).toEqual({ state: 'isolated' });
  });

  test('is not changed by resetting a closed one, which forgets its failures', async () => {
    const executor = circuitOf({ consecutiveFailures: 2, dryRun: true });
    await play(executor, 'f');
    executor.circuit('k').reset();
    await play(executor, 'f');
    expect(executor.snapshot().keys[0].circuit).toStrictEqual({ state: 'closed', dryRun: true });
    expect(executor.events).toEqual([]);
  });

  test.each([
    ['closed', 0, false, (executor) => play(executor, 's')],
    ['tripped', 19_999, true, (executor) => play(executor, 'f')],
    ['tripped', 20_000, false, (executor) => play(executor, 'f')],
    ['isolated', 60_000, true, (executor) => executor.circuit('k').isolate()],
  ])('that was %s %i ms ago is kept when keys are short: %s', async (_, ageMs, kept, act) => {
    const executor = circuitOf({ consecutiveFailures: 1, cooldown: '10s' }, {}, { maxKeys: 2 });
    await act(executor);
    await advance(ageMs);
    for (let i = 0; i < 10; i++) await executor.doValue(`other${i}`, script(1));
    expect(executor.snapshot().keys.some(({ key }) => key === 'k')).toBe(kept);
  });
});

describe('what counts against the dependency', () => {
  test("a timeout does when the caller's is the only one", async () => {
    const executor = circuitOf({ consecutiveFailures: 1 });
    await settle(executor.doResult('k', never, { timeout: 100 }));
    expect(stateOf(executor)).toBe('open');
  });

  test("a hurried caller's real failure does", async () => {
    const executor = circuitOf({ consecutiveFailures: 1 }, { timeout: '1s' });
    await executor.doResult('k', script(down), { timeout: 10 });
    expect(stateOf(executor)).toBe('open');
  });

  test('the failure of an inner call that must not be repeated does', async () => {
    const executor = circuitOf({ consecutiveFailures: 1 });
    await executor.doResult('k', () => executor.doValue('inner', script(down), { idempotent: false }));
    expect(stateOf(executor)).toBe('open');
  });

  test('a result that the classifier could not judge neither does nor clears the count', async () => {
    const own = ({ error }) => {
      if (error === down) return { kind: 'retryable', reason: 'down' };
      throw new Error('bug');
    };
    const executor = circuitOf({ consecutiveFailures: 2 }, { classifier: 'own' }, { classifiers: { own } });
    expect([await play(executor, 'fs'), await play(executor, 'f')]).toEqual(['closed', 'open']);
  });
});
