/** One face for ioredis and node-redis, single or Cluster. Both are known by shape, so neither is imported. */
import { watchFailures } from './connection-failure.js';
import { detour } from './detour.js';
import { type Driver, driverOf } from './drivers.js';
import { ReplicaError, runScript, type Script } from './script.js';
import { subscribe } from './subscription.js';

/** An ioredis `Redis` or `Cluster`, or what node-redis's `createClient` or `createCluster` returns. */
export type RedisClient = { duplicate(...args: never[]): unknown } & (
  | { readonly status: string }
  | { readonly isOpen: boolean }
);

/** The user's client. Its own `keyPrefix`, if any, goes before every key and channel. */
export interface Connection {
  /** What the client puts before every key. */
  readonly keyPrefix: string;
  /** Words to add to an error, on why the client has no connection. Empty if it has one, or has not said. */
  lastFailure(): string;
  /**
   * Runs a script on the node that has `keys`. While the client is connecting, the script waits here and not in
   * the client's offline queue, and fails after `connectMs` (default 1000). It is then never sent.
   */
  run(script: Script, keys: readonly string[], args: readonly string[], connectMs?: number): Promise<unknown>;
  /**
   * Listens on a connection of its own, which never throws or keeps the process alive, and exists only while the
   * user's client is open. `onSubscribed` runs each time it has subscribed, the first too: messages before then
   * were missed. Returns the function that stops.
   */
  subscribe(channel: string, onMessage: (message: string) => void, onSubscribed?: () => void): () => void;
}

const CONNECT_MS = 1000;
const LOOK_EVERY_MS = 5;

/**
 * Wraps the user's client without connecting it.
 *
 * @param caller The public function that was given `client`, for the error.
 * @param options.detours Whether a script that a replica refuses is tried on a new connection. Default: false.
 * @throws {TypeError} if it is not a client.
 */
export function adapt(client: RedisClient, caller: string, { detours = false } = {}): Connection {
  const driver = driverOf(client);
  if (driver === undefined) {
    // The value stays out of the message, since a URL or an options object may hold a password.
    throw new TypeError(
      `${caller} needs an ioredis Redis or Cluster, or a client from node-redis's createClient or createCluster, ` +
        `but was given ${describe(client)}.`,
    );
  }
  const lastFailure = watchFailures(client);
  const runElsewhere = detours ? detour(driver) : undefined;
  return {
    keyPrefix: driver.keyPrefix,
    lastFailure,
    async run(script, keys, args, connectMs = CONNECT_MS) {
      if (driver.state() !== 'ready') await untilReady(driver, connectMs, lastFailure);
      try {
        return await runScript(driver.evaluate, script, keys, args);
      } catch (error) {
        if (runElsewhere === undefined || !(error instanceof ReplicaError)) throw error;
        return runElsewhere(script, keys, args);
      }
    },
    subscribe: (channel, onMessage, onSubscribed = () => {}) =>
      subscribe(driver, driver.keyPrefix + channel, onMessage, onSubscribed),
  };
}

async function untilReady(driver: Driver, connectMs: number, lastFailure: () => string): Promise<void> {
  const untilMs = performance.now() + connectMs;
  driver.wake();
  for (let state = driver.state(); state !== 'ready'; state = driver.state()) {
    if (state === 'closed')
      throw new Error(`The Redis client is closed, or its connect() was never called.${lastFailure()}`);
    if (performance.now() >= untilMs)
      throw new Error(`The Redis client had no connection for ${connectMs} ms.${lastFailure()}`);
    await new Promise((resolve) => setTimeout(resolve, LOOK_EVERY_MS).unref());
  }
}

function describe(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  if (value instanceof Promise) return 'a promise: await it first';
  return typeof value === 'object' ? 'another kind of object' : `a ${typeof value}`;
}
