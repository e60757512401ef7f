import { createExecutor } from 'leeway';
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { lookupProvider } from './lookup-provider.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());
const advance = (ms) => vi.advanceTimersByTimeAsync(ms);
const after = (ms, value) => new Promise((resolve) => setTimeout(resolve, ms, value));

function setUp(answer, options = {}, executorOptions = {}) {
  const events = [];
  const asked = [];
  const lookup = (key, context) => {
    asked.push(key);
    return answer(key, context);
  };
  const observers = [{ onEvent: (event) => events.push(event) }];
  const executor = createExecutor({
    provider: lookupProvider(lookup, options),
    observers,
    ...executorOptions,
  });
  onTestFinished(() => executor.close());
  events.length = 0;
  const attempts = (key) => executor.explain(key).policy.maxAttempts;
  const use = (key) => executor.doValue(key, () => attempts(key));
  return { executor, events, asked, attempts, use };
}

describe('lookupProvider', () => {
  it('is ready without a key, and holds first uses for one look-up', async () => {
    const policies = { 'a.*': { timeout: '9s' } };
    const { executor, asked, use } = setUp(() => after(200, { maxAttempts: 7 }), {}, { policies });
    await executor.ready();
    const calls = Promise.all([use('a.b'), use('a.b')]);
    await advance(200);
    expect([await calls, asked]).toEqual([[7, 7], ['a.b']]);
    expect(executor.explain('a.b').policy.timeout).toBe(9000);
  });

  it('enforces a looked-up limit, and mints no permits on a refresh', async () => {
    let maxAttempts = 1;
    const { executor, use } = setUp(() => ({ rateLimit: '1/h', maxWait: 0, maxAttempts: maxAttempts++ }), {
      ttl: 10,
    });
    await use('k');
    for (const _ of [1, 2]) {
      await advance(20);
      expect((await executor.doResult('k', () => 1)).timeline.stop).toBe('rate_limited');
    }
  });

  it('serves the old answer while it refreshes, and leaves unused keys alone', async () => {
    let maxAttempts = 4;
    const { asked, use, events } = setUp(() => after(100, { maxAttempts: maxAttempts++ }), { ttl: '1s' });
    const first = use('k');
    await advance(3_600_000);
    expect([await first, asked.length]).toEqual([4, 1]);
    expect([await use('k'), await use('k')]).toEqual([4, 4]);
    await advance(100);
    expect([await use('k'), asked.length]).toEqual([5, 2]);
    expect(events).toMatchObject([{ type: 'policy_reloaded', source: 'lookup' }]);
  });

  it('remembers a miss for missTtl, and denies the key meanwhile if asked to', async () => {
    let fields = null;
    const { asked, use } = setUp(() => fields, { missTtl: '2s' }, { onUnknownKey: 'deny' });
    await expect(use('k')).rejects.toMatchObject({ code: 'unknown_key' });
    fields = { maxAttempts: 6 };
    for (const [ms, count] of [
      [1999, 1],
      [1, 2],
    ]) {
      await advance(ms);
      await expect(use('k')).rejects.toMatchObject({ code: 'unknown_key' });
      await advance(0);
      expect(asked).toHaveLength(count);
    }
    expect(await use('k')).toBe(6);
  });

  it('runs a key without retries until it has an answer, and backs off', async () => {
    const { asked, use, events } = setUp(() => Promise.reject(new Error('GET https://u:secret@db/x')));
    for (let second = 0; second < 20; second++) {
      expect(await use('k')).toBe(1);
      await advance(1000);
    }
    expect([4, 5]).toContain(asked.length);
    expect(events.map((event) => event.error.message)).toEqual([
      'Could not look up "k": GET https://***@db/x',
    ]);
  });

  it.each([{ maxAttempts: 'many' }, { classifier: 'unheard' }, 'text'])(
    'keeps the last good policy over %j',
    async (bad) => {
      const answers = { a: { maxAttempts: 5 }, b: { maxAttempts: 6 } };
      const { use, events } = setUp((key) => answers[key], { ttl: 10 });
      await use('a');
      answers.a = bad;
      for (const _ of [1, 2, 3]) {
        await advance(2000);
        expect([await use('a'), await use('b')]).toEqual([5, 6]);
      }
      expect(events.map((event) => event.type)).toEqual(['policy_rejected']);
    },
  );

  it('lets no key become a wildcard or touch a prototype', async () => {
    const { asked, use, attempts } = setUp(() => ({ maxAttempts: 9 }));
    expect([await use('a.*'), await use('__proto__'), await use('constructor')]).toEqual([3, 9, 9]);
    expect([attempts('a.b'), asked, {}.maxAttempts]).toEqual([3, ['__proto__', 'constructor'], undefined]);
  });

  it('runs 64 look-ups at once, times them out, gathers the reports and aborts on close', async () => {
    const signals = [];
    const { executor, events } = setUp((_, { signal }) => new Promise(() => signals.push(signal)), {
      timeout: 500,
    });
    for (let n = 0; n < 1000; n++) void executor.doResult(`k${n}`, () => 1);
    await advance(499);
    expect(signals).toHaveLength(64);
    await advance(1200);
    expect(events.map((event) => event.type)).toEqual(['provider_failed', 'provider_failed']);
    await executor.close();
    await advance(0);
    expect([signals.length, signals.every((signal) => signal.aborted), vi.getTimerCount()]).toEqual([
      256,
      true,
      0,
    ]);
  });

  it('takes 10,000 keys one after another with no reload', async () => {
    const { use, events } = setUp((key) => ({ maxAttempts: Number(key) }));
    let sum = 0;
    for (let n = 1; n <= 10_000; n++) sum += await use(String(n));
    expect([sum, events]).toEqual([50_005_000, []]);
  });

  it('forgets a key with its state, and looks it up again', async () => {
    const { use, attempts } = setUp(() => ({ maxAttempts: 8 }), {}, { maxKeys: 2 });
    for (const key of 'abcdef') await use(key);
    expect([attempts('a'), await use('a')]).toEqual([3, 8]);
  });

  it('names a bad option', () => {
    expect(() => lookupProvider(() => null, { ttl: '60' })).toThrow(/needs ttl to be a duration/);
    expect(() => lookupProvider(() => null, { tll: 1 })).toThrow(/no option "tll"/);
  });
});
