import { AdaptiveRetryStrategy } from '@smithy/util-retry';
import { ExponentialBackoff, handleAll, retry } from 'cockatiel';
import { type QuotaUse, type Scenario, type SimulationOptions, simulate } from 'leeway/testing';
import { awsClient } from '../aws.js';

/** Each library is allowed unlimited attempts, and is told nothing of the quota. */
const contenders = {
  Leeway: { executor: { defaults: { rateLimit: 'adaptive', maxAttempts: 'unlimited' } } },

  cockatiel: {
    client() {
      const policy = retry(handleAll, { backoff: new ExponentialBackoff() });
      return (send) => policy.execute(send);
    },
  },

  'AWS SDK adaptive': { client: () => awsClient(new AdaptiveRetryStrategy(async () => Infinity)) },
} satisfies Record<string, SimulationOptions>;

/** The name of a library that the quota rows run. */
export type Contender = keyof typeof contenders;

/** How a quota was used. `drainedSeconds` is `Infinity` if it was never used up. */
export type QuotaReport = Record<keyof QuotaUse, number>;

/** Runs a contender through a quota scenario. */
export async function runContender(name: Contender, scenario: Scenario, seed: number): Promise<QuotaReport> {
  const { quota, cutShort } = await simulate(scenario, { seed, ...contenders[name] });
  if (!quota || cutShort) throw new Error(`${name} did not run a quota scenario to its end.`);
  return { ...quota, drainedSeconds: quota.drainedSeconds ?? Infinity };
}
