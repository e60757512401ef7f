import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fetch, ProxyAgent } from 'undici';
import { test as always, expect, onTestFinished } from 'vitest';
import { lacks } from '../support/programs.js';
import { curl, echo, leeway, proxyFile, startProxy, tlsUpstream, upstream } from './support.js';

const test = always.skipIf(lacks("The proxy's clients tests", 'curl', 'openssl'));

function fetchThrough(uri, caFile = undefined) {
  const trust = caFile ? { requestTls: { ca: readFileSync(caFile) } } : {};
  const dispatcher = new ProxyAgent({ uri, proxyTunnel: false, ...trust });
  onTestFinished(() => dispatcher.destroy());
  return async (url, init = {}) => {
    const response = await fetch(url, { ...init, dispatcher });
    return { status: response.status, body: await response.text() };
  };
}

const failsOddRequests = (request, response, count) =>
  count % 2 === 1 ? response.writeHead(503).end('busy') : echo(request, response);

test('over HTTP, curl and fetch have a GET retried and a POST sent once', async () => {
  const api = await upstream(failsOddRequests);
  const proxy = await startProxy(proxyFile({ backoff: 'none' }));
  const send = fetchThrough(proxy.url);

  expect(await curl(proxy.url, `${api.url}/a?b=c`)).toMatchObject({ status: 200, body: 'GET /a?b=c ' });
  expect(await send(`${api.url}/b`)).toEqual({ status: 200, body: 'GET /b ' });
  expect(await curl(proxy.url, `${api.url}/charge`, '-d', 'x=1')).toMatchObject({
    status: 503,
    body: 'busy',
  });
  expect(await send(`${api.url}/c`, { method: 'POST', body: 'é' })).toEqual({
    status: 200,
    body: 'POST /c é',
  });
  expect(api.seen.map(({ url }) => url)).toEqual(['/a?b=c', '/a?b=c', '/b', '/b', '/charge', '/c']);
  expect(api.seen[0].headers).not.toHaveProperty('proxy-connection');
});

test("undici's default, a CONNECT for plain HTTP, works with a CA and without", async () => {
  const api = await upstream();
  const { cwd, ended } = leeway(['proxy', 'ca']);
  await ended;
  for (const section of [{}, { ca: { certFile: 'leeway-ca.pem', keyFile: 'leeway-ca.key' } }]) {
    const dispatcher = new ProxyAgent((await startProxy(proxyFile({}, section), { cwd })).url);
    onTestFinished(() => dispatcher.destroy());
    expect(await (await fetch(`${api.url}/a`, { dispatcher })).text()).toBe('GET /a ');
  }
});

test('with a CA from `leeway proxy ca`, each HTTPS request is seen, retried and routed', async () => {
  const [api, stranger] = [await tlsUpstream(failsOddRequests), await tlsUpstream()];
  const { cwd, ended } = leeway(['proxy', 'ca']);
  await ended;
  const caFile = join(cwd, 'leeway-ca.pem');
  const section = {
    ca: { certFile: 'leeway-ca.pem', keyFile: 'leeway-ca.key' },
    routes: [
      { host: '127.0.0.1', path: '/admin', deny: true },
      { host: '127.0.0.1', key: 'api' },
    ],
  };
  const env = { NODE_EXTRA_CA_CERTS: api.certFile };
  const proxy = await startProxy(proxyFile({ backoff: 'none' }, section), { cwd, env });
  const send = fetchThrough(proxy.url, caFile);
  const get = (url) => curl(proxy.url, url, '--cacert', caFile);

  expect(await get(`${api.url}/a`)).toMatchObject({ status: 200, body: 'GET /a ' });
  expect(await send(`${api.url}/b`, { method: 'PUT', body: 'x' })).toEqual({ status: 200, body: 'PUT /b x' });
  expect(await get(`${api.url}/admin`)).toMatchObject({ status: 403 });
  expect(api.seen.map(({ url }) => url)).toEqual(['/a', '/a', '/b', '/b']);

  expect(await get(stranger.url), 'an upstream that is not trusted').toMatchObject({ status: 502 });
  expect(stranger.seen).toEqual([]);
  expect(await curl(proxy.url, api.url), 'a client that lacks the CA').toMatchObject({ exit: 60 });
});

test('without a CA, HTTPS is a tunnel that is limited per connection, and start-up says so', async () => {
  const api = await tlsUpstream();
  const proxy = await startProxy(proxyFile({ rateLimit: '2/h', maxWait: '0s' }));
  const get = () => curl(proxy.url, `${api.url}/a`, '--cacert', api.certFile);

  expect(await get()).toMatchObject({ status: 200, body: 'GET /a ' });
  expect(await fetchThrough(proxy.url, api.certFile)(`${api.url}/b`)).toEqual({
    status: 200,
    body: 'GET /b ',
  });
  expect(await get()).toMatchObject({ status: 0, stderr: expect.stringContaining('429') });
  expect(proxy.printed.stderr).toMatch(/tunnel/i);
});

test('two tokens are limited apart, and no secret reaches the log or the admin port', async () => {
  const api = await upstream();
  const section = {
    auth: 'ci:SECRET0',
    routes: [{ host: '127.0.0.1', key: 'api', partition: { header: 'authorization' } }],
  };
  const policy = { rateLimit: { rate: '2/h', partitioned: true }, maxWait: '0s' };
  const proxy = await startProxy(proxyFile(policy, section), {
    args: ['--admin', '0'],
    env: { LOGLEVEL: 'DEBUG' },
  });
  const answers = [];
  for (const token of ['SECRET1', 'SECRET1', 'SECRET1', 'SECRET2', 'SECRET2']) {
    const through = proxy.url.replace('//', '//ci:SECRET0@');
    answers.push(await curl(through, `${api.url}/?sig=SECRET3`, '-H', `Authorization: Bearer ${token}`));
  }

  expect(answers.map(({ status }) => status)).toEqual([200, 200, 429, 200, 200]);
  expect(Number(answers[2].headers['retry-after'])).toBeGreaterThan(3000);
  expect(answers[2].headers['proxy-status'].join()).toContain('rate_limited');
  expect(await curl(proxy.url, api.url)).toMatchObject({ status: 407 });
  expect(api.seen[0].headers).not.toHaveProperty('proxy-authorization');

  const shown = [proxy.printed.stderr];
  for (const path of ['/metrics', '/?api=calls']) shown.push(await (await fetch(proxy.admin + path)).text());
  for (const text of shown) {
    expect(text).toContain('rate_limited');
    expect(text).not.toContain('SECRET');
  }
});

test('a wildcard route reaches loopback only with --allow-private', async () => {
  const api = await upstream();
  const file = proxyFile({}, { routes: [{ host: '*', key: 'api' }] });
  const [closed, open] = await Promise.all([
    startProxy(file),
    startProxy(file, { args: ['--allow-private'] }),
  ]);
  expect(await curl(closed.url, `${api.url}/closed`)).toMatchObject({ status: 403 });
  expect(await curl(open.url, `${api.url}/open`)).toMatchObject({ status: 200 });
  expect(api.seen.map(({ url }) => url)).toEqual(['/open']);
});
