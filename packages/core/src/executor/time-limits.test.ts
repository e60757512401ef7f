import { getEventListeners } from 'node:events';
import { describe, expect, test, vi } from 'vitest';
import { timelineOf } from '../index.js';
import {
  advance,
  elapsed,
  executorWith,
  never,
  script,
  settle,
  sleep,
  times,
  useVirtualTime,
} from './calls.test-kit.js';

useVirtualTime();
const down = new Error('down');

describe('timeouts', () => {
  test('a wait that would pass the deadline is not begun', async () => {
    const executor = executorWith({ timeout: '7s', backoff: { delay: '8s' } });
    expect(await executor.doResult('k', script(down))).toMatchObject({
      error: down,
      timeline: { stop: 'timeout', durationMs: 0 },
    });
    expect(executor.snapshot().budgets[0].tokens).toBe(100);
  });

  test('an operation that ignores its signal and rejects late holds nothing up', async () => {
    const operation = script(() => sleep(5000).then(() => Promise.reject(down)), 'done');
    const pending = executorWith({ attemptTimeout: '1s', backoff: 'none' }).doResult('k', operation);
    const { value, timeline } = await settle(pending);
    expect([value, timeline.durationMs]).toEqual(['done', 1000]);
    expect(timeline.attempts[0].outcome).toEqual({ kind: 'retryable', reason: 'attempt_timeout' });
  });

  test('a value that comes late is discarded', async () => {
    const discard = vi.fn();
    await settle(
      executorWith({ attemptTimeout: '1s', maxAttempts: 1 }).doResult(
        'k',
        () => sleep(2000).then(() => 'late'),
        { discard },
      ),
    );
    expect(discard).toHaveBeenCalledExactlyOnceWith('late');
  });

  test("the last attempt's timeout is the error, with the last real error as its cause", async () => {
    const { error } = await settle(executorWith({ attemptTimeout: '1s' }).doResult('k', script(down, never)));
    expect(error).toMatchObject({
      name: 'LeewayError',
      code: 'attempt_timeout',
      key: 'k',
      attempts: 3,
      cause: down,
    });
    expect(timelineOf(error).stop).toBe('attempts_exhausted');
  });

  test('the deadline aborts the running attempt, and a signal read afterwards is aborted too', async () => {
    const contexts = [];
    const operation = (context) => {
      contexts.push(context);
      return never();
    };
    const { error, timeline } = await settle(
      executorWith({ timeout: '3s', attemptTimeout: '2s', backoff: 'none' }).doResult('k', operation),
    );
    expect([error.code, timeline.stop, timeline.durationMs]).toEqual(['timeout', 'timeout', 3000]);
    expect(contexts.map(({ signal }) => signal.reason.code)).toEqual(['attempt_timeout', 'timeout']);
  });

  test("a call's timeout shortens the policy's and never lengthens it", async () => {
    const executor = executorWith({ timeout: '5s' });
    const remaining = (timeout) => executor.doValue('k', ({ remainingMs }) => remainingMs, { timeout });
    expect([await remaining('2s'), await remaining(9000), await remaining(Infinity)]).toEqual([
      2000, 5000, 5000,
    ]);
    await expect(remaining(-1)).rejects.toMatchObject({ code: 'timeout', attempts: 0 });
  });

  test('retryFor lets a running attempt finish and starts no other', async () => {
    const operation = script(() => sleep(2000).then(() => Promise.reject(down)));
    const result = await settle(
      executorWith({ retryFor: '3s', maxAttempts: 9, backoff: 'none' }).doResult('k', operation),
    );
    expect(operation.starts).toEqual([0, 2000]);
    expect(result).toMatchObject({
      error: down,
      timeline: { stop: 'timeout', detail: 'retry_for', durationMs: 4000 },
    });
  });

  test('timers that are advanced synchronously drive a timeout', async () => {
    const pending = executorWith({ timeout: '5s' }).doResult('k', never);
    vi.advanceTimersByTime(5000);
    expect((await pending).timeline.stop).toBe('timeout');
  });

  test('swapping timers does not move time on', async () => {
    const executor = executorWith({ rateLimit: '1/min', maxWait: 0 });
    await executor.doValue('k', script(1));
    vi.useRealTimers();
    const { error } = await executor.doResult('k', script(1));
    expect(error.retryAfterMs).toBeGreaterThan(59_900);
  });

  test('fake timers drive an executor that was made and used before they were installed', async () => {
    vi.useRealTimers();
    const executor = executorWith({ backoff: { delay: '1h' }, attemptTimeout: '1s', rateLimit: '100/s' });
    await executor.doValue('k', () => sleep(1));
    vi.useFakeTimers();
    const pending = executor.doResult('k', script(down, 1));
    await advance(3_600_000);
    expect((await pending).timeline.stop).toBe('success');
  });
});

describe('abort', () => {
  test("during a backoff rejects at once with the signal's reason, and leaves nothing behind", async () => {
    const controller = new AbortController();
    const executor = executorWith({ backoff: { delay: '3s' }, budget: { minPerSecond: 0 } });
    const pending = executor.doResult('k', script(down), { signal: controller.signal });
    await advance(100);
    controller.abort(new Error('left'));
    const { error, timeline } = await pending;
    expect(error).toBe(controller.signal.reason);
    expect([elapsed(), timeline.stop, timeline.attempts.length, vi.getTimerCount()]).toEqual([
      100,
      'aborted',
      1,
      0,
    ]);
    expect(timelineOf(error)).toBeUndefined();
    expect(executor.snapshot().budgets[0].tokens).toBe(100);
  });

  test('before the call runs nothing and spends no permit', async () => {
    const executor = executorWith({ rateLimit: '1/h' });
    const operation = script(1);
    await expect(executor.doValue('k', operation, { signal: AbortSignal.abort('no') })).rejects.toBe('no');
    await executor.doValue('k', operation);
    expect(operation.starts).toEqual([0]);
  });

  test('during an attempt reaches its signal synchronously', async () => {
    const controller = new AbortController();
    let seen: AbortSignal;
    const pending = executorWith().doResult(
      'k',
      ({ signal }) => {
        seen = signal;
        return never();
      },
      { signal: controller.signal },
    );
    controller.abort('stop');
    expect(seen.reason).toBe('stop');
    expect(await pending).toMatchObject({
      error: 'stop',
      timeline: { attempts: [{ outcome: { kind: 'abort' } }] },
    });
  });

  test('from inside the operation, or an observer, ends the call', async () => {
    const inner = new AbortController();
    const operation = () => {
      inner.abort('inner');
      return never();
    };
    await expect(executorWith().doValue('k', operation, { signal: inner.signal })).rejects.toBe('inner');
    const watched = new AbortController();
    const executor = executorWith({}, { observers: [{ onRetry: () => watched.abort('observer') }] });
    await expect(executor.doValue('k', script(down), { signal: watched.signal })).rejects.toBe('observer');
  });

  test('a long-lived signal has one listener for 1,000 calls, and none is left after 100,000', async () => {
    const { signal } = new AbortController();
    const executor = executorWith();
    const together = Promise.all(times(1000, () => executor.doValue('k', () => sleep(10), { signal })));
    expect(getEventListeners(signal, 'abort')).toHaveLength(1);
    await settle(together);
    let first: WeakRef<object>;
    for (let i = 0; i < 100_000; i++) {
      const operation = async () => i;
      first ??= new WeakRef(operation);
      await executor.doValue('k', operation, { signal });
    }
    expect(getEventListeners(signal, 'abort')).toHaveLength(0);
    await advance(1);
    globalThis.gc();
    expect(first.deref()).toBeUndefined();
  });
});

describe('close', () => {
  test('refuses new calls, ends waiting ones, and resolves when running attempts end', async () => {
    const executor = executorWith(
      { backoff: { delay: '1h' } },
      { policies: { limited: { rateLimit: '1/h' } } },
    );
    await executor.doValue('limited', script(1));
    const queued = executor.doResult('limited', script(1));
    const backingOff = executor.doResult('k', script(down));
    const succeeding = executor.doResult('k', () => sleep(500).then(() => 'done'));
    const failing = executor.doResult('k', () => sleep(700).then(() => Promise.reject(down)));
    await advance(100);
    const closed = executor.close().then(elapsed);
    expect(await queued).toMatchObject({ error: { code: 'closed', attempts: 0 } });
    expect(await backingOff).toMatchObject({ error: down, timeline: { stop: 'closed' } });
    await expect(executor.doValue('k', script(1))).rejects.toMatchObject({ code: 'closed' });
    expect(await settle(closed)).toBe(700);
    expect((await succeeding).value).toBe('done');
    expect(await failing).toMatchObject({ error: down, timeline: { stop: 'closed' } });
    expect(elapsed()).toBe(700);
  });
});

test('a timeout names its length, whenever the call began', async () => {
  const executor = executorWith({ timeout: '2s' });
  await advance(5000);
  const { error } = await settle(executor.doResult('k', never));
  expect(error.message).toContain('passed its timeout of 2s during attempt 1');
});

test('a last attempt that meets the deadline stops the call as a timeout', async () => {
  const { timeline } = await settle(executorWith({ timeout: '2s', maxAttempts: 1 }).doResult('k', never));
  expect(timeline.stop).toBe('timeout');
});

test("a classifier may decline to retry an attempt's timeout", async () => {
  const classifiers = { own: () => ({ kind: 'non_retryable', reason: 'final' }) };
  const operation = script(never);
  await settle(
    executorWith({ attemptTimeout: '1s', classifier: 'own' }, { classifiers }).doResult('k', operation),
  );
  expect(operation.starts).toEqual([0]);
});

test('no listener is left on the signal, with or without a fallback', async () => {
  const { signal } = new AbortController();
  const executor = executorWith();
  await settle(executor.doResult('k', script(down, 1), { signal }));
  await settle(executor.doResult('k', script(down), { signal, fallback: () => sleep(10) }));
  expect(getEventListeners(signal, 'abort')).toEqual([]);
});

test('an abort during a short backoff frees the response that was to be retried', async () => {
  const controller = new AbortController();
  const response = new Response('busy', { status: 503 });
  const pending = executorWith().doResult('k', () => response, { signal: controller.signal });
  await advance(1);
  controller.abort();
  await pending;
  expect(response.bodyUsed).toBe(true);
});

test('an answer that came just before the abort is still delivered', async () => {
  const controller = new AbortController();
  const answer = sleep(10).then(() => 'charged');
  const pending = executorWith().doResult('k', () => answer, { signal: controller.signal });
  answer.then(() => controller.abort());
  expect(await settle(pending)).toMatchObject({ ok: true, value: 'charged', timeline: { stop: 'success' } });
});

test('an operation that reads its signal twice is aborted through the first', async () => {
  const signals = [];
  const operation = (context) => {
    signals.push(context.signal, context.signal);
    return never();
  };
  await settle(executorWith({ timeout: '1s' }).doResult('k', operation));
  expect(signals.map(({ aborted }) => aborted)).toEqual([true, true]);
});

test.each([0, -5])('a call whose own timeout is %i ms runs nothing, and says so', async (timeout) => {
  const operation = script(1);
  const { error } = await executorWith().doResult('k', operation, { timeout });
  expect(operation.starts).toEqual([]);
  expect(error.message).toBe('The call "k" passed its timeout before an attempt could start.');
});
