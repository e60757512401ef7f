import { createExecutor } from 'leeway';
import { describe, expect, onTestFinished, test } from 'vitest';
import { connect, disconnect, lacksRedis, startRedis } from './redis-server.test-kit.js';
import { redisStore } from './store.js';

describe.skipIf(lacksRedis('The tests of closing a member'))('close()', () => {
  test('gives back every slot, even of more partitions than fit in one exchange', async () => {
    const server = await startRedis();
    onTestFinished(() => server.stop());
    const client = await connect('ioredis', server);
    onTestFinished(() => disconnect(client));
    const member = () =>
      createExecutor({
        store: redisStore(client, { timeout: '20s', lease: '1h' }),
        policies: { k: { concurrency: { max: 1, partitioned: true, shared: true }, maxWait: 0 } },
      });
    const partitions = Array.from({ length: 700 }, (_, index) => `tenant-${index}`);
    const onEach = (executor, operation) =>
      partitions.map((partition) => executor.doValue('k', operation, { partition }));

    const first = member();
    const frees = await Promise.all(onEach(first, ({ hold }) => hold()));
    for (const free of frees) free();
    await first.close();

    const second = member();
    const results = await Promise.allSettled(onEach(second, () => 'ran'));
    await second.close();
    expect(results.filter(({ status }) => status === 'rejected').length).toBe(0);
  }, 30_000);
});
