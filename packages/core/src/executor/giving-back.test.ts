import { expect, test, vi } from 'vitest';
import { memoryStore } from '../index.js';
import {
  advance,
  after,
  executorWith,
  httpError,
  launch,
  never,
  script,
  settle,
  sleep,
  times,
  useVirtualTime,
} from './calls.test-kit.js';

useVirtualTime();
const inUse = (executor) => executor.snapshot().limits[0].inUse;

async function turns(count) {
  for (let left = count; left > 0; left--) await undefined;
}

test('a held slot goes back when its operation throws a final error', async () => {
  const executor = executorWith({ concurrency: 1 });
  await executor.doResult('k', ({ hold }) => {
    hold();
    throw httpError(404);
  });
  expect(inUse(executor)).toBe(0);
});

test('a hold that a failed attempt takes during the backoff does not free its slot twice', async () => {
  const executor = executorWith({ concurrency: 1, backoff: { delay: 100 } });
  const holdLate = ({ hold }) => {
    setTimeout(hold, 50);
    throw httpError(503);
  };
  launch(executor, 1, script(holdLate, never));
  await advance(100);
  expect(inUse(executor)).toBe(1);
});

test('hold does nothing under a policy with no limit', async () => {
  expect((await executorWith().doResult('k', ({ hold }) => hold()())).ok).toBe(true);
});

test("a hedge's answer that came just before an abort is discarded, and frees its slot", async () => {
  const executor = executorWith({ concurrency: 2, hedge: { after: 50 } });
  const controller = new AbortController();
  const discard = vi.fn();
  const answer = sleep(100).then(() => 'hedge');
  sleep(60).then(() => answer.then(() => controller.abort()));
  const operation = ({ hedge }) => (hedge ? answer : sleep(200).then(() => 'first'));
  executor.doResult('k', operation, { signal: controller.signal, discard });
  await advance(200);
  expect([discard.mock.calls, inUse(executor)]).toEqual([[['hedge'], ['first']], 0]);
});

test.each(times(10, (count) => count))(
  "a slot that the store grants a hedge %i turns before the original's answer is not lost",
  async (count) => {
    const inner = memoryStore();
    const original = { answer: undefined };
    const store = {
      timeoutMs: 100,
      onOutage: 'local',
      watch: (listener) => inner.watch(listener),
      async exchange(request) {
        const reply = await inner.exchange(request);
        if (request.asks.length > 0 && original.answer) turns(count).then(original.answer);
        return reply;
      },
    };
    const executor = executorWith({ concurrency: { max: 2, shared: true }, hedge: { after: 50 } }, { store });
    const first = () =>
      new Promise((resolve) => {
        original.answer = resolve;
      });
    const pending = executor.doResult('k', ({ hedge }) => (hedge ? sleep(10) : first()));
    await advance(100);
    expect([(await pending).ok, inUse(executor)]).toEqual([true, 0]);
  },
);

test('a hedge that the budget denies is skipped under a policy with no limit', async () => {
  const executor = executorWith({ hedge: { after: 50 }, budget: { capacity: 1 } });
  const [, { value, timeline }] = await settle(launch(executor, 2, after(100, 1)));
  expect(value).toBe(1);
  expect(timeline.events.at(-1)).toStrictEqual({ atMs: 50, type: 'hedge_skipped', reason: 'budget_denied' });
});
