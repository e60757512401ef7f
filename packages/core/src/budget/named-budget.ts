import type { Fleet } from '../fleet/fleet.js';
import { SharedBudget } from '../fleet/shared-budget.js';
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
  settings: BudgetSettings | undefined,
  previous: NamedBudget | undefined,
  fleet: Fleet | undefined,
  nowMs: number,
): NamedBudget | undefined {
  const shared = previous?.budget instanceof SharedBudget ? previous.budget : undefined;
  const limited = settings !== undefined && settings.kind !== 'unlimited';
  const sharing = limited && settings.shared && !settings.dryRun && fleet;
  if (shared !== undefined && !sharing) shared.retired = true;
  if (!limited) return undefined;
  const local = (previous && localOf(previous.budget)) ?? new TokenBudget(settings, nowMs);
  local.configure(settings, nowMs);
  return {
    name,
    budget: sharing ? (shared ?? new SharedBudget(name, local, sharing)) : local,
    dryRun: settings.dryRun,
  };
}

/** A budget as `executor.snapshot()` shows it. A user's own has no capacity to show. */
export function budgetSnapshot({ name, budget, dryRun }: NamedBudget, nowMs: number): BudgetSnapshot {
  const local = localOf(budget);
  return {
    name,
    ...(budget.tokens && { tokens: budget.tokens(nowMs) }),
    ...(local && { capacity: local.capacity }),
    ...(dryRun && { dryRun }),
    ...(budget instanceof SharedBudget && { shared: true }),
  };
}

function localOf(budget: Budget): TokenBudget | undefined {
  if (budget instanceof SharedBudget) return budget.local;
  return budget instanceof TokenBudget ? budget : undefined;
}
