import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connect, TLSSocket } from 'node:tls';
import { afterAll, afterEach, test as always, expect, vi } from 'vitest';
import { lacks } from '../../../../test/support/programs.js';
import { loadAuthority } from './authority.js';
import { createCa } from './certificates.js';

const test = always.skipIf(lacks('The tests of the CA', 'openssl'));

const DAY_MS = 86_400_000;
const folder = mkdtempSync(join(tmpdir(), 'leeway-ca-'));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.useRealTimers());

const openssl = (line) => execFileSync('openssl', line.split(' '), { cwd: folder, stdio: 'pipe' }).toString();
const filesOf = (name) => ({ certFile: join(folder, `${name}.pem`), keyFile: join(folder, `${name}.key`) });
const EC = 'ecparam -genkey -name prime256v1';

function opensslCa(name, generate = EC, isCa = true) {
  const [command, ...rest] = generate.split(' ');
  openssl([command, '-out', `${name}.key`, ...rest].join(' '));
  const extensions = `-addext keyUsage=critical,keyCertSign -addext basicConstraints=critical,CA:${isCa}`;
  writeFileSync(join(folder, 'req.cnf'), '[req]\ndistinguished_name=dn\n[dn]\n');
  const subject = '-utf8 -subj /C=DE/O=Bücher,Inc/emailAddress=ca@example.test';
  const identified = '-addext subjectKeyIdentifier=hash';
  openssl(
    `req -x509 -config req.cnf -days 2 -key ${name}.key -out ${name}.pem ${subject} ${extensions} ${identified}`,
  );
  return filesOf(name);
}

/** Shakes hands as a client that trusts the CA alone, and has OpenSSL check the certificate strictly. */
async function verify(authority, host) {
  const secureContext = await authority.contextFor(host);
  const server = createServer((socket) =>
    new TLSSocket(socket, { isServer: true, secureContext }).on('error', () => {}),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  const client = connect({ host: '127.0.0.1', port, ca: authority.certPem, checkServerIdentity() {} });
  try {
    await once(client, 'secureConnect');
    writeFileSync(join(folder, 'host.pem'), client.getPeerX509Certificate().toString());
    writeFileSync(join(folder, 'trusted.pem'), authority.certPem);
  } finally {
    client.destroy();
    server.close();
  }
  const name = /^[\d.]+$|:/.test(host) ? '-verify_ip' : '-verify_hostname';
  return openssl(
    `verify -x509_strict -purpose sslserver -CAfile trusted.pem ${name} ${host} host.pem`,
  ).trim();
}

test.for([
  'api.test',
  `${'a'.repeat(60)}.example.test`,
  '127.0.0.1',
  '::1',
  '2001:db8::1:0',
  '::ffff:1.2.3.4',
])('a strict client accepts the certificate of %s', async (host) =>
  expect(await verify(await loadAuthority('memory'), host)).toBe('host.pem: OK'),
);

test.for([
  ['genrsa -traditional 2048', 'BEGIN RSA PRIVATE KEY'],
  ['genpkey -algorithm RSA', 'BEGIN PRIVATE KEY'],
  [EC, 'BEGIN EC PRIVATE KEY'],
  ['ecparam -genkey -name secp384r1', 'BEGIN EC PRIVATE KEY'],
  ['genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-521', 'BEGIN PRIVATE KEY'],
])('a CA from openssl %s signs', { timeout: 30_000 }, async ([generate, header]) => {
  const files = opensslCa('own', generate);
  expect(readFileSync(files.keyFile, 'utf8')).toContain(header);
  expect(await verify(await loadAuthority(files), 'api.test')).toBe('host.pem: OK');
});

test('a file that has both the certificate and the key gives away no key', async () => {
  const { cert, key } = await createCa();
  const { certFile } = filesOf('both');
  writeFileSync(certFile, `\ufeff${key}${cert}`.replaceAll('\n', '\r\n'));
  expect((await loadAuthority({ certFile, keyFile: certFile })).certPem).toBe(cert);
});

test('an unfit CA is refused with the cause', async () => {
  const good = opensslCa('good');
  openssl('pkey -in good.key -aes128 -passout pass:secret -out locked.key');
  const cases = [
    [{ ...good, keyFile: opensslCa('other').keyFile }, /other.key is not that of the certificate/],
    [opensslCa('leaf', EC, false), /not that of a CA/],
    [opensslCa('edwards', 'genpkey -algorithm ed25519'), /must be RSA, or EC/],
    [{ ...good, keyFile: filesOf('locked').keyFile }, /passphrase/],
    [{ certFile: good.keyFile, keyFile: good.certFile }, /swapped/],
    [{ ...good, keyFile: good.certFile }, /no PEM private key/],
    [filesOf('absent'), /absent.pem \(ENOENT\)/],
  ];
  for (const [files, message] of cases) await expect(loadAuthority(files)).rejects.toThrow(message);
  const running = await loadAuthority(good);
  vi.setSystemTime(Date.now() + 3 * DAY_MS);
  await expect(loadAuthority(good)).rejects.toThrow(/expired/);
  await expect(running.contextFor('a.test')).rejects.toThrow(/expired/);
});

test('certificates are made once, bounded in number, and renewed before they expire', async () => {
  const { contextFor } = await loadAuthority('memory', 2);
  const [a, again] = await Promise.all([contextFor('a.test'), contextFor('A.test.')]);
  expect(again).toBe(a);
  const b = await contextFor('b.test');
  await contextFor('a.test');
  await contextFor('c.test');
  expect(await contextFor('a.test')).toBe(a);
  expect(await contextFor('b.test')).not.toBe(b);
  vi.setSystemTime(Date.now() + 16 * DAY_MS);
  expect(await contextFor('a.test')).not.toBe(a);
});
