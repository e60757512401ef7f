import { describe, expect, test, vi } from 'vitest';
import { isLeewayError, permanent, retryAfter, timelineOf } from '../index.js';
import {
  advance,
  after,
  executorWith,
  httpError,
  never,
  script,
  settle,
  throttled,
  times,
  useVirtualTime,
} from './calls.test-kit.js';

useVirtualTime();
const down = new Error('down');
const everySecond = { backoff: { kind: 'constant', delay: '1s' } };
const DAY = 86_400_000;

describe('retrying', () => {
  test('the operation starts synchronously, and a success leaves no timer', async () => {
    const operation = script('done');
    const pending = executorWith({ timeout: '60s' }).doValue('k', operation);
    expect(operation.starts).toEqual([0]);
    expect(await pending).toBe('done');
    expect(vi.getTimerCount()).toBe(0);
  });

  test('the default is three attempts, with full jitter on 100 ms and 200 ms', async () => {
    const operation = script(down);
    await expect(settle(executorWith().doValue('k', operation))).rejects.toBe(down);
    expect(operation.starts).toEqual([0, 50, 150]);
  });

  test('there is no sleep after the last attempt', async () => {
    const { timeline } = await settle(executorWith(everySecond).doResult('k', script(down)));
    expect(timeline).toMatchObject({ stop: 'attempts_exhausted', durationMs: 2000 });
    expect(timeline.attempts.map((a) => [a.attempt, a.startMs, a.backoffMs])).toEqual([
      [1, 0, 0],
      [2, 1000, 1000],
      [3, 2000, 1000],
    ]);
    expect(JSON.parse(JSON.stringify(timeline))).toStrictEqual(timeline);
  });

  test.each([
    ['a string', 'oops'],
    ['undefined', undefined],
    ['a frozen object', Object.freeze({ code: 'X' })],
  ])('a synchronous throw of %s is retried, and the caller gets that very value', async (_, thrown) => {
    for (const policy of [{}, { attemptTimeout: '1s' }]) {
      const operation = vi.fn(() => {
        throw thrown;
      });
      await expect(settle(executorWith(policy).doValue('k', operation))).rejects.toBe(thrown);
      expect(operation).toHaveBeenCalledTimes(3);
    }
  });

  test('all attempts share one call id, and calls do not', async () => {
    const ids = [];
    const executor = executorWith();
    const operation = ({ callId }) => {
      ids.push(callId);
      throw down;
    };
    const { timeline } = await settle(executor.doResult('k', operation));
    expect(ids).toEqual(times(3, () => timeline.callId));
    expect(timeline.callId).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
    expect(await executor.doValue('k', ({ callId }) => callId)).not.toBe(timeline.callId);
  });

  test('permanent ends the call with the inner error and its timeline', async () => {
    const declined = new Error('declined');
    await expect(executorWith().doValue('k', script(permanent(declined)))).rejects.toBe(declined);
    expect(timelineOf(declined)).toMatchObject({
      stop: 'non_retryable',
      attempts: [{ error: { message: 'declined' } }],
    });
  });

  test('a value that is judged retryable is returned at the end, and earlier ones are discarded', async () => {
    const executor = executorWith(
      { classifier: 'busy' },
      { classifiers: { busy: () => ({ kind: 'retryable', reason: 'busy' }) } },
    );
    const discard = vi.fn();
    const result = await settle(executor.doResult('k', script('a', 'b', 'c'), { discard }));
    expect(result).toMatchObject({ ok: true, value: 'c', timeline: { stop: 'attempts_exhausted' } });
    expect(discard.mock.calls).toEqual([['a'], ['b']]);
  });

  test('a classifier that throws ends the call with its own result, and is reported', async () => {
    const executor = executorWith(
      { classifier: 'bad' },
      {
        classifiers: {
          bad: () => {
            throw new Error('bug');
          },
        },
      },
    );
    expect(await executor.doResult('k', script(7))).toMatchObject({
      ok: true,
      value: 7,
      timeline: { detail: 'classifier_threw' },
    });
    expect(executor.events).toMatchObject([{ type: 'classifier_failed', key: 'k' }]);
  });

  test('endless retries with no backoff still let a timer abort them', async () => {
    const controller = new AbortController();
    setTimeout(() => controller.abort(), 2);
    const executor = executorWith({ maxAttempts: 'unlimited', backoff: 'none', budget: 'unlimited' });
    const { timeline } = await settle(executor.doResult('k', script(down), { signal: controller.signal }));
    expect(timeline.stop).toBe('aborted');
    expect(timeline.attempts).toHaveLength(100);
    expect(timeline.attempts[49].attempt).toBe(50);
    expect(timeline.attempts[99].attempt).toBe(100 + timeline.omittedAttempts);
  });
});

describe('backoff', () => {
  test.each([
    [{ kind: 'exponential', initial: 100, multiplier: 3, max: 1000, jitter: 'none' }, [100, 300, 900, 1000]],
    [{ kind: 'exponential', initial: 100, jitter: 'equal' }, [75, 150, 300, 600]],
    [{ kind: 'exponential', initial: 100, max: 500, jitter: 'decorrelated' }, [200, 350, 500, 500]],
    [{ kind: 'exponential', initial: 100, max: 400, jitter: 0.2 }, [100, 200, 360, 360]],
    [{ kind: 'linear', initial: 100, max: 350 }, [100, 200, 300, 350]],
    [{ kind: 'list', delays: [5, '1s'] }, [5, 1000, 1000, 1000]],
    ['none', [0, 0, 0, 0]],
  ])('%j waits %j', async (backoff, waits) => {
    const { timeline } = await settle(executorWith({ maxAttempts: 5, backoff }).doResult('k', script(down)));
    expect(timeline.attempts.slice(1).map((a) => a.backoffMs)).toEqual(waits);
    expect(timeline.durationMs).toBe(waits.reduce((a, b) => a + b));
  });

  test('a function sees the attempt and its result, and can say stop', async () => {
    const own = vi.fn(({ attempt }) => (attempt < 2 ? '2s' : 'stop'));
    const executor = executorWith({ maxAttempts: 9, backoff: 'own' }, { backoffs: { own } });
    const result = await settle(executor.doResult('k', script(down)));
    expect(result).toMatchObject({ error: down, timeline: { detail: 'backoff_stopped', durationMs: 2000 } });
    expect(own.mock.calls[1][0]).toMatchObject({
      attempt: 2,
      result: { error: down },
      previousDelayMs: 2000,
    });
  });

  test.each([
    () => Number.NaN,
    () => -1,
    () => undefined,
    async () => {
      throw down;
    },
  ])('a function with no usable answer ends the call, and is reported (%#)', async (own) => {
    const executor = executorWith({ backoff: 'own' }, { backoffs: { own } });
    expect(await executor.doResult('k', script(down))).toMatchObject({
      error: down,
      timeline: { detail: 'backoff_threw' },
    });
    expect(executor.events).toMatchObject([{ type: 'callback_failed', callback: 'backoff' }]);
  });

  test.each([
    ['a backoff', { backoff: { delay: '30d' } }, down],
    ['a Retry-After', { backoff: 'none', maxRetryAfter: '31d' }, throttled((30 * DAY) / 1000)],
  ])('%s of 30 days never fires early', async (_, policy, error) => {
    const timer = vi.spyOn(globalThis, 'setTimeout');
    const operation = script(error, 'done');
    await settle(executorWith(policy).doValue('k', operation));
    expect(operation.starts).toEqual([0, 30 * DAY]);
    expect(Math.max(...timer.mock.calls.map(([, ms]) => ms))).toBeLessThan(2 ** 31);
  });

  test("a server's wait is jittered upward only, and not at all without jitter", async () => {
    const waitUnder = async (policy) => {
      const { timeline } = await settle(
        executorWith(policy).doResult('k', script(retryAfter(down, '2s'), 1)),
      );
      return timeline.attempts[1].startMs;
    };
    expect(await waitUnder({})).toBe(2100);
    expect(await waitUnder({ timeout: 2020 })).toBe(2005);
    expect(await waitUnder(everySecond)).toBe(2000);
  });

  test('a wait above maxRetryAfter ends the call at once', async () => {
    const error = throttled(61);
    expect(await executorWith().doResult('k', script(error))).toMatchObject({
      error,
      timeline: { stop: 'retry_after_too_long' },
    });
  });
});

describe('a call that is not idempotent', () => {
  test.each([
    ['a 503', httpError(503, { 'retry-after': '1' })],
    ['a plain error', down],
    ['a timeout', never],
  ])('is not repeated after %s', async (_, answer) => {
    const executor = executorWith({ attemptTimeout: '1s', retryOn: [503] });
    const { timeline } = await settle(executor.doResult('k', script(answer), { idempotent: false }));
    expect(timeline).toMatchObject({ stop: 'not_repeatable', attempts: { length: 1 } });
  });

  test('is repeated after throttling', async () => {
    expect(
      await settle(executorWith().doValue('k', script(throttled(1), 'done'), { idempotent: false })),
    ).toBe('done');
  });

  test('is not repeated after a timeout, whatever a classifier says', async () => {
    const classifiers = { rash: () => ({ kind: 'retryable', reason: 'x', unprocessed: true }) };
    const executor = executorWith({ attemptTimeout: '1s', classifier: 'rash' }, { classifiers });
    const { timeline } = await settle(executor.doResult('k', never, { idempotent: false }));
    expect(timeline.attempts).toHaveLength(1);
  });
});

describe('fallback', () => {
  test('gets the last error and the timeline when attempts run out', async () => {
    const fallback = vi.fn(async () => 'cached');
    const result = await settle(executorWith().doResult('k', script(down), { fallback }));
    expect(result).toMatchObject({ ok: true, value: 'cached', timeline: { stop: 'attempts_exhausted' } });
    expect(fallback).toHaveBeenCalledExactlyOnceWith(down, result.timeline);
    expect(result.timeline.events.at(-1).type).toBe('fallback');
  });

  test('runs after a refusal, of this call or of one inside it', async () => {
    const executor = executorWith({}, { onUnknownKey: 'deny', policies: { outer: {} } });
    const fallback = (error) => isLeewayError(error) && error.code;
    expect(await executor.doValue('inner', script(1), { fallback })).toBe('unknown_key');
    expect(await executor.doValue('outer', () => executor.doValue('inner', script(1)), { fallback })).toBe(
      'unknown_key',
    );
  });

  test('does not run after a success, a final answer or an abort', async () => {
    const executor = executorWith();
    const fallback = vi.fn();
    await executor.doResult('k', script(1), { fallback });
    await executor.doResult('k', script(httpError(402)), { fallback });
    await executor.doResult('k', script(1), { fallback, signal: AbortSignal.abort() });
    expect(fallback).not.toHaveBeenCalled();
  });

  test('that hangs is ended by an abort, and close waits for it until then', async () => {
    const executor = executorWith({ maxAttempts: 1 });
    const controller = new AbortController();
    const pending = executor.doResult('k', script(down), { fallback: never, signal: controller.signal });
    const closed = vi.fn();
    executor.close().then(closed);
    await advance(100);
    expect(closed).not.toHaveBeenCalled();
    controller.abort('left');
    expect((await settle(pending)).error).toBe('left');
    expect(closed).toHaveBeenCalled();
  });

  test('that throws gives the caller its error, and doResult still resolves', async () => {
    const worse = new Error('worse');
    const pending = executorWith().doResult('k', script(down), { fallback: () => Promise.reject(worse) });
    await advance(1000);
    expect(await pending).toMatchObject({ ok: false, error: worse });
  });
});

describe('a retry that is ruled out', () => {
  test('by retryFor costs no wait, and one that starts just as it ends is made', async () => {
    const operation = script(down);
    const executor = executorWith({ ...everySecond, maxAttempts: 9, retryFor: '2s' });
    const { timeline } = await settle(executor.doResult('k', operation));
    expect([operation.starts, timeline.durationMs]).toEqual([[0, 1000, 2000], 2000]);
  });

  test('by a backoff that ends at the very deadline costs no wait', async () => {
    const pending = executorWith({ ...everySecond, timeout: '1s' }).doResult('k', script(down));
    expect((await settle(pending)).timeline).toMatchObject({ stop: 'timeout', durationMs: 0 });
  });

  test('by a veto that throws is reported', async () => {
    const executor = executorWith();
    const error = new Error('bug');
    const vetoRetry = () => {
      throw error;
    };
    await executor.doResult('k', script(down), { vetoRetry });
    expect(executor.events).toMatchObject([
      { type: 'callback_failed', callback: 'vetoRetry', key: 'k', error },
    ]);
  });
});

test("a server's wait that the backoff already covers adds nothing to it", async () => {
  const startsAfter = async (error) => {
    const operation = script(error, 1);
    const executor = executorWith({ backoff: { kind: 'exponential', initial: '10s' } });
    await settle(executor.doResult('k', operation));
    return operation.starts[1] - operation.starts[0];
  };
  expect(await startsAfter(httpError(503, { 'retry-after': '1' }))).toBe(await startsAfter(down));
});

test.each([
  [399, 'success'],
  [400, 'non_retryable'],
])('a response with status %i ends the call as %s, and carries its timeline', async (status, stop) => {
  const response = await executorWith().doValue('k', () => new Response(null, { status }));
  expect(timelineOf(response).stop).toBe(stop);
});

test('a value that is not a response is given no timeline', async () => {
  const { value } = await executorWith().doResult('k', () => ({ id: 1 }));
  expect(timelineOf(value)).toBeUndefined();
});

describe('around a fallback', () => {
  const busy = () => new Response('busy', { status: 503 });
  const rethrow = (given) => Promise.reject(given);

  test.each([
    ['is replaced is freed', () => 'cached', true],
    ['gives way to an error is freed', () => Promise.reject(down), true],
    ['is handed back stays readable', (given) => given, false],
    ['is thrown stays readable', rethrow, false],
  ])('a response that %s', async (_, fallback, freed) => {
    const response = busy();
    await settle(executorWith({ maxAttempts: 1 }).doResult('k', () => response, { fallback }));
    expect(response.bodyUsed).toBe(freed);
  });

  test('the error that it throws carries the timeline', async () => {
    const fallback = () => Promise.reject(new Error('worse'));
    const { error, timeline } = await settle(executorWith().doResult('k', script(down), { fallback }));
    expect(timelineOf(error)).toBe(timeline);
  });

  test('one that aborts the call and hangs does not hang the caller', async () => {
    const controller = new AbortController();
    const fallback = () => {
      controller.abort('left');
      return never();
    };
    const pending = executorWith().doResult('k', script(down), { fallback, signal: controller.signal });
    expect((await settle(pending)).error).toBe('left');
  });

  test('it runs when an inner call that must not be repeated has failed', async () => {
    const executor = executorWith();
    const inner = () => executor.doValue('inner', script(httpError(503)), { idempotent: false });
    expect(await executor.doValue('outer', inner, { fallback: () => 'cached' })).toBe('cached');
  });

  test('it does not hide an invalid call, its own or an inner one', async () => {
    const executor = executorWith({ rateLimit: '1/s' });
    const fallback = () => 'cached';
    const results = [
      await executor.doResult('k', script(1), { cost: -1, fallback }),
      await executor.doResult('k', () => executor.doValue('inner', script(1), { cost: -1 }), { fallback }),
    ];
    expect(results.map(({ error }) => error?.code)).toEqual(['invalid_call', 'invalid_call']);
  });
});

test('a retry with no backoff starts, in the timeline, when the attempt before it ended', async () => {
  const operation = script(after(30, down), 1);
  const { timeline } = await settle(executorWith({ backoff: 'none' }).doResult('k', operation));
  expect(timeline.attempts.map(({ startMs }) => startMs)).toEqual([0, 30]);
});
