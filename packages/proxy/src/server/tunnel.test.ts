import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import net from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import tls from 'node:tls';
import { afterAll, expect, test } from 'vitest';
import {
  answerOf,
  ask,
  connect,
  countCalls,
  LOCAL,
  listening,
  raw,
  serve,
  start,
  until,
} from '../proxy.test-kit.js';
import { loadAuthority } from '../tls/authority.js';
import { createCa } from '../tls/certificates.js';

const folder = mkdtempSync(join(tmpdir(), 'leeway-tunnel-'));
afterAll(() => rmSync(folder, { recursive: true }));
const made = await createCa();
const ca = { certFile: join(folder, 'ca.pem'), keyFile: join(folder, 'ca.key') };
writeFileSync(ca.certFile, made.cert);
writeFileSync(ca.keyFile, made.key, { mode: 0o600 });

const echo = () => listening(net.createServer({ allowHalfOpen: true }, (socket) => socket.pipe(socket)));
const NAMED = { routes: [{ host: 'localhost', key: 'api' }], ca };

async function serveTls() {
  const context = await (await loadAuthority('memory')).contextFor('localhost');
  const server = https.createServer({ SNICallback: (_, done) => done(null, context) }, (_, response) =>
    response.end('ok'),
  );
  return listening(server);
}

/** A function that sends requests through one intercepted tunnel. */
async function through(proxy, port) {
  const { socket } = await connect(proxy, `localhost:${port}`);
  const agent = new http.Agent({ keepAlive: true, maxSockets: 1 });
  agent.createConnection = () => tls.connect({ socket, host: 'localhost', ca: proxy.caCert });
  return (options = {}) => answerOf(http.get({ agent, host: 'localhost', port, ...options }));
}

test('a plain tunnel carries early bytes and a half close, and holds one slot', async () => {
  const server = await echo();
  const proxy = await start({ concurrency: 1, maxQueue: 0 });
  const got = raw(proxy, `CONNECT ${server.at} HTTP/1.1\r\n\r\nearly`);
  await until(() => expect(got.text).toMatch(/^HTTP\/1.1 200 .*\r\n\r\nearly$/));
  expect(await connect(proxy, server.at)).toMatchObject({ status: 429, headers: { 'retry-after': '1' } });
  got.socket.end(' last');
  await got.closed;
  expect(got.text).toMatch(/early last$/);
  await until(async () => expect((await connect(proxy, server.at)).status).toBe(200));
});

test('a client may reset its CONNECT at any stage', async () => {
  const server = await echo();
  const proxy = await start({ concurrency: 1 });
  const calls = countCalls(proxy);
  const request = `CONNECT ${server.at} HTTP/1.1\r\n\r\n`;
  const established = await connect(proxy, server.at);
  for (const leave of ['resetAndDestroy', 'end']) {
    const queued = raw(proxy, `${request}early`);
    await until(() => expect(calls.open).toBe(1));
    queued.socket[leave]();
    await until(() => expect(calls.open).toBe(0));
  }
  expect(server.connections).toBe(1);
  established.socket.resetAndDestroy();
  const intercepting = await start({}, { ca });
  for (const target of [proxy, intercepting]) {
    for (const sent of ['CONN', request, `${request}\x16\x03\x01`, 'CONNECT localhost:1 HTTP/1.1\r\n\r\n']) {
      for (const stage of sent === 'CONN' ? ['connect'] : ['connect', 'data']) {
        const { socket } = raw(target, sent);
        await once(socket, stage);
        socket.resetAndDestroy();
      }
    }
  }
  await until(() => expect(server.sockets.size).toBe(0));
  for (const target of [proxy, intercepting]) {
    const { socket } = await connect(target, server.at);
    socket.destroy();
    await target.close({ drainMs: 60_000 });
  }
});

test('an intercepted tunnel limits each request, and keeps to its host', async () => {
  const server = await serveTls();
  const proxy = await start({ rateLimit: '2/h', maxQueue: 0 }, { ...NAMED, verifyUpstream: false });
  const get = await through(proxy, server.port);
  expect((await get({ headers: { host: '127.0.0.1' } })).status).toBe(421);
  expect([(await get()).text, (await get()).text, (await get()).status]).toEqual(['ok', 'ok', 429]);
  expect([server.connections, server.requests[0].headers.host]).toEqual([1, `localhost:${server.port}`]);
  expect(proxy.notices).toEqual([]);
});

test.each([false, true])(
  'an untrusted upstream certificate is a 502 (upstream proxy: %s)',
  async (chained) => {
    const server = await serveTls();
    const next = chained && { upstreamProxy: (await start({}, { routes: NAMED.routes })).url };
    const got = await (await through(await start({}, { ...NAMED, ...next }), server.port))();
    expect([got.status, server.requests.length]).toEqual([502, 0]);
    expect(got.headers['proxy-status']).toContain('tls_certificate_error');
  },
);

test('intercepted requests share a tunnel through an upstream proxy', async () => {
  const server = await serveTls();
  const next = await start({ rateLimit: '1/h', maxQueue: 0 }, { routes: NAMED.routes });
  const get = await through(
    await start({}, { ...NAMED, verifyUpstream: false, upstreamProxy: next.url }),
    server.port,
  );
  expect([(await get()).text, (await get()).text]).toEqual(['ok', 'ok']);
});

test('an upgrade passes through an intercepted tunnel', async () => {
  const server = await serveTls();
  server.server.on('upgrade', (_, socket) => {
    socket.write('HTTP/1.1 101 Go\r\nConnection: Upgrade\r\nUpgrade: echo\r\n\r\n');
    socket.pipe(socket);
  });
  const proxy = await start({}, { ...NAMED, verifyUpstream: false });
  const { socket } = await connect(proxy, `localhost:${server.port}`);
  const createConnection = () => tls.connect({ socket, host: 'localhost', ca: proxy.caCert });
  const headers = { Connection: 'Upgrade', Upgrade: 'echo' };
  const [, upgraded] = await once(http.get({ createConnection, headers }), 'upgrade');
  const sent = 'x'.repeat(2 ** 20);
  expect((await text(upgraded.end(sent))).length).toBe(sent.length);
  await until(() => expect(server.sockets.size).toBe(0));
});

test('plain HTTP inside an intercepted tunnel is routed too', async () => {
  const server = await serve();
  const proxy = await start({}, { ca, routes: [{ host: '127.0.0.1', path: '/no', deny: true }, LOCAL] });
  const { socket } = await connect(proxy, server.at);
  socket.write('GET /no HTTP/1.1\r\n\r\nGET /yes HTTP/1.0\r\n\r\n');
  expect((await text(socket)).match(/HTTP\/1.1 \d+/g)).toEqual(['HTTP/1.1 403', 'HTTP/1.1 200']);
});

test.each(['', '\x16\x03\x01', '\x16garbage, and no handshake'])(
  'an intercepted tunnel that sends only %j is closed',
  async (sent) => {
    const server = await serve();
    const got = raw(
      await start({}, { ca }, { stallTimeout: 300 }),
      `CONNECT ${server.at} HTTP/1.1\r\n\r\n${sent}`,
    );
    await got.closed;
    expect([got.text.slice(0, 12), server.connections]).toEqual(['HTTP/1.1 200', 0]);
  },
);

test('requests and tunnels need the credentials', async () => {
  const server = await serve();
  const proxy = await start({}, { auth: 'user:secret' });
  const headers = { 'Proxy-Authorization': `Basic ${btoa('user:secret')}` };
  const challenge = { status: 407, headers: { 'proxy-authenticate': expect.stringMatching(/^Basic /) } };
  expect(await ask(proxy, server.url)).toMatchObject(challenge);
  expect(await connect(proxy, server.at)).toMatchObject(challenge);
  expect((await ask(proxy, server.url, { headers })).status).toBe(200);
  expect((await connect(proxy, server.at, headers)).status).toBe(200);
});
