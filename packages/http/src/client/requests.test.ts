import { Readable } from 'node:stream';
import { inspect } from 'node:util';
import fc from 'fast-check';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { createClient } from './client.js';
import { failure, reply, setUp } from './server.test-kit.js';
import { buildUrl } from './url.js';

test('every method goes under the base path and prefix, with its query', async () => {
  const { api, seen, baseUrl } = await setUp();
  const derived = api.extend({ baseUrl: `${baseUrl}/api/?v=1`, prefix: 'v2/' });
  const methods = ['get', 'head', 'options', 'post', 'put', 'patch', 'delete'];
  for (const method of methods) await derived[method]('/a');
  await derived.request('propfind', 'm/{id}:run?x=%7e', {
    params: { id: 0 },
    query: { tag: ['a b', '&+'], none: undefined, v: 2, at: new Date(0) },
  });
  expect(seen.map(({ method }) => method.toLowerCase())).toEqual([...methods, 'propfind']);
  expect(seen[0].url).toBe('/api/v2/a?v=1');
  expect(seen[7].url).toBe('/api/v2/m/0:run?x=%7e&tag=a%20b&tag=%26%2B&v=2&at=1970-01-01T00%3A00%3A00.000Z');
});

test('a parameter stays one segment, or is refused', async () => {
  const { api, seen } = await setUp();
  const get = (id) => api.get('/users/:id/cards', { params: { id } });
  for (const id of ['..', '.', '', undefined, null, {}, Number.NaN, '\ud800']) {
    await expect(get(id)).rejects.toThrow(/parameter/);
  }
  await expect(api.get('/{a}{b}/x', { params: { a: '.', b: '.' } })).rejects.toThrow('".."');
  await expect(api.get('/:constructor')).rejects.toThrow('missing');
  await expect(api.get('/users', { params: { id: 1 } })).rejects.toThrow('no parameter "id"');
  for (const id of ['%2e%2e', 'a/b', '?#\\']) await get(id);
  expect(seen.map(({ url }) => url.split('/')[2])).toEqual(['%252e%252e', 'a%2Fb', '%3F%23%5C']);

  const piece = fc.constantFrom('.', '/', '\\', '%2e', '%', '?', '#', '\t', ' ', 'é', '{id}', '$&');
  const ids = fc.string({ unit: piece, minLength: 1 }).filter((id) => id !== '.' && id !== '..');
  fc.assert(
    fc.property(ids, (id) => {
      const { pathname } = buildUrl(new URL('http://127.0.0.1/v1'), '/a/:id/b', { id });
      expect(pathname.split('/').map(decodeURIComponent)).toEqual(['', 'v1', 'a', id, 'b']);
    }),
  );
});

test('credentials do not reach another origin by a path, a redirect or extend', async () => {
  const other = await setUp();
  const { api, seen, baseUrl } = await setUp([reply(302, {}, { location: other.baseUrl }), reply(200)], {
    auth: async () => ({ header: 'x-api-key', value: 'secret' }),
    headers: { 'x-tenant-key': 'secret' },
  });
  for (const path of [other.baseUrl, new URL(other.baseUrl), `//${other.host}`, `/\\${other.host}`, '../x']) {
    await expect(api.get(path)).rejects.toThrow(TypeError);
  }
  await expect(api.get('/a')).rejects.toMatchObject({ status: 302 });
  expect(() => api.extend({ baseUrl: other.baseUrl })).toThrow('another origin');
  expect(other.seen).toEqual([]);
  await api.extend({ baseUrl: other.baseUrl, auth: null }).get('/');
  expect(JSON.stringify(other.seen)).not.toContain('secret');
  await api.get(`${baseUrl}/next?page=2`);
  expect(seen.map(({ url }) => url)).toEqual(['/a', '/next?page=2']);
});

test('keys come from the request, a route or the template, and are bounded', async () => {
  const { api, timelines, host } = await setUp(undefined, { key: { 'GET /routed/:id': 'routed' } });
  await api.get('/routed/:id', { params: { id: 1 }, key: 'own' });
  await api.get('/routed/:id', { params: { id: 1 } });
  await api.get('/v1/users/:id?token=secret', { params: { id: 'secret' } });
  await api.get('/users/sk_live_123');
  expect(timelines.map(({ key }) => key)).toEqual([
    'own',
    'routed',
    `http.${host}.GET /v1/users/:id`,
    `http.${host}.GET /users/_`,
  ]);
  for (let n = 0; n < 110; n++)
    await api.extend({}).get(`/${n.toString(2).replace(/./g, (bit) => 'ab'[bit])}`);
  expect(new Set(timelines.map(({ key }) => key)).size).toBe(103);
  expect(timelines.at(-1).key).toBe(`http.${host}`);
});

test('JSON, forms and custom encodings are sent with their types', async () => {
  const { api, seen } = await setUp([reply(200, [1])], { headers: { 'Content-Type': 'application/x+json' } });
  await api.post('/', { json: null });
  await api.post('/', { form: { a: ['1 2', 3] } });
  const csv = api.extend({
    headers: { 'content-type': 'text/csv' },
    encode: (row) => row.join(),
    decode: async (response) => [...(await response.text())],
  });
  expect(await csv.post('/', { body: [1, 2] })).toEqual(['[', '1', ']']);
  expect(seen.map(({ headers, body }) => [headers['content-type'], body])).toEqual([
    ['application/x+json', 'null'],
    ['application/x-www-form-urlencoded', 'a=1+2&a=3'],
    ['text/csv', '1,2'],
  ]);
});

test('an invalid request is never sent', async () => {
  const { api, seen } = await setUp();
  const requestSchema = v.object({ card: v.number() });
  const error = await failure(api.post('/', { json: { card: 'secret' }, requestSchema, fallback: () => 1 }));
  expect(error).toMatchObject({ name: 'ValidationError', subject: 'request' });
  expect(error.message).toContain('at card');
  expect(error.issues).toHaveLength(1);
  expect(inspect(error)).not.toContain('secret');
  await expect(api.post('/', { requestSchema })).rejects.toThrow('its root');
  await expect(api.post('/', { body: { a: 1 } })).rejects.toThrow('use json');
  await expect(api.post('/', { json: 1, form: {} })).rejects.toThrow('only one');
  await expect(api.get('/', { json: 1 })).rejects.toThrow('cannot have a body');
  await expect(api.put('/', { idempotant: false })).rejects.toThrow('no option "idempotant"');
  await expect(api.get('/', { query: { a: { b: 1 } } })).rejects.toThrow('query value "a"');
  expect(() => api.extend({ headers: { 'Idempotency-Key': '1' } })).toThrow('of its own');
  expect(seen).toEqual([]);
});

test('the outputs of zod and valibot are what is sent and returned', async () => {
  const { api, seen } = await setUp([reply(200, { id: '7' })]);
  const viaZod = await api.post('/', {
    json: { name: ' a ' },
    requestSchema: z.object({ name: z.string().trim() }),
    schema: z.object({ id: z.string().transform(async (id) => Number(id)) }),
  });
  const viaValibot = await api.get('/', {
    schema: v.object({ id: v.pipe(v.string(), v.transform(Number)) }),
  });
  expect([seen[0].body, viaZod, viaValibot]).toEqual(['{"name":"a"}', { id: 7 }, { id: 7 }]);
});

test('extend merges headers in any case, and leaves its parent alone', async () => {
  const { api, seen } = await setUp(undefined, { headers: { 'X-A': '1', 'X-B': '1', 'User-Agent': 'old' } });
  await api.extend({ headers: { 'x-a': '2', 'x-B': undefined }, userAgent: 'new' }).get('/');
  await api.get('/', { headers: new Headers({ 'X-REQUEST-ID': 'mine' }) });
  expect(seen[0].headers).toMatchObject({ 'x-a': '2', 'user-agent': 'new' });
  expect(seen[0].headers).not.toHaveProperty('x-b');
  expect(seen[1].headers).toMatchObject({ 'x-a': '1', 'x-b': '1', 'x-request-id': 'mine' });
});

test('auth is applied on each attempt, and the request id stays', async () => {
  const { api, seen, timelines } = await setUp([reply(503), reply(200)], {
    auth: async ({ attempt }) => ({ bearer: `t${attempt}` }),
  });
  await api.get('/');
  await api.get('/', { auth: { username: 'é', password: 'a:b' } });
  await api.get('/', { auth: null });
  const basic = `Basic ${Buffer.from('é:a:b').toString('base64')}`;
  expect(seen.map(({ headers }) => headers.authorization)).toEqual([
    'Bearer t1',
    'Bearer t2',
    basic,
    undefined,
  ]);
  expect(seen.map(({ headers }) => headers['x-request-id'])).toEqual(
    [0, 0, 1, 2].map((n) => timelines[n].callId),
  );
});

test('a 401 refreshes the token and is retried once, but not after a redirect', async () => {
  const rejected = [];
  const options = {
    auth: () => ({ bearer: `t${rejected.length}` }),
    refreshAuth: ({ bearer }) => rejected.push(bearer),
  };
  const { api, seen } = await setUp([reply(401), reply(200, 'paid'), reply(401)], options);
  expect(await api.post('/')).toBe('paid');
  await expect(api.get('/')).rejects.toMatchObject({ status: 401 });
  expect(seen.map(({ headers }) => headers.authorization.slice(7))).toEqual(['t0', 't1', 't1', 't2']);

  const moved = await setUp([reply(303, {}, { location: '/receipt' }), reply(401)], options);
  await expect(moved.api.post('/')).rejects.toMatchObject({ status: 401 });
  expect(moved.seen.map(({ method }) => method)).toEqual(['POST', 'GET']);
  expect(rejected).toEqual(['t0', 't1']);
});

test('errors, timelines and the debug log hold no secret and no control character', async () => {
  const lines = [];
  const { api, timelines, host } = await setUp(
    [
      reply(
        400,
        { echo: 'secret' },
        { 'set-cookie': 'a=secret', location: '/?secret', 'retry-after': '1\t' },
      ),
    ],
    {
      auth: { header: 'x-own', value: 'secret' },
      headers: { cookie: 'secret' },
      debug: (line) => lines.push(line),
    },
  );
  const errors = await Promise.all(
    [
      api.get('/a/:id?secret', { params: { id: 'secret' }, query: { key: 'secret', '\x1b[2J': 1 } }),
      api.get('/', { auth: () => ({ bearer: 'secret\nsecret' }) }),
      api.get('/', { headers: { 'secret: x': '' } }),
      api.get(`http://secret:secret@${host}/`),
      (async () => createClient({ baseUrl: `http://secret@${host}` }))(),
      (async () => createClient({ baseUrl: 'secret' }))(),
    ].map(failure),
  );
  const shown = [...lines, ...errors.map(String), JSON.stringify([errors, timelines])].join(' ');
  expect(shown).not.toMatch(/secret|\p{Cc}/u);
  expect(inspect(errors)).not.toContain('secret');
  expect(shown).toContain(`> GET ${host}/a/:id?***&key=***`);
  expect(shown).toMatch(/attempt 1: 400 .*retry-after: 1.*set-cookie: \*\*\*/);
});

test('a stream needs no duplex option', async () => {
  const { api, seen } = await setUp();
  await api.put('/a', { body: Readable.from(['a']) });
  await api.put('/a', { body: () => Readable.from(['b']) });
  expect(seen.map(({ body }) => body)).toEqual(['a', 'b']);
});

test("a form as the body has its own type, whatever the client's is", async () => {
  const { api, seen } = await setUp(undefined, { headers: { 'content-type': 'application/json' } });
  await api.post('/a', { body: new FormData() });
  await api.post('/a', { body: new URLSearchParams('a=b') });
  expect(seen[0].headers['content-type']).toMatch(/^multipart\/form-data; boundary=/);
  expect(seen[1].headers['content-type']).toBe('application/x-www-form-urlencoded');
});

test('a value that would be sent as nothing, or as its type, is refused', async () => {
  const { api, seen } = await setUp();
  const promise = Promise.resolve({ id: 1 });
  const bad = [
    ...['query', 'form', 'json', 'headers'].map((name) => ({ [name]: promise })),
    ...[promise, {}, () => 'a'].map((value) => ({ headers: { a: value } })),
    { json: new Map([['a', 1]]) },
  ];
  for (const options of bad) await expect(api.delete('/a', options)).rejects.toThrow(TypeError);
  expect(seen).toEqual([]);
});

test("the base's query is sent as written, and a token in its path stays out of keys", async () => {
  const { api, seen, baseUrl, timelines, host } = await setUp();
  await api.extend({ baseUrl: `${baseUrl}/chat.postMessage/qWhZkLpRtYxNbVcM?flag&a=x,y&b=%FF` }).get('');
  expect(seen[0].url.split('?')[1]).toBe('flag&a=x,y&b=%FF');
  expect(timelines[0].key).toBe(`http.${host}.GET /chat.postMessage/_`);
});

test('the signal ends a request whose encoder hangs', async () => {
  const { api } = await setUp(undefined, { encode: () => new Promise(() => {}) });
  const error = await failure(api.post('/a', { body: 1, signal: AbortSignal.timeout(10) }));
  expect(error.name).toBe('TimeoutError');
});
