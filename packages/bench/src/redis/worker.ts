/** Measures one side with some callers on one limit that is never reached, and prints a `Sample` as JSON. */
import Bottleneck from 'bottleneck';
import { Redis } from 'ioredis';
import { createExecutor } from 'leeway';
import { redisStore } from 'leeway/redis';
import { RateLimiterRedis } from 'rate-limiter-flexible';
import { elapsedNs } from '../cost/measure.js';

/** What one run measured. */
export interface Sample {
  readonly perSecond: number;
  /** Scripts that Redis ran for each call, by INFO commandstats. */
  readonly scriptsPerCall: number;
  /** Redis's time inside each script, by INFO commandstats. */
  readonly scriptUs: number;
  /** All of Redis's CPU time for each script, with its sockets, by INFO cpu. */
  readonly cpuUs: number;
}

const COUNT = 10_000_000;
const [side, port, callers, calls] = process.argv.slice(2);
const client = new Redis({ host: '127.0.0.1', port: Number(port) });
await client.flushall();

async function leeway(): Promise<() => Promise<unknown>> {
  const executor = createExecutor({
    // An outage would count local decisions as Redis's, so it fails the run.
    store: redisStore(client, { timeout: '10s', onOutage: 'deny' }),
    limits: { api: { rate: `${COUNT}/s`, shared: true } },
    defaults: { rateLimit: 'api' },
  });
  await executor.ready();
  return () => executor.doValue('k', () => 1);
}

function peer(): () => Promise<unknown> {
  const limiter = new RateLimiterRedis({ storeClient: client, points: COUNT, duration: 1 });
  return () => limiter.consume('api');
}

async function bottleneck(): Promise<() => Promise<unknown>> {
  const limiter = new Bottleneck({
    id: 'api',
    connection: new Bottleneck.IORedisConnection({ client, Redis }),
    reservoir: COUNT,
    reservoirRefreshAmount: COUNT,
    reservoirRefreshInterval: 1000,
  });
  await limiter.ready();
  return () => limiter.schedule(async () => 1);
}

const decide = await (side === 'leeway' ? leeway() : side === 'bottleneck' ? bottleneck() : peer());

function repeat(count: number): Promise<unknown> {
  let left = count;
  const caller = async (): Promise<void> => {
    while (left-- > 0) await decide();
  };
  return Promise.all(Array.from({ length: Number(callers) }, caller));
}

async function usage(): Promise<{ scripts: number; scriptUs: number; cpuUs: number }> {
  const info = await client.info('all');
  const sum = (pattern: RegExp) =>
    [...info.matchAll(pattern)].reduce((total, match) => total + Number(match[1]), 0);
  return {
    scripts: sum(/^cmdstat_eval(?:sha)?:calls=(\d+)/gm),
    scriptUs: sum(/^cmdstat_eval(?:sha)?:calls=\d+,usec=(\d+)/gm),
    cpuUs: 1e6 * sum(/^used_cpu_(?:sys|user):([\d.]+)/gm),
  };
}

await repeat(Number(calls) / 5);
const before = await usage();
const ns = await elapsedNs(() => repeat(Number(calls)));
const after = await usage();
const scripts = after.scripts - before.scripts;
const sample: Sample = {
  perSecond: (1e9 * Number(calls)) / ns,
  scriptsPerCall: scripts / Number(calls),
  scriptUs: (after.scriptUs - before.scriptUs) / scripts,
  cpuUs: (after.cpuUs - before.cpuUs) / scripts,
};
// Bottleneck has a second connection of its own.
process.stdout.write(JSON.stringify(sample), () => process.exit(0));
