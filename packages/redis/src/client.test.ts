import { inspect } from 'node:util';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { adapt } from './client.js';
import { publishPolicies } from './publish.js';
import {
  CLUSTER_CLIENTS,
  connect,
  disconnect,
  lacksRedis,
  SINGLE_CLIENTS,
  startCluster,
  startRedis,
} from './redis-server.test-kit.js';
import { defineScript } from './script.js';

const count = defineScript("return redis.call('INCRBY', KEYS[1], ARGV[1])");
const eventually = (check) => vi.waitFor(check, { timeout: 10_000, interval: 10 });

describe.skipIf(lacksRedis('The tests of the Redis clients'))('the adapter', () => {
  let single = null;
  let cluster = null;
  beforeAll(async () => {
    [single, cluster] = await Promise.all([startRedis(), startCluster()]);
  }, 30_000);
  afterAll(() => Promise.all([single?.stop(), cluster?.stop()]));

  async function open(kind, target, options) {
    const client = await connect(kind, target, options);
    onTestFinished(() => disconnect(client));
    return { client, connection: adapt(client, 'test') };
  }

  describe.each([...SINGLE_CLIENTS, ...CLUSTER_CLIENTS])('on %s', (kind) => {
    const target = () => (kind.endsWith('cluster') ? cluster : single);
    const nodes = () => target().nodes ?? [single];

    test('runs a script that the server has forgotten, under the keyPrefix, and passes errors on', async () => {
      const { connection } = await open(kind, target(), { keyPrefix: 'app:' });
      expect(await connection.run(count, [kind], ['2'])).toBe(2);
      await target().command('SCRIPT', 'FLUSH');
      expect(await connection.run(count, [kind], ['3'])).toBe(5);
      expect([await target().command('KEYS', `*${kind}`)].flat(2)).toEqual([`app:${kind}`]);
      const error = await connection.run(count, [kind], ['hush']).catch((thrown) => thrown);
      expect(error.message).toMatch(/not an integer/);
      expect(inspect(error, { depth: 9 })).not.toContain('hush');
    });

    test('subscribes again after losing its connection, and goes when the client ends', async () => {
      const { client, connection } = await open(kind, target());
      const heard = [];
      const listener = (message) => {
        heard.push(message);
        throw new Error('from the listener');
      };
      onTestFinished(connection.subscribe(kind, listener, () => heard.push('subscribed')));
      await eventually(() => expect(heard).toEqual(['subscribed']));
      await target().command('CLIENT', 'KILL', 'TYPE', 'pubsub');
      await eventually(() => expect(heard).toEqual(['subscribed', 'subscribed']));
      await nodes()[0].command('PUBLISH', kind, 'hello');
      await eventually(() => expect(heard.slice(2)).toEqual(['hello']));
      disconnect(client);
      await eventually(async () =>
        expect([await target().command('PUBSUB', 'CHANNELS')].flat(2)).toEqual([]),
      );
      await expect(connection.run(count, [kind], ['1'])).rejects.toThrow(/client is closed/);
    });
  });

  test.each(SINGLE_CLIENTS)(
    'says why %s cannot connect, without its password',
    async (kind) => {
      const server = await startRedis();
      onTestFinished(() => server.stop());
      await server.command('ACL', 'SETUSER', 'app', 'on', '>hush', '~*', '+@all');
      const { client, connection } = await open(kind, server, { username: 'app', password: 'hush' });
      const lost = () => eventually(() => expect(client.isReady ?? client.status === 'ready').toBe(false));
      const failure = async () =>
        inspect(await connection.run(count, ['n'], ['1'], 20).catch((error) => error));
      await server.command('ACL', 'SETUSER', 'app', 'resetpass', '>other');
      await server.command('CLIENT', 'KILL', 'USER', 'app');
      await lost();
      await eventually(async () => expect(await failure()).toContain('WRONGPASS: check its user name'));
      expect(await failure()).not.toContain('hush');
      await expect(publishPolicies(client, 'policies: {}', { timeout: 20 })).rejects.toThrow('WRONGPASS');
      await server.command('ACL', 'SETUSER', 'app', '>hush');
      await eventually(() => expect(connection.lastFailure()).toBe(''));
      await server.kill();
      await lost();
      await eventually(async () => expect(await failure()).toContain('ECONNREFUSED'));
      expect(client.listenerCount('error')).toBe(1);
    },
    30_000,
  );

  test.each(SINGLE_CLIENTS)('leaves nothing in the offline queue of %s', async (kind) => {
    const server = await startRedis();
    onTestFinished(() => server.stop());
    const { client, connection } = await open(kind, server);
    await server.kill();
    await eventually(() => expect(client.isReady ?? client.status === 'ready').toBe(false));
    await expect(connection.run(count, ['n'], ['100'], 20)).rejects.toThrow('had no connection for 20 ms');
    await server.restart();
    expect(await connection.run(count, ['n'], ['1'], 10_000)).toBe(1);
  });

  test("gives words to node-redis 5's silent timeout, when a node of a Cluster has died", async () => {
    const dying = await startCluster();
    onTestFinished(dying.stop);
    const { client, connection } = await open('node-redis 5 cluster', dying);
    await dying.stop();
    await eventually(() => expect(client.masters.some((node) => node.client.isReady)).toBe(false));
    await expect(connection.run(count, ['n'], ['1'])).rejects.toThrow('gave up on a command (TimeoutError)');
  });
});
