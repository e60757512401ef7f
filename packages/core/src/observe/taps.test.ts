import { expect, onTestFinished, test } from 'vitest';
import { createExecutor, tapCalls } from '../index.js';

test('a tap hears the calls that it picks, on any executor, until it is removed', async () => {
  const heard = [];
  const own = [];
  let wanted = true;
  const remove = tapCalls(() => (wanted ? ({ key }) => heard.push(key) : undefined));
  const executor = createExecutor({ observers: [{ onCall: ({ key }) => void own.push(key) }] });
  await createExecutor().doValue('a', () => 1);
  wanted = false;
  await executor.doValue('b', () => 1);
  wanted = true;
  const running = executor.doValue('c', async () => 1);
  remove();
  await Promise.all([running, executor.doValue('d', async () => 1)]);
  expect(heard).toEqual(['a', 'c']);
  expect(own).toEqual(['b', 'c', 'd']);
});

test('a tap or listener that throws is reported, and changes nothing', async () => {
  const fail = () => {
    throw new Error('broken');
  };
  onTestFinished(tapCalls(fail));
  onTestFinished(tapCalls(() => fail));
  const events = [];
  const executor = createExecutor({ observers: [{ onEvent: (event) => void events.push(event) }] });
  expect(await executor.doValue('a', () => 1)).toBe(1);
  expect(events).toMatchObject([
    { type: 'observer_failed', hook: 'tapCalls' },
    { type: 'observer_failed', hook: 'onCall' },
  ]);
  expect(() => tapCalls('tap')).toThrow('needs a function');
});

test('close() waits for what observers do on being detached, and outlives one that rejects', async () => {
  let finished = false;
  const slow = async () => {
    await new Promise((resolve) => setImmediate(resolve));
    finished = true;
  };
  const observers = [{ onAttach: () => () => Promise.reject(new Error('broken')) }, { onAttach: () => slow }];
  await createExecutor({ observers }).close();
  expect(finished).toBe(true);
});
