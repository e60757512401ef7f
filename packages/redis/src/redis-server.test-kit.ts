/** Real servers on loopback, and a client of each kind for them. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Cluster, Redis } from 'ioredis';
import { Cluster as Cluster5, Redis as Redis5 } from 'ioredis5';
import { createClient, createCluster } from 'redis';
import { createClient as createClient5, createCluster as createCluster5 } from 'redis5';

const host = '127.0.0.1';
const NO_REDIS = 'redis-server is not on the PATH: `apt-get install redis-server` or `brew install redis`.';
const installed = spawnSync('redis-server', ['--version']).error === undefined;

/** For `describe.skipIf(lacksRedis('The outage tests'))`. With LEEWAY_TEST_ALL=1 it throws instead. */
export function lacksRedis(suite) {
  if (installed) return false;
  if (process.env.LEEWAY_TEST_ALL === '1') throw new Error(`${suite} cannot run. ${NO_REDIS}`);
  // The runner hides the console of a file whose tests are all skipped.
  process.stderr.write(`${suite} are skipped. ${NO_REDIS}\n`);
  return true;
}

async function freePort() {
  const server = createServer().listen(0, host);
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

async function launch(args) {
  const child = spawn('redis-server', args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const kill = () => child.kill('SIGKILL');
  process.once('exit', kill);
  child.once('exit', () => process.off('exit', kill));
  let log = '';
  await new Promise((resolve, reject) => {
    child.once('error', reject);
    child.once('exit', () => reject(new Error(`redis-server did not start:\n${log}`)));
    child.stdout.on('data', (chunk) => {
      log += chunk;
      if (log.includes('Ready to accept connections')) resolve();
    });
  });
  return child;
}

/**
 * A server that saves nothing. `kill` is a crash, `restart` brings it back empty on the same port, `freeze` and
 * `thaw` make it silent with its sockets open, `command` runs one command, and `stop` cleans up.
 */
export async function startRedis({ args = [], cluster = false } = {}, triesLeft = 5) {
  const [port, busPort] = [await freePort(), await freePort()];
  const dir = mkdtempSync(join(tmpdir(), 'leeway-redis-'));
  const all = ['--port', port, '--bind', host, '--dir', dir, '--save', '', ...args].map(String);
  if (cluster) all.push('--cluster-enabled', 'yes', '--cluster-port', `${busPort}`);
  let child = null;
  let admin = null;
  const server = {
    host,
    port,
    busPort,
    url: `redis://${host}:${port}`,
    command(name, ...rest) {
      admin ??= new Redis5({ host, port, retryStrategy: null, disconnectTimeout: 0 }).on('error', () => {});
      return admin.call(name, ...rest);
    },
    freeze: () => void child.kill('SIGSTOP'),
    thaw: () => void child.kill('SIGCONT'),
    async kill() {
      admin?.disconnect();
      admin = null;
      if (child?.kill('SIGKILL')) await once(child, 'exit');
    },
    async restart() {
      await server.kill();
      child = await launch(all);
    },
    async stop() {
      await server.kill();
      rmSync(dir, { recursive: true, force: true });
    },
  };
  try {
    await server.restart();
    return server;
  } catch (error) {
    await server.stop();
    // Another process can take the port between the look and the launch.
    if (triesLeft > 1 && /already in use/.test(error.message))
      return startRedis({ args, cluster }, triesLeft - 1);
    throw error;
  }
}

/** Three masters, as `nodes`. `command` runs on each, and gives the three replies. It takes about 2 s. */
export async function startCluster() {
  const nodes = await Promise.all([0, 1, 2].map(() => startRedis({ cluster: true })));
  const command = (...words) => Promise.all(nodes.map((node) => node.command(...words)));
  const stop = () => Promise.all(nodes.map((node) => node.stop()));
  const edge = (index) => Math.round((16_384 * index) / nodes.length);
  try {
    for (const [index, node] of nodes.entries()) {
      await node.command('CLUSTER', 'SET-CONFIG-EPOCH', index + 1);
      await node.command('CLUSTER', 'ADDSLOTSRANGE', edge(index), edge(index + 1) - 1);
    }
    for (const [index, node] of nodes.entries()) {
      for (const other of nodes.slice(0, index))
        await node.command('CLUSTER', 'MEET', host, other.port, other.busPort);
    }
    for (
      let left = 400;
      !(await command('CLUSTER', 'INFO')).every((info) => info.includes('state:ok'));
      left--
    ) {
      if (left === 0) throw new Error('The cluster did not form.');
      await sleep(50);
    }
  } catch (error) {
    await stop();
    throw error;
  }
  return { nodes, command, stop };
}

/** The kinds of client for `connect`. A name without a version is the newest. */
export const SINGLE_CLIENTS = ['ioredis', 'node-redis', 'ioredis 5', 'node-redis 5'];
export const CLUSTER_CLIENTS = SINGLE_CLIENTS.map((kind) => `${kind} cluster`);

/** A connected client for what `startRedis` or `startCluster` gave. `options` go to the library. */
export async function connect(kind, target, options = {}) {
  const old = kind.includes('5');
  const { nodes, port, url } = target;
  let client = null;
  if (kind.startsWith('ioredis')) {
    const settings = { lazyConnect: true, ...options };
    const seeds = nodes?.map((node) => ({ host, port: node.port }));
    client = nodes
      ? new (old ? Cluster5 : Cluster)(seeds, settings)
      : new (old ? Redis5 : Redis)({ host, port, ...settings });
  } else if (nodes) {
    const rootNodes = nodes.map((node) => ({ url: node.url }));
    client = (old ? createCluster5 : createCluster)({ rootNodes, ...options });
  } else client = (old ? createClient5 : createClient)({ url, ...options });
  client.on('error', () => {});
  await client.connect();
  return client;
}

/** Closes a client of any kind at once. */
export function disconnect(client) {
  if (typeof client.status === 'string') client.disconnect();
  else if (client.isOpen) client.destroy();
}
