import type { BudgetSnapshot } from '../observe/snapshot.js';
import type { BudgetSettings } from '../policy/policy.js';
import type { Budget } from './budget.js';
import { TokenBudget } from './token-budget.js';

/** A budget with the name that timelines and metrics know it by. */
export interface NamedBudget {
  readonly name: string;
  readonly budget: Budget;
  readonly dryRun: boolean;
}

/** The budget that `settings` describe, with the balance of `previous`. An unlimited one is `undefined`. */
export function configureBudget(
  name: string,
  settings: BudgetSettings,
  previous: NamedBudget | undefined,
  nowMs: number,
): NamedBudget | undefined {
  if (settings.kind === 'unlimited') return undefined;
  const budget = previous?.budget instanceof TokenBudget ? previous.budget : new TokenBudget(settings, nowMs);
  budget.configure(settings, nowMs);
  return { name, budget, dryRun: settings.dryRun };
}

export function budgetSnapshot({ name, budget, dryRun }: NamedBudget, nowMs: number): BudgetSnapshot {
  return {
    name,
    ...(budget.tokens && { tokens: budget.tokens(nowMs) }),
    ...(budget instanceof TokenBudget && { capacity: budget.capacity }),
    ...(dryRun && { dryRun }),
  };
}
