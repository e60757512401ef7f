import { memoryStore } from 'leeway';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createTestExecutor, virtualClock } from './index.js';

const starts = ({ attempts }) => attempts.map(({ startMs }) => startMs);

test('a script plays its steps in order, and the executor keeps the timeline', async () => {
  const executor = createTestExecutor({
    defaults: { backoff: { kind: 'constant', delay: 100, jitter: 'none' } },
  });
  const operation = executor.script(
    { error: new Error('reset'), after: '20ms' },
    { status: 503, headers: { 'retry-after': '30' } },
    { value: 'paid' },
  );
  expect(await executor.run(executor.doValue('a', operation))).toBe('paid');
  expect(starts(operation)).toEqual([0, 120, 30_120]);
  expect(executor.timelines).toMatchObject([{ stop: 'success', durationMs: 30_120 }]);
});

test('a seed decides the jitter, with executors side by side', async () => {
  const run = async (seed) => {
    const executor = createTestExecutor({ seed });
    const operation = executor.script({ error: new Error('down') });
    await expect(executor.run(executor.doValue('a', operation))).rejects.toThrow('down');
    return starts(operation);
  };
  const [first, again, other] = await Promise.all([run(1), run(1), run(2)]);
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
});

test("a hang ends with its signal, under the runner's fake timers too", async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const executor = createTestExecutor({ defaults: { timeout: '1h' } });
  const operation = executor.script({ hang: true });
  await expect(executor.run(executor.doValue('a', operation))).rejects.toMatchObject({ code: 'timeout' });
  expect(operation.attempts).toMatchObject([{ endMs: 3_600_000, aborted: true }]);
});

test('run says so when nothing can wake the promise, or it never ends', async () => {
  const executor = createTestExecutor({ defaults: { maxAttempts: 'unlimited', budget: 'unlimited' } });
  await expect(executor.run(executor.doValue('a', executor.script({ hang: true })))).rejects.toThrow(
    'no timer is left',
  );
  const endless = executor.doValue('a', executor.script({ status: 503 }));
  await expect(executor.run(endless, { maxTimers: 50 })).rejects.toThrow('still pending after 50 timers');
});

test('advance stops at its time, and runs all that is due then', async () => {
  const clock = virtualClock({ startAt: new Date(5000) });
  const woke = [];
  void (async () => {
    for (const delayMs of [60, 40, 0, 1]) woke.push(await clock.sleep(delayMs).then(clock.now));
  })();
  await clock.advance(100);
  expect([woke, clock.now(), clock.wallNow()]).toEqual([[60, 100, 100], 100, 5100]);
  await clock.advance('30d');
  expect(clock.now()).toBe(100 + 30 * 86_400_000);
});

test('executors on one clock and store share a limit', async () => {
  const clock = virtualClock();
  const options = {
    clock,
    store: memoryStore({ clock }),
    defaults: { rateLimit: { rate: '1/min', shared: true } },
  };
  const fleet = [createTestExecutor(options), createTestExecutor(options)];
  const operation = fleet[0].script({ value: 1 });
  await clock.run(Promise.all(fleet.map((executor) => executor.doValue('a', operation))));
  expect(starts(operation)[1]).toBeGreaterThanOrEqual(60_000);
});

test('chaos and shared load, and events are kept', async () => {
  const executor = createTestExecutor({
    defaults: { chaos: { errorRate: 1 }, circuit: { consecutiveFailures: 1, shared: true } },
  });
  await executor.run(executor.doResult('a', () => 1));
  expect(executor.events.map(({ type }) => type)).toContain('circuit_changed');
});

test.each([
  ['paid', 'exactly one of'],
  [{ value: 1, error: 2 }, 'exactly one of'],
  [{ value: 1, delay: 5 }, 'has no "delay"'],
  [{ value: 1, after: 'soon' }, 'A duration must be'],
  [{ status: 42 }, 'Step 1 of the script is bad'],
])('the bad step %j is refused when the script is made', (step, message) => {
  expect(() => createTestExecutor().script(step)).toThrow(message);
});

test('an option or a body that would be lost is refused', async () => {
  const executor = createTestExecutor();
  expect(() => virtualClock(new Date())).toThrow('as an object: { startAt }');
  expect(() => virtualClock({ now: 5 })).toThrow('virtualClock has no "now"');
  await expect(executor.run(Promise.resolve(), 50)).rejects.toThrow('as an object: { maxTimers }');
  await expect(executor.run(Promise.resolve(), { timeout: 50 })).rejects.toThrow('run has no "timeout"');
  expect(() => executor.script({ status: 200, body: { paid: true } })).toThrow('use JSON.stringify');
});

test('an option that is undefined keeps its default, so jitter stays seeded and chaos loads', async () => {
  const startsUnder = async (options) => {
    const executor = createTestExecutor({ ...options, policies: { other: { chaos: { errorRate: 1 } } } });
    const operation = executor.script({ status: 503 });
    await executor.run(executor.doValue('a', operation));
    return starts(operation);
  };
  expect(await startsUnder({ random: undefined, allowChaos: undefined })).toEqual(await startsUnder({}));
});
