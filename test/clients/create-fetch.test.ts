import fetchCookie from 'fetch-cookie';
import { createExecutor, isLeewayError } from 'leeway';
import { createFetch } from 'leeway/http';
import { CookieJar } from 'tough-cookie';
import { describe, expect, it } from 'vitest';
import { ORDER, only } from './clients.js';
import { answer, closedPort, hang, ok, reset, serve } from './server.js';

function setUp(policy = {}, options = {}) {
  const timelines = [];
  const observers = [{ onCall: (timeline) => void timelines.push(timeline) }];
  const executor = createExecutor({ defaults: { backoff: 'none', ...policy }, observers });
  return { fetch: createFetch({ executor, ...options }), timelines };
}

describe.each(only('ky', 'openai', 'octokit', 'axios on fetch'))('%s with createFetch', (_, send) => {
  it('gets past a reset, a 503 and a 429', async () => {
    const { url, seen } = await serve(reset, answer(503), answer(429, { 'retry-after': '0.02' }), ok);
    const { fetch, timelines } = setUp({ maxAttempts: 4 });
    expect([await send(url, { fetch }), seen.length]).toEqual([{ status: 200 }, 4]);
    expect(timelines[0].attempts[3].backoffMs).toBeGreaterThanOrEqual(20);
  });

  it.each([
    [404, 1],
    [503, 3],
  ])('throws its own error for a %i, after %i requests', async (status, requests) => {
    const { url, seen } = await serve(answer(status));
    const error = await send(url, { fetch: setUp().fetch }).catch((thrown) => thrown);
    expect([error.status ?? error.response.status, seen.length]).toEqual([status, requests]);
  });

  it.each([
    ['a 503', answer(503)],
    ['a reset', reset],
  ])('sends a POST once after %s', async (_, failure) => {
    const { url, seen } = await serve(failure, ok);
    await expect(send(url, { method: 'POST', fetch: setUp().fetch })).rejects.toThrow();
    expect(seen).toHaveLength(1);
  });

  it('replays a POST under one idempotency key', async () => {
    const { url, seen } = await serve(answer(503), ok);
    const { fetch, timelines } = setUp({}, { idempotencyKey: true });
    await send(url, { method: 'POST', fetch });
    const sent = [JSON.stringify(ORDER), timelines[0].callId];
    expect(seen.map(({ body, headers }) => [body, headers['idempotency-key']])).toEqual([sent, sent]);
  });

  it('passes an abort on', async () => {
    const controller = new AbortController();
    const { url } = await serve(() => controller.abort(), hang);
    const { fetch, timelines } = setUp();
    await expect(send(url, { fetch, signal: controller.signal })).rejects.toThrow();
    await expect.poll(() => timelines.map(({ stop }) => stop)).toEqual(['aborted']);
  });

  it('throws a refusal, or an error that it caused', async () => {
    const { url, seen } = await serve(ok);
    const { fetch } = setUp({ rateLimit: '1/h', maxWait: 0 });
    await send(url, { fetch });
    const error = await send(url, { fetch }).catch((thrown) => thrown);
    expect([[error, error.cause].find(isLeewayError)?.code, seen.length]).toEqual(['rate_limited', 1]);
  });
});

it('a cookie jar under createFetch learns from retried answers and redirects', async () => {
  const { url, seen } = await serve(
    answer(503, { 'set-cookie': 'node=b' }),
    answer(302, { 'set-cookie': 'session=1', location: '/home' }),
    ok,
  );
  const { fetch } = setUp({}, { fetch: fetchCookie(globalThis.fetch, new CookieJar()) });
  await (await fetch(url)).text();
  await (await fetch(url)).text();
  expect(seen.map(({ headers }) => headers.cookie)).toEqual([
    undefined,
    'node=b',
    'node=b; session=1',
    'node=b; session=1',
  ]);
});

it.each(['a 429', 'a closed port'])(
  'a cookie jar does not hide that a POST was redirected to %s',
  async (target) => {
    const location = target === 'a 429' ? (await serve(answer(429))).url : await closedPort();
    const { url, seen } = await serve(answer(303, { location }));
    const { fetch, timelines } = setUp({}, { fetch: fetchCookie(globalThis.fetch, new CookieJar()) });
    await Promise.allSettled([fetch(url, { method: 'POST', body: 'order' })]);
    expect([timelines[0].stop, seen.length]).toEqual(['not_repeatable', 1]);
  },
);

it.each([
  ['a GET with headers', (url) => [url, { headers: { a: '1' } }]],
  ['a POST with headers', (url) => [url, { method: 'POST', body: 'x', headers: { a: '1' } }]],
  ['a POST with Headers', (url) => [url, { method: 'POST', body: 'x', headers: new Headers({ a: '1' }) }]],
  ['a Request', (url) => [new Request(url)]],
  ['a Request with a body', (url) => [new Request(url, { method: 'POST', body: 'x' })]],
])('%s carries the current cookie of a jar, once, on each attempt and hop', async (_, argumentsOf) => {
  const { url, seen } = await serve(
    answer(429, { 'set-cookie': 'id=2' }),
    answer(303, { 'set-cookie': 'id=3', location: '/home' }),
    ok,
  );
  const jar = new CookieJar();
  await jar.setCookie('id=1', url);
  await setUp({}, { fetch: fetchCookie(globalThis.fetch, jar) }).fetch(...argumentsOf(url));
  expect(seen.map(({ headers }) => headers.cookie)).toEqual(['id=1', 'id=2', 'id=3']);
});
