// One process of the fleet. Alone, it would use the vendor's whole limit.
import { Redis } from 'ioredis';
import { createExecutor } from 'leeway';
import { redisStore } from 'leeway/redis';

const [redisUrl, vendorUrl, name] = process.argv.slice(2);
const client = new Redis(redisUrl, { retryStrategy: () => 200 });
// The executor reports an outage once, where the client would report each failed reconnection.
client.on('error', () => {});

const executor = createExecutor({
  store: redisStore(client, { timeout: '500ms' }),
  limits: { vendor: { rate: '100/s', burst: 4, shared: true } },
  policies: { 'vendor.Quote': { rateLimit: 'vendor' } },
  observers: [{ onEvent: ({ type }) => void process.send({ event: type }) }],
});
await executor.ready();

const counts = { made: 0, succeeded: 0 };
let working = true;

async function keepCalling() {
  while (working) {
    counts.made++;
    const { ok } = await executor.doResult('vendor.Quote', async ({ signal }) => {
      const response = await fetch(`${vendorUrl}/${name}`, { signal });
      return response.text();
    });
    if (ok) counts.succeeded++;
  }
}

process.once('disconnect', () => process.exit());
process.once('message', () => {
  working = false;
});
const callers = Array.from({ length: 8 }, keepCalling);
process.send({ event: 'working' });
await Promise.all(callers);
await executor.close();
client.disconnect();
process.send({ event: 'finished', counts }, () => process.disconnect());
