import { once } from 'node:events';
import net from 'node:net';
import { expect, test } from 'vitest';
import { ask, LOCAL, listening, raw, serve, start, until } from '../proxy.test-kit.js';

const NAME = Buffer.from('Zoë 中').toString('latin1');
const ONCE = { rateLimit: { rate: '1/h', burst: 1, partitioned: true }, maxWait: '1ms' };
const BODY = Buffer.alloc(2 ** 24);

test('header bytes above 127 pass unchanged beside an Expect, both ways', async () => {
  let heard = '';
  const server = await listening(
    net.createServer((socket) =>
      socket.once('data', (head) => {
        heard = head.toString('latin1');
        socket.end(`HTTP/1.1 200 OK\r\nExpect: x\r\nX-Name: ${NAME}\r\nContent-Length: 0\r\n\r\n`, 'latin1');
      }),
    ),
  );
  const head = `Expect: 100-continue\r\nX-Name: ${NAME}\r\nContent-Length: 1`;
  const got = raw(await start(), `PUT ${server.url} HTTP/1.1\r\n${head}\r\n\r\na`);
  await until(() => expect(got.text).toContain('\r\n\r\n'));
  expect(heard).toContain(`X-Name: ${NAME}\r\n`);
  expect(got.text).toContain(`X-Name: ${NAME}\r\n`);
});

test.for([
  ['/denied', 403],
  ['/early', 413],
])('a client that sends its whole body to %s before it reads gets the %i', async ([path, status]) => {
  const server = await serve((_, response) => response.writeHead(413).end());
  const proxy = await start({}, { routes: [{ path: '/denied', deny: true }, LOCAL] });
  const head = `POST ${server.url}${path} HTTP/1.1\r\nConnection: close\r\nContent-Length: ${BODY.length}`;
  const got = raw(proxy, `${head}\r\n\r\n`);
  got.socket.pause();
  expect(await new Promise((resolve) => got.socket.write(BODY, resolve))).toBeFalsy();
  await once(got.socket.resume(), 'close');
  expect(got.text).toContain(`HTTP/1.1 ${status} `);
});

test('a refused client that neither sends its body nor closes is cut', async () => {
  const server = await serve();
  const proxy = await start({}, { routes: [{ deny: true }] }, { stallTimeout: 300 });
  const socket = net.connect({ ...proxy.address, allowHalfOpen: true }).on('error', () => {});
  socket.write(`POST ${server.url} HTTP/1.1\r\nConnection: close\r\nContent-Length: 9\r\n\r\n`);
  await once(socket.resume(), 'end');
  await expect(proxy.close({ drainMs: 600_000 })).resolves.toBeUndefined();
  socket.destroy();
});

test.for(['Authorization', 'X-Api-Key'])('a second %s buys no fresh limit', async (header) => {
  const server = await serve();
  const proxy = await start(ONCE, { routes: [{ ...LOCAL, partition: { header } }] });
  const statuses = [];
  for (const values of [['a'], ['a', 'a'], ['b', 'a'], ['b']]) {
    const headers = values.flatMap((value) => [header, value]);
    statuses.push((await ask(proxy, server.url, { headers })).status);
  }
  expect(statuses).toEqual([200, 429, 400, 200]);
});

test('doubled slashes count against the limit of the path, and go upstream as written', async () => {
  const server = await serve();
  const limited = { ...LOCAL, path: '/users/:id', partition: { path: 'id' } };
  const proxy = await start(ONCE, { routes: [limited, { ...LOCAL, key: 'other' }] });
  const statuses = [];
  for (const path of ['//users/7', '/users/7', '/users//7', '/users/7//', '/users//8', '//x', '//x']) {
    statuses.push((await ask(proxy, server.url + path)).status);
  }
  expect(statuses).toEqual([200, 429, 429, 429, 200, 200, 200]);
  expect(server.requests.map(({ url }) => url)).toEqual(['//users/7', '/users//8', '//x', '//x']);
});

test('doubled slashes gain neither a route nor its leave to repeat', async () => {
  const server = await serve((_, response) => response.writeHead(503).end());
  const query = { ...LOCAL, path: '/query', idempotent: true };
  expect((await ask(await start({}, { routes: [query] }), `${server.url}//query`)).status).toBe(403);
  await ask(await start({}, { routes: [query, LOCAL] }), `${server.url}//query`, { method: 'POST' });
  const lenient = await start(
    {},
    {
      routes: [
        { ...LOCAL, path: '/charge' },
        { ...LOCAL, idempotent: true },
      ],
    },
  );
  await ask(lenient, `${server.url}//charge`, { method: 'POST' });
  expect(server.requests.map(({ url }) => url)).toEqual(['//query', '//charge']);
});

test('two blank idempotency keys do not make a POST repeatable', async () => {
  const server = await serve((_, response) => response.writeHead(503).end());
  const headers = ['Idempotency-Key', '', 'Idempotency-Key', ''];
  expect((await ask(await start(), server.url, { method: 'POST', headers })).status).toBe(503);
  expect(server.requests).toHaveLength(1);
});
