import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import net from 'node:net';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { answerOf, ask, listening, open, raw, serve, start, until } from '../proxy.test-kit.js';

const scripted = (text) =>
  listening(net.createServer((socket) => socket.once('data', () => socket.end(text, 'latin1'))));

test('a gzipped answer passes with its bytes and headers unchanged', async () => {
  const bytes = gzipSync(randomBytes(200_000));
  const headers = ['x-ONE', '1', 'Set-Cookie', 'a', 'Content-Encoding', 'gzip', 'set-cookie', 'b'];
  headers.push('Content-Length', String(bytes.length));
  const server = await serve((_, response) => {
    response.sendDate = false;
    response.writeHead(200, 'Fine', [...headers, 'Connection', 'x-hop', 'X-Hop', '1']).end(bytes);
  });
  const got = await ask(await start(), server.url);
  expect(got.bytes.equals(bytes)).toBe(true);
  expect(got.message.statusMessage).toBe('Fine');
  expect(got.message.rawHeaders).toEqual([...headers, 'Connection', 'close']);
});

test('a request loses only its hop-by-hop headers, and its Host is the target', async () => {
  const server = await serve();
  const hops = [
    'Connection',
    'X-Hop, content-length',
    'x-hop',
    '1',
    'Proxy-Authorization',
    'Basic eDp5',
    'TE',
    'gzip',
  ];
  const own = ['X-a', '1', 'x-A', 'é', 'Content-Length', '2'];
  await ask(await start(), `${server.url}/a?b=%20`, {
    headers: ['host', 'other', ...hops, ...own],
    body: Buffer.from('hi'),
  });
  expect(server.requests[0].url).toBe('/a?b=%20');
  expect(server.requests[0].rawHeaders).toEqual(['host', server.at, ...own, 'Connection', 'keep-alive']);
});

test('a file name outside ASCII keeps its bytes', async () => {
  const line = `Content-Disposition: attachment; filename="${Buffer.from('résumé 日本').toString('latin1')}"\r\n`;
  const server = await scripted(`HTTP/1.1 200 OK\r\nContent-Length: 2\r\n${line}\r\nok`);
  const got = raw(await start(), `GET ${server.url} HTTP/1.0\r\n\r\n`);
  await got.closed;
  expect(got.text).toContain(line);
});

test('trailers, early hints and 100 Continue pass', async () => {
  const server = await serve(async (request, response) => {
    response.writeEarlyHints({ link: '</a.css>; rel=preload' });
    const body = await buffer(request);
    response.writeHead(200, { Trailer: 'X-Sum' }).addTrailers({ 'X-Sum': request.trailers['x-in'] });
    response.end(body);
  });
  const request = open(await start(), server.url, { method: 'POST', headers: { Expect: '100-continue' } });
  const interim = [];
  request.on('information', ({ statusCode, headers }) => interim.push([statusCode, headers.link]));
  request.on('continue', () => {
    request.addTrailers({ 'X-In': '7' });
    request.end('body');
  });
  const got = await answerOf(request);
  expect([got.text, got.message.rawTrailers]).toEqual(['body', ['X-Sum', '7']]);
  expect(interim).toEqual([
    [100, undefined],
    [103, '</a.css>; rel=preload'],
  ]);
});

test('HEAD, 204 and 304 have no body, and share one upstream connection', async () => {
  const server = await serve((request, response) => {
    const status = Number(request.url.slice(1));
    response.writeHead(status, status === 204 ? {} : { 'Content-Length': 5 }).end();
  });
  const proxy = await start({ concurrency: 1 });
  expect(await ask(proxy, `${server.url}/200`, { method: 'HEAD' })).toMatchObject({
    headers: { 'content-length': '5' },
  });
  for (const status of [204, 304])
    expect(await ask(proxy, `${server.url}/${status}`)).toMatchObject({ status, text: '' });
  expect(server.connections).toBe(1);
});

test("a cut upstream body cuts the client's", async () => {
  const server = await serve((_, response) => response.write('part'));
  const [message] = await once(open(await start(), server.url).end(), 'response');
  server.requests[0].socket.destroy();
  await expect(buffer(message)).rejects.toMatchObject({ code: 'ECONNRESET' });
});

test.each([
  'nonsense\r\n\r\n',
  'HTTP/1.1 099 Low\r\nContent-Length: 0\r\n\r\n',
  'HTTP/1.1 200 O\x01K\r\nContent-Length: 0\r\n\r\n',
  'HTTP/1.1 101 Unasked\r\nConnection: upgrade\r\nUpgrade: x\r\n\r\n',
])('the broken answer %j is a 502', async (text) => {
  const got = await ask(await start(), (await scripted(text)).url);
  expect(got.status).toBe(502);
  expect(got.headers['proxy-status']).toMatch(/^leeway; error=/);
});

test.each(['download', 'upload'])('a reader that stops holds back the %s', async (direction) => {
  const chunk = Buffer.alloc(2 ** 16);
  const total = 2 ** 27;
  let sent = 0;
  const pour = (to) => {
    while (sent < total) {
      sent += chunk.length;
      if (!to.write(chunk)) return void to.once('drain', () => pour(to));
    }
    to.end();
  };
  const server = await serve((_, response) => direction === 'download' && pour(response));
  const request = open(await start(), server.url, { method: 'PUT' });
  if (direction === 'upload') pour(request);
  const [reader] = await (direction === 'upload'
    ? once(server.server, 'request')
    : once(request.end(), 'response'));
  for (let before = -1; before !== sent; await sleep(100)) before = sent;
  expect(sent).toBeLessThan(total / 2);
  let received = 0;
  for await (const bytes of reader) received += bytes.length;
  expect(received).toBe(total);
});

test('an upgrade passes through, and holds its slot until it closes', async () => {
  const server = await serve();
  server.server.on('upgrade', (_, socket) => {
    socket.write('HTTP/1.1 101 Go\r\nConnection: Upgrade\r\nUpgrade: echo\r\n\r\nhello ');
    socket.pipe(socket);
  });
  const proxy = await start({ concurrency: 1, maxQueue: 0 });
  const got = raw(proxy, `GET ${server.url} HTTP/1.1\r\nConnection: Upgrade\r\nUpgrade: echo\r\n\r\nearly`);
  await until(() => expect(got.text).toMatch(/^HTTP\/1.1 101 Go.*Upgrade: echo\r\n\r\nhello early$/s));
  expect((await ask(proxy, server.url)).status).toBe(429);
  got.socket.end();
  await until(async () => expect((await ask(proxy, server.url)).status).toBe(200));
});

test.each([
  ['h2c', 'POST', 'body'],
  ['h2c', 'GET', undefined],
  ['websocket', 'GET', undefined],
])('an offer of %s on a %s can get a plain answer', async (Upgrade, method, body) => {
  const server = await serve((request, response) => request.pipe(response));
  const got = await ask(await start(), server.url, {
    method,
    body,
    headers: { Connection: 'Upgrade', Upgrade },
  });
  expect(got).toMatchObject({ status: 200, text: body ?? '' });
  expect(server.requests[0].headers.upgrade).toBe(Upgrade === 'h2c' ? undefined : Upgrade);
});
