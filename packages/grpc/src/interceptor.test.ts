import { once } from 'node:events';
import { InterceptingCall, status } from '@grpc/grpc-js';
import { createExecutor, init, timelineOf } from 'leeway';
import { describe, expect, it, vi } from 'vitest';
import { grpcInterceptor } from './index.js';
import { preserve } from './message.js';
import { fail, hang, headersThen, metadata, ok, setUp } from './server.test-kit.js';

const { OK, UNAVAILABLE, RESOURCE_EXHAUSTED, DEADLINE_EXCEEDED, CANCELLED, ABORTED, INTERNAL } = status;
const down = fail(UNAVAILABLE);
const pushback = (ms, code = UNAVAILABLE) => fail(code, { 'grpc-retry-pushback-ms': ms });
const until = (check) => vi.waitUntil(check, { timeout: 20_000, interval: 5 });
const slowBackoff = { kind: 'constant', delay: '50s', jitter: 'none' };

describe('statuses', () => {
  it('retries under the key of the method, and counts previous attempts for the server', async () => {
    const { call, seen, timelines } = await setUp([down, fail(RESOURCE_EXHAUSTED), ok]);
    const pending = call({ sent: metadata({ 'grpc-previous-rpc-attempts': '7' }) });
    expect((await pending).value).toEqual({ id: 1 });
    expect(seen.map((each) => each.metadata.get('grpc-previous-rpc-attempts'))).toEqual([[], ['1'], ['2']]);
    expect(timelines).toMatchObject([{ key: 'shop.Till.Get', stop: 'success' }]);
    expect(pending.rpc.getPeer()).toMatch(/^127\.0\.0\.1:/);
  });

  it('retries no other status, unless retryOn names it', async () => {
    const { call, seen, executor } = await setUp([(rpc, reply) => reply({ code: rpc.request.code })]);
    const others = [1, 2, 3, 4, 5, 6, 7, 9, 10, 11, 12, 13, 15, 16];
    for (const code of others) expect((await call({ message: { code } })).error.code).toBe(code);
    expect(seen).toHaveLength(others.length);
    executor.update({ defaults: { retryOn: ['ABORTED'] } });
    await call({ message: { code: ABORTED } });
    expect(seen).toHaveLength(others.length + 3);
  });

  it('shows the last attempt alone, with the timeline behind the cause', async () => {
    const { call } = await setUp([fail(UNAVAILABLE, { first: 'x' }), down, fail(UNAVAILABLE, { last: 'x' })]);
    const { error, trailers, headers } = await call();
    expect([error.message, headers, trailers.first, trailers.last]).toEqual([
      '14 UNAVAILABLE: no',
      [],
      undefined,
      'x',
    ]);
    expect(timelineOf(error.cause)).toMatchObject({ stop: 'attempts_exhausted', attempts: { length: 3 } });
  });

  it('retries a server that has gone', async () => {
    const { call, server, timelines } = await setUp([ok]);
    server.forceShutdown();
    await until(async () => (await call()).code === UNAVAILABLE);
    expect(timelines.at(-1).attempts).toHaveLength(3);
  });

  it('repeats a method that is not idempotent only after throttling, even from inside another call', async () => {
    const options = { idempotent: ({ method }) => method !== 'shop.Till.Charge' };
    const { call, seen, executor, timelines } = await setUp([fail(RESOURCE_EXHAUSTED), down], { options });
    await executor.doResult('outer', async () => Promise.reject((await call({ name: 'Charge' })).error));
    expect([seen.length, timelines[0].stop]).toEqual([2, 'not_repeatable']);
    await call();
    expect(seen).toHaveLength(5);
  });
});

describe('pushback', () => {
  it.each([
    ['a longer backoff', slowBackoff],
    ['a shorter, jittered one', { kind: 'constant', delay: 1, jitter: 'full' }],
  ])('is the exact wait in place of %s', async (_, backoff) => {
    const { call, delays } = await setUp([pushback('40'), pushback('0'), ok], { policy: { backoff } });
    expect([(await call()).code, delays]).toEqual([OK, [40, 0]]);
  });

  it.each(['-1', 'soon', '1.5', ''])('stops the call when it is "%s"', async (text) => {
    const { call, seen } = await setUp([pushback(text), ok], { policy: { retryOn: ['UNAVAILABLE'] } });
    expect([(await call()).code, seen.length]).toEqual([UNAVAILABLE, 1]);
  });

  it('ends the call at once when it reaches past the deadline', async () => {
    const { call, timelines } = await setUp([pushback('50000'), ok]);
    expect([(await call({ deadline: Date.now() + 40_000 })).code, timelines[0].stop]).toEqual([
      UNAVAILABLE,
      'timeout',
    ]);
  });
});

describe('response headers', () => {
  it('end retrying', async () => {
    const { call, seen, timelines } = await setUp([headersThen(down, { from: 'first' }), ok]);
    expect(await call()).toMatchObject({ code: UNAVAILABLE, headers: [{ from: 'first' }] });
    expect(timelines).toMatchObject([{ stop: 'not_repeatable', detail: 'response_headers' }]);
    expect(seen).toHaveLength(1);
  });

  it('reach the caller before the reply, and no timeout is retried after them', async () => {
    const policy = { attemptTimeout: 700, backoff: slowBackoff };
    const { call, seen, timelines } = await setUp([headersThen(hang), ok], { policy });
    const pending = call();
    await once(pending.rpc, 'metadata');
    expect(timelines).toEqual([]);
    expect([(await pending).code, seen.length]).toEqual([DEADLINE_EXCEEDED, 1]);
  });
});

describe('time', () => {
  it('tells the server the timeout of each attempt, and retries one that passes it', async () => {
    const left = [];
    const note = (answer) => (rpc, reply) => {
      left.push(rpc.getDeadline() - Date.now());
      answer(rpc, reply);
    };
    const policy = { attemptTimeout: 100, maxAttempts: 50 };
    const { call, timelines } = await setUp([hang, hang, hang, ok].map(note), { policy });
    expect((await call({ deadline: new Date(Date.now() + 60_000) })).code).toBe(OK);
    expect(Math.max(...left)).toBeLessThan(5000);
    expect(new Set(timelines[0].attempts.map(({ outcome }) => outcome.reason))).toEqual(
      new Set(['attempt_timeout', 'success']),
    );
  });

  it('keeps one deadline over all attempts', async () => {
    const policy = { attemptTimeout: 60, maxAttempts: 'unlimited' };
    const { call } = await setUp([hang], { policy });
    const { error } = await call({ deadline: Date.now() + 300 });
    expect([error.code, timelineOf(error.cause).stop]).toEqual([DEADLINE_EXCEEDED, 'timeout']);
  });

  it('sends nothing when the deadline has passed, or passes in a queue', async () => {
    const { call, seen } = await setUp([hang], { policy: { concurrency: 1 } });
    expect((await call({ deadline: Date.now() - 1 })).code).toBe(DEADLINE_EXCEEDED);
    call();
    await until(() => seen.length > 0);
    expect([(await call({ deadline: Date.now() + 30 })).code, seen.length]).toEqual([DEADLINE_EXCEEDED, 1]);
  });
});

describe('cancelling', () => {
  it('ends a queued call unsent, and a running one on the server too, which frees its slot', async () => {
    const { call, seen } = await setUp([hang, ok], { policy: { concurrency: 1 } });
    const [running, queued] = [call(), call()];
    queued.rpc.cancel();
    expect((await queued).code).toBe(CANCELLED);
    await until(() => seen.length > 0);
    running.rpc.cancel();
    expect((await running).error.details).toBe('Cancelled on client');
    await until(() => seen[0].cancelled);
    expect([(await call({ deadline: Date.now() + 4000 })).code, seen.length]).toEqual([OK, 2]);
  });

  it('ends a backoff', async () => {
    const { call, seen, delays } = await setUp([down], { policy: { backoff: slowBackoff } });
    const pending = call();
    await until(() => delays.length > 0);
    pending.rpc.cancel();
    expect([(await pending).code, seen.length]).toEqual([CANCELLED, 1]);
  });

  it('follows the deadline and the cancellation of a parent call', async () => {
    const front = await setUp([hang]);
    const back = await setUp([pushback('59000'), down], {
      policy: { backoff: { ...slowBackoff, delay: '35s' } },
    });
    const outer = front.call({ deadline: Date.now() + 58_000 });
    await until(() => front.seen.length > 0);
    const [parent] = front.seen;
    await back.call({ parent });
    expect([back.timelines[0].stop, parent.listenerCount('cancelled')]).toEqual(['timeout', 0]);
    const inner = back.call({ parent });
    await until(() => back.delays.length > 0);
    outer.rpc.cancel();
    expect((await inner).error.details).toBe('Cancelled by parent call');
  });
});

describe('hedges', () => {
  const policy = { hedge: { after: 20, max: 1 } };

  it.each([
    [OK, (_, reply) => reply(null, 'second', metadata({ end: 'second' }))],
    [UNAVAILABLE, fail(UNAVAILABLE, { end: 'second' })],
    [ABORTED, fail(ABORTED, { end: 'second' })],
  ])('show the attempt that answered first, with status %i, and cancel the other', async (code, answer) => {
    const { call, seen } = await setUp([hang, headersThen(answer, { from: 'second' })], { policy });
    expect(await call()).toMatchObject({ code, headers: [{ from: 'second' }], trailers: { end: 'second' } });
    await until(() => seen[0].cancelled);
  });

  it('are not sent after response headers', async () => {
    const late = (rpc, reply) => setTimeout(ok, 700, rpc, reply);
    const { call, seen } = await setUp([headersThen(late)], { policy: { hedge: { after: 500 } } });
    expect([(await call()).code, seen.length]).toEqual([OK, 1]);
  });

  it.each(['hedge', 'idempotent'])('are not sent under %s: false', async (name) => {
    const late = (rpc, reply) => setTimeout(ok, 80, rpc, reply);
    const { call, seen } = await setUp([late], { policy, options: { [name]: false } });
    expect([(await call()).code, seen.length]).toEqual([OK, 1]);
  });
});

describe('refusals', () => {
  it('give RESOURCE_EXHAUSTED and a wait for a limit, which counts cost by partition', async () => {
    const { call, executor } = await setUp([ok], {
      policy: { rateLimit: { rate: '3/h', partitioned: true }, maxWait: 0 },
      options: {
        partition: (request) => request.metadata.getMap().tenant,
        cost: ({ message }) => message.cost,
      },
    });
    const spend = (tenant) => call({ sent: metadata({ tenant }), message: { cost: 2 } });
    expect([(await spend('a')).code, (await spend('b')).code]).toEqual([OK, OK]);
    const { error, trailers } = await spend('a');
    expect([error.code, error.cause.code, timelineOf(error.cause).stop]).toEqual([
      RESOURCE_EXHAUSTED,
      'rate_limited',
      'rate_limited',
    ]);
    expect(Number(trailers['grpc-retry-pushback-ms'])).toBeGreaterThan(3_000_000);
    const outer = await executor.doResult('outer', () => Promise.reject(error));
    expect(outer.timeline.attempts).toMatchObject([{ outcome: { reason: 'inner_refusal' } }]);
  });

  it('give UNAVAILABLE for an open circuit and a closed executor', async () => {
    const { call, executor, seen } = await setUp([ok], { policy: { circuit: { consecutiveFailures: 1 } } });
    executor.circuit('shop.Till.Get').isolate();
    expect((await call()).error).toMatchObject({ code: UNAVAILABLE, cause: { code: 'circuit_open' } });
    await executor.close();
    expect((await call()).error).toMatchObject({ code: UNAVAILABLE, cause: { code: 'closed' } });
    expect(seen).toEqual([]);
  });

  it.each([
    [{ idempotent: () => 'no' }, /idempotent must be true or false/],
    [{ key: ({ message }) => message.missing.name }, /reading 'name'/],
  ])('give INTERNAL for an option that goes wrong', async (options, details) => {
    const { call, seen } = await setUp([ok], { options });
    expect((await call()).error).toMatchObject({ code: INTERNAL, details: expect.stringMatching(details) });
    expect(seen).toEqual([]);
  });

  it('give UNAVAILABLE once the client is closed', async () => {
    const { call, client, timelines } = await setUp([ok]);
    client.close();
    expect([(await call()).code, timelines[0].attempts.length]).toEqual([UNAVAILABLE, 1]);
  });
});

describe('options', () => {
  it.each([
    [{ idempotant: false }, /no option "idempotant"/],
    [{ idempotent: ['Charge'] }, /idempotent .* boolean or function/],
    [{ executor: {} }, /createExecutor/],
    [{ method_definition: {} }, /\[grpcInterceptor\(\)\]/],
    [null, /object of options/],
  ])('refuses %j', (options, message) => {
    expect(() => grpcInterceptor(options)).toThrow(message);
  });

  it('uses the executor of a later init, and a key of its own', async () => {
    const { call, seen } = await setUp([down], { options: { executor: undefined, key: 'till' } });
    init(createExecutor({ policies: { till: { maxAttempts: 5, backoff: 'none' } } }));
    await call();
    expect(seen).toHaveLength(5);
  });

  it('queues by priority, and sends each message as it was when the call was made', async () => {
    const options = { priority: ({ message }) => message.order.id };
    const { call, seen } = await setUp([ok], { policy: { concurrency: 1 }, options });
    const message = { order: { id: 0 } };
    await Promise.all(
      [1, 2, 3].map((id) => {
        message.order.id = id;
        return call({ message });
      }),
    );
    expect(seen.map(({ request }) => request.order.id)).toEqual([1, 3, 2]);
  });

  it('copies an instance of a class, unless it has hidden state', () => {
    class Open {
      bytes = Buffer.from('a');
    }
    class Hidden {
      #bytes = Buffer.from('a');
      get bytes() {
        return this.#bytes;
      }
    }
    const [open, hidden] = [new Open(), new Hidden()];
    const [ofOpen, ofHidden] = [open, hidden].map((message) => preserve(message, ({ bytes }) => bytes));
    open.bytes.fill('b');
    expect(ofOpen()).toStrictEqual(new Open());
    expect(ofHidden()).toBe(hidden);
  });
});

describe('among other interceptors', () => {
  const tagging = (name, log) => (options, nextCall) =>
    new InterceptingCall(nextCall(options), {
      start(sent, _, next) {
        sent.add('via', name);
        const onReceiveStatus = (received, pass) => {
          log.push(`${name} ${received.code}`);
          setImmediate(pass, received);
        };
        setImmediate(next, sent, { onReceiveStatus });
      },
    });

  it('runs an earlier one for the call, and a later one for each attempt on fresh metadata', async () => {
    const log = [];
    const { call, seen } = await setUp([down, ok], {
      before: [tagging('before', log)],
      after: [tagging('after', log)],
    });
    expect((await call()).value).toEqual({ id: 1 });
    expect(log).toEqual(['after 14', 'after 0', 'before 0']);
    expect(seen.map((each) => each.metadata.get('via').join(', '))).toEqual([
      'before, after',
      'before, after',
    ]);
  });

  it('ends a call that an earlier one is holding back, at a cancellation or the deadline', async () => {
    const holding = (options, nextCall) => new InterceptingCall(nextCall(options), { sendMessage() {} });
    const { call, seen } = await setUp([ok], { before: [tagging('before', []), holding] });
    const pending = call();
    pending.rpc.cancel();
    expect((await pending).code).toBe(CANCELLED);
    expect([(await call({ deadline: Date.now() + 20 })).code, seen]).toEqual([DEADLINE_EXCEEDED, []]);
  });

  it.each([
    [1, 6],
    [0, 3],
  ])("multiplies with a service config's retries: grpc.enable_retries %i sends %i", async (enabled, sent) => {
    const retryPolicy = {
      maxAttempts: 2,
      initialBackoff: '0.001s',
      maxBackoff: '0.001s',
      backoffMultiplier: 1,
      retryableStatusCodes: ['UNAVAILABLE'],
    };
    const config = JSON.stringify({
      loadBalancingConfig: [],
      methodConfig: [{ name: [{ service: 'shop.Till' }], retryPolicy }],
    });
    const { call, seen } = await setUp([down], {
      channel: { 'grpc.service_config': config, 'grpc.enable_retries': enabled },
    });
    await call();
    expect(seen).toHaveLength(sent);
  });
});

it('leaves streams of all three kinds alone', async () => {
  const streams = {
    Upload: async (rpc, reply) => reply(null, await rpc.toArray()),
    Watch: (rpc) => rpc.emit('error', { code: UNAVAILABLE }),
    Chat: (rpc) => rpc.on('data', (message) => rpc.write(message)).on('end', () => rpc.end()),
  };
  const { client, timelines } = await setUp([], { streams });
  const uploaded = await new Promise((resolve) => {
    const upload = client.Upload((_, value) => resolve(value));
    upload.write('a');
    upload.end('b');
  });
  const chat = client.Chat();
  chat.write('c');
  chat.end('d');
  expect([uploaded, await chat.toArray()]).toEqual([
    ['a', 'b'],
    ['c', 'd'],
  ]);
  await expect(client.Watch({}).toArray()).rejects.toMatchObject({ code: UNAVAILABLE });
  expect(timelines).toEqual([]);
});

it('an async option is refused, and its rejection is handled', async () => {
  const { call, seen } = await setUp([ok], { options: { key: () => Promise.reject(new Error('late')) } });
  expect([(await call()).error.cause.code, seen]).toEqual(['invalid_call', []]);
});
