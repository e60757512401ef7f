import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { output, temporaryFolder } from '../../../../test/support/process.js';
import { lacks } from '../../../../test/support/programs.js';
import { root } from '../../../../test/support/repository.js';

const folder = temporaryFolder();
const pem = (name) => readFileSync(join(folder, name), 'utf8');

async function serve(options) {
  const tls = { key: pem('leaf.key'), cert: pem('leaf.pem'), ...options };
  const server = createServer(tls, (_, response) => response.end('defaults: { maxAttempts: 7 }'));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `https://127.0.0.1:${server.address().port}/`;
}

/** The first thing that a provider sends. Node reads its CA variable only as it starts, so this is a process. */
function firstResult(url, { agent = {}, caFile = '' } = {}) {
  const script = `
    import https from 'node:https';
    import { httpProvider } from 'leeway/providers';
    Object.assign(https.globalAgent.options, ${JSON.stringify(agent)});
    httpProvider('${url}').watch({
      update: (document) => console.log(JSON.stringify(document)),
      error: (error) => console.log(error.message),
    });`;
  const env = { NODE_EXTRA_CA_CERTS: caFile };
  return output(process.execPath, ['--input-type=module', '-e', script], { cwd: root, env });
}

describe.skipIf(lacks('The tests of a private CA', 'openssl'))(
  'a server with a private CA',
  { timeout: 30_000 },
  () => {
    const LOADED = '{"defaults":{"maxAttempts":7}}\n';

    beforeAll(async () => {
      const openssl = (words) => output('openssl', words.split(' '), { cwd: folder });
      const make = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes';
      await openssl(`${make} -subj /CN=ca -keyout ca.key -out ca.pem`);
      await openssl(
        `${make} -subj /CN=leaf -keyout leaf.key -out leaf.pem -CA ca.pem -CAkey ca.key -addext subjectAltName=IP:127.0.0.1`,
      );
    });

    it('is refused, with the way to trust it', async () => {
      expect(await firstResult(await serve())).toMatch(/not trusted .*NODE_EXTRA_CA_CERTS/);
    });

    it('is trusted through NODE_EXTRA_CA_CERTS', async () => {
      expect(await firstResult(await serve(), { caFile: join(folder, 'ca.pem') })).toBe(LOADED);
    });

    it("is trusted through the global agent, which also gives the client's certificate", async () => {
      const url = await serve({ ca: pem('ca.pem'), requestCert: true });
      const agent = { ca: pem('ca.pem'), cert: pem('leaf.pem'), key: pem('leaf.key') };
      expect(await firstResult(url, { agent: { ca: agent.ca } })).toContain('Could not load');
      expect(await firstResult(url, { agent })).toBe(LOADED);
    });
  },
);
