import { spawnSync } from 'node:child_process';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { createExecutor, memoryStore } from 'leeway';
import { prometheus } from 'leeway/prometheus';
import { AggregatorRegistry, Counter, Registry, register } from 'prom-client';
import { afterEach, describe, expect, it, vi } from 'vitest';

const judge = (result) =>
  result.ok ? { kind: 'success', reason: 'ok' } : { kind: 'retryable', reason: String(result.error) };
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const failOnce = ({ attempt }) => (attempt === 1 ? Promise.reject('busy') : 1);

function executorOn(registry, fields = {}, observer = prometheus({ registry })) {
  const defaults = { backoff: 'none', classifier: 'judge', ...fields };
  return createExecutor({ defaults, classifiers: { judge }, observers: [observer] });
}

const scrape = async (registry) => (await registry.metrics()).split('\n');
const expectLines = async (registry, lines) =>
  expect(await scrape(registry)).toEqual(expect.arrayContaining(lines));

afterEach(() => {
  vi.useRealTimers();
});

describe('prometheus', () => {
  it('counts and times calls, attempts, waits and budget decisions', async () => {
    vi.useFakeTimers();
    const registry = new Registry();
    const executor = executorOn(registry, { rateLimit: '1/s' });
    const call = executor.doValue('a', (context) => sleep(250).then(() => failOnce(context)));
    await vi.runAllTimersAsync();
    await call;
    await expectLines(registry, [
      'leeway_calls_total{key="a",stop="success"} 1',
      'leeway_attempts_total{key="a",outcome="retryable",reason="busy",hedge="false"} 1',
      'leeway_attempts_total{key="a",outcome="success",reason="ok",hedge="false"} 1',
      'leeway_budget_decisions_total{key="a",decision="allowed"} 1',
      'leeway_attempt_duration_seconds_bucket{le="0.1",key="a"} 0',
      'leeway_attempt_duration_seconds_bucket{le="0.25",key="a"} 2',
      'leeway_attempt_duration_seconds_bucket{le="+Inf",key="a"} 2',
      'leeway_attempt_duration_seconds_sum{key="a"} 0.5',
      'leeway_call_duration_seconds_sum{key="a"} 1.25',
      'leeway_queue_wait_seconds_sum{key="a"} 0.75',
      'leeway_queue_wait_seconds_count{key="a"} 2',
    ]);
  });

  it('reads the gauges at collection, and drops them when the executor closes', async () => {
    vi.useFakeTimers();
    const registry = new Registry();
    const executor = executorOn(registry, { rateLimit: '30/min' });
    const calls = Array.from({ length: 33 }, () => executor.doResult('a', () => sleep(100)));
    await expectLines(registry, [
      'leeway_calls_in_flight{key="a"} 33',
      'leeway_queue_depth{key="a"} 3',
      'leeway_budget_tokens{budget="key:a"} 100',
      'leeway_limit_rate_per_second{limit="key:a"} 0.5',
    ]);
    const closed = executor.close();
    await vi.runAllTimersAsync();
    await Promise.all([closed, ...calls]);
    await expectLines(registry, ['leeway_calls_total{key="a",stop="closed"} 3']);
    expect(await registry.metrics()).not.toContain('leeway_calls_in_flight{');
  });

  it('counts a budget denial', async () => {
    vi.useFakeTimers();
    const registry = new Registry();
    const executor = executorOn(registry, { budget: { capacity: 1 } });
    await executor.doResult('a', () => Promise.reject('busy'));
    await expectLines(registry, ['leeway_budget_decisions_total{key="a",decision="denied"} 1']);
  });

  it('counts reloads and shows only the revision in force', async () => {
    const registry = new Registry();
    const watch = vi.fn(() => () => {});
    const executor = createExecutor({
      provider: { name: 'db', watch },
      observers: [prometheus({ registry })],
    });
    const [sink] = watch.mock.lastCall;
    sink.update({ defaults: { maxAttempts: 1 } }, 'r1');
    sink.update({ defaults: { maxAttempts: 2 } }, 'r2');
    sink.update({ defaults: { maxAttempts: -1 } }, 'r3');
    expect((await scrape(registry)).filter((line) => line.startsWith('leeway_policy_'))).toEqual([
      'leeway_policy_reloads_total{result="applied"} 2',
      'leeway_policy_reloads_total{result="rejected"} 1',
      'leeway_policy_reloads_total{result="failed"} 0',
      'leeway_policy_info{source="db",revision="r2"} 1',
    ]);
    await executor.close();
  });

  it('adds up executors, observers and copies of the package on one registry', async () => {
    vi.resetModules();
    const copy = await import('./index.js');
    expect(copy.prometheus).not.toBe(prometheus);
    const registry = new Registry();
    const shared = prometheus({ registry });
    const observers = [shared, shared, prometheus({ registry }), copy.prometheus({ registry })];
    const executors = observers.map((observer) => executorOn(registry, {}, observer));
    await Promise.all(executors.map((executor) => executor.doValue('a', () => 1)));

    await expectLines(registry, [
      'leeway_calls_total{key="a",stop="success"} 4',
      'leeway_budget_tokens{budget="key:a"} 400',
    ]);
    const types = (await scrape(registry)).filter((line) => line.startsWith('# TYPE'));
    expect(types).toHaveLength(27);
    expect(new Set(types).size).toBe(27);
    await Promise.all(executors.map((executor) => executor.close()));
  });

  it('holds an executor only for as long as its owner does', async () => {
    const registry = new Registry();
    const kept = executorOn(registry);
    await kept.doValue('kept', () => 1);
    await (() => executorOn(registry).doValue('dropped', () => 1))();
    await vi.waitFor(
      async () => {
        await nextTurn();
        globalThis.gc();
        expect(await registry.metrics()).not.toContain('leeway_calls_in_flight{key="dropped"}');
      },
      { timeout: 10_000 },
    );
    await expectLines(registry, ['leeway_calls_in_flight{key="kept"} 0']);
    await kept.close();
  });

  it('counts from zero after resetMetrics, and can be registered again after clear', async () => {
    const registry = new Registry();
    const executor = executorOn(registry);
    await executor.doValue('a', failOnce);
    registry.resetMetrics();
    expect(await registry.metrics()).not.toMatch(/_(total|count)\{key/);
    const once = [
      'leeway_calls_total{key="a",stop="success"} 1',
      'leeway_call_duration_seconds_count{key="a"} 1',
    ];
    await executor.doValue('a', () => 1);
    await expectLines(registry, once);

    registry.clear();
    executor.observe(prometheus({ registry }));
    await executor.doValue('a', () => 1);
    await expectLines(registry, once);
  });

  it('works with default labels, OpenMetrics, JSON and the cluster aggregator', async () => {
    const registry = new Registry();
    registry.setDefaultLabels({ zone: 'eu' });
    await executorOn(registry).doValue('a', () => 1);
    const json = await registry.getMetricsAsJSON();
    expect(json[0]).toMatchObject({
      name: 'leeway_calls_total',
      type: 'counter',
      values: [{ labels: { key: 'a', stop: 'success', zone: 'eu' }, value: 1 }],
    });
    await expectLines(AggregatorRegistry.aggregate([json, json]), [
      'leeway_call_duration_seconds_count{key="a",zone="eu"} 2',
    ]);

    registry.setContentType(Registry.OPENMETRICS_CONTENT_TYPE);
    await registry.metrics();
    await executorOn(registry).doValue('a', () => 1);
    await expectLines(registry, [
      '# TYPE leeway_calls counter',
      'leeway_calls_total{key="a",stop="success",zone="eu"} 2',
    ]);
  });

  it('uses the global registry by default, and a prefix', async () => {
    await executorOn(register, {}, prometheus({ prefix: 'shop' })).doValue('a', () => 1);
    await expectLines(register, ['shop_calls_total{key="a",stop="success"} 1']);
    register.clear();
  });

  it('bounds keys and reasons, and loses no count', async () => {
    const registry = new Registry();
    const executor = executorOn(registry, { maxAttempts: 1 });
    for (let index = 0; index < 3000; index++)
      await executor.doResult(`k${index}`, () => Promise.reject(`r${index}`));
    const text = await registry.metrics();
    expect(new Set(text.match(/key="\w+"/g)).size).toBe(1001);
    expect(new Set(text.match(/reason="\w+"/g)).size).toBe(101);
    expect(new Set(text.match(/budget="[\w:]+"/g)).size).toBe(1001);
    expect(text).toContain(
      'leeway_attempts_total{key="other",outcome="retryable",reason="other",hedge="false"} 2000',
    );
    await executor.close();
  });

  it('keeps secrets out of labels', async () => {
    const registry = new Registry();
    const executor = executorOn(registry, { rateLimit: '100/s' });
    await executor.doResult('GET /x?key=SECRET', () => Promise.reject('https://a:SECRET@h'));
    const text = await registry.metrics();
    expect(text).toContain(
      '{key="GET /x?key=***",outcome="retryable",reason="https://***@h",hedge="false"} 3',
    );
    expect(text).not.toContain('SECRET');
    await executor.close();
  });

  it('names a bad option or a name that is taken, and registers nothing', () => {
    const registry = new Registry();
    expect(() => prometheus(registry)).toThrow('write prometheus({ registry })');
    expect(() => prometheus({ register: registry })).toThrow('has no option "register"');
    expect(() => prometheus({ registry: {} })).toThrow(/needs a prom-client Registry/);
    expect(() => prometheus({ registry, prefix: 'my-shop' })).toThrow(/"my-shop" can't start a metric name/);
    new Counter({ name: 'leeway_queue_depth', help: 'Taken.', registers: [registry] });
    expect(() => prometheus({ registry })).toThrow(/another metric named leeway_queue_depth/);
    expect(registry.getMetricsAsArray()).toHaveLength(1);
  });

  it("passes promtool's check, whatever a key holds", async ({ skip }) => {
    const registry = new Registry();
    const executor = executorOn(registry, { rateLimit: '100/s' });
    for (const key of ['a', 'quote" \\ {x}', 'line\r\nbreak', '支付 \ud800'])
      await executor.doResult(key, failOnce);
    const check = spawnSync('promtool', ['check', 'metrics'], {
      input: await registry.metrics(),
      encoding: 'utf8',
    });
    await executor.close();
    skip(
      check.error?.code === 'ENOENT' && process.env.LEEWAY_TEST_ALL !== '1',
      'promtool is not on the PATH',
    );
    expect(check.error).toBeUndefined();
    expect({ status: check.status, output: check.stdout + check.stderr }).toEqual({ status: 0, output: '' });
  });
});

describe('prometheus, of protection and rollout', () => {
  const start = (defaults, registry = new Registry()) => ({
    registry,
    executor: createExecutor({ defaults, allowChaos: true, observers: [prometheus({ registry })] }),
  });

  it("follows a circuit's state and counts its changes", async () => {
    const { registry, executor } = start({
      maxAttempts: 1,
      circuit: { consecutiveFailures: 1, cooldown: '1h' },
    });
    await executor.doResult('a', failOnce);
    executor.circuit('b').isolate();
    await expectLines(registry, [
      'leeway_circuit_state{key="a",state="closed"} 0',
      'leeway_circuit_state{key="a",state="open"} 1',
      'leeway_circuit_state{key="b",state="isolated"} 1',
      'leeway_circuit_transitions_total{key="a",from="closed",to="open"} 1',
    ]);
  });

  it('shows slots in use, and the hedge that they left no room for', async () => {
    vi.useFakeTimers();
    const { registry, executor } = start({ concurrency: 1, hedge: '50ms' });
    executor.doValue('a', () => sleep(200));
    await expectLines(registry, [
      'leeway_limit_concurrency{limit="key:a#concurrency"} 1',
      'leeway_limit_slots_in_use{limit="key:a#concurrency"} 1',
    ]);
    await vi.runAllTimersAsync();
    await expectLines(registry, [
      'leeway_limit_slots_in_use{limit="key:a#concurrency"} 0',
      'leeway_hedges_skipped_total{key="a",reason="concurrency_limited"} 1',
    ]);
  });

  it('shows the highest hedge delay of several executors, not their sum', async () => {
    const registry = new Registry();
    const executors = ['50ms', '20ms'].map((hedge) => start({ hedge }, registry).executor);
    await Promise.all(executors.map((executor) => executor.doValue('a', () => 1)));
    await expectLines(registry, ['leeway_hedge_delay_seconds{key="a"} 0.05']);
    await Promise.all(executors.map((executor) => executor.close()));
  });

  it("counts dry runs, chaos and a canary's part of the calls, until it is reset", async () => {
    vi.useFakeTimers();
    const { registry, executor } = start({ rateLimit: { rate: '1/h', dryRun: true } });
    await executor.doValue('a', () => 1);
    executor.update({ defaults: { chaos: { latency: 250 }, canary: { percent: 100 } } });
    executor.doValue('a', () => 1);
    await vi.runAllTimersAsync();
    await expectLines(registry, [
      'leeway_calls_total{key="a",stop="success"} 2',
      'leeway_canary_calls_total{key="a",stop="success"} 1',
      'leeway_canary_call_duration_seconds_sum{key="a"} 0.25',
      'leeway_canary_percent{key="a"} 100',
      'leeway_dry_run_refusals_total{key="a",reason="rate_limited"} 1',
      'leeway_chaos_injections_total{key="a",fault="latency"} 1',
      'leeway_chaos_enabled{key="a"} 1',
    ]);
    registry.resetMetrics();
    expect((await scrape(registry)).filter((line) => /_(total|sum)\{key/.test(line))).toEqual([]);
  });
});

it('shows the store as down while any executor has lost it, and counts each outage once', async () => {
  vi.useFakeTimers();
  const store = memoryStore();
  let failing = false;
  const flaky = {
    ...store,
    exchange: (request) => (failing ? Promise.reject(new Error('gone')) : store.exchange(request)),
  };
  const limits = { api: { rate: '5/s', shared: true } };
  const registry = new Registry();
  const observers = [prometheus({ registry })];
  const executors = [store, flaky].map((each) => createExecutor({ store: each, limits, observers }));
  for (const [fails, up, outages] of [
    [false, 1, 0],
    [true, 0, 1],
    [false, 1, 1],
  ]) {
    failing = fails;
    await vi.advanceTimersByTimeAsync(3000);
    await expectLines(registry, [
      `leeway_store_up ${up}`,
      'leeway_store_members 2',
      `leeway_store_outages_total ${outages}`,
    ]);
  }
  await Promise.all(executors.map((executor) => executor.close()));
});
