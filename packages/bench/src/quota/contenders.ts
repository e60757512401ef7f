import { ExponentialBackoff, handleAll, retry } from 'cockatiel';
import { createExecutor } from 'leeway';
import {
  type QuotaClient,
  type QuotaReport,
  type QuotaScenario,
  simulateQuota,
} from '../simulation/quota.js';

/** Each library retries for as long as it takes, and is told nothing of the quota. */
const contenders = {
  Leeway(random) {
    const executor = createExecutor({
      defaults: { rateLimit: 'adaptive', maxAttempts: 'unlimited' },
      random,
    });
    return (server) => executor.doValue('bench.Call', server);
  },

  cockatiel(random) {
    Math.random = random;
    const policy = retry(handleAll, { backoff: new ExponentialBackoff() });
    return (server) => policy.execute(server);
  },
} satisfies Record<string, (random: () => number) => QuotaClient>;

/** The name of a library that the quota rows run. */
export type Contender = keyof typeof contenders;

/** Runs a contender through a scenario. cockatiel takes its jitter from `Math.random`, so that is seeded. */
export async function runContender(
  name: Contender,
  scenario: QuotaScenario,
  seed: number,
): Promise<QuotaReport> {
  const unseeded = Math.random;
  try {
    return await simulateQuota(scenario, seed, contenders[name]);
  } finally {
    Math.random = unseeded;
  }
}
