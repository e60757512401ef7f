import { describe, expect, onTestFinished, test } from 'vitest';
import {
  advance,
  after,
  executorWith,
  httpError,
  launch,
  script,
  settle,
  throttled,
  useVirtualTime,
} from './calls.test-kit.js';

useVirtualTime();
const down = httpError(503);

describe('a timeline', () => {
  test('is dated from the start of its call', async () => {
    const { timeline } = await settle(executorWith().doResult('k', after(500, 1)));
    expect([timeline.startedAt, timeline.durationMs]).toEqual([Date.UTC(2030, 0, 1), 500]);
  });

  test.each([
    [100, {}],
    [105, { omittedAttempts: 5, omittedEvents: 4 }],
  ])('of %i attempts counts what it leaves out as %j', async (maxAttempts, omitted) => {
    const executor = executorWith({ maxAttempts, backoff: 'none', budget: { capacity: 1000 } });
    const { timeline } = await settle(executor.doResult('k', script(down)));
    const counts = Object.entries(timeline).filter(([name]) => name.startsWith('omitted'));
    expect(Object.fromEntries(counts)).toStrictEqual(omitted);
  });

  test('has the trace id that an observer gave the call', async () => {
    const executor = executorWith();
    executor.observe({ onCallStart: (call) => void Object.assign(call, { traceId: 'abc' }) });
    expect((await executor.doResult('k', script(1))).timeline.traceId).toBe('abc');
  });

  test('says aborted when the operation was cancelled by something else', async () => {
    const error = new DOMException('stopped', 'AbortError');
    const result = await executorWith().doResult('k', () => Promise.reject(error), { fallback: () => 1 });
    expect([result.error, result.timeline.stop]).toEqual([error, 'aborted']);
  });

  test('of a call that could not run shows its key, unless that is invalid', async () => {
    const executor = executorWith();
    const results = await Promise.all(['k', 'k'.repeat(201)].map((key) => executor.doResult(key, undefined)));
    expect(results.map(({ timeline }) => timeline.key)).toEqual(['k', '(invalid key)']);
  });

  test('is plain JSON when a refusal has no limit and no wait to give', async () => {
    const { timeline, error } = await executorWith({ circuit: { force: 'open' } }).doResult('k', script(1));
    expect(timeline.events).toStrictEqual([{ atMs: 0, type: 'refused', reason: 'circuit_open' }]);
    expect(error.message).toBe('The call "k" was refused, and nothing was sent: its circuit is open.');
  });
});

describe('call ids', () => {
  const UUID = /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/;
  const distinctUuids = (ids) => new Set(ids.filter((id) => UUID.test(id))).size;

  test('that only a timeline shows are distinct UUIDs', async () => {
    const results = await launch(executorWith(), 300, () => 1);
    expect(distinctUuids(results.map(({ timeline }) => timeline.callId))).toBe(300);
  });

  test('are distinct UUIDs on a page that has no randomUUID', async () => {
    Object.defineProperty(crypto, 'randomUUID', { value: undefined, configurable: true });
    onTestFinished(() => void delete crypto.randomUUID);
    const results = await launch(executorWith(), 50, ({ callId }) => callId);
    expect(distinctUuids(results.map(({ value }) => value))).toBe(50);
  });
});

test("a key's snapshot has its budget, and nothing for the features that it lacks", async () => {
  const executor = executorWith();
  await executor.doValue('k', script(1));
  expect(executor.snapshot().keys).toStrictEqual([
    { key: 'k', inFlight: 0, queued: 0, budget: 'key:k', limits: [] },
  ]);
});

test.each([{ chaos: { errorRate: 0.1 } }, { canary: { percent: 1, chaos: { errorRate: 0.1 } } }])(
  "a key's snapshot warns of %j",
  async (policy) => {
    const executor = executorWith(policy, { allowChaos: true });
    await executor.doValue('k', script(1));
    expect(executor.snapshot().keys[0].chaos).toBe(true);
  },
);

test('a pause of a limit with no partition is an event with none', async () => {
  const executor = executorWith({ rateLimit: '5/s', maxAttempts: 1 });
  await launch(executor, 1, script(throttled(2)));
  expect(executor.events).toStrictEqual([
    { type: 'limit_paused', key: 'k', limit: 'key:k', durationMs: 2000 },
  ]);
});

test('a rejected update is an event as well as an error', () => {
  const executor = executorWith();
  expect(() => executor.update({ defaults: { maxAttempts: 0 } })).toThrow(/maxAttempts/);
  expect(executor.events).toMatchObject([{ type: 'policy_rejected', source: 'update' }]);
});

test("a provider's failure is an event, and the cause of ready's rejection", async () => {
  const error = new Error('unreachable');
  const provider = {
    name: 'remote',
    watch(sink) {
      provider.sink = sink;
      return () => {};
    },
  };
  const executor = executorWith({}, { provider });
  provider.sink.error(error);
  expect(executor.events).toEqual([{ type: 'provider_failed', source: 'remote', error }]);
  await expect(settle(executor.ready())).rejects.toMatchObject({ cause: error });
});

test('a classifier is given the wall clock', async () => {
  let wallMs = 0;
  const own = (_, context) => {
    wallMs = context.wallMs;
  };
  await advance(250);
  await executorWith({ classifier: 'own' }, { classifiers: { own } }).doValue('k', script(1));
  expect(wallMs).toBe(Date.UTC(2030, 0, 1) + 250);
});

test.each([
  [down, true],
  [httpError(404), false],
  [new DOMException('stopped', 'AbortError'), false],
  [new Response(null, { status: 503 }), true],
])('a cockatiel policy says whether the failure %s was one that it handles', async (answer, handled) => {
  const policy = executorWith({ maxAttempts: 1 }).asPolicy('k');
  const failures = [];
  policy.onFailure((failure) => failures.push(failure));
  const isValue = answer instanceof Response;
  await policy.execute(() => (isValue ? answer : Promise.reject(answer))).catch(() => {});
  expect(failures).toEqual([
    { duration: 0, handled, reason: isValue ? { value: answer } : { error: answer } },
  ]);
});

test('at most 100 stray names in costs are reported', async () => {
  const executor = executorWith({ rateLimit: '5/s' });
  const cost = Object.fromEntries(Array.from({ length: 101 }, (_, index) => [`name${index}`, 1]));
  await executor.doValue('k', script(1), { cost });
  expect(executor.events).toHaveLength(100);
});
