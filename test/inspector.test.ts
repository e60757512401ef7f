import { once } from 'node:events';
import { createServer, request } from 'node:http';
import express from 'express';
import { createExecutor } from 'leeway';
import { inspector, recorder } from 'leeway/inspect';
import { describe, expect, onTestFinished, test } from 'vitest';

const fail = () => Promise.reject(Object.assign(new Error('GET /v1?key=hunter2'), { status: 503 }));

async function listen(handler) {
  const server = createServer(handler);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return async (path, { method = 'GET', ...headers } = {}) => {
    const options = { host: '127.0.0.1', port: server.address().port, path, method, headers, agent: false };
    const [response] = await once(request(options).end(), 'response');
    const text = Buffer.concat(await response.toArray()).toString();
    return { status: response.statusCode, headers: response.headers, text, json: () => JSON.parse(text) };
  };
}

async function setUp(options = {}, policies = {}) {
  const calls = recorder();
  const executor = createExecutor({ defaults: { backoff: 'none' }, policies, observers: [calls] });
  const handler = inspector(executor, { recorder: calls, ...options });
  return { calls, executor, handler, get: await listen(handler) };
}

describe('with neither token nor authorize', () => {
  test('a loopback Host is answered, and any other is refused', async () => {
    const { get } = await setUp();
    for (const host of ['localhost', 'LOCALHOST:80', '127.0.0.1:9', '[::1]:9']) {
      expect((await get('/', { host })).status, host).toBe(200);
    }
    for (const host of ['shop.test', 'localhost.shop.test', '127.0.0.1.shop.test', 'shop.test@localhost']) {
      const { status, text } = await get('/?api=keys', { host });
      expect([status, text], host).toEqual([403, expect.stringContaining('Host')]);
    }
  });

  test.for(['forwarded', 'x-forwarded-for', 'x-forwarded-host', 'x-real-ip', 'via'])(
    'a request with %s is refused',
    async (name) => {
      const { status, text } = await (await setUp()).get('/', { [name]: '127.0.0.1' });
      expect([status, text]).toEqual([403, expect.stringContaining(name)]);
    },
  );

  test.for([
    ['192.0.2.1', 403],
    ['::ffff:192.0.2.1', 403],
    ['2001:db8::1', 403],
    [undefined, 403],
    ['::ffff:127.0.0.1', 200],
    ['::1', 200],
  ])('a socket that reports %s gets %i', async ([value, status]) => {
    const { handler } = await setUp();
    const get = await listen((request, response) => {
      Object.defineProperty(request.socket, 'remoteAddress', { value });
      handler(request, response);
    });
    expect((await get('/')).status).toBe(status);
  });
});

test('a token is needed for any data, and admits any Host', async () => {
  const token = 'a+b/c=';
  const { get, executor } = await setUp({ token });
  await executor.doValue('private.Key', () => 1);
  const wrong = [{}, { authorization: 'Bearer a+b/c' }, { 'x-leeway-token': `${token}=` }];
  for (const headers of wrong) expect((await get('/?api=keys', headers)).status).toBe(401);
  const page = await get('/');
  expect(page.status).toBe(401);
  expect(page.text).not.toMatch(/private\.Key|a\+b\/c=/);

  expect((await get('/?api=keys', { authorization: `Bearer ${token}`, host: 'shop.test' })).status).toBe(200);
  expect((await get(`/?api=keys&token=${token}`)).status).toBe(200);
  expect((await get(`/?token=${encodeURIComponent(token)}`)).status).toBe(200);
});

test('only true from authorize admits, and what it throws is not sent', async () => {
  const secret = new Error('hunter2');
  const throwing = () => {
    throw secret;
  };
  for (const authorize of [() => false, () => 'no', async () => {}, throwing, () => Promise.reject(secret)]) {
    const { status, text } = await (await setUp({ authorize })).get('/');
    expect([status, text.includes('hunter2')]).toEqual([403, false]);
  }
  const { get } = await setUp({ token: 't', authorize: async ({ headers }) => headers.role === 'ops' });
  expect((await get('/?api=keys&token=t', { role: 'ops', via: 'proxy' })).status).toBe(200);
  expect((await get('/?api=keys&token=t')).status).toBe(403);
  expect((await get('/?api=keys', { role: 'ops' })).status).toBe(401);
});

test('bad options are refused by name', () => {
  const calls = recorder();
  expect(() => inspector(undefined, {})).toThrow(/needs \{ recorder \}/);
  expect(() => inspector({ recorder: calls })).toThrow(/first argument/);
  expect(() => inspector(undefined, { recorder: calls, token: '' })).toThrow(/token must be/);
  expect(() => inspector(undefined, { recorder: calls, authorise: () => true })).toThrow(/"authorise"/);
  expect(() => inspector(undefined, { recorder: calls, authorize: true })).toThrow(/must be a function/);
});

test('it is read-only, and no response may be stored, framed or referred from', async () => {
  const { get } = await setUp();
  expect(await get('/', { method: 'POST' })).toMatchObject({ status: 405, headers: { allow: 'GET, HEAD' } });
  expect(await get('/', { method: 'HEAD' })).toMatchObject({ status: 200, text: '' });
  for (const path of ['/', '/?api=keys', '/?api=nothing']) {
    const { headers } = await get(path);
    expect(headers).toMatchObject({
      'cache-control': 'no-store',
      'referrer-policy': 'no-referrer',
      'x-content-type-options': 'nosniff',
      'content-security-policy': expect.stringMatching(/default-src 'none'.*frame-ancestors 'none'/),
    });
    expect(headers['content-security-policy']).not.toContain('unsafe');
  }
});

test.for([
  ['api=constructor', 'api must be one of keys'],
  ['api=calls&since=yesterday', 'since must be a duration'],
  ['api=calls&until=2026-02-30', 'until must be'],
  ['api=calls&minDurationMs=-1', 'minDurationMs must be a number'],
  ['api=calls&retried=yes', 'retried must be true or false'],
  ['api=calls&kye=a', 'no parameter "kye"'],
  ['api=calls&key=a&key=b', 'key is given more than once'],
  ['api=call', 'is missing'],
  ['api=key&key=', 'Bad key'],
])('?%s gets a 400 that names the cause', async ([query, cause]) => {
  const { status, json } = await (await setUp()).get(`/?${query}`);
  expect([status, json().error]).toEqual([400, expect.stringContaining(cause)]);
});

test('calls are filtered by key, stop, id, time, retries and duration', async () => {
  const { get, executor } = await setUp();
  const { timeline } = await executor.doResult('pay.Charge', fail);
  await executor.doValue('list', () => 1);
  const keysOf = async (query) => (await get(`/?api=calls&${query}`)).json().calls.map(({ key }) => key);
  const onlyCharge = ['key=pay.*', 'stop=failed', 'retried=true', `id=${timeline.callId.slice(0, 8)}`];
  for (const query of onlyCharge) expect(await keysOf(query), query).toEqual(['pay.Charge']);
  expect(await keysOf('since=5m')).toHaveLength(2);
  for (const query of ['until=5m', 'until=2001-01-01 03:00', 'minDurationMs=600000']) {
    expect(await keysOf(query.replace(' ', '+')), query).toEqual([]);
  }
});

test('with 10,000 keys an answer stays small, and the one in trouble comes first', async () => {
  const { get, executor } = await setUp({}, { 'z.Last': { circuit: { consecutiveFailures: 1 } } });
  for (let index = 1; index < 10_000; index++) await executor.doValue(`key.${index}`, () => 1);
  executor.circuit('z.Last').isolate();
  const { text, json } = await get('/?api=keys');
  expect(text.length).toBeLessThan(500_000);
  expect(json().matching).toBeGreaterThanOrEqual(10_000);
  expect(json().keys[0]).toMatchObject({ key: 'z.Last', troubles: [{ text: 'Circuit is isolated' }] });
  expect((await get('/?api=keys&match=key.9999')).json().keys).toHaveLength(1);
  expect((await get('/?api=calls')).json()).toMatchObject({ calls: { length: 200 }, hasMore: true });
});

test("looking at a key's policy creates no state", async () => {
  const { get, executor } = await setUp({}, { 'a.*': { rateLimit: '5/s' } });
  const before = executor.snapshot();
  expect((await get('/?api=key&key=a.Unused')).json().explanation.origins.rateLimit).toBe('a.*');
  expect(executor.snapshot()).toEqual(before);
});

test('secrets in keys, attributes and errors are masked, and a masked key keeps its links', async () => {
  const { get, executor } = await setUp();
  const attributes = { auth: 'Bearer hunter2', 'https://a:hunter2@b/': 1 };
  const { timeline } = await executor.doResult('GET /a?k=hunter2', fail, { attributes });
  const key = encodeURIComponent('GET /a?k=***');
  for (const query of ['keys', 'calls', `call&id=${timeline.callId}`, `key&key=${key}`, `calls&key=${key}`]) {
    const { text } = await get(`/?api=${query}`);
    expect(text, query).toContain('attempts_exhausted');
    expect(text, query).not.toContain('hunter2');
  }
  expect((await get('/?api=calls&key=*hunter*')).json().calls).toEqual([]);
});

test('a rejected reload is flagged until a good one follows', async () => {
  const { get, executor } = await setUp();
  expect(() => executor.update({ defaults: { maxAttempts: 0 } })).toThrow();
  expect((await get('/?api=keys')).json().failedReload.text).toContain('maxAttempts');
  executor.update({ defaults: { maxAttempts: 2 } });
  expect((await get('/?api=keys')).json().failedReload).toBeUndefined();
});

test('in Express, authorize sees what earlier middleware set, and other routes are left alone', async () => {
  const { handler } = await setUp({ authorize: (request) => request.user === 'ops' });
  const app = express()
    .use((request, _, next) => {
      request.user = request.get('x-user');
      next();
    })
    .use('/admin/leeway', handler)
    .get('/shop', (_, response) => response.send('open'));
  const get = await listen(app);
  expect((await get('/admin/leeway?api=keys', { 'x-user': 'ops' })).json().live).toBe(true);
  expect((await get('/admin/leeway/?api=keys')).status).toBe(403);
  expect((await get('/shop')).text).toBe('open');
});

test('a key that has recovered is no longer said to be losing calls', async () => {
  let nowMs = 1_000_000;
  const calls = recorder({ clock: { wallNow: () => nowMs } });
  const executor = createExecutor();
  const { timeline } = await executor.doResult('a', () => 1);
  const get = await listen(inspector(executor, { recorder: calls }));
  const troublesAfter = async (stop) => {
    nowMs += 10_000;
    calls.add({ ...timeline, callId: stop, startedAt: nowMs, durationMs: 1, stop });
    return (await get('/?api=keys')).json().keys[0].troubles;
  };
  expect(await troublesAfter('timeout')).toEqual([{ level: 'bad', text: 'Losing calls to timeout' }]);
  expect(await troublesAfter('success')).toEqual([{ level: 'warn', text: 'Lost calls to timeout' }]);
});
