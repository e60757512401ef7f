import { ExponentialBackoff, handleAll, retry, TimeoutStrategy, timeout, wrap } from 'cockatiel';
import type { PolicyFields } from 'leeway';
import { type Scenario, type SimulatedClient, type SimulationOptions, simulate } from 'leeway/testing';
import pRetry from 'p-retry';
import { type Figures, figuresOf } from './targets.js';

/** Each library as it comes, but for three attempts and the scenario's timeout. */
export const contenders = {
  Leeway: (timeoutMs, fields) => ({
    executor: { defaults: { attemptTimeout: timeoutMs ?? 'off', ...fields } },
  }),

  'No retries': (timeoutMs) => ({ client: () => (send) => within(timeoutMs, send) }),

  cockatiel: (timeoutMs) => ({ client: () => cockatiel(timeoutMs) }),

  'p-retry': (timeoutMs) => ({
    client: () => (send) => pRetry(() => within(timeoutMs, send), { retries: 2 }),
  }),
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

function within(timeoutMs: number | undefined, send: () => Promise<unknown>): Promise<unknown> {
  if (timeoutMs === undefined) return send();
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error('timed out')), timeoutMs);
    send()
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}
