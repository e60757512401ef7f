// Rules that need more than one field, or more than the documents.
import type { Variant } from './draft.js';
import type { Parts } from './kinds.js';
import { latest } from './layers.js';
import type { Entry } from './named.js';
import { entriesOf } from './names.js';
import type { BudgetSettings, ConcurrencySettings, RateLimitSettings } from './policy.js';
import type { Sheet } from './sheet.js';
import type { Path } from './source.js';

/** Reports a retry that costs more than its budget can hold. */
export function checkBudgetCost(
  { policy: { budget, budgetCost }, settings }: Variant,
  budgets: ReadonlyMap<string, BudgetSettings>,
  named: ReadonlyMap<string, Entry>,
): void {
  const isNamed = typeof budget === 'string';
  const paying = isNamed ? budgets.get(budget) : budget;
  if (typeof paying !== 'object' || paying.kind === 'unlimited' || typeof budgetCost !== 'number') return;
  // A capacity of 0 is no slip: it says that nothing is to be retried.
  if (paying.capacity === 0 || budgetCost <= paying.capacity) return;
  const capacity = (isNamed ? named.get(budget)?.setting : settings.budget)?.parts?.capacity;
  const culprit = latest([settings.budgetCost, capacity, settings.budget]);
  const sizes = `budgetCost (${budgetCost}) is above the capacity (${paying.capacity})`;
  const payer = isNamed ? `the budget "${budget}"` : 'its budget';
  culprit?.layer.report({
    path: culprit.path,
    message: `${sizes} of ${payer}, so no retry could be paid for: lower the cost or raise the capacity`,
  });
}

const WRONG_KIND = {
  rate: 'is a concurrency limit: name it in "concurrency", or give it a rate in place of its max',
  concurrency: 'is a rate limit: name it in "rateLimit", or give it a max in place of any rate',
};

/** Reports each limit that is named where the other kind belongs. A limit that is code fits either. */
export function checkLimitKinds(
  { references, findings }: Sheet,
  limits: ReadonlyMap<string, RateLimitSettings | ConcurrencySettings>,
): void {
  for (const { path, name, limitKind } of references) {
    const limit = limitKind && limits.get(name);
    if (limit && limitKind !== ('max' in limit ? 'concurrency' : 'rate')) {
      findings.push({ path, value: name, message: WRONG_KIND[limitKind] });
    }
  }
}

/** Reports each `chaos` that is not off, even one that a later layer turns off. */
export function refuseChaos(sheet: Sheet): void {
  const message =
    'injects faults, which this executor does not allow: remove it, or pass allowChaos: true to createExecutor';
  const visit = (fields: unknown, path: Path) => {
    if (typeof fields !== 'object') return;
    const { chaos, canary } = fields as Parts;
    if (chaos !== undefined && chaos !== 'off')
      sheet.findings.push({ path: [...path, 'chaos'], part: 'key', message });
    visit(canary, [...path, 'canary']);
  };
  visit(sheet.document.defaults, ['defaults']);
  for (const [key, fields] of entriesOf(sheet, 'policies')) visit(fields, ['policies', key]);
}

/** Reports each `shared: true`, even one that a later layer turns off. */
export function refuseSharing(sheet: Sheet): void {
  const message =
    'needs a store, and this executor has none: pass one to createExecutor, as in store: redisStore(client)';
  const visit = (value: unknown, path: Path) => {
    if (typeof value !== 'object' || value === null) return;
    for (const [name, part] of Object.entries(value)) {
      if (name === 'shared' && part === true)
        sheet.findings.push({ path: [...path, name], value: part, message });
      else visit(part, [...path, Array.isArray(value) ? Number(name) : name]);
    }
  };
  for (const section of ['defaults', 'budgets', 'limits', 'policies'])
    visit(sheet.document[section], [section]);
}
