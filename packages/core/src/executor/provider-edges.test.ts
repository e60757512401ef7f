import { expect, test } from 'vitest';
import { PolicyError } from '../index.js';
import { after, executorWith, httpError, script, settle, useVirtualTime } from './calls.test-kit.js';

useVirtualTime();

function provided(defaults = {}, options = {}) {
  const provider = {
    name: 'manual',
    watch(sink) {
      provider.sink = sink;
      return () => {};
    },
  };
  return [executorWith(defaults, { provider, ...options }), provider.sink];
}

test('until a document loads, neither a hedge nor a canary repeats a key that code does not name', async () => {
  const [executor] = provided({ hedge: { after: 50 }, canary: { percent: 100, maxAttempts: 5 } });
  const operation = script(after(100, httpError(503)));
  const { timeline } = await settle(executor.doResult('k', operation));
  expect([operation.starts, timeline.policy.variant]).toEqual([[5000], undefined]);
});

test('a document that names a limit which nothing defines is rejected', () => {
  const [, sink] = provided();
  expect(sink.update({ defaults: { rateLimit: 'missing' } })).toBeInstanceOf(PolicyError);
});

test('a document that throws when it is read is rejected, with the cause', () => {
  const [, sink] = provided();
  const cause = new Error('revoked');
  const error = sink.update({
    get defaults() {
      throw cause;
    },
  });
  expect(error).toBeInstanceOf(PolicyError);
  expect(error).toMatchObject({ cause, problems: [{ message: expect.stringContaining('revoked') }] });
});

test('a document with no revision goes by its content', () => {
  const [executor, sink] = provided();
  const revisions = [2, 4, 2].map((maxAttempts) => {
    sink.update({ defaults: { maxAttempts } });
    return executor.snapshot().policy.revision;
  });
  expect(revisions.map((revision) => revision === revisions[0])).toEqual([true, false, true]);
});

test('ready keeps the process alive while it waits', async () => {
  const timers = [];
  const setTimer = (_, delayMs, keepAlive) => {
    timers.push({ delayMs, keepAlive });
    return () => {};
  };
  const [executor] = provided({}, { clock: { now: () => 0, wallNow: () => 0, setTimer } });
  executor.ready();
  await undefined;
  expect(timers).toEqual([{ delayMs: 5000, keepAlive: true }]);
});

test('a limit that code names must be defined by the document, and its calls are refused until then', async () => {
  const [executor, sink] = provided({ rateLimit: 'api' });
  expect(sink.update({})).toBeInstanceOf(PolicyError);
  const { timeline } = await executor.doResult('k', script(1));
  expect(timeline).toMatchObject({ stop: 'unknown_key', detail: 'undefined_name' });
});
