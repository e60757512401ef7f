import { mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createExecutor } from 'leeway';
import { redisProvider } from 'leeway/redis';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import {
  connect,
  disconnect,
  lacksRedis,
  startCluster,
  startRedis,
} from '../../../redis/src/redis-server.test-kit.js';
import { folderWith, leeway, spawnLeeway } from '../cli.test-kit.js';

const PASSWORD = 'hunter/2@';
const files = {
  'p.yaml': 'policies: { a: { maxAttempts: 7 } }',
  'bad.yaml': 'policies: { a: { timeout: 7 } }',
};

/** A project that has installed one client library. */
function projectWith(library) {
  const folder = folderWith(files);
  mkdirSync(join(folder, 'node_modules'));
  const installed = realpathSync(
    fileURLToPath(new URL(`../../../redis/node_modules/${library}`, import.meta.url)),
  );
  symlinkSync(installed, join(folder, 'node_modules', library.replace('5', '')), 'junction');
  return folder;
}

describe.skipIf(lacksRedis('The tests of leeway publish'))('with a server', () => {
  let server = null;
  let cluster = null;
  beforeAll(async () => {
    [server, cluster] = await Promise.all([startRedis(), startCluster()]);
    await server.command('ACL', 'SETUSER', 'ci', 'on', `>${PASSWORD}`, '~*', '&*', '+@all');
  });
  afterAll(() => Promise.all([server?.stop(), cluster?.stop()]));
  const urlWith = (password) => server.url.replace('//', `//ci:${encodeURIComponent(password)}@`);

  async function inForce(kind, target, prefix) {
    const client = await connect(kind, target);
    const executor = createExecutor({ provider: redisProvider(client, { prefix }) });
    onTestFinished(() => executor.close().then(() => disconnect(client)));
    await executor.ready();
    return executor.explain('a').policy.maxAttempts;
  }

  describe.for(['ioredis', 'ioredis5', 'redis', 'redis5'])('and %s', (library) => {
    const args = (url, ...rest) => ['publish', 'p.yaml', '--redis', url, '--prefix', library, ...rest];
    const publish = (...given) => leeway(args(...given), { cwd: projectWith(library) });

    test('a provider gets the document, and the process ends', async () => {
      const { status, stdout } = await spawnLeeway(args(urlWith(PASSWORD)), { cwd: projectWith(library) })
        .ended;
      const revision = await server.command('HGET', `${library}:v1:policies`, 'revision');
      expect(stdout).toBe(`Published p.yaml to ${server.url} under "${library}" as revision ${revision}.\n`);
      expect([status, await inForce('ioredis', server, library)]).toEqual([0, 7]);
    });

    test('a Cluster takes it too', async () => {
      expect(await publish(cluster.nodes[0].url, '--cluster')).toMatchObject({ status: 0, stderr: '' });
      expect(await inForce('ioredis cluster', cluster, library)).toBe(7);
    });

    test('a wrong password or database is named as the cause', async () => {
      const { status, stderr } = await publish(urlWith('hunter3'));
      expect([status, stderr]).toEqual([2, expect.stringContaining('WRONGPASS')]);
      expect(stderr).not.toContain('hunter');
      expect((await publish(`${server.url}/99`)).stderr).toContain('DB index is out of range');
    });

    test('a second server is refused, not put in place of the first', async () => {
      const { status, stderr } = await publish(server.url, '--redis', urlWith(PASSWORD));
      expect([status, stderr]).toEqual([2, 'leeway: --redis can be given only once\n']);
    });

    test('a missing password is named as the cause', async () => {
      const locked = await startRedis();
      onTestFinished(() => locked.stop());
      await locked.command('CONFIG', 'SET', 'requirepass', PASSWORD);
      const { status, stderr } = await publish(locked.url);
      expect([status, stderr]).toEqual([2, expect.stringContaining('set LEEWAY_REDIS_PASSWORD')]);
    });

    test('a server that is silent or gone ends the process', async () => {
      const dead = await startRedis();
      onTestFinished(() => dead.stop());
      const end = (...rest) => spawnLeeway(args(dead.url, ...rest), { cwd: projectWith(library) }).ended;
      const failure = (cause) => ({ status: 2, stdout: '', stderr: expect.stringMatching(cause) });
      dead.freeze();
      expect(await end('--timeout', '200ms')).toEqual(
        failure(/^leeway: .*(200 ?ms|time.?out|ETIMEDOUT).*\n$/i),
      );
      await dead.kill();
      expect(await end()).toEqual(failure(/^leeway: .*ECONNREFUSED.*\n$/));
    });
  });

  test('the URL and the password can come from the environment', async () => {
    const env = { LEEWAY_REDIS_URL: server.url.replace('//', '//ci@'), LEEWAY_REDIS_PASSWORD: PASSWORD };
    const { json, stdout } = await leeway(['publish', 'p.yaml', '--json'], { files, env });
    const revision = await server.command('HGET', 'leeway:v1:policies', 'revision');
    expect(json()).toMatchObject({ published: true, revision, address: server.url, prefix: 'leeway' });
    expect(stdout).not.toContain('hunter');
  });

  test('errors, and warnings under --strict, store nothing', async () => {
    const rest = ['--redis', server.url, '--prefix', 'refused'];
    const bad = await leeway(['publish', 'bad.yaml', ...rest], { files });
    const risky = await leeway(['publish', '-', '--strict', ...rest], { stdin: 'defaults: { circuit: {} }' });
    expect([bad.status, risky.status, await server.command('KEYS', 'refused*')]).toEqual([1, 1, []]);
    expect(bad.stdout).toMatch(/^bad.yaml:1:27: error: .*\nNothing was published.\n$/);
  });
});

test.for([
  'redis://:hun/ter@127.0.0.1',
  'redis://127.0.0.1:12#hunter@x',
  'redis://:hun%ter@127.0.0.1',
  'hunter',
])('the bad URL %s is refused without being shown', async (url) => {
  const { status, stderr } = await leeway(['publish', 'p.yaml', '--redis', url], { files });
  expect([status, stderr]).toEqual([2, expect.stringContaining('the Redis URL is not valid')]);
  expect(stderr).not.toContain('hun');
});
