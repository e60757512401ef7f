import { once } from 'node:events';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { pipeline, Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { test as always, describe, expect } from 'vitest';
import { lacksRedis } from '../../packages/redis/src/redis-server.test-kit.js';
import { server as redisServer, times } from '../fleet/support.js';
import { lacks } from '../support/programs.js';
import { curl, proxyFile, startProxy, until, upstream } from './support.js';

const test = always.skipIf(lacks("The proxy's running tests", 'curl', 'openssl'));

const cuttleFile = (control, rate) =>
  `addr: 127.0.0.1:0\nzones:\n  - host: 127.0.0.1\n    control: ${control}\n    rate: ${rate}\n`;

test('a cuttle.yml in the current folder paces requests, and retries none', async () => {
  const api = await upstream((_, response) => response.writeHead(503).end());
  const proxy = await startProxy(cuttleFile('rps', 2));
  const startMs = performance.now();
  const answers = await Promise.all(times(5, () => curl(proxy.url, api.url)));

  expect(answers.map(({ status }) => status)).toEqual(times(5, () => 503));
  expect(api.seen).toHaveLength(5);
  for (const [index, leastMs] of [0, 0, 1000, 1000, 2000].entries()) {
    expect(api.seen[index].atMs - startMs).toBeGreaterThanOrEqual(leastMs);
  }
});

test('an edit takes hold while it runs, and a broken one is logged and changes nothing', async () => {
  const api = await upstream();
  const proxy = await startProxy(proxyFile({}, { routes: [{ host: '127.0.0.1', deny: true }] }));
  const status = async () => (await curl(proxy.url, api.url)).status;
  const save = (text) => {
    writeFileSync(`${proxy.file}.new`, text);
    renameSync(`${proxy.file}.new`, proxy.file);
  };
  expect(await status()).toBe(403);

  save(proxyFile({ rateLimit: '1/h', maxWait: '0s' }));
  await until(async () => expect(await status()).toBe(200));
  expect(await status()).toBe(429);

  save(proxyFile({ rateLimit: 'plenty' }, { routes: [{ host: '127.0.0.1', deny: true }] }));
  await until(() => expect(proxy.printed.stderr).toMatch(/ error .*plenty/));
  expect(await status()).toBe(429);
});

describe('on a signal', () => {
  async function withRequestUnderWay(args) {
    const held = [];
    const api = await upstream((_, response) => held.push(response));
    const proxy = await startProxy(proxyFile(), { args });
    const answer = curl(proxy.url, api.url);
    await until(() => expect(held).toHaveLength(1));
    return { proxy, answer, finish: () => held[0].end('done') };
  }
  const draining = (proxy) => until(() => expect(proxy.printed.stderr).toContain('draining'));

  test('it fails its health check, finishes what is under way and exits with 0', async () => {
    const { proxy, answer, finish } = await withRequestUnderWay(['--admin', '0']);
    const health = async () => (await fetch(`${proxy.admin}/healthz`)).status;
    expect(await health()).toBe(200);
    proxy.child.kill('SIGTERM');
    await draining(proxy);
    expect(await health()).toBe(503);
    finish();
    expect(await answer).toMatchObject({ status: 200, body: 'done' });
    expect(await proxy.ended).toMatchObject({ status: 0 });
  });

  test('it waits no longer than --drain', async () => {
    const { proxy, answer } = await withRequestUnderWay(['--drain', '100ms']);
    proxy.child.kill('SIGINT');
    expect(await proxy.ended).toMatchObject({ status: 0 });
    expect((await answer).status).not.toBe(200);
  });

  test('a second one ends it at once', async () => {
    const { proxy } = await withRequestUnderWay(['--drain', '1h']);
    proxy.child.kill('SIGTERM');
    await draining(proxy);
    proxy.child.kill('SIGINT');
    expect(await proxy.ended).toMatchObject({ status: 130 });
  });
});

describe.skipIf(lacksRedis('The tests of several proxies'))('two proxies with --redis', () => {
  async function pair(file) {
    const { url } = await redisServer();
    return Promise.all(times(2, () => startProxy(file, { args: ['--redis', url] })));
  }

  test.for([
    ['share a limit that is not marked', '3/h', [200, 200, 200, 429, 429, 429]],
    ['count apart under shared: false', { rate: '2/h', shared: false }, [200, 200, 200, 200, 429, 429]],
  ])('%s', async ([, rateLimit, expected]) => {
    const api = await upstream();
    const proxies = await pair(proxyFile({ rateLimit, maxWait: '10s' }));
    const statuses = [];
    for (let turn = 0; turn < 6; turn++) statuses.push((await curl(proxies[turn % 2].url, api.url)).status);
    expect(statuses).toEqual(expected);
    proxies[0].child.kill('SIGTERM');
    expect(await proxies[0].ended).toMatchObject({ status: 0 });
  });

  test("share a cuttle file's pace", async () => {
    const api = await upstream();
    const proxies = await pair(cuttleFile('rps', 1));
    const startMs = performance.now();
    await Promise.all(proxies.map(({ url }) => curl(url, api.url)));
    expect(api.seen[1].atMs - startMs).toBeGreaterThanOrEqual(990);
  });
});

always.runIf(process.platform === 'linux')(
  'a 1 GB download to a client that stalls passes in flat memory',
  { timeout: 120_000 },
  async () => {
    const mebibyte = Buffer.alloc(2 ** 20, 'leeway');
    const api = await upstream((_, response) => {
      pipeline(Readable.from(times(1024, () => mebibyte)), response, () => {});
    });
    const proxy = await startProxy(proxyFile(), { node: ['--max-old-space-size=64'] });
    const peakMiB = () =>
      /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${proxy.child.pid}/status`, 'utf8'))[1] / 1024;
    const beforeMiB = peakMiB();

    const headers = { host: new URL(api.url).host };
    const [response] = await once(get(proxy.url, { path: `${api.url}/`, headers }), 'response');
    // Without backpressure, the proxy would take in hundreds of megabytes meanwhile.
    await sleep(1000);
    let bytes = 0;
    for await (const chunk of response) bytes += chunk.length;

    expect(bytes).toBe(2 ** 30);
    expect(peakMiB() - beforeMiB).toBeLessThan(128);
  },
);
