import { expect, test } from 'vitest';
import { advance, executorWith, launch, script, settle, useVirtualTime } from './calls.test-kit.js';

useVirtualTime();

function recording(methods) {
  const heard = [];
  const own = {
    busyMs: 0,
    waitMs(cost) {
      heard.push(`ask ${cost}`);
      return own.busyMs;
    },
    take() {},
  };
  for (const method of methods) own[method] = (cost) => heard.push(`${method} ${cost}`);
  const executor = executorWith({ rateLimit: 'own', maxWait: '1m' }, { limits: { own } });
  return { executor, own, heard };
}

test.each([
  [['refund', 'release'], ['refund 2']],
  [['release'], ['release 2']],
  [[], []],
])('a limiter with %j hears %j of an attempt that never starts', async (methods, told) => {
  const { executor, own, heard } = recording(methods);
  own.busyMs = 100;
  const pending = launch(executor, 1, script(1), { cost: 2 });
  await advance(0);
  own.busyMs = 0;
  executor.circuit('k').isolate();
  await settle(pending);
  expect(heard.filter((word) => !word.startsWith('ask'))).toEqual(told);
  expect(executor.events.map(({ type }) => type)).toEqual(['circuit_changed']);
});

test('a limiter is asked only about real costs, however many wait', async () => {
  const { executor, own, heard } = recording([]);
  own.busyMs = 100;
  const pending = launch(executor, 3, script(1), { cost: 2 });
  own.busyMs = 0;
  await settle(pending);
  expect([new Set(heard), executor.events]).toEqual([new Set(['ask 2']), []]);
});

test.each([{ waitMs: () => 0 }, { take() {} }])('a limiter is refused if it lacks a method: %o', (own) => {
  expect(() => executorWith({}, { limits: { own } })).toThrow(/limits\.own/);
});
