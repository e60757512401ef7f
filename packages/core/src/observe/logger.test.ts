import { Console } from 'node:console';
import { Writable } from 'node:stream';
import { createExecutor, logger, memoryStore, permanent } from 'leeway';
import pino from 'pino';
import { describe, expect, it, vi } from 'vitest';

function sink() {
  const lines = [];
  const stream = new Writable({
    write(chunk, _encoding, done) {
      lines.push(String(chunk).trimEnd());
      done();
    },
  });
  return { lines, stream };
}

function withPino(level = 'info') {
  const { lines, stream } = sink();
  const observers = [logger(pino({ level }, stream).child({ service: 'shop' }))];
  const executor = createExecutor({ defaults: { maxAttempts: 2, backoff: 'none' }, observers });
  return { executor, lines, entries: () => lines.map((line) => JSON.parse(line)) };
}

const fail = (error) => () => Promise.reject(error);
const failOnce = ({ attempt }) => (attempt === 1 ? Promise.reject(new Error('reset')) : 1);

describe('logger', () => {
  it('says nothing of a first-attempt success, even at the lowest level', async () => {
    const { executor, lines } = withPino('trace');
    await executor.doValue('a', () => 1);
    expect(lines).toEqual([]);
  });

  it('gives pino a retry as info and a failed call as a warning, with fields', async () => {
    const { executor, entries } = withPino();
    const { timeline } = await executor.doResult('a', fail(new Error('reset')), { attributes: { order: 7 } });
    const common = {
      service: 'shop',
      key: 'a',
      callId: timeline.callId,
      error: { name: 'Error', message: 'reset' },
    };
    expect(entries()).toMatchObject([
      {
        ...common,
        level: 30,
        attempt: 1,
        delayMs: 0,
        msg: expect.stringContaining('attempt 1 failed, retrying'),
      },
      { ...common, level: 40, stop: 'attempts_exhausted', attempts: 2, attributes: { order: 7 } },
    ]);
  });

  it('logs a recovery as debug and a final answer as info', async () => {
    const { executor, entries } = withPino('debug');
    await executor.doValue('a', failOnce);
    await executor.doResult('a', fail(permanent(new Error('declined'))));
    expect(entries().filter((entry) => entry.stop)).toMatchObject([
      { level: 20, stop: 'success' },
      { level: 30, stop: 'non_retryable' },
    ]);
  });

  it('logs reloads and failing observers, and never a live error', async () => {
    const { executor, entries, lines } = withPino();
    executor.update({ defaults: { maxAttempts: 1 } });
    const error = Object.assign(new Error('GET /x?key=SECRET'), { config: { password: 'SECRET' } });
    executor.observe({
      onCall() {
        throw error;
      },
    });
    await executor.doValue('a', () => 1);
    await executor.doResult('GET /x?key=SECRET', fail(error), { attributes: { url: 'https://a:SECRET@h' } });
    expect(entries().slice(0, 2)).toMatchObject([
      { level: 30, event: 'policy_reloaded', source: 'update' },
      { level: 50, event: 'observer_failed', hook: 'onCall', error: { message: 'GET /x?key=***' } },
    ]);
    expect(entries().some((entry) => entry.attributes?.url === 'https://***@h')).toBe(true);
    expect(lines.join()).not.toContain('SECRET');
  });

  it('gives console one plain line for each thing, and no debug lines', async () => {
    const { lines, stream } = sink();
    const executor = createExecutor({
      defaults: { backoff: 'none' },
      observers: [logger(new Console(stream))],
    });
    await executor.doValue('a', failOnce);
    await executor.doResult('100%s', fail(permanent(new Error('no\n\u001b[2J'))));
    expect(lines).toEqual([
      expect.stringMatching(
        /^leeway: a: attempt 1 failed, retrying in 0 ms: \w+, Error: reset \[call [\w-]{36}\]$/,
      ),
      expect.stringMatching(
        /^leeway: 100%s: non_retryable after 1 attempt in .*Error: no\\n\\u001b\[2J \[call/,
      ),
    ]);
  });

  it('refuses what is not a log', () => {
    expect(() => logger(console.log)).toThrow(/log.info is not a function/);
    expect(() => logger(undefined)).toThrow(/needs console, a pino logger/);
  });
});

describe('logger, of protection and rollout', () => {
  it('warns of a circuit that opens, and tells of one that closes', async () => {
    const { executor, entries } = withPino();
    executor.update({ defaults: { circuit: { consecutiveFailures: 2 } } });
    await executor.doResult('a', fail(new Error('reset')));
    executor.circuit('a').reset();
    expect(entries().filter(({ event }) => event === 'circuit_changed')).toMatchObject([
      { level: 40, msg: 'The circuit of a went from closed to open' },
      { level: 30, key: 'a', from: 'open', to: 'closed' },
    ]);
  });

  it('tells of a success that a dry run would have refused', async () => {
    const { executor, entries } = withPino();
    executor.update({ defaults: { rateLimit: { rate: '1/h', dryRun: true }, canary: { percent: 100 } } });
    await executor.doValue('a', () => 1);
    await executor.doValue('a', () => 1);
    expect(entries().filter(({ stop }) => stop)).toMatchObject([
      { level: 30, msg: expect.stringContaining('(canary) (a dry run would refuse: rate_limited by key:a') },
    ]);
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

it('warns of a lost store without its password, and says when it is back', async () => {
  const { lines, stream } = sink();
  const executor = createExecutor({ ...withOutage(), observers: [logger(pino({}, stream))] });
  await vi.waitFor(() => expect(lines).toHaveLength(2), { timeout: 20_000 });
  await executor.close();
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { level: 40, event: 'store_down', onOutage: 'local' },
    { level: 30, event: 'store_up' },
  ]);
  expect(lines[0]).not.toContain('ann:pw');
});
