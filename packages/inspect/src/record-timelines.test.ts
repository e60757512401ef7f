import { executionAsyncId } from 'node:async_hooks';
import { setImmediate as tick } from 'node:timers/promises';
import { createExecutor, doValue } from 'leeway';
import { expect, test, vi } from 'vitest';
import { recordTimelines } from './record-timelines.js';

const keysOf = ({ timelines }) => timelines.map(({ key }) => key);

test('calls at any depth and on any executor are collected in the order that they began', async () => {
  const recorded = await recordTimelines(() =>
    doValue('outer', async () => {
      await tick();
      return createExecutor().doValue('inner', () => 7);
    }),
  );
  expect(recorded).toMatchObject({ ok: true, value: 7 });
  expect(keysOf(recorded)).toEqual(['outer', 'inner']);
});

test('the timelines are there when the function throws', async () => {
  const error = new Error('down');
  const executor = createExecutor({ defaults: { backoff: 'none' } });
  const recorded = await recordTimelines(() => executor.doValue('a', () => Promise.reject(error)));
  expect(recorded.error).toBe(error);
  expect(recorded).toMatchObject({ ok: false, timelines: [{ stop: 'attempts_exhausted' }] });
  await expect(recordTimelines(Promise.resolve())).rejects.toThrow('to be a function');
});

test('concurrent recordings stay apart through a shared queue, and an outer one sees an inner one', async () => {
  const executor = createExecutor({
    limits: { one: { max: 1 } },
    defaults: { concurrency: 'one' },
  });
  const work = (name) => executor.doValue(name, () => tick().then(() => doValue(`${name}.child`, () => 1)));
  let inner: unknown;
  const [outer, other] = await Promise.all([
    recordTimelines(async () => {
      await work('a');
      inner = await recordTimelines(() => work('b'));
    }),
    recordTimelines(() => work('c')),
    work('outside'),
  ]);
  expect([outer, inner, other].map(keysOf)).toEqual([
    ['a', 'a.child', 'b', 'b.child'],
    ['b', 'b.child'],
    ['c', 'c.child'],
  ]);
});

test('calls that outlive the function are in neither its recording nor the next', async () => {
  let late: unknown;
  const first = await recordTimelines(() => {
    late = doValue('running', () => tick()).then(() => doValue('later', () => 1));
  });
  const second = await recordTimelines(() => late);
  expect([first, second].map(keysOf)).toEqual([[], []]);
});

test('a lazy thenable is followed', async () => {
  // biome-ignore lint/suspicious/noThenProperty: it is meant to be a thenable
  const lazy = { then: (resolve) => doValue('lazy', () => 1).then(resolve) };
  expect(keysOf(await recordTimelines(() => lazy))).toEqual(['lazy']);
});

test('calls through another copy of the package are collected', async () => {
  vi.resetModules();
  const copy = await import('leeway');
  expect(copy.createExecutor).not.toBe(createExecutor);
  expect(keysOf(await recordTimelines(() => copy.createExecutor().doValue('a', () => 1)))).toEqual(['a']);
});

test('promises are not tracked once the last recording ends', async () => {
  const isTracked = async () => {
    await tick();
    await null;
    await null;
    return executionAsyncId() !== 0;
  };
  await recordTimelines(() => doValue('a', () => 1));
  expect(await isTracked()).toBe(false);
});
