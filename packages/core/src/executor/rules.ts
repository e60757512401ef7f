import { type Backoff, createBackoff } from '../backoff/backoff.js';
import { createJudge, type Judge, judgesOnlyResponses } from '../classify/judge.js';
import type { ChaosSettings, HedgeSettings, Policy } from '../policy/policy.js';
import type { ExecutorSettings } from './executor-options.js';

/** The stateless part of a policy, in the form that the loop uses. Whatever is off or unlimited is `Infinity`. */
export interface Rules {
  readonly maxAttempts: number;
  readonly attemptTimeoutMs: number;
  readonly timeoutMs: number;
  readonly retryForMs: number;
  readonly maxRetryAfterMs: number;
  readonly maxWaitMs: number;
  readonly maxQueue: number;
  readonly budgetCost: number;
  readonly judge: Judge;
  /** Whether any value but a `Response` is a success, so that the judge need not be asked. */
  readonly trustsValues: boolean;
  /** Whether a timeout or a hedge can come due while an attempt runs. */
  readonly timed: boolean;
  readonly backoff: Backoff;
  readonly hedge: HedgeSettings | undefined;
  readonly chaos: ChaosSettings | undefined;
}

/** Done once for each distinct policy, so that a call looks nothing up by name. */
export function compileRules(policy: Policy, { registry, random }: ExecutorSettings): Rules {
  return {
    maxAttempts: bound(policy.maxAttempts),
    attemptTimeoutMs: bound(policy.attemptTimeout),
    timeoutMs: bound(policy.timeout),
    retryForMs: bound(policy.retryFor),
    maxRetryAfterMs: policy.maxRetryAfter,
    maxWaitMs: bound(policy.maxWait),
    maxQueue: policy.maxQueue,
    budgetCost: policy.budgetCost,
    judge: createJudge(policy, registry.classifiers),
    trustsValues: judgesOnlyResponses(policy, registry.classifiers),
    timed: policy.attemptTimeout !== 'off' || policy.timeout !== 'off' || policy.hedge !== 'off',
    hedge: policy.hedge === 'off' ? undefined : policy.hedge,
    chaos: policy.chaos === 'off' ? undefined : policy.chaos,
    backoff: createBackoff(policy.backoff, registry.backoffs, random),
  };
}

function bound(setting: number | 'off' | 'unlimited'): number {
  return typeof setting === 'number' ? setting : Infinity;
}
