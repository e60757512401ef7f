import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { answerOf, ask, countCalls, LOCAL, open, raw, serve, start, until } from '../proxy.test-kit.js';

async function failing(status, headers = {}) {
  const bodies = [];
  const server = await serve(async (request, response) => {
    const count = bodies.push(await buffer(request));
    response.writeHead(status, headers).end(`answer ${count}`);
  });
  return Object.assign(server, { bodies });
}

test.each([
  ['GET', {}, 503, 3],
  ['GET', {}, 404, 1],
  ['POST', {}, 503, 1],
  ['POST', {}, 429, 3],
  ['POST', { 'Idempotency-Key': 'k' }, 503, 3],
  ['POST', { 'Idempotency-Key': 'k', Connection: 'idempotency-key' }, 503, 1],
])(
  '%s %j answered %i is sent %i times, and the last answer is relayed',
  async (method, headers, status, times) => {
    const server = await failing(status);
    const body = method === 'GET' ? Buffer.alloc(0) : randomBytes(300_000);
    expect(await ask(await start(), server.url, { method, headers, body })).toMatchObject({
      status,
      text: `answer ${times}`,
    });
    expect(server.bodies.map((got) => got.equals(body))).toEqual(Array(times).fill(true));
  },
);

test('a body too large to keep is sent once', async () => {
  const server = await failing(503);
  expect((await ask(await start(), server.url, { method: 'PUT', body: Buffer.alloc(2 ** 21) })).text).toBe(
    'answer 1',
  );
});

test('a POST whose connection is reset is not repeated', async () => {
  const server = await serve((request) => request.socket.destroy());
  expect((await ask(await start(), server.url, { method: 'POST', body: 'x' })).status).toBe(502);
  expect(server.requests).toHaveLength(1);
});

test('an answer that comes before the upload has ended is relayed', async () => {
  const server = await serve((_, response) => response.writeHead(413).end('too big'));
  const request = open(await start(), server.url, { method: 'POST' });
  request.write('part');
  expect(await answerOf(request)).toMatchObject({ status: 413, text: 'too big' });
  await until(() => expect(server.sockets.size).toBe(0));
});

test('a response whose retry is refused is relayed whole', async () => {
  const body = randomBytes(3_000_000);
  const server = await serve((_, response) => response.writeHead(503).end(body));
  const got = await ask(await start({ rateLimit: '1/h', maxQueue: 0 }), server.url);
  expect([got.status, got.bytes.equals(body)]).toEqual([503, true]);
});

test.each([
  ['retried', {}, (response) => response.writeHead(503).write('endless')],
  ['timed out', { attemptTimeout: '500ms' }, () => {}],
  ['outrun by a hedge', { hedge: { after: '20ms', max: 1 } }, () => {}],
])('an attempt that is %s is closed', async (_, policy, first) => {
  const server = await serve((_, response) =>
    server.requests.length === 1 ? first(response) : response.end('ok'),
  );
  expect((await ask(await start(policy), server.url)).text).toBe('ok');
  await until(() => expect(server.requests[0].socket.destroyed).toBe(true));
});

test("a server's Retry-After pauses the limit", async () => {
  const server = await failing(429, { 'Retry-After': '600' });
  const proxy = await start({ rateLimit: '100/s' });
  expect((await ask(proxy, server.url)).text).toBe('answer 1');
  expect((await ask(proxy, server.url)).headers['proxy-status']).toContain('http_request_denied');
  expect(server.requests).toHaveLength(1);
});

test('refusals and faults say why', async () => {
  const server = await serve((request, response) => request.url === '/hang' || response.end());
  const limited = await start({ rateLimit: '1/h', maxWait: '1s' });
  await ask(limited, server.url);
  const refusal = await ask(limited, server.url);
  expect(refusal.status).toBe(429);
  expect(refusal.headers['proxy-status']).toBe('leeway; error=http_request_denied; details="rate_limited"');
  expect(Number(refusal.headers['retry-after'])).toBeGreaterThan(3500);
  const broken = await ask(await start({ circuit: { consecutiveFailures: 1, force: 'open' } }), server.url);
  expect(broken).toMatchObject({ status: 503, headers: { 'retry-after': expect.stringMatching(/^\d+$/) } });
  expect((await ask(await start({ timeout: '50ms' }), `${server.url}/hang`)).status).toBe(504);
  const proxy = await start();
  server.server.close();
  expect((await ask(proxy, server.url)).headers['proxy-status']).toContain('error=connection_refused');
});

test('what is denied or has no route is a 403, and is never sent', async () => {
  const server = await serve();
  const proxy = await start({}, { routes: [{ host: '127.0.0.1', path: '/admin', deny: true }, LOCAL] });
  for (const url of [
    `${server.url}/admin`,
    `${server.url}/a/../%61dmin`,
    `http://localhost:${server.port}/`,
  ]) {
    expect((await ask(proxy, url)).status).toBe(403);
  }
  expect(server.connections).toBe(0);
});

test('a client that leaves while queued is never sent, and one that leaves while streaming frees its slot', async () => {
  const server = await serve((request, response) =>
    request.url === '/stream' ? response.write('x') : response.end(),
  );
  const proxy = await start({ concurrency: 1 });
  const calls = countCalls(proxy);
  const streaming = open(proxy, `${server.url}/stream`).end();
  await once(streaming, 'response');
  const queued = [
    open(proxy, `${server.url}/get`).end(),
    open(proxy, `${server.url}/post`, { method: 'POST' }).end(Buffer.alloc(200_000)),
  ];
  await until(() => expect(calls.open).toBe(2));
  for (const request of queued) request.destroy();
  await until(() => expect(calls.open).toBe(0));
  streaming.destroy();
  expect((await ask(proxy, `${server.url}/next`)).status).toBe(200);
  expect(server.requests.map(({ url }) => url)).toEqual(['/stream', '/next']);
  await until(() => expect(server.requests[0].socket.destroyed).toBe(true));
});

test.each([10, 3_000_000])('a body of %i bytes arrives whole after a wait', async (size) => {
  const server = await failing(200);
  const proxy = await start({ rateLimit: '1/200ms' });
  const body = randomBytes(size);
  await ask(proxy, server.url);
  await ask(proxy, server.url, { method: 'POST', body });
  expect(server.bodies[1].equals(body)).toBe(true);
});

test('a client that waits for 100 Continue has not stalled', async () => {
  const server = await failing(200);
  const proxy = await start({ rateLimit: '1/s' }, {}, { stallTimeout: 400 });
  await ask(proxy, server.url);
  const request = open(proxy, server.url, { method: 'POST', headers: { Expect: '100-continue' } });
  expect((await answerOf(request.on('continue', () => request.end('x')))).status).toBe(200);
});

test('pipelined requests are answered in order', async () => {
  const server = await serve((request, response) => response.end(`<${request.url}>`));
  const requests = [1, 2, 3].map((n) => `GET ${server.url}/${n} HTTP/1.1\r\n\r\n`);
  const got = raw(await start({ concurrency: 1 }), requests.join(''));
  await until(() => expect(got.text.match(/<.*?>/g)).toEqual(['</1>', '</2>', '</3>']));
});

test.each([
  ['garbage', () => 'what is this\r\n\r\n', 400],
  ['no absolute URL', () => 'GET / HTTP/1.0\r\n\r\n', 400],
  ['a user in its URL', (at) => `GET http://a:b@${at}/ HTTP/1.0\r\n\r\n`, 400],
  ['no port to CONNECT to', () => 'CONNECT 127.0.0.1 HTTP/1.1\r\n\r\n', 400],
  [
    'two framings',
    (at) => `PUT http://${at}/ HTTP/1.1\r\nContent-Length: 1\r\nTransfer-Encoding: chunked\r\n\r\n`,
    400,
  ],
  ['huge headers', (at) => `GET http://${at}/ HTTP/1.1\r\nX: ${'x'.repeat(40_000)}\r\n\r\n`, 431],
  ['no bytes', () => '', 408],
  ['stalled headers', (at) => `GET http://${at}/ HTTP/1.1\r\nX`, 408],
  ['a stalled body', (at) => `PUT http://${at}/ HTTP/1.1\r\nContent-Length: 9\r\n\r\nx`, 408],
])('a request with %s is refused and closed', async (_, text, status) => {
  const server = await serve(() => {});
  const got = raw(await start({}, {}, status === 408 ? { stallTimeout: 100 } : {}), text(server.at));
  await got.closed;
  expect(got.text).toContain(`HTTP/1.1 ${status} `);
  await until(() => expect(server.sockets.size).toBe(0));
});

test('a client that never reads its response is cut', async () => {
  const server = await serve((_, response) => response.end(Buffer.alloc(2 ** 26)));
  await once(open(await start({}, {}, { stallTimeout: 200 }), server.url).end(), 'response');
  await until(() => expect(server.sockets.size).toBe(0));
});
