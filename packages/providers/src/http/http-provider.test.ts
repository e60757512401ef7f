import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import { gzipSync } from 'node:zlib';
import { createExecutor } from 'leeway';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { CacheFile } from './cache-file.js';
import { httpProvider } from './http-provider.js';

const text = (n) => `defaults:\n  maxAttempts: ${n}\n`;
const until = (check) => vi.waitFor(check, { timeout: 15_000, interval: 5 });
const policy = (n) => (response, request) => {
  response.statusCode = request.headers['if-none-match'] === `"${n}"` ? 304 : 200;
  response.setHeader('etag', `"${n}"`).end(text(n));
};
const status = (code, headers) => (response) => response.writeHead(code, headers).end();

async function serve(answer) {
  const site = { answer, requests: [], url: '' };
  const server = createServer((request, response) => {
    site.requests.push({ ...request.headers, atMs: performance.now(), socket: request.socket });
    site.answer(response, request);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  site.url = `http://127.0.0.1:${server.address().port}/policies.yaml`;
  site.polls = (count) => {
    const total = site.requests.length + count;
    return until(() => expect(site.requests.length).toBeGreaterThanOrEqual(total));
  };
  return site;
}

function start(url, options) {
  const events = [];
  const provider = httpProvider(url, { interval: 10, ...options });
  const executor = createExecutor({ provider, observers: [{ onEvent: (event) => events.push(event) }] });
  onTestFinished(() => executor.close());
  const errors = () => events.flatMap((event) => event.error?.message ?? []);
  return { executor, events, errors, attempts: () => executor.explain('k').policy.maxAttempts };
}

function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'leeway-http-'));
  onTestFinished(() => rmSync(folder, { recursive: true, maxRetries: 5 }));
  return { folder, cacheFile: join(folder, 'cache.json') };
}

async function primed() {
  const site = await serve(policy(7));
  const { folder, cacheFile } = scratch();
  const { executor } = start(`${site.url}?token=hush`, { cacheFile });
  await until(() => expect(existsSync(cacheFile)).toBe(true));
  await executor.close();
  return { site, folder, cacheFile, url: `${site.url}?token=hush` };
}

describe('httpProvider', () => {
  it('polls with the accepted ETag, and reports a rejected document once', async () => {
    const site = await serve(policy(4));
    const { executor, events, attempts } = start(site.url);
    await executor.ready();
    await site.polls(2);
    site.answer = policy('many');
    await site.polls(4);
    expect([attempts(), site.requests.at(-1)['if-none-match']]).toEqual([4, '"4"']);
    site.answer = policy(5);
    await until(() => expect(attempts()).toBe(5));
    expect(events.map((event) => event.type)).toEqual([
      'policy_reloaded',
      'policy_rejected',
      'policy_reloaded',
    ]);
  });

  const big = `${text(9)}#${'x'.repeat(5 << 20)}`;
  const gzipped = (bytes) => (response) => response.setHeader('content-encoding', 'gzip').end(bytes);
  it.each([
    [
      'a page typed as YAML',
      /HTML/,
      (r) => r.setHeader('content-type', 'text/yaml').end('\n<html>\npolicies: {}'),
    ],
    [
      'a login redirect',
      /login/,
      (r, q) => (q.url === '/login' ? r.end('<p>') : status(302, { location: '/login' })(r)),
    ],
    ['a redirect loop', /more than 5/, status(302, { location: '/again' })],
    ['a JSON error', /not a policy/, (r) => r.end('{"error":{"limits":"hush"}}')],
    ['an empty object', /not a policy/, (r) => r.end('{}')],
    ['part of a body', /206/, (r) => r.writeHead(206).end(text(9))],
    [
      'a cut body',
      /cut short/,
      (r) => r.writeHead(200, { 'content-length': 99 }).write(text(9), () => r.socket.end()),
    ],
    ['YAML of no stated length', /Content-Length/, (r) => r.socket.end(`HTTP/1.0 200 OK\r\n\r\n${text(9)}`)],
    ['cut gzip', /cut short/, gzipped(gzipSync(text(9)).subarray(0, -6))],
    ['an endless body', /4 MiB/, (r) => r.write(big)],
    ['gzip that expands too far', /4 MiB/, gzipped(gzipSync(big))],
  ])('takes nothing from %s', async (_, message, answer) => {
    const site = await serve(gzipped(gzipSync(text(4))));
    const { executor, events, errors, attempts } = start(site.url);
    await executor.ready();
    site.answer = answer;
    await until(() => expect(errors()).toEqual([expect.stringMatching(message)]));
    expect([attempts(), events.at(-1).type]).toEqual([4, 'provider_failed']);
    expect(inspect(events)).not.toContain('hush');
  });

  it('times out a stalled body, and stalled headers', async () => {
    const site = await serve((response) => response.write(text(9)));
    for (const headers of [{}, () => new Promise(() => {})]) {
      const { errors } = start(site.url, { timeout: 100, headers });
      await until(() => expect(errors()).toEqual([expect.stringContaining('within 100 ms')]));
    }
  });

  it('backs off, and waits out Retry-After', async () => {
    const site = await serve((response) =>
      status(503, site.requests.length === 1 ? { 'retry-after': '1' } : {})(response),
    );
    const { errors } = start(site.url);
    await site.polls(6);
    const gapMs = (n) => site.requests[n].atMs - site.requests[n - 1].atMs;
    expect([gapMs(1) > 990, gapMs(5) > 140, errors().length]).toEqual([true, true, 1]);
  });

  it('keeps credentials from other origins, names and events', async () => {
    const other = await serve(policy(4));
    const site = await serve(status(302, { location: other.url }));
    let token = 'hush';
    const url = `${site.url.replace('//', '//me:hush@')}?key=hush`;
    const { executor, events, errors } = start(url, { headers: async () => ({ 'X-Key': token }) });
    await executor.ready();
    token = 'hush\nhush';
    await until(() => expect(errors()).toHaveLength(1));
    expect(site.requests[0]).toMatchObject({ 'x-key': 'hush', authorization: `Basic ${btoa('me:hush')}` });
    expect(Object.keys(other.requests[0]).filter((name) => /key|auth|referer/.test(name))).toEqual([]);
    expect(inspect([events, executor.snapshot()], { depth: 9 })).not.toContain('hush');
  });

  it('aborts the request in flight on close', async () => {
    const site = await serve(() => {});
    const { executor, events } = start(site.url, { timeout: '1h' });
    await site.polls(1);
    await executor.close();
    await until(() => expect(site.requests[0].socket.destroyed).toBe(true));
    expect(events).toEqual([]);
  });
});

describe('the cache file', () => {
  it.each([
    ['down', status(500)],
    ['slow', () => {}],
    ['serving a bad document', policy('many')],
  ])('stands in when the server is %s', async (_, answer) => {
    const { site, url, folder, cacheFile } = await primed();
    const before = readFileSync(cacheFile, 'utf8');
    site.answer = answer;
    const { executor, attempts } = start(url, { cacheFile });
    await executor.ready();
    expect([attempts(), readFileSync(cacheFile, 'utf8'), readdirSync(folder)]).toEqual([
      7,
      before,
      ['cache.json'],
    ]);
    expect([before.includes('hush'), statSync(cacheFile).mode & 0o777]).toEqual([false, 0o600]);
  });

  it.each([
    [/damaged/, (saved) => saved.slice(0, 60)],
    [/damaged/, (saved) => saved.replace('maxAttempts: 7', 'maxAttempts: 8')],
    [/version 2/, (saved) => saved.replace('"version": 1', '"version": 2')],
    [/another URL/, (saved) => saved.replace('"urlSha256": "', '"urlSha256": "0')],
  ])('is passed over and replaced: %s', async (message, spoil) => {
    const { site, url, cacheFile } = await primed();
    writeFileSync(cacheFile, spoil(readFileSync(cacheFile, 'utf8')));
    site.answer = policy(5);
    const { errors } = start(url, { cacheFile });
    await until(() => expect(readFileSync(cacheFile, 'utf8')).toContain('maxAttempts: 5'));
    expect(errors()).toEqual([expect.stringMatching(message)]);
  });

  it('does not make a bad document be reported twice', async () => {
    const { site, url, cacheFile } = await primed();
    site.answer = policy('many');
    const { errors } = start(url, { cacheFile });
    await site.polls(4);
    expect(errors()).toHaveLength(1);
  });

  it('never replaces a file of another kind', async () => {
    const { cacheFile } = scratch();
    writeFileSync(cacheFile, text(2));
    const cache = new CacheFile(cacheFile, new URL('http://127.0.0.1/'));
    await expect(cache.read()).rejects.toThrow(/not a cache/);
    await cache.write({ text: text(3) });
    expect(readFileSync(cacheFile, 'utf8')).toBe(text(2));
  });

  it.each([
    [() => '', 'it is empty'],
    [(json) => json.slice(0, -9), 'it is not a JSON object'],
    [(json) => json.replace('"version": 1', '"version": "1"'), 'its version is not the number 1'],
    [(json) => json.replace('"text"', '"txt"'), 'it has no text'],
    [(json) => json.replace('maxAttempts: 7', 'maxAttempts: 8'), 'its text does not match textSha256'],
  ])('says how it is damaged (%#)', async (damage, cause) => {
    const { cacheFile } = scratch();
    const cache = new CacheFile(cacheFile, new URL('http://127.0.0.1/'));
    await cache.write({ text: text(7) });
    writeFileSync(cacheFile, damage(readFileSync(cacheFile, 'utf8')));
    await expect(cache.read()).rejects.toThrow(`is damaged: ${cause}.`);
  });

  it('cannot be a URL of another scheme, which would become a folder', () => {
    expect(() => httpProvider('http://127.0.0.1/', { cacheFile: 's3://bucket/cache.json' })).toThrow(
      'needs cacheFile to be a path or a file: URL',
    );
  });

  it('is read in format version 1', async () => {
    const path = fileURLToPath(new URL('version-1.sample.json', import.meta.url));
    const cache = new CacheFile(path, new URL('https://config.example.com/policies.yaml?env=prod'));
    expect(await cache.read()).toEqual({ text: text(7), etag: '"7"' });
  });
});

describe('a request that gets no ordinary answer', () => {
  it('fails at once if the server switches protocols', async () => {
    const site = await serve(status(101, { connection: 'upgrade', upgrade: 'websocket' }));
    const { errors } = start(site.url, { timeout: '1h' });
    await until(() => expect(errors().join()).toContain('the server answered 101'));
  });
});
