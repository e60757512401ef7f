import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { PolicyError } from 'leeway';
import { createTestExecutor } from 'leeway/testing';
import { describe, expect, test } from 'vitest';
import { authorizes } from './auth.js';
import { cuttleClassifier } from './cuttle.js';
import { proxySettings, readProxyFile } from './read.js';

const SAMPLE = readFileSync(new URL('version-1.sample.yaml', import.meta.url), 'utf8');
const env = (name) => ({ PROXY_AUTH: 'ci:pä:ss\n' })[name];
const basic = (text) => `Basic ${Buffer.from(text).toString('base64')}`;

function ask({ routes }, url, headers = {}) {
  const { hostname, port, pathname } = new URL(url);
  const request = {
    method: 'GET',
    scheme: 'https',
    host: hostname,
    port: Number(port || 443),
    path: pathname,
  };
  return routes.match({ ...request, headers });
}

function errorOf(text, options = {}) {
  try {
    readProxyFile(text, { file: 'p.yaml', env, ...options });
  } catch (error) {
    expect(error).toBeInstanceOf(PolicyError);
    return error;
  }
  return expect.unreachable();
}

describe('a proxy section', () => {
  test.for([SAMPLE, Buffer.from(`\ufeff${SAMPLE.replaceAll('\n', '\r\n')}`, 'utf16le')])(
    'is read (%#)',
    (input) => {
      const { settings, document } = readProxyFile(input, { file: '/etc/leeway/p.yaml', env });
      expect(settings).toMatchObject({
        listen: { host: '127.0.0.1', port: 8080 },
        ca: { certFile: resolve('/etc/leeway/ca.pem'), keyFile: resolve('/etc/leeway/ca.key') },
        verifyUpstream: false,
        upstreamProxy: 'http://me:hunter2@gateway.test:3128/',
        cuttle: false,
      });
      const match = { key: 'api.Call', partition: 't', idempotent: true, wildcard: true };
      expect(ask(settings, 'https://api.test/a', { authorization: 't' })).toEqual(match);
      expect(Object.keys(document.policies)).toEqual(['api.Call']);
      expect(JSON.stringify(document)).not.toContain('hunter2');
    },
  );

  test('has safe defaults', () => {
    const { routes: _, ...rest } = proxySettings({ routes: [] });
    expect(rest).toEqual({ listen: { host: '127.0.0.1', port: 3128 }, verifyUpstream: true, cuttle: false });
  });

  test.for([
    [0, '127.0.0.1', 0],
    [':80', '0.0.0.0', 80],
    ['[::1]:80', '::1', 80],
    ['LocalHost:80', 'localhost', 80],
  ])('listens at %s', ([listen, host, port]) => {
    expect(proxySettings({ listen, routes: [] }).listen).toEqual({ host, port });
  });

  test('admits the right credentials alone', () => {
    const { settings } = readProxyFile(SAMPLE, { env });
    expect(authorizes(settings, basic('ci:pä:ss').replace('Basic', 'basic'))).toBe(true);
    const wrong = [undefined, '', 'Basic', basic('ci:pä'), basic('ci:pä:ss ')];
    expect(wrong.filter((header) => authorizes(settings, header))).toEqual([]);
    expect(authorizes({}, undefined)).toBe(true);
  });

  test('has its problems listed with those of the policies, in order', () => {
    const text = SAMPLE.replace('listen', 'lisen').replace('POST', 'PSOT').replace('5/s', 'fast');
    const { problems } = errorOf(`${text}    classifier: mine\n`, { target: {} });
    expect(problems.map(({ line, path, suggestion }) => [line, path, suggestion])).toEqual([
      [2, 'proxy.lisen', 'listen'],
      [12, 'proxy.routes[1].method[1]', 'POST'],
      [18, 'policies["api.Call"].rateLimit.rate', undefined],
      [19, 'policies["api.Call"].classifier', undefined],
    ]);
  });

  test.for([
    ['{}', /key: is missing/],
    ['{ key: deny }', /write `deny: true`/],
    ['{ key: a, deny: true }', /cannot go with deny/],
    ['{ deny: }', /must be true or false/],
    ['{ key: a, host: }', /host is empty/],
    ['{ key: a, host: "https://a.test/" }', /Did you mean "a.test"/],
    ['{ key: a, path: a }', /start with a slash/],
    ['{ key: a, path: "/a?b" }', /query/],
    ['{ key: a, path: "/{id}" }', /:name/],
    ['{ key: a, method: [] }', /at least one/],
    ['{ key: a, path: /:owner, partition: { path: ownr } }', /Did you mean "owner"/],
  ])('refuses the route %s', ([route, message]) => {
    expect(errorOf(`proxy: { routes: [${route}] }`).message).toMatch(message);
  });

  test.for([
    'auth: hunter2',
    'auth:',
    'auth: { me:hunter2 }',
    'auth: { env: "me:hunter2" }',
    'auth: { env: UNSET }',
    'auht: me:hunter2',
    'upstreamProxy: socks5://me:hunter2@x',
    'listen: me:hunter2@x:1',
    'ca: { certFile: a, keyFile: "-----BEGIN hunter2" }',
  ])('refuses %s and shows no secret', (line) => {
    const { message, problems } = errorOf(`proxy:\n  routes: []\n  ${line}\n`);
    expect(problems).toMatchObject([{ line: 3 }]);
    expect(message + JSON.stringify(problems)).not.toContain('hunter2');
  });

  test('must be there', () => {
    expect(errorOf('policies: {}').message).toContain('proxy: is missing');
  });
});

describe('a cuttle file', () => {
  const zones = (...lines) => `zones:\n${lines.map((line) => `  - ${line}\n`).join('')}`;

  /** When each of these requests, made at once, is sent. */
  async function secondsOf(zone, urls, answer = () => 'ok') {
    const { settings, document } = readProxyFile(zones(zone), { cuttleClassifier: 'cuttle' });
    const executor = createTestExecutor({ ...document, classifiers: { cuttle: cuttleClassifier } });
    const startMs = executor.clock.now();
    const sent = urls.map(() => []);
    const calls = urls.map((url, index) => {
      const { key, partition } = ask(settings, `https://${url}`);
      const send = () => {
        sent[index].push(Math.round((executor.clock.now() - startMs) / 1000));
        return answer();
      };
      return executor.doValue(key, send, { partition });
    });
    await executor.run(Promise.all(calls));
    return sent.flat();
  }

  test.for([
    ['{ control: rps, rate: 2 }', 'a a a a a', [0, 0, 1, 1, 2]],
    ['{ control: rpm, rate: 1 }', 'a a a', [0, 60, 120]],
    ['{ control: rpns, rate: 1, nseconds: 5 }', 'a a', [0, 5]],
    ['{ control: noop, rate: 1 }', 'a a', [0, 0]],
    ['{ control: rps, rate: 1 }', 'a b a:8443 A/x', [0, 0, 0, 1]],
    ['{ control: rps, rate: 1, shared: yes }', 'a b', [0, 1]],
    ['{ control: rps, rate: 1, path: /u/*, limitby: path }', 'a/u/1 a/u/2 b/u/1/x', [0, 0, 1]],
    ['{ control: rps, rate: 1, path: /u/*, limitby: path, shared: true }', 'a/u/1 a/u/2', [0, 1]],
  ])('paces %s', async ([zone, urls, seconds]) => {
    expect(await secondsOf(zone, urls.split(' '))).toEqual(seconds);
  });

  test.for([429, 503])('neither retries nor pauses on a %i', async (status) => {
    const answer = () => new Response(null, { status, headers: { 'retry-after': '30' } });
    expect(await secondsOf('{ control: rps, rate: 1 }', ['a', 'a', 'a'], answer)).toEqual([0, 1, 2]);
  });

  test('matches whole hosts and path prefixes, first zone first', () => {
    const { settings } = readProxyFile(
      zones(
        '{ host: a.test, path: /priv, control: ban }',
        '{ host: a.test, control: noop }',
        '{ host: "*.b.test", control: noop }',
      ),
    );
    expect(ask(settings, 'https://a.test/private/x')).toEqual({ deny: true });
    expect(ask(settings, 'https://a.test:8443/x')).toEqual({ key: 'cuttle.a.test', wildcard: false });
    expect(ask(settings, 'https://x.b.test/')).toEqual({ key: 'cuttle._.b.test', wildcard: true });
    for (const host of ['a.test.au', 'b.test', 'x.y.b.test'])
      expect(ask(settings, `https://${host}`)).toBeUndefined();
  });

  test('has its own defaults, and honours what is written', () => {
    expect(readProxyFile('cacert: ""\nverbose: true\nzones: []').settings).toMatchObject({
      listen: { host: '127.0.0.1', port: 3128 },
      ca: 'memory',
      verifyUpstream: true,
      cuttle: true,
    });
    const text = 'addr: :8123\ncacert: c.pem\ncakey: k.pem\ntlsverify: no\nzones: []';
    expect(readProxyFile(text, { file: '/etc/cuttle.yml' }).settings).toMatchObject({
      listen: { host: '0.0.0.0', port: 8123 },
      ca: { certFile: resolve('c.pem'), keyFile: resolve('k.pem') },
      verifyUpstream: false,
    });
  });

  test('shares its limits in a fleet', () => {
    const { document } = readProxyFile(zones('{ control: rps, rate: 1 }'), { fleet: true });
    expect(document.policies['cuttle._'].rateLimit.shared).toBe(true);
  });

  test.for([
    [zones('{ control: rps }'), /2:5: zones\[0\].rate: is missing/],
    [zones('{ control: rps, rate: 0.5 }'), /whole number/],
    [zones('{ control: rsp, rate: 1 }'), /Did you mean "rps"/],
    [zones('{ control: noop, shard: true }'), /Did you mean "shared"/],
    [zones('{ control: ban, path: "/(a|b)" }'), /regular expression/],
    ['cacert: c.pem\nzones: []', /cakey: is missing/],
    ['zones: []\nzones: []', /duplicate/],
    ['zones: []\npolicies: {}', /cannot be in a cuttle file/],
  ])('refuses %j', ([text, message]) => expect(errorOf(text).message).toMatch(message));
});
