import { describe, expect, test, vi } from 'vitest';
import { createExecutor, doResult, doValue, init, PolicyError, wrap } from '../index.js';
import { advance, elapsed, executorWith, script, settle, sleep, useVirtualTime } from './calls.test-kit.js';

useVirtualTime();
const down = new Error('down');

function manualProvider(extra = {}) {
  const provider = {
    name: 'manual',
    sink: undefined,
    stop: vi.fn(),
    watch(sink) {
      provider.sink = sink;
      return provider.stop;
    },
    ...extra,
  };
  return provider;
}
const attemptsOf = async (executor, key = 'k') =>
  (await settle(executor.doResult(key, script(down)))).timeline.attempts.length;

describe('reloading', () => {
  test('a call keeps the policy that it began with', async () => {
    const executor = executorWith();
    const before = executor.doResult('k', script(down));
    executor.update({ defaults: { maxAttempts: 5 } });
    const after = await settle(executor.doResult('k', script(down)));
    expect((await before).timeline).toMatchObject({ attempts: { length: 3 }, policy: { source: 'code' } });
    expect(after.timeline).toMatchObject({ attempts: { length: 5 }, policy: { source: 'update' } });
  });

  test('a bad document changes nothing, and with no observer prints one warning', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const provider = manualProvider();
    const executor = createExecutor({ provider });
    expect(provider.sink.update({ defaults: { maxAttempts: 2 } }, 'r1')).toBeUndefined();
    for (let i = 0; i < 3; i++)
      expect(provider.sink.update({ defaults: { maxAttempts: 9, timeot: 1 } })).toBeInstanceOf(PolicyError);
    expect(() => executor.update({ defaults: { classifier: 'nope' } })).toThrow(PolicyError);
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('timeot'));
    expect(await attemptsOf(executor)).toBe(2);
    expect(executor.snapshot().policy).toEqual({ source: 'manual', revision: 'r1' });
  });

  test('close stops the provider', async () => {
    const provider = manualProvider();
    await executorWith({}, { provider }).close();
    expect(provider.stop).toHaveBeenCalledOnce();
  });
});

describe('before the first document', () => {
  test('calls wait for it, and run under it', async () => {
    const provider = manualProvider();
    const executor = executorWith({}, { provider });
    expect(vi.getTimerCount()).toBe(0);
    const operation = script(down);
    const pending = Promise.all([executor.doResult('k', operation), executor.ready()]);
    await advance(2000);
    provider.sink.update({ defaults: { maxAttempts: 2, backoff: 'none' } });
    await pending;
    expect([operation.starts, vi.getTimerCount()]).toEqual([[2000, 2000], 0]);
  });

  test('after 5 s ready rejects with the reason, and only keys that code names are retried', async () => {
    const provider = manualProvider();
    const executor = executorWith({}, { provider, policies: { 'known.*': {} } });
    provider.sink.error(new Error('connect ECONNREFUSED'));
    await expect(settle(executor.ready())).rejects.toThrow(/manual within 5 s.*ECONNREFUSED/);
    expect([elapsed(), await attemptsOf(executor), await attemptsOf(executor, 'known.a')]).toEqual([
      5000, 1, 3,
    ]);
    provider.sink.update({});
    await executor.ready();
    expect(await attemptsOf(executor)).toBe(3);
  });

  test('a bad document makes ready reject at once', async () => {
    const provider = manualProvider();
    const ready = executorWith({}, { provider }).ready();
    const verdict = provider.sink.update({ nonsense: 1 });
    await expect(ready).rejects.toBe(verdict);
  });

  test("a call's own timeout and signal still hold", async () => {
    const executor = executorWith({}, { provider: manualProvider() });
    const controller = new AbortController();
    setTimeout(() => controller.abort(), 300);
    const results = await settle(
      Promise.all(
        [{ timeout: 100 }, { signal: controller.signal }].map((options) =>
          executor.doResult('k', script(1), options),
        ),
      ),
    );
    expect(results.map(({ timeline }) => [timeline.stop, timeline.durationMs])).toEqual([
      ['timeout', 100],
      ['aborted', 300],
    ]);
  });

  test('a timeout in code still holds', async () => {
    const { timeline } = await settle(
      executorWith({ timeout: '1s' }, { provider: manualProvider() }).doResult('k', script(1)),
    );
    expect(timeline).toMatchObject({ stop: 'timeout', durationMs: 1000 });
  });

  test('a key whose limit is not defined yet is refused rather than run without it', async () => {
    const executor = executorWith(
      {},
      { provider: manualProvider(), policies: { k: { rateLimit: 'vendor' } } },
    );
    await expect(settle(executor.doValue('k', script(1)))).rejects.toThrow(/"vendor", and no document/);
  });

  test("a key's first use waits for one look-up, for 5 s at most", async () => {
    const lookup = vi.fn((key) =>
      sleep(key === 'slow' ? 60_000 : 200).then(() => void provider.sink.update({ policies: { k: {} } })),
    );
    const provider = manualProvider({ lookup });
    const executor = executorWith({}, { provider, onUnknownKey: 'deny' });
    provider.sink.update({});
    const operation = script(1);
    const slow = executor.doResult('slow', operation);
    await settle(Promise.all([executor.doValue('k', operation), executor.doValue('k', operation)]));
    expect([operation.starts, lookup.mock.calls]).toEqual([
      [200, 200],
      [['slow'], ['k']],
    ]);
    expect((await slow).timeline).toMatchObject({ stop: 'unknown_key', durationMs: 5000 });
  });
});

describe('keys', () => {
  test('of 200 characters run, and empty or longer ones are refused by the rule', async () => {
    const executor = executorWith();
    expect(await executor.doValue('k'.repeat(200), script(1))).toBe(1);
    for (const key of ['', 'k'.repeat(201), undefined]) {
      await expect(executor.doValue(key, script(1))).rejects.toMatchObject({
        code: 'invalid_call',
        message: expect.stringContaining('1 to 200'),
      });
    }
  });

  test('100,000 of them keep 10,000 states, the busy one among them, with one warning', async () => {
    const executor = executorWith();
    for (let i = 0; i < 100_000; i++) await executor.doValue(i % 100 === 0 ? 'busy' : `k${i}`, () => 1);
    expect(executor.snapshot().keys).toHaveLength(10_000);
    expect(executor.snapshot().keys.some(({ key }) => key === 'busy')).toBe(true);
    expect(executor.events).toEqual([{ type: 'max_keys_reached', maxKeys: 10_000 }]);
  });

  test('whose limit is still counting are kept, and new ones are refused', async () => {
    const executor = executorWith({ rateLimit: '1/s' }, { maxKeys: 2 });
    await executor.doValue('a', script(1));
    await executor.doValue('b', script(1));
    await expect(executor.doValue('c', script(1))).rejects.toMatchObject({ code: 'too_many_keys' });
    await advance(1000);
    expect(await executor.doValue('c', script(1))).toBe(1);
  });
});

describe('bad input', () => {
  test.each([
    [{ timeout: 'soon' }, 'timeout'],
    [{ timeout: Number.NaN }, 'timeout'],
    [{ cost: -1 }, 'cost'],
    [{ cost: { a: Number.NaN } }, 'cost'],
    [{ priority: 'high' }, 'priority'],
    [{ signal: new AbortController() }, 'signal'],
    [{ idempotent: 'false' }, 'idempotent'],
    [{ fallback: 0 }, 'fallback'],
    [{ partition: {} }, 'partition'],
  ])('the call options %j are refused by name', async (options, name) => {
    const operation = script(1);
    const { error } = await executorWith().doResult('k', operation, options);
    expect([error.code, operation.starts]).toEqual(['invalid_call', []]);
    expect(error.message).toContain(`${name} must be`);
  });

  test('a misspelt call option is refused', async () => {
    await expect(executorWith().doValue('k', script(1), { idempotant: false })).rejects.toThrow(
      /did you mean "idempotent"/,
    );
  });

  test('a promise in place of an operation is refused', async () => {
    await expect(executorWith().doValue('k', Promise.resolve(1))).rejects.toThrow(/must be a function/);
  });

  test.each([
    [{ observers: [() => {}] }, /call it/],
    [{ provider: 'policies.yaml' }, /fileProvider/],
    [{ maxKeys: 0 }, /maxKeys/],
    [{ classifiers: { a: 1 } }, /classifiers\.a/],
    [{ onUnknownKey: 'refuse' }, /'deny'/],
    [{ observer: [] }, /did you mean "observers"/],
  ])('the executor options %j are refused', (options, message) => {
    expect(() => createExecutor(options)).toThrow(message);
  });
});

test('the free functions follow init, for functions wrapped earlier too', async () => {
  const account = {
    id: 7,
    add: wrap('k', function (_, amount) {
      return this.id + amount;
    }),
  };
  expect([await doValue('k', script(1)), await account.add(1)]).toEqual([1, 8]);
  init(executorWith({}, { onUnknownKey: 'deny' }));
  await expect(account.add(1)).rejects.toMatchObject({ code: 'unknown_key' });
  expect((await doResult('k', script(1))).ok).toBe(false);
  expect(() => init({})).toThrow(/createExecutor/);
});
