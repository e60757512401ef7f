import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { connect } from 'node:net';
import { dirname, join } from 'node:path';
import { test as always, expect, onTestFinished } from 'vitest';
import { lacks } from '../support/programs.js';
import { curl, proxyFile, startProxy, tlsUpstream } from './support.js';

const test = always.skipIf(lacks("The proxy's upstream TLS tests", 'curl', 'openssl'));

const ROUTES = ['127.0.0.1', 'localhost'].map((host) => ({ host, key: 'api' }));
const WRONG_NAME = { status: 502, body: expect.stringContaining('ERR_TLS_CERT_ALTNAME_INVALID') };

const trusting = (api, section) =>
  startProxy(proxyFile({}, { routes: ROUTES, ...section }), { env: { NODE_EXTRA_CA_CERTS: api.certFile } });

/** A proxy that speaks TLS with the certificate of `api`, and tunnels to it alone. */
async function tlsProxy(api) {
  const seen = [];
  const note = ({ method, url, headers }) => seen.push([method, url, headers['proxy-authorization']]);
  const tls = { cert: readFileSync(api.certFile), key: readFileSync(join(dirname(api.certFile), 'key.pem')) };
  const server = createServer(tls, (request, response) => {
    note(request);
    response.end('relayed');
  });
  server.on('connect', (request, client) => {
    note(request);
    const onward = connect(api.port, '127.0.0.1').on('error', () => client.destroy());
    client.on('error', () => onward.destroy()).write('HTTP/1.1 200 OK\r\n\r\n');
    client.pipe(onward).pipe(client);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { seen, port: server.address().port };
}

test('a trusted upstream certificate passes for its own name and no other', async () => {
  const api = await tlsUpstream();
  const { url } = await trusting(api, { ca: 'memory' });
  expect(await curl(url, `${api.url}/a`, '-k')).toMatchObject({ status: 200, body: 'GET /a ' });
  expect(await curl(url, `https://localhost:${api.port}/b`, '-k')).toMatchObject(WRONG_NAME);
  expect(api.seen).toHaveLength(1);
});

test.for([
  ['intercepted', { ca: 'memory' }],
  ['tunnelled', {}],
])('an https: upstream proxy carries HTTP and %s HTTPS, and alone sees its password', async ([, section]) => {
  const api = await tlsUpstream();
  const next = await tlsProxy(api);
  const { url } = await trusting(api, { ...section, upstreamProxy: `https://u:p%40@127.0.0.1:${next.port}` });
  const at = `127.0.0.1:${api.port}`;
  expect(await curl(url, `http://${at}/a`)).toMatchObject({ status: 200, body: 'relayed' });
  expect(await curl(url, `https://${at}/b`, '-k')).toMatchObject({ status: 200, body: 'GET /b ' });
  const basic = `Basic ${btoa('u:p@')}`;
  expect(next.seen).toEqual([
    ['GET', `http://${at}/a`, basic],
    ['CONNECT', at, basic],
  ]);
  expect(api.seen[0].headers).not.toHaveProperty('proxy-authorization');
});

test('an https: upstream proxy whose certificate has another name is sent nothing', async () => {
  const api = await tlsUpstream();
  const next = await tlsProxy(api);
  const { url } = await trusting(api, { ca: 'memory', upstreamProxy: `https://u:p@localhost:${next.port}` });
  expect(await curl(url, `http://127.0.0.1:${api.port}`)).toMatchObject(WRONG_NAME);
  expect(await curl(url, api.url, '-k')).toMatchObject(WRONG_NAME);
  expect(next.seen).toEqual([]);
});
