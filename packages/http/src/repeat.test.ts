import { createExecutor, timelineOf } from 'leeway';
import { describe, expect, test, vi } from 'vitest';
import { closedUrl, listen, scripted, setUp } from './servers.test-kit.js';

const POST = { method: 'POST', body: 'charge' };
const never = () => {};

test.for([
  ['GET', 3],
  ['HEAD', 3],
  ['put', 3],
  ['DELETE', 3],
  ['OPTIONS', 3],
  ['post', 1],
  ['PATCH', 1],
  ['MOVE', 1],
])('%s answered with 503 is sent %i times', async ([method, times]) => {
  const { url, seen } = await scripted([503, { 'Retry-After': '0' }]);
  await setUp().fetch(url, { method });
  expect(seen).toHaveLength(times);
});

test('a POST that is answered after the attempt timeout is sent once', async () => {
  const { url, seen } = await scripted(never);
  const error = await setUp({ attemptTimeout: 300 })
    .fetch(url, POST)
    .catch((thrown) => thrown);
  expect(error.code).toBe('attempt_timeout');
  expect(timelineOf(error)).toMatchObject({ stop: 'not_repeatable', attempts: [{ attempt: 1 }] });
  await vi.waitFor(() => expect(seen).toHaveLength(1));
});

test('with idempotencyKey it is repeated under one key, and the next call has another', async () => {
  const { url, seen } = await scripted(never, 200);
  const { fetch } = setUp({ attemptTimeout: 300, maxAttempts: 20 }, { idempotencyKey: true });
  const { callId } = timelineOf(await fetch(url, POST));
  const keys = () => new Set(seen.map(({ headers }) => headers['idempotency-key']));
  expect(seen.length).toBeGreaterThan(1);
  expect(keys()).toEqual(new Set([callId]));
  await fetch(url, POST);
  expect(keys().size).toBe(2);
});

test.for([
  ['its own key', true, { 'Idempotency-Key': 'mine' }, ['mine', 'mine']],
  ['a blank key', false, { 'Idempotency-Key': ' ' }, ['']],
  ['a function', (request) => request.headers.get('order'), { order: '7' }, ['7', '7']],
  ['a function that gives nothing', () => null, {}, [undefined]],
])('a POST with %s', async ([, idempotencyKey, headers, keys]) => {
  const { url, seen } = await scripted(503, 200);
  await setUp({}, { idempotencyKey }).fetch(url, { ...POST, headers });
  expect(seen.map((request) => request.headers['idempotency-key'])).toEqual(keys);
});

test('an idempotency key that is a promise is refused', async () => {
  const { url, seen } = await scripted(200);
  await expect(setUp({}, { idempotencyKey: async () => 'a' }).fetch(url, POST)).rejects.toThrow('a string');
  expect(seen).toEqual([]);
});

test('a request overrides its route and its method', async () => {
  const { url, seen } = await scripted(503);
  const { fetch } = setUp({}, { key: { '*': { key: 'all', idempotent: true } } });
  await fetch(url, { leeway: { idempotent: false } });
  expect(seen).toHaveLength(1);
  await fetch(url, { ...POST, leeway: { idempotent: undefined } });
  expect(seen).toHaveLength(4);
});

test.for([
  ['a GET', '/', () => ({}), 2],
  ['a POST whose route is idempotent', '/graphql', () => POST, 2],
  ['a POST', '/', () => POST, 1],
  ['a POST with a key', '/graphql', () => ({ ...POST, headers: { 'Idempotency-Key': 'k' } }), 1],
  ['a stream', '/', () => ({ method: 'PUT', body: new Blob(['a']).stream(), duplex: 'half' }), 1],
])('under a hedge, %s to %s', async ([, path, init, attempts]) => {
  const { url } = await scripted((response) => setTimeout(() => response.end('slow'), 60));
  const key = { 'POST /graphql': { key: 'query', idempotent: true } };
  const response = await setUp({ hedge: { after: 5 } }, { key }).fetch(url + path, init());
  expect(await response.text()).toBe('slow');
  expect(timelineOf(response).attempts).toHaveLength(attempts);
});

test('the request that loses a hedge is closed', async () => {
  const closed = vi.fn();
  const { url } = await scripted((response) => response.on('close', closed), 200);
  expect(await (await setUp({ hedge: { after: 20 } }).fetch(url)).text()).toBe('answer 2');
  await vi.waitFor(() => expect(closed).toHaveBeenCalled(), 5000);
});

describe('a POST with no key', () => {
  test('is repeated after a 429, unless a redirect came first', async () => {
    const direct = await scripted(429, 200);
    expect((await setUp().fetch(direct.url, POST)).status).toBe(200);
    for (const argumentsFor of [(url) => [url, POST], (url) => [new Request(url, POST)]]) {
      const { url, seen } = await scripted([303, { location: '/receipt' }], 429);
      expect((await setUp().fetch(...argumentsFor(url))).status).toBe(429);
      expect(seen.map(({ method }) => method)).toEqual(['POST', 'GET']);
    }
  });

  test.for(['follow', 'manual', 'error'])('is repeated if it never connected (%s)', async (redirect) => {
    const error = await setUp()
      .fetch(await closedUrl(), { ...POST, redirect })
      .catch((thrown) => thrown);
    expect(error).toMatchObject({ name: 'TypeError', cause: { code: 'ECONNREFUSED' } });
    expect(timelineOf(error).attempts).toHaveLength(3);
  });

  test('is sent once if its socket is reset', async () => {
    const { url, count } = await listen((request) => request.socket.resetAndDestroy());
    await expect(setUp().fetch(url, POST)).rejects.toThrow('fetch failed');
    expect(count()).toBe(1);
  });

  test.for([302, 303, 307])(
    'is sent once if a %i leads to a closed port, even from inside a call',
    async (status) => {
      const { url, seen } = await scripted([status, { location: await closedUrl() }]);
      const { fetch } = setUp();
      await expect(createExecutor().doValue('outer', () => fetch(url, POST))).rejects.toThrow('fetch failed');
      await expect(fetch(new Request(url, POST))).rejects.toThrow('fetch failed');
      expect(seen).toHaveLength(2);
    },
  );

  test('is not repeated if its own server redirects it and shuts down', async () => {
    const { url, server } = await scripted((response) => {
      server.close();
      response.writeHead(303, { location: '/receipt', connection: 'close' }).end();
    });
    const error = await setUp()
      .fetch(url, POST)
      .catch((thrown) => thrown);
    expect(error.cause.code).toBe('ECONNREFUSED');
    expect(timelineOf(error)).toMatchObject({ stop: 'not_repeatable', attempts: [{ attempt: 1 }] });
  });

  const headers = { authorization: 'a', cookie: 'c', 'content-language': 'en', other: 'o' };
  const redirects = [301, 302, 303, 307, 308].flatMap((status) =>
    ['POST', 'PATCH'].flatMap((method) => ['same', 'another'].map((origin) => [method, status, origin])),
  );

  test.for(redirects)('%s follows a %i to %s origin just as fetch does', async ([method, status, origin]) => {
    const other = await scripted(200);
    const location = `${origin === 'same' ? '' : other.url}/caf\u00c3\u00a9#top`;
    const hops = origin === 'same' ? [[status, { location }], 200] : [[status, { location }]];
    const first = await scripted(...hops, ...hops);
    const results = [];
    for (const send of [fetch, setUp().fetch]) {
      const response = await send(first.url, { method, headers, body: 'charge' });
      const { url, redirected, type } = response;
      const arrived = (origin === 'same' ? first : other).seen.at(-1);
      results.push({ url, redirected, type, cloned: response.clone().redirected, arrived });
    }
    expect(results[0].redirected).toBe(true);
    expect(results[1]).toEqual(results[0]);
  });

  test.for(['data:text/plain,a', 'http://', '/loop'])('fails on a redirect to %s', async (location) => {
    const { url, seen } = await scripted([303, { location }]);
    await expect(setUp().fetch(url, POST)).rejects.toThrow('fetch failed');
    expect(seen.filter(({ method }) => method === 'POST')).toHaveLength(1);
  });

  test('gets a redirect that it asked to see, or that has no Location', async () => {
    const { url } = await scripted([303, { location: '/a' }], 302);
    expect((await setUp().fetch(url, { ...POST, redirect: 'manual' })).status).toBe(303);
    expect((await setUp().fetch(url, POST)).status).toBe(302);
  });
});
