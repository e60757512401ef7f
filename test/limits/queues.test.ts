import { expect, test } from 'vitest';
import { underCap } from './capped.js';

test('while 100,000 partitions are counting a new one is refused, until one is idle', async () => {
  const scenario = async ({ createExecutor, clock }) => {
    const executor = createExecutor({
      clock,
      limits: { tenants: { rate: '2/min', partitioned: true } },
      defaults: { rateLimit: 'tenants' },
    });
    const call = async (partition) => {
      const { stop, detail } = (await executor.doResult('k', () => 1, { partition })).timeline;
      return { stop, detail };
    };
    for (let partition = 0; partition < 100_000; partition++) {
      await executor.doValue('k', () => 1, { partition });
    }
    const past = await call('new');
    const known = await call(0);
    const live = executor.snapshot().limits[0].partitions;
    clock.nowMs += 61_000;
    return { live, past, known, later: await call('new') };
  };
  expect(await underCap(160, scenario)).toEqual({
    live: 100_000,
    past: { stop: 'rate_limited', detail: 'too_many_partitions' },
    known: { stop: 'success' },
    later: { stop: 'success' },
  });
});

test.for([
  ['100,000 by default', {}, 100_000],
  ['as many as maxQueue', { maxQueue: 5 }, 5],
])('a queue holds %s, refuses the next, and loses none', async ([, policy, max]) => {
  const scenario = async ({ createExecutor }, { policy, max }) => {
    const executor = createExecutor({ defaults: { concurrency: 1, ...policy } });
    const release = await executor.doValue('k', ({ hold }) => hold());
    const waiters = Array.from({ length: max }, () => executor.doValue('k', () => 1));
    const past = await executor.doValue('k', () => 'ran').catch((error) => error.code);
    const { queued } = executor.snapshot().keys[0];
    release();
    let served = 0;
    for (const waiter of waiters) served += await waiter;
    return { queued, past, served };
  };
  expect(await underCap(160, scenario, { policy, max })).toEqual({
    queued: max,
    past: 'queue_full',
    served: max,
  });
});
