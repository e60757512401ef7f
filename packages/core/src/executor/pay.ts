import type { Call } from './call.js';

/** Asks the budget for a retry or a hedge. Returns what was paid, or `undefined` if it is denied. */
export function pay(call: Call, nowMs: number): number | undefined {
  const named = call.plan?.budget;
  if (named === undefined) return 0;
  const { budgetCost } = call.rules;
  const budget = named.name;
  if (named.budget.tryTake(budgetCost, nowMs)) {
    call.note({ type: 'budget_allowed', budget }, nowMs);
    return budgetCost;
  }
  if (named.dryRun) {
    call.note({ type: 'would_refuse', reason: 'budget_denied', budget }, nowMs);
    return 0;
  }
  call.note({ type: 'budget_denied', budget }, nowMs);
  call.emit({ type: 'budget_denied', key: call.label, budget });
  return undefined;
}
