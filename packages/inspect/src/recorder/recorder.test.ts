import fc from 'fast-check';
import { createExecutor } from 'leeway';
import { expect, test } from 'vitest';
import { call } from '../capture.test-kit.js';
import { recorder } from './recorder.js';
import { sizeOf } from './size.js';

function flood(calls, make, count = 5000) {
  for (let n = 0; n < count; n++) calls.add(call(make(n)));
}

test("an executor's calls are kept and counted", async () => {
  const calls = recorder();
  const executor = createExecutor({ observers: [calls], defaults: { backoff: 'none' } });
  const { timeline } = await executor.doResult('a', () => Promise.reject(new Error('down')));
  expect(calls.get(timeline.callId)).toEqual(timeline);
  expect(calls.traffic()).toMatchObject([
    { key: 'a', calls: 1, attempts: 3, stops: { attempts_exhausted: 1 } },
  ]);
});

test.each([
  ['successes', () => ({})],
  ['successes of ever new keys', (n) => ({ key: `k${n}` })],
  ["another key's failures", () => ({ key: 'b', stop: 'timeout' })],
  ['failures for another reason', (n) => ({ key: `k${n}`, stop: 'circuit_open' })],
  ['huge failures', () => ({ key: 'b', stop: 'timeout', attributes: { text: 'x'.repeat(50_000) } })],
])('failed, retried and slow calls outlast a flood of %s', (_, make) => {
  const calls = recorder({ maxCalls: 100, maxBytes: 1_000_000 });
  const rare = [call({ stop: 'timeout' }), call({ tries: 2 }), call({ durationMs: 400 })];
  rare.forEach(calls.add);
  flood(calls, make);
  expect(rare.map(({ callId }) => calls.get(callId))).toEqual(rare);
});

test('what is kept of a flood is its latest calls', () => {
  const calls = recorder({ maxCalls: 3 });
  flood(calls, (n) => ({ startedAt: n }), 10);
  expect(calls.query().map(({ startedAt }) => startedAt)).toEqual([9, 8, 7]);
});

test('both bounds hold, and the newest call is kept, whatever arrives', () => {
  const shape = fc.record({ key: fc.string({ maxLength: 1 }), stop: fc.string(), tries: fc.nat(9) });
  const holds = (shapes, maxCalls, maxBytes) => {
    const calls = recorder({ maxCalls, maxBytes });
    for (const timeline of shapes.map(call)) {
      calls.add(timeline);
      expect(calls.get(timeline.callId)).toBe(timeline);
      const kept = calls.query();
      expect(kept.length).toBeLessThanOrEqual(maxCalls);
      expect(kept.reduce((sum, one) => sum + sizeOf(one), 0)).toBeLessThanOrEqual(maxBytes);
    }
  };
  const bound = (min, max) => fc.integer({ min, max });
  const shapes = fc.array(shape, { maxLength: 120, size: 'max' });
  fc.assert(fc.property(shapes, bound(1, 50), bound(5000, 90_000), holds), { seed: 1 });
});

test('a query picks by each field', () => {
  const calls = recorder();
  calls.add(call({ callId: 'x', key: 'pay.Charge', startedAt: 100, durationMs: 50, traceId: 't' }));
  calls.add(call({ callId: 'z', key: 'payroll', startedAt: 300, stop: 'aborted' }));
  calls.add(call({ callId: 'y', key: 'pay.Refund', startedAt: 200, stop: 'timeout', tries: 2 }));
  for (const [query, ids] of [
    [{}, 'zyx'],
    [{ limit: 2 }, 'zy'],
    [{ key: 'pay' }, ''],
    [{ key: 'pay.*' }, 'yx'],
    [{ key: '*.*und' }, 'y'],
    [{ key: 'payroll*l' }, ''],
    [{ stop: 'failed' }, 'zy'],
    [{ stop: ['success', 'timeout'] }, 'yx'],
    [{ since: 150, until: new Date(200) }, 'yx'],
    [{ since: 151 }, 'zy'],
    [{ callId: 'y' }, 'y'],
    [{ traceId: 't' }, 'x'],
    [{ retried: true }, 'y'],
    [{ retried: false }, 'zx'],
    [{ minDurationMs: 50 }, 'x'],
  ]) {
    const found = calls.query(query).map(({ callId }) => callId);
    expect(found.join(''), JSON.stringify(query)).toBe(ids);
  }
});

test('bad options and queries are refused by name', () => {
  expect(() => recorder({ max: 1 })).toThrow('has no option "max"');
  expect(() => recorder({ maxCalls: -1 })).toThrow('maxCalls to be a whole number, 0 or more, but got -1');
  expect(() => recorder().query({ since: 'today' })).toThrow('since to be a Date');
  expect(() => recorder().add({})).toThrow('to be a timeline');
});

test('traffic counts every call of the last minute, and frees the places of keys that leave it', () => {
  let nowMs = 1_000_900;
  const calls = recorder({ maxCalls: 0, maxKeys: 1, clock: { wallNow: () => nowMs } });
  flood(calls, (n) => ({ durationMs: n + 1, ...(n < 10 && { stop: 'timeout', tries: 3 }) }), 500);
  flood(calls, (n) => ({ key: `k${n}` }), 7);
  nowMs += 59_000;
  const [a, other] = calls.traffic();
  expect(a).toMatchObject({ calls: 500, attempts: 520, stops: { success: 490, timeout: 10 } });
  expect(a.series).toHaveLength(60);
  expect(a.series[0]).toEqual({ at: 1_000_000, calls: 500, attempts: 520, failures: 10 });
  expect(Math.abs(a.p50Ms / 250 - 1)).toBeLessThan(0.025);
  expect(Math.abs(a.p99Ms / 495 - 1)).toBeLessThan(0.025);
  expect(other).toMatchObject({ key: '(other)', calls: 7 });
  nowMs += 1000;
  const [first] = call().attempts;
  calls.add(call({ key: 'b', startedAt: nowMs, attempts: [first, { ...first, hedge: true }] }));
  expect(calls.traffic()).toMatchObject([{ key: 'b', calls: 1, attempts: 2, hedges: 1 }]);
});

test('a window of all spans a log in any order', () => {
  const calls = recorder({ window: 'all' });
  expect(calls.traffic()).toEqual([]);
  flood(calls, (n) => ({ startedAt: ((n * 7919) % 1000) * 86_400_000 }), 1000);
  const [{ series, calls: total }] = calls.traffic();
  expect([total, series.reduce((sum, point) => sum + point.calls, 0)]).toEqual([1000, 1000]);
  expect(series.length).toBeGreaterThanOrEqual(30);
  expect(series.length).toBeLessThanOrEqual(60);
});

test('a rejected document outlasts a flood of denials, with all its problems and no secret', () => {
  const calls = recorder({ clock: { wallNow: () => 5 } });
  const problems = Array.from({ length: 300 }, (_, n) => `problem ${n}`);
  const error = new Error(problems.join('\n'));
  calls.onEvent({ type: 'policy_rejected', source: 'https://ann:secret@host/p', error });
  for (let n = 0; n < 1000; n++) calls.onEvent({ type: 'budget_denied', key: `k${n}`, budget: 'b' });
  const events = calls.events();
  expect(events).toHaveLength(51);
  expect(events[0]).toEqual({ at: 5, type: 'budget_denied', text: expect.stringContaining('k999') });
  expect(events[50].text).toContain(problems.join(' | '));
  expect(events[50].text).not.toContain('secret');
});
