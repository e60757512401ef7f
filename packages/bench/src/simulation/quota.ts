import { type QuotaServer, type QuotaSettings, quotaOver, quotaServer } from './quota-servers.js';
import { seededRandom } from './random.js';
import { inVirtualTime, sleep } from './virtual-time.js';

/** Clients that share a quota they have not been told, and whose callers call back to back. */
export interface QuotaScenario extends QuotaSettings {
  readonly clients: number;
  readonly callersPerClient: number;
  readonly durationMs: number;
}

/** Makes one call, in as many requests to `server` as it likes. */
export type QuotaClient = (server: QuotaServer) => Promise<unknown>;

/** What happened in a quota scenario. */
export interface QuotaReport {
  /** The share of requests that were answered 429. */
  readonly refused: number;
  /** The share of the quota that was used. */
  readonly used: number;
  /** The standard deviation of successes per caller. */
  readonly spread: number;
  /** When as many requests had been served as the quota holds. `Infinity` if that never happened. */
  readonly drainedSeconds: number;
}

/** By default, a model of Heroku's API: an empty bucket of 4,500 that refills at 75 a minute. */
export function quota(changes: Partial<QuotaScenario> = {}): QuotaScenario {
  return {
    algorithm: 'token-bucket',
    perSecond: 1.25,
    size: 4500,
    startsFull: false,
    headers: 'remaining',
    latencyMs: 100,
    jitter: 0,
    clients: 2,
    callersPerClient: 5,
    durationMs: 1_800_000,
    ...changes,
  };
}

/**
 * Runs a quota scenario in virtual time. `makeClient` runs once for each client, when time is virtual, and is
 * handed the numbers for its jitter. Calls still waiting at the end are left behind with the virtual clock.
 */
export function simulateQuota(
  scenario: QuotaScenario,
  seed: number,
  makeClient: (random: () => number) => QuotaClient,
): Promise<QuotaReport> {
  return inVirtualTime(async () => {
    const arrivals = seededRandom(seed, 1);
    const server = quotaServer(scenario, seededRandom(seed, 2));
    const callers: { successes: number }[] = [];
    let served = 0;
    let refused = 0;
    let drainedSeconds = Number.POSITIVE_INFINITY;

    async function keepCalling(client: QuotaClient): Promise<void> {
      const caller = { successes: 0 };
      callers.push(caller);
      const countedServer = async () => {
        const response = await server().catch((error: unknown) => {
          refused++;
          throw error;
        });
        caller.successes++;
        if (++served === scenario.size) drainedSeconds = performance.now() / 1000;
        return response;
      };
      await sleep(arrivals() * scenario.latencyMs);
      // A call can fail without taking any time, and the clock must still move.
      for (;;) await client(countedServer).catch(() => sleep(scenario.latencyMs));
    }

    for (let index = 0; index < scenario.clients; index++) {
      const client = makeClient(seededRandom(seed, 3 + index));
      for (let count = 0; count < scenario.callersPerClient; count++) void keepCalling(client);
    }
    await sleep(scenario.durationMs);

    const mean = served / callers.length;
    const squares = callers.reduce((total, { successes }) => total + (successes - mean) ** 2, 0);
    return {
      refused: refused / Math.max(1, served + refused),
      used: served / quotaOver(scenario, scenario.durationMs),
      spread: Math.sqrt(squares / callers.length),
      drainedSeconds,
    };
  });
}
