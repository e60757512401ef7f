import { StandardRetryStrategy } from '@smithy/util-retry';
import { ExponentialBackoff, handleAll, retry, TimeoutStrategy, timeout, wrap } from 'cockatiel';
import type { PolicyFields } from 'leeway';
import { type Scenario, type SimulatedClient, type SimulationOptions, simulate } from 'leeway/testing';
import pRetry from 'p-retry';
import { awsClient } from '../aws.js';
import { finagleRule, grpcRule } from './budget-rules.js';
import { type Figures, figuresOf } from './targets.js';

/** Each library as it comes, but for three attempts and the scenario's timeout. */
export const contenders = {
  Leeway: (timeoutMs, fields) => ({
    executor: { defaults: { attemptTimeout: timeoutMs ?? 'off', ...fields } },
  }),

  'No retries': timed(() => (send) => send()),

  cockatiel: (timeoutMs) => ({ client: () => cockatiel(timeoutMs) }),

  'p-retry': timed(() => (send) => pRetry(send, { retries: 2 })),

  'AWS SDK standard': timed(() => awsClient(new StandardRetryStrategy(3))),

  "Finagle's rule": timed(finagleRule),

  "gRPC's rule": timed(grpcRule),
} satisfies Record<string, (timeoutMs: number | undefined, fields: PolicyFields) => SimulationOptions>;

/** The name of one of `contenders`. */
export type Contender = keyof typeof contenders;

/** Runs a contender through a scenario. `fields` are added to Leeway's policy. */
export async function runContender(
  name: Contender,
  scenario: Scenario,
  seed: number,
  fields: PolicyFields = {},
): Promise<Figures> {
  // A stalled server may never answer.
  const timeoutMs = scenario.kind === 'stall' ? 1000 : undefined;
  return figuresOf(await simulate(scenario, { seed, ...contenders[name](timeoutMs, fields) }));
}

function cockatiel(timeoutMs: number | undefined): SimulatedClient {
  // Its `maxAttempts` counts the retries alone.
  const retries = retry(handleAll, { maxAttempts: 2, backoff: new ExponentialBackoff() });
  if (timeoutMs === undefined) return (send) => retries.execute(send);
  const policy = wrap(retries, timeout(timeoutMs, TimeoutStrategy.Aggressive));
  // Without a signal of its own, every call would add a listener to one that they all share.
  return (send) => policy.execute(send, new AbortController().signal);
}

/** For a client with no timeout of its own. */
function timed(create: () => SimulatedClient): (timeoutMs: number | undefined) => SimulationOptions {
  return (timeoutMs) => ({
    client() {
      const client = create();
      return (send) => client(() => within(timeoutMs, send));
    },
  });
}

function within(timeoutMs: number | undefined, send: () => Promise<unknown>): Promise<unknown> {
  if (timeoutMs === undefined) return send();
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error('timed out')), timeoutMs);
    send()
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}
