import { randomBytes } from 'node:crypto';
import type { Store } from 'leeway';
import { adapt, type Connection, type RedisClient } from './client.js';
import { EXCHANGE } from './lua/exchange.js';
import { defineScript } from './script.js';
import { type RedisStoreOptions, readStoreOptions } from './store-options.js';
import { decodeReply, encodeRequest, unescapeId } from './wire.js';

/**
 * Makes every limit, budget and circuit that says `shared: true` one across processes. It runs on your client,
 * which you connect and close, and opens one more connection, to hear of freed slots and changed circuits.
 *
 * @throws {TypeError} if `client` is not a Redis client, or an option is wrong.
 * @example
 * const executor = createExecutor({ store: redisStore(new Redis(url)), provider });
 */
export function redisStore(client: RedisClient, options: RedisStoreOptions = {}): Store {
  return storeOn(adapt(client, 'redisStore', { detours: true }), options);
}

/** `redisStore`, on a client that is already adapted. */
export function storeOn(connection: Connection, options: RedisStoreOptions): Store {
  const { root, timeoutMs, onOutage, leaseMs } = readStoreOptions(options, connection.keyPrefix);
  const script = defineScript(EXCHANGE);
  const channel = `${root}news`;
  const sender = randomBytes(8).toString('hex');
  const envelope = { root, channel: connection.keyPrefix + channel, leaseMs, sender };
  const watchers = new Set<{ readonly listener: (id: string) => void }>();
  let unsubscribe: (() => void) | undefined;
  let serial = 0;

  function tell(message: string): void {
    const id = unescapeId(message);
    for (const { listener } of watchers) listener(id);
  }

  return {
    timeoutMs,
    onOutage,
    async exchange(request) {
      const { keys, args } = encodeRequest(request, envelope, ++serial);
      // Permits that are granted after the executor has given up on them are wasted.
      const connectMs = request.asks.length > 0 ? timeoutMs : undefined;
      return decodeReply(await connection.run(script, keys, args, connectMs), request);
    },
    watch(listener) {
      const watcher = { listener };
      watchers.add(watcher);
      unsubscribe ??= connection.subscribe(channel, tell);
      return () => {
        if (!watchers.delete(watcher) || watchers.size > 0) return;
        unsubscribe?.();
        unsubscribe = undefined;
      };
    },
  };
}
