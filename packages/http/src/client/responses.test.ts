import { retryAfter } from 'leeway';
import * as v from 'valibot';
import { expect, test, vi } from 'vitest';
import { HttpError, isHttpError } from './http-error.js';
import { failure, reply, setUp } from './server.test-kit.js';

const JSON_TYPE = { 'content-type': 'application/json' };
const stall = (status) => (response) => response.writeHead(status, JSON_TYPE).write('{"a":');
const cut = (status) => (response) =>
  response.writeHead(status, JSON_TYPE).write('{"a":', () => response.destroy());
const malformed = (response) => response.writeHead(200, JSON_TYPE).end('{"a":');

test('an unexpected status is an HttpError with its body, meaning and timeline', async () => {
  const { api } = await setUp([reply(404, { why: 'gone' }, { etag: 'x' }), reply(412), reply(200)]);
  const error = await failure(api.get('/'));
  expect(error).toMatchObject({ status: 404, notFound: true, conflict: false, truncated: false });
  expect([error.body, error.headers.get('etag')]).toEqual([{ why: 'gone' }, 'x']);
  expect(error.timeline).toMatchObject({
    stop: 'non_retryable',
    attempts: [{ outcome: { reason: 'http_404' } }],
  });
  await expect(api.put('/', { conflict: [412] })).rejects.toMatchObject({ conflict: true });
  expect((await failure(api.put('/', { expect: [201] }))).timeline.attempts).toHaveLength(1);
});

test('another copy of the package knows an HttpError', async () => {
  vi.resetModules();
  const copy = await import('./http-error.js');
  expect(copy.HttpError).not.toBe(HttpError);
  expect(new copy.HttpError('', { status: 500 })).toBeInstanceOf(HttpError);
  expect(isHttpError(Object.assign(new Error(), { name: 'HttpError' }))).toBe(false);
});

test("an HttpError's Retry-After and spent quota are obeyed", async () => {
  const spent = { 'x-ratelimit-remaining': 0, 'x-ratelimit-reset': 3600 };
  const { api } = await setUp([reply(503, {}, { 'retry-after': 3600 }), reply(403, {}, spent)]);
  expect((await failure(api.get('/'))).timeline.stop).toBe('retry_after_too_long');
  expect((await failure(api.get('/'))).timeline.stop).toBe('retry_after_too_long');
});

test('an endless error body is cut at 1 MB, and its socket is freed', async () => {
  const endless = (response) => {
    const more = () => response.write('x'.repeat(65_536));
    response.writeHead(400).on('drain', more);
    more();
  };
  const { api, seen } = await setUp([endless]);
  const { body, truncated } = await failure(api.get('/'));
  expect([body.length, truncated]).toEqual([1_000_000, true]);
  await seen[0].closed;
});

test.each([cut, stall])('a broken error body leaves the status to decide (%#)', async (broken) => {
  const { api, seen } = await setUp([broken(402)]);
  await expect(api.get('/')).rejects.toMatchObject({ status: 402, truncated: true });
  expect(seen).toHaveLength(1);
  await seen[0].closed;
});

test.each([cut(200), malformed])('a truncated body is retried only where that is safe (%#)', async (step) => {
  const { api, seen, timelines } = await setUp([step, reply(200, 1), step, step, reply(200, 2)]);
  expect(await api.get('/')).toBe(1);
  await failure(api.post('/'));
  expect(timelines[1].stop).toBe('not_repeatable');
  expect(await api.extend({ idempotencyKey: true }).post('/')).toBe(2);
  expect(seen.slice(3).map(({ headers }) => headers['idempotency-key'])).toEqual(
    Array(2).fill(timelines[2].callId),
  );
});

test('the attempt timeout covers the body', async () => {
  const { api, seen } = await setUp([stall(200)], {}, { attemptTimeout: '1s', maxAttempts: 1 });
  await expect(api.get('/')).rejects.toMatchObject({ code: 'attempt_timeout' });
  await seen[0].closed;
});

test('an expected status is a success to the circuit', async () => {
  const { api, timelines } = await setUp([reply(503, 'down')], {}, { circuit: { consecutiveFailures: 1 } });
  for (let n = 0; n < 3; n++) expect(await api.get('/', { expect: [503] })).toBe('down');
  expect(timelines.map(({ stop, attempts }) => [stop, attempts.length])).toEqual(
    Array(3).fill(['success', 1]),
  );
});

test.each([200, 404])(
  'the quota of an expected %i reaches an adaptive limit, for that token',
  async (status) => {
    const quota = { 'x-ratelimit-limit': 10, 'x-ratelimit-remaining': 0, 'x-ratelimit-reset': 30 };
    const { api } = await setUp(
      [reply(status, 1, quota)],
      { auth: { bearer: 'a' }, partition: (request) => request.headers.get('authorization') },
      { rateLimit: { adaptive: true, partitioned: true }, maxWait: 0 },
    );
    expect(await api.get('/', { expect: [status] })).toBe(1);
    await expect(api.get('/')).rejects.toMatchObject({ code: 'rate_limited' });
    expect(await api.get('/', { expect: [status], auth: { bearer: 'b' } })).toBe(1);
  },
);

test('a response that fails its schema is final, unless the reader says otherwise', async () => {
  const { api, seen } = await setUp([reply(200, 'a'), reply(200, 'a'), reply(200, 1)]);
  const schema = v.number();
  await expect(api.get('/', { schema, fallback: () => 0 })).rejects.toMatchObject({ subject: 'response' });
  expect(seen).toHaveLength(1);
  const read = (_, body) => body().catch((error) => Promise.reject(retryAfter(error, 0)));
  expect(await api.get('/', { schema, read })).toBe(1);
});

test("a reader's error is retried, and never repeats an accepted POST", async () => {
  const { api, seen } = await setUp([reply(200, 'busy'), reply(200, 'done'), reply(200, 'busy')]);
  const read = async (_, body) => {
    if ((await body()) === 'busy') throw Object.assign(new Error('Busy'), { status: 429 });
    return body();
  };
  expect(await api.get('/', { read })).toBe('done');
  await expect(api.post('/', { read })).rejects.toThrow('Busy');
  expect(seen).toHaveLength(3);
});

test('a body that the reader leaves is freed', async () => {
  const { api, seen } = await setUp([stall(200)]);
  expect(await api.get('/', { read: ({ status }) => status })).toBe(200);
  await seen[0].closed;
});

test('a POST is repeated after a 429, unless that followed a redirect', async () => {
  const { api, seen } = await setUp([reply(429), reply(303, {}, { location: '/b' }), reply(429)]);
  await expect(api.post('/a')).rejects.toMatchObject({ status: 429, redirected: true });
  expect(seen.map(({ method }) => method)).toEqual(['POST', 'POST', 'GET']);
});

test('a fallback gets the last error, or the last value under retryOn', async () => {
  const { api } = await setUp([reply(503), reply(202, 'pending')], {}, { maxAttempts: 1, retryOn: [202] });
  expect(await api.get('/', { fallback: (error) => error.status })).toBe(503);
  expect(await api.get('/', { fallback: (value) => [value] })).toEqual(['pending']);
});

test('hooks see each attempt, those of the parent first, and the error once', async () => {
  const events = [];
  const hooks = {
    onRequest: ({ headers }, { attempt }) => headers.append('x-n', attempt),
    onResponse: ({ status }, { headers }) => events.push(`${status} ${headers.get('x-n')}`),
    onError: ({ status }) => events.push(status),
  };
  const { api, seen } = await setUp([reply(503), reply(400)], {
    hooks,
    debug: () => Promise.reject(new Error()),
  });
  await failure(api.extend({ hooks: { onRequest: ({ headers }) => headers.append('x-n', 'b') } }).get('/'));
  expect(events).toEqual(['503 1, b', '400 2, b', 400]);
  expect(seen[1].headers['x-n']).toBe('2, b');
});

test.each([
  ['onRequest', 0],
  ['onResponse', 1],
  ['onError', 3],
])('what %s throws ends the call, after %i requests', async (name, requests) => {
  const own = new Error('Mine');
  const { api, seen } = await setUp([reply(503)], { hooks: { [name]: () => Promise.reject(own) } });
  expect(await failure(api.get('/'))).toBe(own);
  expect(seen).toHaveLength(requests);
});

test('a reader that stops part way frees its socket', async () => {
  const { api, seen } = await setUp(
    [(response) => response.writeHead(200).write('a')],
    {},
    { maxAttempts: 1 },
  );
  const read = (response) => response.body.getReader().read();
  await api.get('/a', { read });
  await failure(
    api.get('/a', { read: (response) => read(response).then(() => Promise.reject(new Error('no'))) }),
  );
  expect(await Promise.all(seen.map(({ closed }) => closed))).toHaveLength(2);
});

test('a body that a reader asks for and leaves is no unhandled rejection', async () => {
  const { api, seen } = await setUp([(response) => response.writeHead(200).write('a')]);
  expect(await api.get('/a', { read: (_, body) => void body() })).toBeUndefined();
  await seen[0].closed;
});
