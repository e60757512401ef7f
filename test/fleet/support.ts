import { createExecutor } from 'leeway';
import { redisStore } from 'leeway/redis';
import { onTestFinished, vi } from 'vitest';
import { connect, disconnect, startRedis } from '../../packages/redis/src/redis-server.test-kit.js';

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Retries `check` until it passes. The limit is only reached by a failure. */
export const until = (check) => vi.waitFor(check, { timeout: 25_000, interval: 20 });

/** A redis-server that ends with the test. */
export async function server() {
  const redis = await startRedis();
  onTestFinished(() => redis.stop());
  return redis;
}

/** An executor with a client of its own, which ends with the test. Its `events` are the types it has seen. */
export async function member(kind, target, options, storeOptions = {}) {
  const client = await connect(kind, target);
  const events = [];
  const executor = createExecutor({
    store: redisStore(client, { timeout: '5s', ...storeOptions }),
    observers: [{ onEvent: ({ type }) => void events.push(type) }],
    ...options,
  });
  onTestFinished(() => executor.close().then(() => disconnect(client)));
  await executor.ready();
  return Object.assign(executor, { events });
}

/** Makes `count` calls at once, and gives how many ran. */
export async function ran(executor, count, options = {}) {
  const results = await Promise.all(times(count, () => executor.doResult('k', () => 1, options)));
  return results.filter(({ ok }) => ok).length;
}
