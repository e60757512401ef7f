import { once } from 'node:events';
import net from 'node:net';
import { createExecutor } from 'leeway';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { publishPolicies, redisProvider, redisStore } from './index.js';
import { connect, disconnect, lacksRedis, SINGLE_CLIENTS, startRedis } from './redis-server.test-kit.js';

const host = '127.0.0.1';
const LIMIT = 40;
const DATABASE = 3;
const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 10 });
const document = (maxAttempts) => `defaults: { maxAttempts: ${maxAttempts} }`;

/** The address that clients are given. Like a DNS name it moves, and connections that are open stay where they are. */
async function addressOf(server) {
  const sockets = new Set<net.Socket>();
  const listener = net.createServer((near) => {
    const far = net.connect(address.server.port, host);
    sockets.add(near.on('close', () => sockets.delete(near)));
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      from.on('error', () => {}).on('close', () => to.destroy());
      from.setNoDelay().pipe(to);
    }
  });
  await once(listener.listen(0, host), 'listening');
  onTestFinished(() => void listener.close());
  const { port } = listener.address() as net.AddressInfo;
  const address = { server, sockets, port, url: `redis://${host}:${port}` };
  return address;
}

async function open(kind, target) {
  const client = await connect(kind, target);
  // Not in its options, so a copy of the client would not know of it.
  await client.select(DATABASE);
  onTestFinished(() => disconnect(client));
  return client;
}

/** It polls for no document, so only a message or a new subscription brings one. */
async function member(kind, address) {
  const client = await open(kind, address);
  const events = [];
  const executor = createExecutor({
    store: redisStore(client, { timeout: '10s' }),
    provider: redisProvider(client, { interval: '1h' }),
    policies: { k: { rateLimit: { rate: `${LIMIT}/h`, shared: true }, maxWait: 0 } },
    observers: [{ onEvent: (event) => void (event.type.startsWith('store_') && events.push(event)) }],
  });
  onTestFinished(() => executor.close());
  await executor.ready();
  async function ran(count) {
    const calls = Array.from({ length: count }, () => executor.doResult('k', () => 1));
    return (await Promise.all(calls)).filter(({ ok }) => ok).length;
  }
  return { client, executor, ran, events, types: () => events.map(({ type }) => type) };
}

/** A member on each kind of client. They have used 8 permits, and the replica knows it. */
async function replicatedFleet() {
  const args = ['--repl-diskless-sync-delay', 0];
  const [primary, replica] = await Promise.all([startRedis({ args }), startRedis({ args })]);
  onTestFinished(() => Promise.all([primary.stop(), replica.stop()]));
  for (const server of [primary, replica]) await server.command('SELECT', DATABASE);
  await replica.command('REPLICAOF', host, primary.port);
  const address = await addressOf(primary);
  await publishPolicies(await open('ioredis', primary), document(4));
  const members = await Promise.all(SINGLE_CLIENTS.map((kind) => member(kind, address)));
  for (const { ran } of members) expect(await ran(2)).toBe(2);
  await primary.command('SET', 'replicated', 'yes');
  await until(async () => expect(await replica.command('GET', 'replicated')).toBe('yes'));

  /** Each member has reported to `server` since this was called, and takes it to be up. */
  async function sharesOn(server) {
    await server.command('DEL', '{leeway}:v1:members');
    await until(async () =>
      expect(await server.command('ZCARD', '{leeway}:v1:members')).toBe(members.length),
    );
    await until(() => expect(members.filter(({ executor }) => !executor.snapshot().store.up)).toEqual([]));
  }
  async function followsDocumentsOn(server) {
    await publishPolicies(await open('node-redis', server), document(7));
    for (const { executor } of members) {
      await until(() => expect(executor.explain('k').policy.maxAttempts).toBe(7));
    }
  }
  async function permitsLeft() {
    let left = 0;
    for (const { ran } of members) left += await ran(LIMIT);
    return left;
  }
  return { primary, replica, address, members, sharesOn, followsDocumentsOn, permitsLeft };
}

describe.skipIf(lacksRedis('The failover tests'))('after a failover', () => {
  test('from a dead primary, sharing resumes and only unreplicated grants are given again', async () => {
    const { primary, replica, address, members, ...fleet } = await replicatedFleet();
    await replica.command('REPLICAOF', 'NO', 'ONE');
    await replica.command('SCRIPT', 'FLUSH');
    expect(await members[0].ran(5)).toBe(5);
    await primary.kill();
    for (const { types } of members) await until(() => expect(types()).toEqual(['store_down']));

    address.server = replica;
    await fleet.sharesOn(replica);
    expect(await fleet.permitsLeft()).toBe(LIMIT - 8);
    await fleet.followsDocumentsOn(replica);
    for (const { types } of members) expect(types()).toEqual(['store_down', 'store_up']);
  });

  test('that leaves clients on the demoted primary, sharing resumes when the address moves', async () => {
    const { primary, replica, address, members, ...fleet } = await replicatedFleet();
    await replica.command('REPLICAOF', 'NO', 'ONE');
    await primary.command('REPLICAOF', host, replica.port);
    for (const { types } of members) await until(() => expect(types()).toEqual(['store_down']));
    for (const { events } of members) expect(events[0].error.message).toMatch(/replica.*READONLY/);

    address.server = replica;
    await fleet.sharesOn(replica);
    expect(await fleet.permitsLeft()).toBe(LIMIT - 8);
    await until(async () => expect(await primary.command('INFO')).toContain('master_link_status:up'));
    await fleet.followsDocumentsOn(replica);
    for (const { types, client } of members) {
      expect(types()).toEqual(['store_down', 'store_up']);
      await expect(publishPolicies(client, document(9))).rejects.toThrow(/replica.*READONLY/);
    }

    for (const { client } of members) disconnect(client);
    await until(() => expect(address.sockets.size).toBe(0));
  });
});
