// A script that uses everything that can be shared, and then closes its client.
import { Redis } from 'ioredis';
import { createExecutor } from 'leeway';
import { redisStore } from 'leeway/redis';
import { createClient } from 'redis';

const [kind, url, ending] = process.argv.slice(2);
const client = kind === 'ioredis' ? new Redis(url) : await createClient({ url }).connect();
const shared = true;
const executor = createExecutor({
  store: redisStore(client, { timeout: '5s' }),
  defaults: {
    rateLimit: { rate: '2/200ms', shared },
    concurrency: { max: 1, shared },
    budget: { shared },
    circuit: { shared },
  },
});
const values = await Promise.all([1, 2, 3].map((value) => executor.doValue('k', () => value)));
console.log(values.join(), executor.snapshot().store.up);
if (ending === 'close') await executor.close();
await (kind === 'ioredis' ? client.quit() : client.close());
