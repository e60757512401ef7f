import type { BudgetSettings, ConcurrencySettings, Explanation, Policy, RateLimitSettings } from 'leeway';
import { backoffRange, type Range } from '../../analysis/backoff.js';
import type { Policies } from '../../analysis/policies.js';
import { type WorstCase, worstCase } from '../../analysis/worst-case.js';

const LISTED_RETRIES = 12;

/** What follows from one policy: the key's own, or its canary's. */
export interface Outlook {
  /** The waits before the first retries that can start. */
  readonly backoff: readonly (Range & { readonly retry: number })[];
  readonly worstCase: WorstCase;
  /** The retries and hedges that the budget pays for in an outage. Absent if it is unlimited, a dry run or code. */
  readonly outage?: { readonly burst: number; readonly perSecond: number };
}

/** All that `explain` knows of a key. In JSON, `Infinity` becomes `null`. */
export interface Report extends Explanation, Outlook {
  readonly key: string;
  /** The entries that match the key, from the widest to the narrowest. */
  readonly entries: readonly string[];
  /** The named ones that the policy uses, but for those that are code. */
  readonly budgets: Readonly<Record<string, BudgetSettings>>;
  readonly limits: Readonly<Record<string, RateLimitSettings | ConcurrencySettings>>;
  readonly canary?: Outlook & { readonly percent: number };
}

/** What `explain` has to say of one key. */
export function reportOn(policies: Policies, key: string): Report {
  const { policy, origins } = policies.resolved.explain(key);
  const { canary } = policy;
  const used = <T>(defined: ReadonlyMap<string, T>, names: readonly unknown[]) =>
    Object.fromEntries([...defined].filter(([name]) => names.includes(name)));
  return {
    key,
    entries: policies.matching(key),
    policy,
    origins,
    budgets: used(policies.resolved.budgets, [policy.budget]),
    limits: used(policies.resolved.limits, [...policy.rateLimit, policy.concurrency]),
    ...outlookOf(policies, policy),
    ...(canary !== 'off' && { canary: { percent: canary.percent, ...outlookOf(policies, canary.policy) } }),
  };
}

function outlookOf(policies: Policies, policy: Policy): Outlook {
  const worst = worstCase(policies, policy);
  const backoff = Array.from({ length: Math.min(worst.attempts - 1, LISTED_RETRIES) }, (_, index) => ({
    retry: index + 1,
    ...backoffRange(policy.backoff, index + 1),
  }));
  const budget = policies.budget(policy);
  if (budget === undefined || budget.kind === 'unlimited' || budget.dryRun)
    return { backoff, worstCase: worst };
  const refill = budget.kind === 'ratio' ? budget.minPerSecond : budget.perSecond;
  const burst = Math.floor(budget.capacity / policy.budgetCost + 1e-9);
  return { backoff, worstCase: worst, outage: { burst, perSecond: burst && refill / policy.budgetCost } };
}
