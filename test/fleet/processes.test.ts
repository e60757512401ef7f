import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { lacksRedis } from '../../packages/redis/src/redis-server.test-kit.js';
import { run } from '../support/process.js';
import { member, ran, server, times, until } from './support.js';

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));
const nowMs = () => Number(process.hrtime.bigint()) / 1e6;
const shared = true;

async function startWorker({ port }, options, store) {
  const child = fork(pathOf('worker.js'), [JSON.stringify({ port, options, store })], { execArgv: [] });
  onTestFinished(() => void child.kill('SIGKILL'));
  const answer = async () => (await once(child, 'message'))[0];
  await answer();
  return { child, tell: (command) => child.send(command) && answer() };
}

describe.skipIf(lacksRedis('The tests of processes on Redis'))(
  'processes on Redis',
  { timeout: 120_000 },
  () => {
    test('hold one rate between four, through a crash of Redis and after it', async () => {
      const [COUNT, PERIOD_MS] = [20, 500];
      const redis = await server();
      const options = {
        limits: { api: { rate: `${COUNT}/${PERIOD_MS}ms`, shared } },
        defaults: { rateLimit: 'api' },
      };
      const workers = await Promise.all(times(4, () => startWorker(redis, options, { timeout: '2s' })));
      const tell = (command, some = workers) => Promise.all(some.map((worker) => worker.tell(command)));
      const allSee = (store) =>
        until(async () =>
          expect((await tell('report')).map((each) => each.store)).toEqual(times(4, () => store)),
        );

      /** Waits until each worker has made progress, and checks what all of them started meanwhile. */
      async function watch(fromMs, extraWindows) {
        const since = (reports) =>
          reports.map(({ starts }) => starts.filter((atMs) => atMs >= fromMs).length);
        await sleep(2000);
        await until(async () => expect(Math.min(...since(await tell('report')))).toBeGreaterThanOrEqual(15));
        const total = since(await tell('report')).reduce((sum, count) => sum + count);
        expect(total).toBeLessThanOrEqual(COUNT * (Math.ceil((nowMs() - fromMs) / PERIOD_MS) + extraWindows));
      }

      await allSee({ up: true, members: 4 });
      const earlier = (await tell('report')).map(({ events }) => events.length);
      const beganMs = nowMs();
      await tell('load');
      await watch(beganMs, 0);

      await redis.kill();
      await allSee({ up: false, members: 4 });
      await watch(nowMs(), 0);

      await redis.restart();
      await allSee({ up: true, members: 4 });
      // A permit that was granted just before may start just after.
      await watch(nowMs(), 1);
      // Each edge of the outage adds at most one window's count.
      const reports = await tell('rest');
      const total = reports.flatMap(({ starts }) => starts).length;
      expect(total).toBeLessThanOrEqual(COUNT * (Math.ceil((nowMs() - beganMs) / PERIOD_MS) + 2));
      for (const [index, { begun, succeeded, events }] of reports.entries()) {
        expect(succeeded).toBe(begun);
        expect(events.slice(earlier[index])).toEqual(['store_down', 'store_up']);
      }

      // Left alone, one worker gets more than the quarter that an outage allows it.
      const aloneMs = nowMs();
      await workers[0].tell('load');
      await until(async () => {
        const starts = (await workers[0].tell('report')).starts.filter((atMs) => atMs >= aloneMs);
        expect(starts.length).toBeGreaterThan((COUNT / 2) * Math.ceil((nowMs() - aloneMs) / PERIOD_MS));
      });
    });

    test('pass on the slot of a killed holder when its lease ends, and not while it lives', async () => {
      const redis = await server();
      const options = { defaults: { concurrency: { max: 1, shared } } };
      const store = { timeout: '2s', lease: '4s' };
      const holder = await startWorker(redis, options, store);
      await holder.tell('hold');
      const other = await member('ioredis', redis, options, store);
      let count = 0;
      const waiting = ran(other, 1).then((value) => {
        count = value;
      });
      await sleep(4500);
      expect(count).toBe(0);
      holder.child.kill('SIGKILL');
      await waiting;
      expect([count, other.events]).toEqual([1, []]);
    });

    test.each([
      ['ioredis', 'close'],
      ['ioredis', 'no close'],
      ['node-redis', 'close'],
      ['node-redis', 'no close'],
    ])('exit once their %s client is closed, after %s of the executor', async (kind, ending) => {
      const { url } = await server();
      const { status, stdout, stderr } = await run(process.execPath, [
        pathOf('script.js'),
        kind,
        url,
        ending,
      ]);
      expect({ status, stdout }, stderr).toEqual({ status: 0, stdout: '1,2,3 true\n' });
    });
  },
);
