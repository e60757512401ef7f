// The budgets and limits that documents define by name.
import { deepFreeze } from './fields.js';
import { expandLimit, toConcurrency, toRateLimit } from './forms.js';
import type { Kinds, Parts } from './kinds.js';
import { completeParts, mergeParts, type Setting } from './layers.js';
import { entriesOf } from './names.js';
import type { BudgetSettings, ConcurrencySettings, RateLimitSettings } from './policy.js';
import { REFUSED } from './reader.js';
import type { Sheet } from './sheet.js';
import { BUDGET, CONCURRENCY, limitTable, RATE_LIMIT } from './tables.js';

/** An entry with a provider's laid over the code's. */
export interface Entry {
  readonly table: Kinds;
  readonly setting: Setting;
}

/** The named budgets of all the documents, later ones laid over earlier. */
export function mergeBudgets(sheets: readonly Sheet[]): Map<string, Entry> {
  return merge(
    sheets,
    'budgets',
    (kind) => ({ kind }),
    () => BUDGET,
  );
}

/** The named limits of all the documents, later ones laid over earlier. */
export function mergeLimits(sheets: readonly Sheet[]): Map<string, Entry> {
  return merge(
    sheets,
    'limits',
    expandLimit,
    (parts, inherited) => limitTable(parts) ?? inherited ?? RATE_LIMIT,
  );
}

/** Merged budgets as whole settings. */
export function finishBudgets(entries: ReadonlyMap<string, Entry>): Map<string, BudgetSettings> {
  return finish(entries, (parts) => parts as BudgetSettings);
}

/** Merged limits as whole settings, each of a rate or of a concurrency. */
export function finishLimits(
  entries: ReadonlyMap<string, Entry>,
): Map<string, RateLimitSettings | ConcurrencySettings> {
  return finish(entries, (parts, table) =>
    table === CONCURRENCY ? toConcurrency(parts) : toRateLimit(parts),
  );
}

/** `expand` gives the parts of an entry that is only a word. */
function merge(
  sheets: readonly Sheet[],
  section: string,
  expand: (word: string) => Parts,
  tableOf: (parts: Parts, inherited: Kinds | undefined) => Kinds,
): Map<string, Entry> {
  const merged = new Map<string, Entry>();
  for (const sheet of sheets) {
    for (const [name, given] of entriesOf(sheet, section)) {
      const value = typeof given === 'string' ? expand(given) : given;
      const next = { value, layer: sheet.layer(`${section}.${name}`, 0), path: [section, name] };
      const earlier = merged.get(name);
      const table = tableOf(value === REFUSED ? {} : (value as Parts), earlier?.table);
      const isInherited = earlier?.table === table || earlier?.setting.value === REFUSED;
      merged.set(name, {
        table,
        setting: mergeParts(table, isInherited ? earlier?.setting : undefined, next),
      });
    }
  }
  return merged;
}

function finish<T>(
  entries: ReadonlyMap<string, Entry>,
  toSettings: (parts: Parts, table: Kinds) => T,
): Map<string, T> {
  const finished = new Map<string, T>();
  for (const [name, { table, setting }] of entries) {
    if (setting.value !== REFUSED)
      finished.set(name, deepFreeze(toSettings(completeParts(table, setting), table)));
  }
  return finished;
}
