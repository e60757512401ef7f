import net from 'node:net';
import { expect, test } from 'vitest';
import { ask, connect, listening, serve, start } from '../proxy.test-kit.js';
import { originOf } from '../wire/target.js';
import { proxiesIn } from './next-proxy.js';

const ANY = { host: '*', key: 'api' };

test.each(['127.0.0.1', 'localhost', '2130706433', '[::ffff:127.0.0.1]'])(
  'a wildcard route does not reach %s',
  async (host) => {
    const server = await serve();
    const next = await serve();
    for (const section of [{}, { upstreamProxy: next.url }]) {
      const proxy = await start({}, { routes: [ANY], ...section });
      const refused = {
        status: 403,
        headers: { 'proxy-status': expect.stringContaining('destination_ip_prohibited') },
      };
      expect(await ask(proxy, `http://${host}:${server.port}/`)).toMatchObject(refused);
      expect(await connect(proxy, `${host}:${server.port}`)).toMatchObject(refused);
    }
    expect(server.connections + next.connections).toBe(0);
  },
);

test('a wildcard route does not borrow the connection of a named one', async () => {
  const server = await serve();
  const proxy = await start({}, { routes: [{ host: 'localhost', path: '/named', key: 'api' }, ANY] });
  expect((await ask(proxy, `http://localhost:${server.port}/named`)).status).toBe(200);
  expect((await ask(proxy, `http://localhost:${server.port}/other`)).status).toBe(403);
});

test('allowPrivate lifts the rule', async () => {
  const proxy = await start({}, { routes: [ANY] }, { allowPrivate: true });
  expect((await ask(proxy, (await serve()).url)).status).toBe(200);
});

test('an upstream proxy gets its own credentials, and its challenge is a 502', async () => {
  const server = await serve();
  const next = await start({}, { auth: 'user:p@ss' });
  const right = next.url.replace('//', '//user:p%40ss@');
  for (const [url, status] of [
    [right, 200],
    [next.url, 502],
  ]) {
    const proxy = await start({}, {}, { env: { http_proxy: url, HTTPS_PROXY: url } });
    expect((await ask(proxy, server.url)).status).toBe(status);
    expect((await connect(proxy, server.at)).status).toBe(status);
  }
  expect(server.requests[0].headers['proxy-authorization']).toBeUndefined();
});

test('a loop is refused', async () => {
  const server = await serve();
  const back = await listening(
    net.createServer((socket) => socket.pipe(net.connect(proxy.address).on('error', () => {})).pipe(socket)),
  );
  const proxy = await start({ concurrency: 1 }, { upstreamProxy: back.url });
  expect((await ask(proxy, server.url)).status).toBe(508);
  expect((await connect(proxy, server.at)).status).toBe(508);
  expect((await ask(proxy, proxy.url)).status).toBe(508);
});

test('a variable that names the proxy itself is passed over', async () => {
  const server = await serve();
  const { port, url, server: placeholder } = await serve();
  placeholder.close();
  const proxy = await start({}, {}, { listen: { port }, env: { http_proxy: url } });
  expect((await ask(proxy, server.url)).status).toBe(200);
});

test.each([
  ['*', 'a.test', true],
  ['b.test, .A.test', 'x.a.test', true],
  ['a.test', 'nota.test', false],
  ['a.test:81', 'a.test', false],
  ['a.test:80', 'a.test', true],
  ['10.0.0.0/8', '10.1.2.3', true],
  ['10.0.0.0/', '11.1.2.3', false],
  ['::1', '[::1]', true],
])('no_proxy=%s leaves out %s: %s', (no_proxy, host, direct) => {
  expect(proxiesIn({ http_proxy: 'next.test:1', no_proxy })(originOf('http', host)) === undefined).toBe(
    direct,
  );
});
