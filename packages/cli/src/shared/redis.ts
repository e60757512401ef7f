/** Connects to Redis with whichever client library the user has installed. */
import { createRequire } from 'node:module';
import type { RedisClient } from 'leeway/redis';
import type { Context } from './context.js';
import { UsageError } from './exit.js';
import type { RedisOptions } from './options.js';
import { readServer, type Server } from './redis-url.js';
import { duration } from './text.js';

/** An open connection. */
export interface RedisConnection {
  readonly client: RedisClient;
  /** The URL without its credentials. */
  readonly address: string;
  /** An error's message without the password. */
  describe(error: unknown): string;
  /** Drops the connection at once. */
  close(): void;
}

type Client = RedisClient & {
  readonly isOpen?: boolean;
  on(event: string, listener: (error: unknown) => void): unknown;
  connect(): Promise<unknown>;
  disconnect(): unknown;
  destroy?(): unknown;
};

type Library =
  | { Redis: new (options: object) => Client; Cluster: new (nodes: object[], options: object) => Client }
  | { createClient(options: object): Client; createCluster(options: object): Client };

const LIBRARIES = ['ioredis', 'redis', '@redis/client'];
const RECONNECT_MS = 500;

/**
 * Resolves once the server has answered. The first connection is tried once, and a later loss is mended.
 *
 * @param timeoutMs Default: 5000.
 * @throws {UsageError} whose message holds no password.
 */
export async function connectRedis(
  context: Context,
  options: RedisOptions,
  timeoutMs = 5000,
): Promise<RedisConnection> {
  const server = readServer(context, options);
  if (options.cluster && server.database !== 0) throw new UsageError('a Redis Cluster has only database 0');
  let connected = false;
  const client = createClient(
    findLibrary(context),
    server,
    options.cluster === true,
    timeoutMs,
    () => connected,
  );
  const connection: RedisConnection = {
    client,
    address: server.address,
    describe(error) {
      const { message, code } = error as NodeJS.ErrnoException;
      const text = message || code || String(error);
      // Each client library provokes its own NOAUTH text, about commands that the user never gave.
      if (text.startsWith('NOAUTH')) return 'it needs a password: set LEEWAY_REDIS_PASSWORD';
      return server.password ? text.replaceAll(server.password, '***') : text;
    },
    close() {
      connected = false;
      if (client.isOpen === false) return;
      // Before version 5, node-redis has only a `disconnect`, which may reject.
      Promise.resolve(client.destroy ? client.destroy() : client.disconnect()).catch(() => {});
    },
  };
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error(`no answer within ${duration(timeoutMs)}`)), timeoutMs);
      // The event has the cause, and is all that tells of a database that ioredis could not select.
      client.on('error', reject);
      client.on('node error', reject);
      client.connect().then(resolve, reject);
    });
  } catch (error) {
    connection.close();
    throw new UsageError(`cannot connect to ${server.address}: ${connection.describe(error)}`);
  } finally {
    clearTimeout(timer);
  }
  connected = true;
  return connection;
}

/** The project's folder comes first, since npx and a global install keep this package elsewhere. */
function findLibrary(context: Context): Library {
  for (const from of [context.path('package.json'), import.meta.url]) {
    const require = createRequire(from);
    for (const name of LIBRARIES) {
      try {
        require.resolve(name);
      } catch {
        continue;
      }
      return require(name);
    }
  }
  throw new UsageError('this needs a Redis client: run `npm install ioredis` or `npm install redis` here');
}

function createClient(
  library: Library,
  { host, port, tls, database, username, password }: Server,
  cluster: boolean,
  connectTimeout: number,
  reconnects: () => boolean,
): Client {
  if ('createCluster' in library) {
    const socket = { tls, connectTimeout, reconnectStrategy: () => reconnects() && RECONNECT_MS };
    const node = { socket: { ...socket, host, port } };
    return cluster
      ? library.createCluster({ rootNodes: [node], defaults: { username, password, socket } })
      : library.createClient({ ...node, username, password, database });
  }
  const retry = () => (reconnects() ? RECONNECT_MS : null);
  const common = { username, password, connectTimeout, disconnectTimeout: 0, ...(tls && { tls: {} }) };
  return cluster
    ? new library.Cluster([{ host, port }], {
        lazyConnect: true,
        clusterRetryStrategy: retry,
        redisOptions: common,
      })
    : new library.Redis({ ...common, host, port, db: database, lazyConnect: true, retryStrategy: retry });
}
