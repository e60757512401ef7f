import { AsyncLocalStorage } from 'node:async_hooks';
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { executorWith, never, script, settle, times, useVirtualTime } from './calls.test-kit.js';

useVirtualTime();
const down = new Error('down');
const HOOKS = ['onCallStart', 'onAttemptStart', 'aroundAttempt', 'onAttempt', 'onRetry', 'onCall'];
const observerOf = (react, hooks = HOOKS) =>
  Object.fromEntries(hooks.map((hook) => [hook, (...args) => react(hook, ...args)]));

test('hooks are called in order, until the observer is detached', async () => {
  const executor = executorWith();
  const seen = [];
  const detach = executor.observe(observerOf((hook) => void seen.push(hook)));
  await settle(executor.doValue('k', script(down, 1)));
  detach();
  await executor.doValue('k', script(1));
  const attempt = ['onAttemptStart', 'aroundAttempt', 'onAttempt'];
  expect(seen).toEqual(['onCallStart', ...attempt, 'onRetry', ...attempt, 'onCall']);
});

test.each([
  [
    'throw',
    () => {
      throw down;
    },
  ],
  ['reject', () => Promise.reject(down)],
])('hooks that all %s change nothing, and are reported', async (_, fail) => {
  const run = async (observers) => {
    const executor = executorWith({ rateLimit: '1/s' }, { observers });
    const { value, timeline } = await settle(executor.doResult('k', script(down, 'done')));
    return {
      seen: [value, timeline.attempts, timeline.events, executor.snapshot()],
      events: executor.events,
    };
  };
  const broken = await run([observerOf(fail, [...HOOKS, 'onEvent', 'onAttach'])]);
  expect(broken.seen).toEqual((await run([])).seen);
  expect(broken.events.map(({ hook }) => hook)).toEqual(expect.arrayContaining(HOOKS));
});

test('the operation runs once, however often aroundAttempt asks', async () => {
  const operation = script(1);
  await executorWith({}, { observers: [{ aroundAttempt: (_, run) => void [run(), run()] }] }).doValue(
    'k',
    operation,
  );
  expect(operation.starts).toHaveLength(1);
});

test("operations and observers run in their own caller's async context, after a queue and a timeout", async () => {
  const storage = new AsyncLocalStorage();
  const seen = [];
  const note = (key) => void seen.push([key, storage.getStore()]);
  const observers = [observerOf((hook, first, _, third) => note((hook === 'onAttempt' ? third : first).key))];
  const executor = executorWith(
    { rateLimit: 'api', attemptTimeout: 10 },
    { observers, limits: { api: { rate: '1/s' } } },
  );
  const operation = ({ key, attempt }) => {
    note(key);
    return attempt === 1 ? never() : 1;
  };
  await settle(
    Promise.all(times(3, (i) => storage.run(`k${i}`, () => executor.doValue(`k${i}`, operation)))),
  );
  expect(seen).toHaveLength(33);
  expect(seen.filter(([key, store]) => key !== store)).toEqual([]);
});

test('a secret in a URL, or a partition, is in no timeline, snapshot, hook argument or error of ours', async () => {
  const url = 'https://user:hunter2@api.example.com/v1?token=hunter2';
  const shown = [];
  const observers = [
    { onCallStart: (call) => void shown.push(call), onAttemptStart: (attempt) => void shown.push(attempt) },
  ];
  const executor = executorWith({ rateLimit: '2/h', maxWait: 0, backoff: 'none' }, { observers });
  const options = { attributes: { url }, partition: 'hunter2' };
  const failed = await executor.doResult(url, script(new Error(`GET ${url} failed`)), options);
  const refused = await executor.doResult(url, script(1), options);
  const text = inspect([failed.timeline, refused, executor.snapshot(), shown], { depth: null });
  expect(text).toContain('api.example.com');
  expect(text).not.toContain('hunter2');
});
