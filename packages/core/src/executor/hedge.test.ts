import { expect, test, vi } from 'vitest';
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
const hedged = (more = {}) => executorWith({ hedge: { after: 50 }, backoff: { delay: 1000 }, ...more });
const run = (executor, operation, options = {}) => settle(executor.doResult('k', operation, options));
const summary = ({ attempts }) =>
  attempts.map(({ hedge, startMs, outcome }) => [hedge, startMs, outcome.reason]);

test('the first success wins, and only the loser is aborted and discarded', async () => {
  const signals = [];
  const discard = vi.fn();
  const answers = script(after(1000, 'slow'), after(10, 'quick'));
  const { value, timeline } = await run(
    hedged(),
    (context) => signals.push(context.signal) && answers(context),
    { discard },
  );
  expect([value, timeline.durationMs, signals.map(({ aborted }) => aborted)]).toEqual([
    'quick',
    60,
    [true, false],
  ]);
  expect(summary(timeline)).toEqual([
    [false, 0, 'hedge_lost'],
    [true, 50, 'success'],
  ]);
  expect(discard).toHaveBeenCalledExactlyOnceWith('slow');
});

test('of two that succeed together, one is returned and the other discarded', async () => {
  const together = after(100, 0)();
  const discard = vi.fn();
  const { value } = await run(hedged(), ({ attempt }) => together.then(() => attempt), { discard });
  expect([value, discard.mock.calls]).toEqual([1, [[2]]]);
});

test('a quick attempt is not hedged, and leaves no timer', async () => {
  const operation = script(1);
  await hedged().doValue('k', operation);
  expect([operation.starts, vi.getTimerCount()]).toEqual([[0], 0]);
});

test('hedges come one delay apart, at most max in a call, beside all of maxAttempts', async () => {
  const operation = script(after(500, down));
  const { timeline } = await run(hedged({ hedge: { after: 50, max: 2 } }), operation);
  expect([operation.starts, timeline.stop]).toEqual([[0, 50, 100, 1600, 3100], 'attempts_exhausted']);
});

test.each([{ idempotent: false }, { hedge: false }])('a call with %j is never hedged', async (options) => {
  expect((await run(hedged(), script(after(500, 1)), options)).timeline.attempts).toHaveLength(1);
});

test.each([
  ['budget_denied', { budget: { capacity: 0 } }],
  ['rate_limited', { rateLimit: '1/s' }],
  ['concurrency_limited', { concurrency: 1 }],
  ['timeout', { retryFor: 20 }],
])('a hedge refused with %s is skipped and recorded, and costs nothing', async (reason, policy) => {
  const executor = hedged({ rateLimit: '2/s', ...policy });
  const { value, timeline } = await run(executor, script(after(200, 'done')));
  expect([value, timeline.attempts.length]).toEqual(['done', 1]);
  expect(timeline.events.at(-1)).toMatchObject({ type: 'hedge_skipped', reason, atMs: 50 });
  expect(executor.snapshot().limits[0].available).toBe(reason === 'rate_limited' ? 0 : 1);
});

test('none starts while the circuit is half-open, and a lost one counts for nothing', async () => {
  const executor = hedged({ maxAttempts: 1, circuit: { consecutiveFailures: 1, cooldown: '1s', probes: 2 } });
  await run(executor, script(never, 1));
  expect(executor.circuit('k').state).toBe('closed');
  await run(executor, script(down));
  await advance(1000);
  expect((await run(executor, script(after(200, 1)))).timeline.events).toMatchObject([
    { reason: 'circuit_open' },
  ]);
});

test('a hedge never gets its token back', async () => {
  const executor = hedged({ budget: { ratio: 0, minPerSecond: 0 } });
  await run(executor, script(never, 1));
  expect(executor.snapshot().budgets[0].tokens).toBe(99);
});

const [conflict, declined] = [httpError(409), httpError(402)];

test.each([
  [
    'a failed original leaves the hedge running',
    [after(60, down), after(100, 'hedge')],
    { value: 'hedge' },
    150,
  ],
  [
    "a hedge's final answer waits for the original",
    [after(200, 'original'), conflict],
    { value: 'original' },
    200,
  ],
  [
    "the original's final answer outranks the hedge's",
    [after(200, declined), conflict],
    { error: declined },
    200,
  ],
  [
    "a hedge's final answer stands if the original fails",
    [after(200, down), declined],
    { error: declined },
    200,
  ],
  ["the original's final answer ends the race", [after(60, declined), never], { error: declined }, 60],
  [
    "a hedge's Retry-After binds the retry",
    [after(200, down), throttled(5), 'retry'],
    { value: 'retry' },
    5050,
  ],
])('%s', async (_, answers, result, durationMs) => {
  expect(await run(hedged(), script(...answers))).toMatchObject({ ...result, timeline: { durationMs } });
});

test("neither a hedge's refusal nor its conflict hides that the original may have taken effect", async () => {
  const executor = hedged({ maxAttempts: 1, attemptTimeout: 300 });
  executor.circuit('inner').isolate();
  expect(
    (
      await run(
        executor,
        script(after(100, down), () => executor.doValue('inner', never)),
      )
    ).error,
  ).toBe(down);
  expect((await run(executor, script(never, conflict))).error.code).toBe('attempt_timeout');
});

test('a retry that fails after a timeout gives its own error', async () => {
  expect((await run(hedged({ attemptTimeout: 20 }), script(never, down))).error).toBe(down);
});

test('the backoff after a timeout begins when the last hedge has ended', async () => {
  const operation = script(never, never, 1);
  const { timeline } = await run(hedged({ attemptTimeout: 200, maxRetryAfter: 0 }), operation);
  expect([operation.starts, timeline.attempts[2].backoffMs]).toEqual([[0, 50, 1250], 1000]);
});

test('a call that was throttled is hedged no more', async () => {
  const operation = script(throttled(0), after(500, 1));
  await run(hedged(), operation);
  expect(operation.starts).toEqual([0, 1000]);
});

test('an abort and a deadline each end every attempt', async () => {
  const controller = new AbortController();
  setTimeout(() => controller.abort('left'), 80);
  const aborted = await run(hedged(), never, { signal: controller.signal });
  expect([aborted.error, summary(aborted.timeline)]).toEqual([
    'left',
    [
      [false, 0, 'aborted'],
      [true, 50, 'aborted'],
    ],
  ]);
  const late = await run(hedged(), never, { timeout: 80 });
  expect([late.error.code, summary(late.timeline)]).toEqual([
    'timeout',
    [
      [false, 0, 'timeout'],
      [true, 50, 'timeout'],
    ],
  ]);
});

test('each attempt has its own attemptTimeout', async () => {
  expect((await run(hedged({ attemptTimeout: 100 }), script(never, after(90, 'hedge')))).value).toBe('hedge');
});

test('a percentile waits for samples, follows recent latency, and survives a reload', async () => {
  const executor = hedged({ hedge: { after: 'p95' }, budget: 'unlimited' });
  const delayMs = () => executor.snapshot().keys[0].hedgeAfterMs;
  const calls = (count, latencyMs) =>
    settle(
      Promise.all(Array.from({ length: count }, (_, i) => executor.doValue('k', after(latencyMs(i), 1)))),
    );
  await calls(19, () => 10);
  expect(delayMs()).toBeUndefined();
  await calls(1000, (i) => 1 + (i % 100));
  executor.update({});
  expect(delayMs()).toBe(96);
  await calls(1000, () => 300);
  expect(delayMs()).toBe(301);
});

test('the backoff keeps growing when a hedge is the last to fail', async () => {
  const previous = [];
  const own = ({ previousDelayMs }) => previous.push(previousDelayMs) * 1000;
  const executor = executorWith({ hedge: { after: 50 }, backoff: 'own' }, { backoffs: { own } });
  await run(executor, script(down, after(100, down), after(100, down), 1));
  expect(previous).toEqual([0, 1000]);
});

test("a hedge's success stands when the original gives a final answer at the same instant", async () => {
  const together = after(100, 0)();
  const conflict = () => together.then(() => Promise.reject(httpError(409)));
  const operation = script(conflict, () => together.then(() => Promise.resolve('done')));
  expect((await run(hedged(), operation)).value).toBe('done');
});

test('a failed response is freed while its hedge is still running', async () => {
  const response = new Response('busy', { status: 503 });
  const pending = hedged().doResult('k', script(after(60, response), after(1000, 'done')));
  await advance(70);
  expect(response.bodyUsed).toBe(true);
  expect((await settle(pending)).value).toBe('done');
});

test.each([
  ['a final answer', httpError(409), [0, 50]],
  ['a wait', httpError(503, { 'retry-after': '1' }), [0, 50]],
  ['a plain failure', down, [0, 50, 100]],
])('%s from one hedge decides whether the next starts', async (_, error, starts) => {
  const operation = script(after(500, 'done'), error);
  await run(hedged({ hedge: { after: 50, max: 2 } }), operation);
  expect(operation.starts).toEqual(starts);
});

test('a retry is hedged if the first attempt failed before its hedge was due', async () => {
  const operation = script(down, never, 'done');
  await run(hedged(), operation);
  expect(operation.starts).toEqual([0, 1000, 1050]);
});

test('a skipped hedge names the limit that refused it', async () => {
  const { timeline } = await run(hedged({ concurrency: 1 }), script(after(200, 'done')));
  expect(timeline.events).toMatchObject([{ type: 'hedge_skipped', limit: 'key:k#concurrency' }]);
});

test('every hedge that loses is aborted, however many there are', async () => {
  const signals = [];
  const answers = script(after(500, 'done'), never);
  await run(
    hedged({ hedge: { after: 50, max: 3 } }),
    (context) => signals.push(context.signal) && answers(context),
  );
  expect(signals.map(({ aborted }) => aborted)).toEqual([false, true, true, true]);
});

test.each([
  ['a final answer', httpError(404), 31],
  ['a timeout', never, 101],
  ['a quick failure', down, undefined],
])('a percentile learns from %s only if it shows how long an answer takes', async (_, answer, delayMs) => {
  const executor = hedged({ hedge: { after: 'p95' }, maxAttempts: 1, attemptTimeout: 100 });
  await advance(1000);
  const operation = answer === never ? never : after(30, answer);
  await settle(Promise.all(Array.from({ length: 30 }, () => executor.doResult('k', operation))));
  expect(executor.snapshot().keys[0].hedgeAfterMs).toBe(delayMs);
});

test('a call whose hedge times out after the original lasts until then', async () => {
  const { timeline } = await run(hedged({ attemptTimeout: 100, maxAttempts: 1 }), script(never));
  expect(timeline.durationMs).toBe(150);
});

test('an abort that comes just after the original has failed still ends its hedge', async () => {
  const controller = new AbortController();
  const failure = after(100, down)();
  const answers = [failure, never()];
  const pending = hedged().doResult('k', ({ attempt }) => answers[attempt - 1], {
    signal: controller.signal,
  });
  failure.catch(() => controller.abort('left'));
  await advance(100);
  expect(await Promise.race([pending, 'still running'])).toMatchObject({ error: 'left' });
});

test.each([
  ['succeeded', after(100, 1), undefined, 101],
  ['were declined', after(100, httpError(402)), undefined, 101],
  ['timed out', never, undefined, 301],
  ['failed', after(100, down), undefined, undefined],
  ['were aborted', never, 100, undefined],
])(
  'a percentile of attempts that %s counts only if they show the latency',
  async (_, operation, abortMs, delayMs) => {
    const executor = hedged({ hedge: { after: 'p50' }, maxAttempts: 1, attemptTimeout: 300 });
    const controller = new AbortController();
    if (abortMs) setTimeout(() => controller.abort(), abortMs);
    await settle(launch(executor, 20, operation, { signal: controller.signal }));
    expect(executor.snapshot().keys[0].hedgeAfterMs).toBe(delayMs);
  },
);

test('a call ends, in its timeline, when the hedge that it waited for has failed', async () => {
  const executor = hedged({ maxAttempts: 1, attemptTimeout: 100 });
  executor.observe({ onAttempt() {} });
  const { timeline } = await run(executor, script(never, after(80, down)));
  expect(timeline.durationMs).toBe(130);
});

test('of two attempts that fail alike, the caller gets the later error', async () => {
  const later = httpError(502);
  const { error } = await run(hedged({ maxAttempts: 1 }), script(after(100, down), after(100, later)));
  expect(error).toBe(later);
});

test('close lets a running call that is not to be hedged finish', async () => {
  const executor = hedged();
  const pending = executor.doResult('k', after(100, 1), { hedge: false });
  await advance(10);
  await settle(executor.close());
  expect((await pending).timeline).toMatchObject({ stop: 'success', attempts: { length: 1 } });
});

test('a percentile rises with the attempts that lose to their hedges', async () => {
  const executor = hedged({ hedge: { after: 'p50' } });
  await settle(launch(executor, 20, after(10, 1)));
  await settle(launch(executor, 30, ({ hedge }) => (hedge ? after(100, 1)() : never())));
  expect(executor.snapshot().keys[0].hedgeAfterMs).toBe(112);
});
