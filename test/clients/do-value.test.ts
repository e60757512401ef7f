import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import https from 'node:https';
import { join } from 'node:path';
import { createExecutor } from 'leeway';
import { it as always, describe, expect, vi } from 'vitest';
import { temporaryFolder } from '../support/process.js';
import { lacks } from '../support/programs.js';
import { clients, except, only } from './clients.js';
import { answer, closedPort, hang, listen, ok, raw, reset, serve } from './server.js';

const skipped = lacks('The tests of HTTP clients', 'openssl');
const it = always.skipIf(skipped);

const folder = temporaryFolder();
const MAKE_CERTIFICATE = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout key -out cert';
if (!skipped) execFileSync('openssl', MAKE_CERTIFICATE.split(' '), { cwd: folder, stdio: 'ignore' });
const [key, cert] = (skipped ? [] : ['key', 'cert']).map((name) => readFileSync(join(folder, name)));

/** Runs `operation` under `doValue`, and says how the call went. */
async function run(operation, options = {}, policy = {}) {
  const went = { waits: [], outcomes: [] };
  const observer = {
    onRetry({ delayMs, outcome }) {
      went.waits.push(delayMs);
      went.outcomes.push(outcome);
    },
    onCall: ({ stop, attempts }) =>
      void Object.assign(went, { stop, reasons: attempts.map(({ outcome }) => outcome.reason) }),
  };
  const executor = createExecutor({ defaults: { backoff: 'none', ...policy }, observers: [observer] });
  went.value = await executor.doValue('api', operation, options).catch(() => undefined);
  return went;
}

const get = (send, url, policy?) => run(({ signal }) => send(url, { signal }), {}, policy);
const post = (send, url, policy?) =>
  run(({ signal }) => send(url, { method: 'POST', signal }), { idempotent: false }, policy);
const thrice = (reason) => ({ stop: 'attempts_exhausted', reasons: [reason, reason, reason] });

describe.each(Object.entries(clients))('%s', (name, send) => {
  it('retries a 503, waits as a 429 says, and sends one request an attempt', async () => {
    const { url, seen } = await serve(answer(503), answer(429, { 'retry-after': '0.02' }), ok);
    expect(await get(send, url)).toMatchObject({
      value: { status: 200 },
      reasons: ['http_503', 'http_429', 'success'],
      waits: [0, 20],
      outcomes: [{}, { throttled: true }],
    });
    expect(seen).toHaveLength(3);
  });

  it('takes a 404 as final', async () => {
    expect(await get(send, (await serve(answer(404))).url)).toMatchObject({
      stop: 'non_retryable',
      reasons: ['http_404'],
    });
  });

  it('retries a closed port, and a POST only where the error rules out a redirect', async () => {
    const url = await closedPort();
    expect(await get(send, url)).toMatchObject(thrice('ECONNREFUSED'));
    const proves = ['axios', 'got', 'undici'].includes(name);
    expect((await post(send, url)).stop).toBe(proves ? 'attempts_exhausted' : 'not_repeatable');
  });

  it('retries a reset', async () => {
    expect(await get(send, (await serve(reset)).url)).toMatchObject(thrice('ECONNRESET'));
  });

  it('retries an answer that is not HTTP', async () => {
    expect((await get(send, (await serve(raw('not http\r\n\r\n'))).url)).stop).toBe('attempts_exhausted');
  });

  it('retries the timeout of a signal', async () => {
    const { url } = await serve(hang);
    const went = await run(() => send(url, { signal: AbortSignal.timeout(15) }));
    // The OpenAI SDK drops the signal's reason, so its error is that of any abort.
    expect(went).toMatchObject(name === 'openai' ? { reasons: ['aborted'] } : { stop: 'attempts_exhausted' });
  });

  it('closes the socket of an attempt that times out', async () => {
    const sockets = [];
    const { url } = await serve((request) => sockets.push(request.socket));
    await vi.waitUntil(async () => {
      expect(await get(send, url, { attemptTimeout: 25 })).toMatchObject(thrice('attempt_timeout'));
      return sockets.length > 0;
    }, 20_000);
    await vi.waitUntil(() => sockets.every((socket) => socket.destroyed), 20_000);
  });

  it('does not retry an abort that only the client was told of', async () => {
    const controller = new AbortController();
    const { url } = await serve(() => controller.abort());
    expect((await run(() => send(url, { signal: controller.signal }))).reasons).toEqual(['aborted']);
  });

  it.each([
    ['a 503', answer(503, { 'retry-after': '0' })],
    ['a reset', reset],
    ['an answer that is not HTTP', raw('not http\r\n\r\n')],
  ])('sends a POST once after %s', async (_, failure) => {
    const { url, seen } = await serve(failure, ok);
    expect([(await post(send, url)).stop, seen.length]).toEqual(['not_repeatable', 1]);
  });

  it('does not repeat a POST after a timeout', async () => {
    const went = await post(send, (await serve(hang)).url, { attemptTimeout: 25 });
    expect(went).toMatchObject({ stop: 'not_repeatable', reasons: ['attempt_timeout'] });
  });

  it('does not retry an illegal header or a self-signed certificate', async () => {
    const { url } = await serve(ok);
    expect((await run(() => send(url, { headers: { 'a(b': 'c' } }))).reasons).toEqual(['programming_error']);
    const secure = await listen(https.createServer({ key, cert }), 'https');
    expect((await get(send, secure)).reasons).toEqual(['certificate_error']);
  });

  it('does not retry a malformed URL', async () => {
    expect((await get(send, 'http://[')).reasons).toEqual(['programming_error']);
  });
});

it.each(except('axios on fetch'))('%s repeats a POST that was throttled', async (_, send) => {
  expect((await post(send, (await serve(answer(429), ok)).url)).stop).toBe('success');
});

it.each(except('undici'))('%s sends a POST once when it is redirected to a closed port', async (_, send) => {
  const { url, seen } = await serve(answer(303, { location: await closedPort() }));
  expect([(await post(send, url)).stop, seen.length]).toEqual(['not_repeatable', 1]);
});

it.each(except('undici', 'openai'))(
  '%s sends a POST once when it is redirected to a 429',
  async (_, send) => {
    const { url, seen } = await serve(answer(303, { location: '/receipt' }), answer(429));
    expect([(await post(send, url)).stop, seen.length]).toEqual(['not_repeatable', 2]);
  },
);

it('openai sends a POST once when it is told to follow no redirect', async () => {
  const { url, seen } = await serve(answer(303, { location: '/receipt' }), answer(429));
  const send = (base, options) => clients.openai(base, { ...options, fetchOptions: { redirect: 'manual' } });
  expect([(await post(send, url)).reasons, seen.length]).toEqual([['http_303'], 1]);
});

it.each(except('octokit'))('%s retries a body that is cut short', async (_, send) => {
  const { url } = await serve(
    raw('HTTP/1.1 200 OK\r\ncontent-type: application/json\r\ncontent-length: 99\r\n\r\n{'),
    ok,
  );
  expect((await get(send, url)).value).toEqual({ status: 200 });
});

it('octokit swallows the error of a body that is cut short, so there is nothing to retry', async () => {
  const { url } = await serve(
    raw('HTTP/1.1 200 OK\r\ncontent-type: application/json\r\ncontent-length: 99\r\n\r\n{'),
  );
  expect(await get(clients.octokit, url)).toMatchObject({ stop: 'success', value: '' });
});

it.each(except('fetch', 'undici.fetch', 'octokit'))('%s retries its own timeout', async (_, send) => {
  const { url } = await serve(hang);
  const { stop, reasons } = await run(() => send(url, { timeout: 15 }), {}, { maxAttempts: 1 });
  expect([stop, reasons[0]]).toEqual(['attempts_exhausted', expect.stringMatching(/time|ECONNABORTED/i)]);
});

it.each(only('octokit'))("%s waits out GitHub's throttling 403, and no other", async (_, send) => {
  const { url } = await serve(answer(403, { 'retry-after': '0.01' }), answer(403));
  expect(await get(send, url)).toMatchObject({ stop: 'non_retryable', waits: [10] });
});

it('allows for the redirect that got forgets when it retries by itself', async () => {
  const retry = { calculateDelay: ({ attemptCount }) => (attemptCount === 1 ? 1 : 0) };
  for (const location of [await closedPort(), (await serve(answer(429))).url]) {
    const { url } = await serve(answer(303, { location }));
    const went = await post((base, options) => clients.got(base, { ...options, retry }), url);
    expect(went.stop).toBe('not_repeatable');
  }
});
