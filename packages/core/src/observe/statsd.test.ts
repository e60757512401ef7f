import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import StatsD from 'hot-shots';
import { createExecutor, memoryStore, statsd } from 'leeway';
import { describe, expect, it, onTestFinished, vi } from 'vitest';

/** Runs `work` on an executor, and returns the lines that reach a StatsD server on loopback. */
async function linesOf(work, options = {}) {
  const lines = [];
  const server = createSocket('udp4', (packet) => lines.push(...String(packet).trimEnd().split('\n')));
  await once(server.bind(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  const client = new StatsD({ host: '127.0.0.1', port, protocol: 'udp', includeDataDogTags: false });
  onTestFinished(() => new Promise((resolve) => client.close(() => server.close(resolve))));

  await work(createExecutor({ defaults: { backoff: 'none' }, observers: [statsd(client)], ...options }));
  client.increment('end');
  await vi.waitFor(() => expect(lines).toContain('end:1|c'), { timeout: 20_000 });
  return lines.filter((line) => line !== 'end:1|c');
}

describe('statsd', () => {
  it('sends the counts and timings of a retried call, and a reload', async () => {
    const judge = ({ ok }) =>
      ok ? { kind: 'success', reason: 'paid' } : { kind: 'retryable', reason: 'busy' };
    const lines = await linesOf(
      async (executor) => {
        await executor.doValue('pay.Charge', ({ attempt }) =>
          attempt === 1 ? Promise.reject(new Error()) : 1,
        );
        executor.update({ defaults: { maxAttempts: 2 } });
      },
      { classifiers: { judge }, defaults: { backoff: 'none', classifier: 'judge' } },
    );
    expect(lines.map((line) => line.replace(/:[\d.]+\|ms/, ':N|ms')).sort()).toEqual([
      'leeway.attempt_duration:N|ms|#key:pay.Charge',
      'leeway.attempt_duration:N|ms|#key:pay.Charge',
      'leeway.attempts:1|c|#key:pay.Charge,outcome:retryable,reason:busy,hedge:false',
      'leeway.attempts:1|c|#key:pay.Charge,outcome:success,reason:paid,hedge:false',
      'leeway.budget_decisions:1|c|#key:pay.Charge,decision:allowed',
      'leeway.call_duration:N|ms|#key:pay.Charge',
      'leeway.calls:1|c|#key:pay.Charge,stop:success',
      'leeway.policy_reloads:1|c|#result:applied',
    ]);
  });

  it('sends the wait of a call that queued', async () => {
    const lines = await linesOf((executor) => Promise.all([1, 2].map(() => executor.doValue('a', () => 1))), {
      defaults: { rateLimit: '1/500ms' },
    });
    expect(lines).toContainEqual(expect.stringMatching(/^leeway\.queue_wait:[\d.]+\|ms\|#key:a$/));
  });

  it("keeps users' text inside its tag, with no secret", async () => {
    const lines = await linesOf((executor) => executor.doResult('a\nb:1|c|#x,y@ /é?key=SECRET', () => 1));
    expect(lines).toContain('leeway.calls:1|c|#key:a_nb_1_c__x_y__/é_key____,stop:success');
    expect(lines).toHaveLength(4);
  });

  it('bounds the key tag', async () => {
    const client = new StatsD({ mock: true });
    const executor = createExecutor({ observers: [statsd(client)] });
    for (let index = 0; index < 1100; index++) await executor.doValue(`k${index}`, () => 1);
    const calls = client.mockBuffer.filter((line) => line.startsWith('leeway.calls:'));
    expect(new Set(calls).size).toBe(1001);
    expect(calls.at(-1)).toContain('key:other');
  });

  it('refuses what is not a client', () => {
    expect(() => statsd({})).toThrow(/needs a hot-shots client/);
  });
});

describe('statsd, of protection and rollout', () => {
  it('counts a canary, a dry run, chaos and the changes of a circuit', async () => {
    const canary = { percent: 100, chaos: { errorRate: 1 } };
    const defaults = {
      maxAttempts: 2,
      backoff: 'none',
      rateLimit: { rate: '1/h', dryRun: true },
      circuit: { consecutiveFailures: 2 },
      canary,
    };
    const lines = await linesOf((executor) => executor.doResult('a', () => 1), {
      defaults,
      allowChaos: true,
    });
    expect(lines).toEqual(
      expect.arrayContaining([
        'leeway.canary_calls:1|c|#key:a,stop:attempts_exhausted',
        'leeway.dry_run_refusals:1|c|#key:a,reason:rate_limited',
        'leeway.chaos_injections:1|c|#key:a,fault:error',
        'leeway.circuit_transitions:1|c|#key:a,from:closed,to:open',
      ]),
    );
  });
});

/** Options for an executor whose store fails at first, and answers from the next heartbeat on. */
function withOutage() {
  const inner = memoryStore();
  let exchanges = 0;
  const exchange = (request) =>
    exchanges++ ? inner.exchange(request) : Promise.reject(new Error('no redis://ann:pw@db'));
  return { store: { ...inner, timeoutMs: 10_000, exchange }, limits: { api: { rate: '5/s', shared: true } } };
}

it('counts an outage of the store, and its end', async () => {
  const lines = await linesOf(async (executor) => {
    await executor.ready();
    await vi.waitFor(() => expect(executor.snapshot().store.up).toBe(true), { timeout: 20_000 });
    await executor.close();
  }, withOutage());
  expect(lines.map((line) => line.split('|')[0])).toEqual([
    'leeway.store_outages:1',
    'leeway.store_recoveries:1',
  ]);
});
