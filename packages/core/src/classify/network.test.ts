import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import axios from 'axios';
import got from 'got';
import ky from 'ky';
import { Agent, interceptors, request } from 'undici';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { auto } from './auto.js';
import { neverConnected } from './network.js';

const servers = [];
async function listen(server, scheme = 'http') {
  servers.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `${scheme}://127.0.0.1:${server.address().port}`;
}

let origin = '';
let closed = '';
const dispatcher = new Agent().compose(interceptors.responseError());

beforeAll(async () => {
  origin = await listen(
    http.createServer((req, res) => {
      if (req.url === '/reset') req.socket.resetAndDestroy();
      else if (req.url === '/garbage') req.socket.end('not http\r\n\r\n');
      else if (req.url === '/cut') req.socket.end('HTTP/1.1 200 OK\r\ncontent-length: 99\r\n\r\nhalf');
      else if (req.url === '/to-closed') res.writeHead(303, { location: closed }).end();
      else if (req.url === '/to-429') res.writeHead(303, { location: '/429' }).end();
      else res.writeHead(Number(req.url.slice(1)), { 'retry-after': '2' }).end();
    }),
  );
  const gone = http.createServer();
  closed = await listen(gone);
  await once(gone.close(), 'close');
});

afterAll(async () => {
  await dispatcher.destroy();
  for (const server of servers) server.close().closeAllConnections();
});

const clients = {
  fetch: (url, headers?) => fetch(url, { method: 'POST', headers }),
  ky: (url, headers?) => ky.post(url, { headers, retry: 0 }),
  axios: (url, headers?) => axios.post(url, '', { headers, proxy: false }),
  got: (url, headers?) => got.post(url, { headers, methodRewriting: true, retry: { limit: 0 } }),
  undici: (url, headers?) => request(url, { method: 'POST', headers, dispatcher }),
};

async function judge(operation) {
  try {
    return auto({ ok: true, value: await operation() }, { wallMs: 0 });
  } catch (error) {
    return auto({ ok: false, error }, { wallMs: 0 });
  }
}

describe.each(Object.entries(clients))('%s', (name, post) => {
  it('retries a closed port, as unprocessed only where the error rules out a redirect', async () => {
    const proof = name === 'fetch' || name === 'ky' ? {} : { unprocessed: true };
    expect(await judge(() => post(closed))).toEqual({ kind: 'retryable', reason: 'ECONNREFUSED', ...proof });
  });

  it.each(['/reset', '/garbage'])('retries %s, which may have been processed', async (path) => {
    const outcome = await judge(() => post(origin + path));
    expect(outcome.kind).toBe('retryable');
    expect(outcome.unprocessed).toBeUndefined();
  });

  it('does not retry a malformed URL or an illegal header', async () => {
    const final = { kind: 'non_retryable', reason: 'programming_error' };
    expect(await judge(() => post('http://'))).toEqual(final);
    expect(await judge(() => post(`${origin}/200`, { 'a(b': 'c' }))).toEqual(final);
  });

  it('reads the status and the wait', async () => {
    expect(await judge(() => post(`${origin}/429`))).toMatchObject({
      kind: 'retryable',
      throttled: true,
      retryAfterMs: 2000,
    });
    expect(await judge(() => post(`${origin}/402`))).toMatchObject({
      kind: 'non_retryable',
      reason: 'http_402',
    });
  });
});

it.each(['fetch', 'ky', 'axios', 'got'])(
  'never calls a POST unprocessed once %s followed a redirect',
  async (name) => {
    expect(await judge(() => clients[name](`${origin}/to-closed`))).toEqual({
      kind: 'retryable',
      reason: 'ECONNREFUSED',
    });
    expect(await judge(() => clients[name](`${origin}/to-429`))).toEqual({
      kind: 'retryable',
      reason: 'http_429',
      retryAfterMs: 2000,
    });
  },
);

it.each([
  ['fetch', async (url) => (await fetch(url)).text()],
  ['axios', clients.axios],
  ['got', clients.got],
])('retries a body that %s found cut short', async (_, read) => {
  expect((await judge(() => read(`${origin}/cut`))).kind).toBe('retryable');
});

it('allows for the redirect that got forgets when it retries by itself', async () => {
  const retry = { calculateDelay: ({ attemptCount }) => (attemptCount === 1 ? 1 : 0) };
  for (const path of ['/to-closed', '/to-429']) {
    const outcome = await judge(() => got.post(origin + path, { methodRewriting: true, retry }));
    expect([outcome.kind, outcome.unprocessed]).toEqual(['retryable', undefined]);
  }
});

it('knows that a bare connect error never left, but not what a wrapper did first', async () => {
  const [error] = await once(http.get(closed), 'error');
  expect((await judge(() => Promise.reject(error))).unprocessed).toBe(true);
  expect(
    (await judge(() => Promise.reject(new Error('step 2', { cause: error })))).unprocessed,
  ).toBeUndefined();
});

it('finds a failure to connect behind fetch, and for every address of a host', async () => {
  const refused = await fetch(closed).catch((error) => error);
  const reset = await fetch(`${origin}/reset`).catch((error) => error);
  const both = (other) =>
    new TypeError('fetch failed', { cause: new AggregateError([refused.cause, other.cause]) });
  expect([refused, both(refused), reset, both(reset), undefined].map(neverConnected)).toEqual([
    true,
    true,
    false,
    false,
    false,
  ]);
});

it('does not retry a self-signed certificate', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'leeway-tls-'));
  const command = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout key -out cert';
  execFileSync('openssl', command.split(' '), { cwd: folder, stdio: 'ignore' });
  const [key, cert] = ['key', 'cert'].map((name) => readFileSync(join(folder, name)));
  rmSync(folder, { recursive: true });
  const url = await listen(https.createServer({ key, cert }), 'https');
  for (const post of Object.values(clients)) {
    expect(await judge(() => post(url))).toEqual({ kind: 'non_retryable', reason: 'certificate_error' });
  }
});
