import { createExecutor, init, timelineOf } from 'leeway';
import * as undici from 'undici';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createFetch } from './index.js';
import { closedUrl, listen, scripted, setUp } from './servers.test-kit.js';

describe('as a fetch', () => {
  test('three 500s give the third response, unread, with its timeline', async () => {
    const { url } = await scripted(...[1, 2, 3].map((n) => [500, {}, JSON.stringify({ n })]));
    const response = await setUp().fetch(url);
    expect(response).toBeInstanceOf(Response);
    expect(response.bodyUsed).toBe(false);
    expect(await response.json()).toEqual({ n: 3 });
    expect(timelineOf(response)).toMatchObject({
      stop: 'attempts_exhausted',
      key: `http.${new URL(url).host}`,
    });
  });

  test('a 404 is returned at once', async () => {
    const { url, seen } = await scripted(404);
    expect((await setUp().fetch(new URL(url))).status).toBe(404);
    expect(seen).toHaveLength(1);
  });

  test('a closed port and a reset socket get 3 attempts, and a malformed URL 1', async () => {
    const { fetch, timelines } = setUp();
    const reset = await listen((request) => request.socket.resetAndDestroy());
    for (const url of [await closedUrl(), reset.url, 'http://', '/relative']) {
      await expect(fetch(url)).rejects.toBeInstanceOf(TypeError);
    }
    expect(timelines.map(({ attempts }) => attempts.length)).toEqual([3, 3, 1, 1]);
  });

  test('an illegal header rejects, and nothing is sent', async () => {
    const { url, seen } = await scripted(200);
    await expect(setUp().fetch(url, { headers: { a: 'b\nc' } })).rejects.toBeInstanceOf(TypeError);
    expect(seen).toEqual([]);
  });

  test('unknown options pass through, and init.leeway does not', async () => {
    const { url } = await scripted(200);
    const spy = vi.fn(globalThis.fetch);
    const { fetch, timelines } = setUp({}, { fetch: spy });
    await fetch(url, { next: { revalidate: 1 }, leeway: { key: 'own', attributes: { order: 7 } } });
    expect(spy.mock.calls).toEqual([[url, { next: { revalidate: 1 } }]]);
    expect(timelines).toMatchObject([{ key: 'own', attributes: { order: 7 } }]);
  });

  test('idempotent: false outside init.leeway is refused, and nothing is sent', async () => {
    const { url, seen } = await scripted(503);
    const sending = setUp().fetch(url, { method: 'PUT', idempotent: false });
    await expect(sending).rejects.toThrow('Write { leeway: { idempotent: false } }');
    expect(seen).toEqual([]);
  });

  test('a Request serves as init', async () => {
    const { url, seen } = await scripted(503, 200);
    await setUp().fetch(url, new Request(url, { method: 'PUT', headers: { a: 'b' }, body: 'text' }));
    expect(seen).toMatchObject(Array(2).fill({ method: 'PUT', headers: { a: 'b' }, body: 'text' }));
  });

  test('it stands on undici, with its Request', async () => {
    const { url, seen } = await scripted(503, 200);
    const { fetch } = setUp({}, { fetch: undici.fetch });
    const response = await fetch(
      new undici.Request(url, { method: 'PUT', body: 'text', headers: { a: 'b' } }),
    );
    expect(await response.text()).toBe('answer 2');
    expect(seen).toMatchObject(Array(2).fill({ body: 'text', headers: { a: 'b', 'content-length': '4' } }));
  });

  test('it can replace the global, and follows a later init', async () => {
    const { url, seen } = await scripted(503);
    vi.stubGlobal('fetch', createFetch());
    onTestFinished(() => void vi.unstubAllGlobals());
    init(createExecutor({ defaults: { maxAttempts: 5, backoff: 'none' } }));
    await fetch(url);
    expect(seen).toHaveLength(5);
  });

  test('attempts are numbered in a header, and the headers given are left alone', async () => {
    const { url, seen } = await scripted(503, 503, 200);
    const headers = new Headers({ a: 'b' });
    await setUp({}, { attemptHeader: 'X-Attempt' }).fetch(url, { headers });
    expect(seen.map((request) => request.headers['x-attempt'])).toEqual(['1', '2', '3']);
    expect([...headers]).toEqual([['a', 'b']]);
  });

  test.for([
    ['of 1 MiB', (response) => response.end(Buffer.alloc(2 ** 20))],
    ['that never ends', (response) => response.write(Buffer.alloc(2 ** 16))],
  ])('a pool of 2 sockets survives 503s with a body %s', async ([, write]) => {
    const { url } = await listen((request, response) => {
      if (request.headers.attempt === '1') write(response.writeHead(503));
      else response.end('fine');
    });
    const dispatcher = new undici.Pool(url, { connections: 2 });
    onTestFinished(() => dispatcher.destroy());
    const { fetch } = setUp({ backoff: { kind: 'constant', delay: 5 } }, { attemptHeader: 'attempt' });
    const texts = await Promise.all(
      Array.from({ length: 50 }, async () => (await fetch(url, { dispatcher })).text()),
    );
    expect(texts).toEqual(Array(50).fill('fine'));
    await vi.waitFor(() => expect(dispatcher.stats).toMatchObject({ running: 0, pending: 0, size: 0 }));
    expect(dispatcher.stats.connected).toBeGreaterThan(0);
  });
});

describe('waits', () => {
  const sentAt = 'Sun, 06 Nov 1994 08:49:37 GMT';

  /** The wait that is chosen. The call is aborted as it begins. */
  async function waitAfter(headers, options = {}) {
    const { url } = await scripted([503, { Date: sentAt, ...headers }]);
    const { fetch, executor } = setUp({ backoff: { kind: 'constant', delay: 40, jitter: 'none' } }, options);
    const controller = new AbortController();
    executor.observe({ onRetry: ({ delayMs }) => controller.abort(delayMs) });
    return fetch(url, { signal: controller.signal }).catch((reason) => reason);
  }

  test.for([
    ['2', 2000],
    ['0', 40],
    ['1.5', 1500],
    ['Sun, 06 Nov 1994 08:49:40 GMT', 3000],
    ['Sunday, 06-Nov-94 08:49:41 GMT', 4000],
    ['Sun Nov  6 08:49:42 1994', 5000],
    ['Sun, 06 Nov 1994 08:00:00 GMT', 40],
    ['-3', 40],
    ['', 40],
    ['soon', 40],
  ])('a wait of "%s" is %i ms, in Retry-After or a header of our naming', async ([value, waitMs]) => {
    expect(await waitAfter({ 'Retry-After': value })).toBe(waitMs);
    expect(await waitAfter({ 'X-Wait': value }, { retryAfterHeader: 'X-Wait' })).toBe(waitMs);
  });

  test('the longer of the two counts', async () => {
    expect(await waitAfter({ 'X-Wait': '1', 'Retry-After': '2' }, { retryAfterHeader: 'X-Wait' })).toBe(2000);
  });
});

describe('refusals', () => {
  const oneAnHour = { rateLimit: '1/h', maxWait: 0 };

  test('a refused call throws, and sends nothing', async () => {
    const { url, seen } = await scripted(200);
    const { fetch } = setUp(oneAnHour);
    await fetch(url);
    await expect(fetch(url)).rejects.toMatchObject({
      name: 'LeewayError',
      code: 'rate_limited',
      attempts: 0,
    });
    expect(seen).toHaveLength(1);
  });

  test('a limit can be answered with a made-up 429, and an open circuit with a 503', async () => {
    const { url } = await scripted(200);
    const { fetch } = setUp(oneAnHour, { onRefusal: 'respond' });
    await fetch(url);
    const limited = await fetch(url);
    expect(limited.status).toBe(429);
    expect(Number(limited.headers.get('retry-after'))).toBeGreaterThan(3500);
    expect(await limited.json()).toMatchObject({ status: 429, code: 'rate_limited' });
    expect(timelineOf(limited)).toMatchObject({ stop: 'rate_limited', attempts: [] });

    const open = await setUp({ circuit: { force: 'open' } }, { onRefusal: 'respond' }).fetch(url);
    expect(open.status).toBe(503);
    expect(open.headers.get('leeway-refusal')).toBe('circuit_open');
    expect(open.headers.get('retry-after')).toMatch(/^[1-9]\d*$/);
  });

  test.for(['throw', 'respond'])('a refused retry gives the last response under %s', async (onRefusal) => {
    const { url } = await scripted(502);
    const response = await setUp(oneAnHour, { onRefusal }).fetch(url);
    expect([response.status, await response.text()]).toEqual([502, 'answer 1']);
  });

  test('no response is made up for a timeout, an abort or a mistake', async () => {
    const { url } = await scripted(() => {});
    const { fetch } = setUp({ attemptTimeout: 20 }, { onRefusal: 'respond' });
    await expect(fetch(url, { method: 'POST' })).rejects.toMatchObject({ code: 'attempt_timeout' });
    await expect(fetch(url, { signal: AbortSignal.abort('stop') })).rejects.toBe('stop');
    await expect(fetch(url, { leeway: { timeout: 'soon' } })).rejects.toMatchObject({ code: 'invalid_call' });
  });

  test('each access token has its own limit, and shows nowhere', async () => {
    const { url } = await scripted(200);
    const { fetch, timelines, executor } = setUp(
      { rateLimit: { rate: '1/h', partitioned: true }, maxWait: 0 },
      { partition: (request) => request.headers.get('authorization'), onRefusal: 'respond' },
    );
    const statuses = [];
    for (const authorization of ['secret-a', 'secret-b', 'secret-a']) {
      statuses.push((await fetch(`${url}/?token=secret-c`, { headers: { authorization } })).status);
    }
    expect(statuses).toEqual([200, 200, 429]);
    expect(JSON.stringify([timelines, executor.snapshot()])).not.toContain('secret');
  });

  test('a slot is free once the headers have come', async () => {
    const { url } = await scripted((response) => response.write('a'));
    const { fetch } = setUp({ concurrency: 1, maxWait: 0 });
    expect([(await fetch(url)).status, (await fetch(url)).status]).toEqual([200, 200]);
  });
});

test.for([
  [{ idempotent: true }, /no option "idempotent"/],
  [{ key: '' }, /key must be/],
  [{ key: new Map() }, /key must be/],
  [{ idempotencyKey: 'same' }, /a key of its own/],
  [{ maxReplayBytes: Number.NaN }, /maxReplayBytes must be/],
  [{ onRefusal: 'response' }, /'throw' or 'respond'/],
  [{ attemptHeader: 'a b' }, /name of a header/],
  [{ executor: {} }, /an executor/],
])('the options %o are refused', ([options, message]) => {
  expect(() => createFetch(options)).toThrow(message);
});

test('a misspelt option of a request rejects before anything is sent', async () => {
  const { url, seen } = await scripted(200);
  await expect(setUp().fetch(url, { leeway: { idempotant: false } })).rejects.toThrow(
    'no option "idempotant"',
  );
  expect(seen).toEqual([]);
});

test.each(['key', 'partition', 'idempotencyKey'])(
  'an async %s is refused, and its rejection is handled',
  async (name) => {
    const { url, seen } = await scripted(200);
    const { fetch } = setUp({}, { [name]: () => Promise.reject(new Error('late')) });
    await expect(fetch(url, { method: 'POST' })).rejects.toThrow(/must/);
    expect(seen).toEqual([]);
  },
);

test.each([undefined, null, Promise.resolve('a')])(
  'an Idempotency-Key of %s repeats no POST',
  async (key) => {
    const { url, seen } = await scripted(503);
    await setUp().fetch(url, { method: 'POST', headers: { 'Idempotency-Key': key } });
    expect(seen).toHaveLength(1);
  },
);

test('a wrapper that spreads the headers loses none', async () => {
  const { url, seen } = await scripted(200);
  const wrapper = (input, init) => globalThis.fetch(input, { ...init, headers: { ...init.headers, b: '2' } });
  await setUp({}, { fetch: wrapper, idempotencyKey: () => 'k' }).fetch(url, {
    method: 'POST',
    headers: { A: '1' },
  });
  expect(seen[0].headers).toMatchObject({ a: '1', b: '2', 'idempotency-key': 'k' });
});

test('hosts that begin alike have their own default keys', async () => {
  const { fetch, timelines } = setUp({}, { fetch: async () => new Response() });
  const hosts = ['a.test', 'a.test', 'a.test:81', 'a.test', 'a.test.b'];
  for (const host of hosts) await fetch(`http://${host}/x`);
  expect(timelines.map(({ key }) => key)).toEqual(hosts.map((host) => `http.${host}`));
});
