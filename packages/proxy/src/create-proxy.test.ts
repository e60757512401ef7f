import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { exposure } from './notices.js';
import { ask, connect, countCalls, launch, serve, start, until } from './proxy.test-kit.js';

function fileOf(text) {
  const folder = mkdtempSync(join(tmpdir(), 'leeway-proxy-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'proxy.yaml'), text);
  return join(folder, 'proxy.yaml');
}

test('routes and policies reload together or not at all', async () => {
  const server = await serve();
  const version = (path, policy, listen = '127.0.0.1:3128') =>
    JSON.stringify({
      proxy: { listen, routes: [{ host: '127.0.0.1', path, key: 'api' }] },
      policies: { api: policy },
    });
  const file = fileOf(version('/a', {}));
  const [events, lines] = [[], []];
  const proxy = await launch({
    file,
    observers: [{ onEvent: ({ type }) => events.push(type) }],
    log: (line) => lines.push(line),
  });
  const statuses = () =>
    Promise.all(['/a', '/b'].map(async (path) => (await ask(proxy, server.url + path)).status));
  writeFileSync(file, version('/b', { classifier: 'unknown' }));
  await until(() => expect(events).toContain('policy_rejected'));
  expect(await statuses()).toEqual([200, 403]);
  writeFileSync(file, version('/b', { maxAttempts: 7 }, '127.0.0.1:3129'));
  await until(() => expect(proxy.executor.explain('api').policy.maxAttempts).toBe(7));
  expect(await statuses()).toEqual([403, 200]);
  expect(lines).toEqual(["The proxy's listen address has changed, which needs a restart."]);
});

test('a cuttle file retries nothing, and gets a CA in memory', async () => {
  const server = await serve((_, response) => response.writeHead(429).end());
  const proxy = await launch({ file: fileOf('zones:\n  - { host: 127.0.0.1, control: noop }\n') });
  expect([(await ask(proxy, server.url)).status, server.requests.length]).toEqual([429, 1]);
  expect(proxy.caCert).toContain('BEGIN CERTIFICATE');
});

test("a cuttle file's pace takes no notice of a Retry-After", async () => {
  const server = await serve((_, response) => response.writeHead(429, { 'retry-after': '3600' }).end());
  const proxy = await launch({ file: fileOf('zones:\n  - { host: 127.0.0.1, control: rps, rate: 100 }\n') });
  await ask(proxy, server.url);
  await ask(proxy, server.url);
  expect(server.requests).toHaveLength(2);
});

test('it listens on loopback, and says that it only tunnels', async () => {
  expect(await start()).toMatchObject({
    address: { host: '127.0.0.1' },
    notices: [expect.stringContaining('No CA')],
  });
});

test('only an address open to a network without auth is warned of', () => {
  const hosts = ['127.0.0.1', '::1', '0.0.0.0', '::', '192.0.2.1'];
  expect(hosts.map((host) => exposure({}, host, 3128).length)).toEqual([0, 0, 1, 1, 1]);
  expect(exposure({ auth: {} }, '0.0.0.0', 3128)).toEqual([]);
});

test('a bad start names its cause', async () => {
  await expect(launch({})).rejects.toThrow('either file or proxy');
  await expect(
    launch({ file: fileOf('proxy: { routs: [] }'), observers: [{ onEvent() {} }] }),
  ).rejects.toThrow('routs');
  await expect(start({}, {}, { listen: { port: (await serve()).port } })).rejects.toThrow('EADDRINUSE');
  await expect(start({}, {}, { env: { https_proxy: 'socks5://localhost' } })).rejects.toThrow(
    'https_proxy must',
  );
});

test('closing lets running and queued requests end', async () => {
  const waiting = [];
  const server = await serve((_, response) => waiting.push(response));
  const proxy = await start({ concurrency: 1 });
  const calls = countCalls(proxy);
  const answers = Promise.all([ask(proxy, server.url), ask(proxy, server.url)]);
  await until(() => expect(calls.open).toBe(2));
  const closed = proxy.close({ drainMs: 60_000 });
  await expect(ask(proxy, server.url)).rejects.toMatchObject({ code: 'ECONNREFUSED' });
  for (const body of ['a', 'b']) await until(() => waiting.shift().end(body));
  expect((await answers).map(({ text }) => text).sort()).toEqual(['a', 'b']);
  await closed;
  await until(() => expect(server.sockets.size).toBe(0));
});

test('at the end of the drain, waiting requests are refused and the rest are cut', async () => {
  const server = await serve();
  const proxy = await start({ concurrency: 1 });
  const calls = countCalls(proxy);
  await connect(proxy, server.at);
  const queued = ask(proxy, server.url);
  await until(() => expect(calls.open).toBe(1));
  await proxy.close({ drainMs: 10 });
  expect(await queued).toMatchObject({ status: 503, headers: { 'leeway-refusal': 'closed' } });
  await until(() => expect(server.sockets.size).toBe(0));
});
