import { context, metrics, propagation, SpanStatusCode, trace } from '@opentelemetry/api';
import { MeterProvider, MetricReader } from '@opentelemetry/sdk-metrics';
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-node';
import { createExecutor, memoryStore } from 'leeway';
import { otel } from 'leeway/otel';
import { afterEach, describe, expect, it, vi } from 'vitest';

class Reader extends MetricReader {
  async onForceFlush() {}
  async onShutdown() {}
}

function createSdk() {
  const exporter = new InMemorySpanExporter();
  const reader = new Reader();
  return {
    tracerProvider: new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }),
    meterProvider: new MeterProvider({ readers: [reader] }),
    spans: (name) => exporter.getFinishedSpans().filter((span) => name === undefined || span.name === name),
    async points(name) {
      const { resourceMetrics, errors } = await reader.collect();
      expect(errors).toEqual([]);
      const all = resourceMetrics.scopeMetrics.flatMap((scope) => scope.metrics);
      const points = all.find((metric) => metric.descriptor.name === name)?.dataPoints ?? [];
      return points.map(({ attributes, value }) => ({ ...attributes, value }));
    },
  };
}

function startSdk() {
  const sdk = createSdk();
  sdk.tracerProvider.register();
  metrics.setGlobalMeterProvider(sdk.meterProvider);
  return sdk;
}

const executorWith = (fields = {}, observer = otel()) =>
  createExecutor({ defaults: { backoff: 'none', ...fields }, observers: [observer] });
const idOf = (span) => span.spanContext().spanId;
const parentOf = (span) => span.parentSpanContext?.spanId;
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

afterEach(() => {
  vi.useRealTimers();
  for (const api of [trace, context, metrics, propagation]) api.disable();
});

describe('otel spans', () => {
  it.each([
    ['a backoff', { backoff: { kind: 'constant', delay: 20, jitter: 'none' } }],
    ['a rate-limit queue', { rateLimit: '1/20ms' }],
  ])(
    "puts an operation's span under its attempt, its call and its own caller, after %s",
    async (_, fields) => {
      const sdk = startSdk();
      const tracer = trace.getTracer('shop');
      const executor = executorWith(fields);
      const request = (name) =>
        tracer.startActiveSpan(name, async (span) => {
          const { timeline } = await executor.doResult('pay', async ({ attempt }) => {
            await sleep(1);
            tracer.startSpan(`${name} query ${attempt}`).end();
            if (attempt === 1) throw new Error('reset');
          });
          expect(trace.getActiveSpan()).toBe(span);
          expect(timeline.traceId).toBe(span.spanContext().traceId);
          span.end();
        });
      const names = ['ann', 'bob', 'cy'];
      await Promise.all(names.map(request));

      const parent = (span) => sdk.spans().find((other) => idOf(other) === parentOf(span));
      for (const name of names) {
        for (const number of [1, 2]) {
          const attempt = parent(sdk.spans(`${name} query ${number}`)[0]);
          expect([attempt.name, attempt.attributes['leeway.attempt']]).toEqual(['pay attempt', number]);
          expect([parent(attempt).name, parent(parent(attempt)).name]).toEqual(['pay', name]);
        }
      }
      expect(sdk.spans('pay').map((span) => span.status.code)).toEqual(names.map(() => SpanStatusCode.UNSET));
    },
  );

  it('marks failures with error.type, a stack and no secret', async () => {
    const sdk = startSdk();
    const error = Object.assign(new Error('GET https://a:SECRET@h/?key=SECRET'), { code: 'ECONNRESET' });
    const attributes = { order: 7, url: '/x?key=SECRET' };
    const { timeline } = await executorWith({ maxAttempts: 2 }).doResult('pay', () => Promise.reject(error), {
      attributes,
    });

    const status = { code: SpanStatusCode.ERROR, message: 'GET https://***@h/?key=***' };
    const [attempt] = sdk.spans('pay attempt');
    expect(attempt).toMatchObject({
      status,
      attributes: { 'error.type': 'ECONNRESET', 'leeway.outcome': 'retryable' },
    });
    expect(attempt.events[0].attributes['exception.stacktrace']).toContain('otel.test.ts');
    expect(sdk.spans('pay')[0]).toMatchObject({
      status,
      events: [{ name: 'leeway.budget_allowed' }],
      attributes: {
        'error.type': 'attempts_exhausted',
        'leeway.attempts': 2,
        'leeway.call_id': timeline.callId,
        'leeway.attributes.order': 7,
      },
    });
    expect(
      JSON.stringify(sdk.spans().map((span) => [span.status, span.attributes, span.events])),
    ).not.toContain('SECRET');
  });

  it('gives a refused call a span with no attempt', async () => {
    const sdk = startSdk();
    await createExecutor({ onUnknownKey: 'deny', observers: [otel()] }).doResult('pay', () => 1);
    expect(sdk.spans()).toMatchObject([{ name: 'pay', attributes: { 'error.type': 'unknown_key' } }]);
  });

  it('ends the spans of an operation that hangs, at a timeout or an abort', async () => {
    const sdk = startSdk();
    const hang = () => new Promise(() => {});
    await executorWith({ attemptTimeout: 5, maxAttempts: 1 }).doResult('slow', hang);
    const controller = new AbortController();
    const call = executorWith().doResult('dropped', hang, { signal: controller.signal });
    controller.abort();
    await call;
    expect(sdk.spans().map((span) => [span.name, span.status.code])).toEqual([
      ['slow attempt', SpanStatusCode.ERROR],
      ['slow', SpanStatusCode.ERROR],
      ['dropped attempt', SpanStatusCode.UNSET],
      ['dropped', SpanStatusCode.UNSET],
    ]);
  });
});

describe('otel metrics', () => {
  it('counts and times calls, attempts, waits and budget decisions', async () => {
    const sdk = startSdk();
    vi.useFakeTimers();
    const call = executorWith({ rateLimit: '1/s' }).doValue('a', async ({ attempt }) => {
      await sleep(250);
      if (attempt === 1) throw new Error('reset');
    });
    await vi.runAllTimersAsync();
    await call;
    expect(await sdk.points('leeway.calls')).toEqual([{ key: 'a', stop: 'success', value: 1 }]);
    expect(await sdk.points('leeway.attempts')).toMatchObject([
      { key: 'a', outcome: 'retryable', hedge: false, value: 1 },
      { key: 'a', outcome: 'success', hedge: false, value: 1 },
    ]);
    expect(await sdk.points('leeway.budget.decisions')).toEqual([
      { key: 'a', decision: 'allowed', value: 1 },
    ]);
    expect(await sdk.points('leeway.call.duration')).toMatchObject([{ value: { count: 1, sum: 1.25 } }]);
    expect(await sdk.points('leeway.attempt.duration')).toMatchObject([{ value: { count: 2, sum: 0.5 } }]);
    expect(await sdk.points('leeway.queue.wait')).toMatchObject([{ value: { count: 2, sum: 0.75 } }]);
  });

  it('adds up the gauges of two executors, and zeroes them when they close', async () => {
    const sdk = createSdk();
    vi.useFakeTimers();
    const { meterProvider } = sdk;
    const executors = [1, 2].map(() => executorWith({ rateLimit: '2/s' }, otel({ meterProvider })));
    const calls = executors.flatMap((executor) =>
      [1, 2, 3].map(() => executor.doResult('a', () => sleep(10))),
    );
    expect(await sdk.points('leeway.calls.in_flight')).toEqual([{ key: 'a', value: 6 }]);
    expect(await sdk.points('leeway.queue.depth')).toEqual([{ key: 'a', value: 2 }]);
    expect(await sdk.points('leeway.budget.tokens')).toEqual([{ budget: 'key:a', value: 200 }]);
    expect(await sdk.points('leeway.limit.rate_per_second')).toEqual([{ limit: 'key:a', value: 4 }]);

    const closed = executors.map((executor) => executor.close());
    await vi.runAllTimersAsync();
    await Promise.all([...calls, ...closed]);
    expect(await sdk.points('leeway.calls.in_flight')).toEqual([{ key: 'a', value: 0 }]);
  });

  it('shows only the latest revision as in force', async () => {
    const sdk = createSdk();
    const executor = executorWith({}, otel({ meterProvider: sdk.meterProvider }));
    expect(await sdk.points('leeway.policy.info')).toMatchObject([{ source: 'code', value: 1 }]);
    executor.update({ defaults: { maxAttempts: 2 } });
    const inForce = (await sdk.points('leeway.policy.info')).filter(({ value }) => value > 0);
    expect(inForce).toEqual([{ ...executor.snapshot().policy, value: 1 }]);
    expect(await sdk.points('leeway.policy.reloads')).toContainEqual({ result: 'applied', value: 1 });
  });

  it('bounds the key attribute', async () => {
    const sdk = createSdk();
    const executor = executorWith({}, otel({ meterProvider: sdk.meterProvider }));
    for (let index = 0; index < 1100; index++) await executor.doValue(`k${index}`, () => 1);
    const points = await sdk.points('leeway.calls');
    expect(points).toHaveLength(1001);
    expect(points).toContainEqual({ key: 'other', stop: 'success', value: 100 });
  });
});

describe('otel set-up', () => {
  it('does nothing without an SDK, and picks up one that is registered later', async () => {
    const executor = executorWith();
    const before = await executor.doResult('late', () => 1);
    expect([before.ok, before.timeline.traceId]).toEqual([true, undefined]);

    const sdk = startSdk();
    await executor.doValue('late', () => 1);
    expect(sdk.spans().map((span) => span.name)).toEqual(['late attempt', 'late']);
    expect(await sdk.points('leeway.calls')).toEqual([{ key: 'late', stop: 'success', value: 1 }]);
    expect(await sdk.points('leeway.calls.in_flight')).toContainEqual({ key: 'late', value: 0 });
    await executor.close();
  });

  it('links attempts to their call with a provider of its own and no context manager', async () => {
    const sdk = createSdk();
    await executorWith({}, otel({ tracerProvider: sdk.tracerProvider })).doValue('a', () => 1);
    expect(parentOf(sdk.spans('a attempt')[0])).toBe(idOf(sdk.spans('a')[0]));
  });

  it('refuses a provider that is not under its option, rather than use the global one', () => {
    expect(() => otel(trace.getTracerProvider())).toThrow('write otel({ tracerProvider, meterProvider })');
    expect(() => otel({ tracer: trace.getTracer('x') })).toThrow('has no option "tracer"');
    expect(() => otel({ tracerProvider: undefined, meterProvider: undefined })).not.toThrow();
  });

  it('refuses what is not a provider', () => {
    expect(() => otel({ tracerProvider: trace.getTracer('x') })).toThrow(/needs a TracerProvider/);
    expect(() => otel({ meterProvider: {} })).toThrow(/needs a MeterProvider/);
  });
});

describe('otel, of protection and rollout', () => {
  function start(defaults) {
    vi.useFakeTimers();
    const sdk = createSdk();
    const observer = otel({ tracerProvider: sdk.tracerProvider, meterProvider: sdk.meterProvider });
    return { sdk, executor: createExecutor({ defaults, allowChaos: true, observers: [observer] }) };
  }

  it('gives a lost hedge a span with no error, and its failed call the error that decided it', async () => {
    const { sdk, executor } = start({ hedge: '50ms' });
    executor.doResult('a', async ({ hedge }) => {
      await sleep(100);
      if (!hedge) throw Object.assign(new Error('declined'), { status: 402 });
    });
    await vi.runAllTimersAsync();
    const [call] = sdk.spans('a');
    const loser = sdk.spans('a attempt').find(({ attributes }) => attributes['leeway.hedge']);
    expect(loser.attributes['leeway.reason']).toBe('hedge_lost');
    expect([loser.status.code, parentOf(loser)]).toEqual([SpanStatusCode.UNSET, idOf(call)]);
    expect([call.status.message, call.attributes['leeway.hedges']]).toEqual(['declined', 1]);
    expect(await sdk.points('leeway.hedge.delay_seconds')).toEqual([{ key: 'a', value: 0.05 }]);
  });

  it('shows a canary, a dry run, a skipped hedge and chaos in the span and the metrics', async () => {
    const canary = { percent: 100, hedge: '50ms', chaos: { latency: 250 } };
    const { sdk, executor } = start({ concurrency: 1, rateLimit: { rate: '1/h', dryRun: true }, canary });
    for (const _ of [1, 2]) {
      executor.doValue('a', () => 1);
      expect(await sdk.points('leeway.limit.slots_in_use')).toEqual([
        { limit: 'key:a#concurrency', value: 1 },
      ]);
      await vi.runAllTimersAsync();
    }
    const call = sdk.spans('a').at(-1);
    expect(call.attributes).toMatchObject({
      'leeway.policy.variant': 'canary',
      'leeway.hedges_skipped': 1,
      'leeway.dry_run_refusals': 1,
      'leeway.chaos_injections': 1,
    });
    expect(call.events.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['leeway.would_refuse', 'leeway.chaos', 'leeway.hedge_skipped']),
    );
    const expected = {
      'leeway.canary.calls': { key: 'a', stop: 'success', value: 2 },
      'leeway.canary.call.duration': { key: 'a', value: { sum: 0.5 } },
      'leeway.canary.percent': { key: 'a', value: 100 },
      'leeway.dry_run.refusals': { key: 'a', reason: 'rate_limited', value: 1 },
      'leeway.hedges.skipped': { key: 'a', reason: 'concurrency_limited', value: 2 },
      'leeway.chaos.injections': { key: 'a', fault: 'latency', value: 2 },
      'leeway.chaos.enabled': { key: 'a', value: 1 },
      'leeway.limit.concurrency': { value: 1 },
    };
    for (const [name, point] of Object.entries(expected))
      expect(await sdk.points(name), name).toMatchObject([point]);
  });

  it("follows a circuit's state, down to 0 once it is turned off", async () => {
    const { sdk, executor } = start({ maxAttempts: 1, circuit: { consecutiveFailures: 1 } });
    const states = async () => (await sdk.points('leeway.circuit.state')).filter(({ value }) => value > 0);
    await executor.doResult('a', () => Promise.reject(new Error('reset')));
    expect(await states()).toEqual([{ key: 'a', state: 'open', value: 1 }]);
    expect(await sdk.points('leeway.circuit.transitions')).toEqual([
      { key: 'a', from: 'closed', to: 'open', value: 1 },
    ]);
    executor.update({ defaults: { circuit: 'off' } });
    expect(await states()).toEqual([]);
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
  const { meterProvider, points } = createSdk();
  const observers = [otel({ meterProvider })];
  const executors = [store, flaky].map((each) => createExecutor({ store: each, limits, observers }));
  for (const [fails, up, outages] of [
    [false, 1, 0],
    [true, 0, 1],
    [false, 1, 1],
  ]) {
    failing = fails;
    await vi.advanceTimersByTimeAsync(3000);
    for (const [name, value] of Object.entries({ up, members: 2, outages })) {
      expect(await points(`leeway.store.${name}`)).toEqual([{ value }]);
    }
  }
  await Promise.all(executors.map((executor) => executor.close()));
});
