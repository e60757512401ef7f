import { ExponentialBackoff, handleAll, retry, TimeoutStrategy, timeout, wrap } from 'cockatiel';
import { createExecutor } from 'leeway';
import pRetry from 'p-retry';
import type { Scenario } from '../simulation/scenarios.js';
import type { Server } from '../simulation/servers.js';
import { type Client, type Report, simulate } from '../simulation/simulate.js';

/** Each library as it comes, but for three attempts and the scenario's timeout. */
export const contenders = {
  Leeway({ attemptTimeoutMs }) {
    const executor = createExecutor({ defaults: { attemptTimeout: attemptTimeoutMs ?? 'off' } });
    return (server) => executor.doValue('bench.Call', server);
  },

  'No retries':
    ({ attemptTimeoutMs }) =>
    (server) =>
      within(attemptTimeoutMs, server),

  cockatiel({ attemptTimeoutMs }) {
    // Its `maxAttempts` counts the retries alone.
    const retries = retry(handleAll, { maxAttempts: 2, backoff: new ExponentialBackoff() });
    if (attemptTimeoutMs === undefined) return (server) => retries.execute(server);
    const policy = wrap(retries, timeout(attemptTimeoutMs, TimeoutStrategy.Aggressive));
    // Without a signal of its own, every call would add a listener to one that they all share.
    return (server) => policy.execute(server, new AbortController().signal);
  },

  'p-retry':
    ({ attemptTimeoutMs }) =>
    (server) =>
      pRetry(() => within(attemptTimeoutMs, server), { retries: 2 }),
} satisfies Record<string, (scenario: Scenario) => Client>;

/** The name of one of `contenders`. */
export type Contender = keyof typeof contenders;

/** Runs a contender through a scenario. The peers take their jitter from `Math.random`, so that is seeded. */
export async function runContender(name: Contender, scenario: Scenario, seed: number): Promise<Report> {
  const unseeded = Math.random;
  try {
    return await simulate(scenario, seed, (random) => {
      Math.random = random;
      return contenders[name](scenario);
    });
  } finally {
    Math.random = unseeded;
  }
}

function within(timeoutMs: number | undefined, server: Server): Promise<void> {
  if (timeoutMs === undefined) return server();
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error('timed out')), timeoutMs);
    server()
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}
