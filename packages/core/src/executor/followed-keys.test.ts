import { expect, test } from 'vitest';
import { PolicyError } from '../index.js';
import { advance, executorWith, script, settle, useVirtualTime } from './calls.test-kit.js';

useVirtualTime();

/** An executor whose provider follows `key`, after one call of it. `answer` gives that key's fields. */
async function following(key = 'api.Get', options = {}) {
  const followed = { uses: 0 };
  const provider = {
    name: 'table',
    watch(sink) {
      followed.sink = sink;
      sink.update({});
      return () => {};
    },
    async lookup(asked) {
      if (asked === key) followed.answer = followed.sink.followKey(key, () => followed.uses++);
    },
  };
  const executor = executorWith({}, { provider, ...options });
  await executor.doValue(key, script(1));
  const attempts = async () =>
    (await settle(executor.doResult(key, script(new Error('down'))))).timeline.attempts.length;
  return Object.assign(followed, { executor, attempts });
}

test('a key runs without retries until its first answer, and explain says why', async () => {
  const { executor, answer, attempts } = await following();
  expect(await attempts()).toBe(1);
  expect(executor.explain('api.Get')).toMatchObject({
    policy: { maxAttempts: 1 },
    origins: { maxAttempts: 'no document has loaded' },
  });
  answer(undefined);
  expect(await attempts()).toBe(3);
});

test('its fields are laid over the entries in code that match it', async () => {
  const policies = {
    'api.*': { maxQueue: 7 },
    'api.Get': { maxAttempts: 2, timeout: 900 },
    'other.*': { maxQueue: 1 },
  };
  const { executor, answer } = await following('api.Get', { policies });
  expect(answer({ maxAttempts: 5 })).toBeUndefined();
  expect(executor.explain('api.Get').policy).toMatchObject({ maxQueue: 7, maxAttempts: 5, timeout: 900 });
});

test('a bad answer is returned to the provider, and changes nothing', async () => {
  const { answer, attempts } = await following();
  answer({ maxAttempts: 2 });
  expect(answer({ maxAttempts: 'many' })).toBeInstanceOf(PolicyError);
  expect(await attempts()).toBe(2);
});

test('a key with * can have no policy of its own', async () => {
  const { answer } = await following('api.*');
  expect(answer({ maxAttempts: 2 }).problems).toMatchObject([{ value: 'api.*' }]);
  expect(answer(undefined)).toBeUndefined();
});

test('the provider is told of every call', async () => {
  const followed = await following();
  for (let index = 0; index < 3; index++) await followed.executor.doValue('api.Get', script(1));
  expect(followed.uses).toBe(4);
});

test('a key that has no state, or is followed already, cannot be followed', async () => {
  const { sink } = await following();
  expect(['api.Other', 'api.Get'].map((key) => sink.followKey(key, () => {}))).toEqual([
    undefined,
    undefined,
  ]);
});

test('changes are announced at most once a second, and a first or a repeated answer is none', async () => {
  const { executor, answer } = await following();
  const { policy } = executor.snapshot();
  const announced = [];
  for (const [afterMs, maxAttempts] of [
    [0, 2],
    [0, 2],
    [0, 4],
    [999, 5],
    [1, 6],
  ]) {
    await advance(afterMs);
    answer({ maxAttempts });
    announced.push(executor.events.splice(0).length);
    if (maxAttempts === 2) expect(executor.snapshot().policy).toBe(policy);
  }
  expect(announced).toEqual([0, 0, 1, 0, 1]);
  expect(executor.snapshot().policy).toEqual({
    source: 'table',
    revision: expect.not.stringMatching(policy.revision),
  });
});

test('an answer for a key that has lost its state is ignored', async () => {
  const { executor, answer } = await following('api.Get', { maxKeys: 1 });
  answer({ maxAttempts: 2 });
  await executor.doValue('other', script(1));
  executor.events.length = 0;
  expect([answer({ maxAttempts: 'many' }), executor.events]).toEqual([undefined, []]);
});

test('nothing that the provider says after close is heard', async () => {
  const { executor, answer, sink } = await following();
  answer({ maxAttempts: 2 });
  await executor.close();
  answer({ maxAttempts: 5 });
  sink.update({ defaults: { maxAttempts: 6 } });
  expect(executor.explain('api.Get').policy.maxAttempts).toBe(2);
});
