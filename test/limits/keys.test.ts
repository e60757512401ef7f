import { expect, test } from 'vitest';
import { underCap } from './capped.js';

test('a key has 1 to 200 characters', async () => {
  const scenario = ({ doValue }) =>
    Promise.all([0, 1, 200, 201].map((n) => doValue('k'.repeat(n), () => 'ran').catch((e) => e.message)));
  const refused = expect.stringContaining('1 to 200 characters');
  expect(await underCap(32, scenario)).toEqual([refused, 'ran', 'ran', refused]);
});

test('past 10,000 keys idle ones go, with one warning, and open circuits and counting limits stay', async () => {
  const scenario = async ({ createExecutor, clock }) => {
    let warnings = 0;
    const executor = createExecutor({
      clock,
      policies: {
        broken: { maxAttempts: 1, circuit: { consecutiveFailures: 1, cooldown: '1h' } },
        counting: { rateLimit: '1/h', maxQueue: 0 },
      },
      observers: [{ onEvent: ({ type }) => type === 'max_keys_reached' && warnings++ }],
    });
    const stopOf = async (key) => (await executor.doResult(key, () => 1)).timeline.stop;
    await executor.doResult('broken', () => Promise.reject(new Error('down')));
    await stopOf('counting');
    let made = 2;
    const states = [];
    for (const keys of [10_000, 10_001, 100_000]) {
      while (made < keys) await executor.doValue(`key${made++}`, () => 1);
      states.push({ live: executor.snapshot().keys.length, warnings });
    }
    return { states, kept: [await stopOf('broken'), await stopOf('counting')] };
  };
  expect(await underCap(64, scenario)).toEqual({
    states: [0, 1, 1].map((warnings) => ({ live: 10_000, warnings })),
    kept: ['circuit_open', 'queue_full'],
  });
});

test('while 10,000 keys are counting a new one is refused, until one is idle', async () => {
  const scenario = async ({ createExecutor, clock }) => {
    const executor = createExecutor({ clock, defaults: { rateLimit: '1/min' } });
    for (let n = 0; n < 10_000; n++) await executor.doValue(`key${n}`, () => 1);
    const oneMore = () => executor.doValue('new', () => 'ran').catch((error) => error.code);
    const past = await oneMore();
    clock.nowMs += 61_000;
    return [past, await oneMore()];
  };
  expect(await underCap(64, scenario)).toEqual(['too_many_keys', 'ran']);
});

test.for([
  ['key', 1000],
  ['reason', 100],
])('the label %s has %i values, and the rest are counted as other', async ([label, max]) => {
  const scenario = async ({ createExecutor, load }, { label, max }) => {
    const { prometheus } = await load('leeway/prometheus');
    const { register } = await load('prom-client');
    const executor = createExecutor({
      classifiers: { own: ({ value }) => ({ kind: 'success', reason: value }) },
      defaults: { classifier: 'own' },
      observers: [prometheus()],
    });
    let made = 0;
    const states = [];
    for (const calls of [max, max + 1, max + 5000]) {
      while (made < calls) {
        const labels = { key: 'same', reason: 'same', [label]: `value${made++}` };
        await executor.doValue(labels.key, () => labels.reason);
      }
      const { values } = await register.getSingleMetric('leeway_attempts_total').get();
      const counts = new Map(values.filter((v) => v.value > 0).map((v) => [v.labels[label], v.value]));
      const other = counts.get('other') ?? 0;
      counts.delete('other');
      states.push({ named: counts.size, other });
    }
    return states;
  };
  expect(await underCap(64, scenario, { label, max })).toEqual(
    [0, 1, 5000].map((other) => ({ named: max, other })),
  );
});
