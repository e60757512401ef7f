import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { problemsOf, type Reading, readDocument } from './check.js';
import { BUILT_IN_DRAFT, type Draft, deepFreeze, layOver, originsOf, toRateLimit } from './fields.js';
import { BUDGET, type Kinds, LIMIT, type Parts } from './kinds.js';
import { completeParts, type Layer, latest, mergeParts, type Setting } from './layers.js';
import { checkNames, entriesOf, type Registered } from './names.js';
import type { BudgetSettings, Explanation, Policy, RateLimitSettings } from './policy.js';
import { PolicyError } from './policy-error.js';
import { REFUSED } from './reader.js';
import type { Finding } from './source.js';

/** The policies in force: those in code with a provider's laid over them, checked and resolved. */
export interface PolicySet {
  /** Frozen, and the same object for keys with the same layers. Costs one look-up for each dot in `key`. */
  resolve(key: string): Policy;
  explain(key: string): Explanation;
  /** Whether an exact or a wildcard entry matches `key`. */
  names(key: string): boolean;
  readonly budgets: ReadonlyMap<string, BudgetSettings>;
  readonly limits: ReadonlyMap<string, RateLimitSettings>;
  /** A short hash of the content. Spelling, order and the sections that are passed over do not change it. */
  readonly revision: string;
}

export interface PolicySetInput {
  /** The document in code, without the entries that are code themselves. */
  readonly code: unknown;
  readonly overlay?: { readonly document: unknown; readonly source: string };
  readonly registered: Registered;
  /** Lets `code` use budgets and limits that nothing defines yet. Default: false. */
  readonly deferNames?: boolean;
}

/** One of the documents, and the layers that it supplies. */
interface Sheet extends Reading {
  /** `depth` orders the layers: 0 for defaults, and more for each more specific entry. */
  layer(name: string, depth: number): Layer;
}

/** Deeper than any prefix, which is at most 200 characters long. */
const EXACT_DEPTH = 1000;

/** @throws {PolicyError} listing every problem of both documents. */
export function buildPolicySet({ code, overlay, registered, deferNames = false }: PolicySetInput): PolicySet {
  const sheets = [toSheet(code === undefined ? {} : code)];
  if (overlay) sheets.push(toSheet(overlay.document, overlay.source));
  checkNames(sheets, registered, deferNames);

  const budgetSettings = mergeNamed(sheets, 'budgets', BUDGET, 'kind');
  const budgets = finishNamed(budgetSettings, BUDGET, (parts) => parts as BudgetSettings);
  const limits = finishNamed(mergeNamed(sheets, 'limits', LIMIT, 'rate'), LIMIT, toRateLimit);
  const { base, entries } = mergePolicies(sheets);
  // Reading a draft's policy finishes it, which reports what is wrong between its parts.
  for (const draft of [base, ...entries.values()]) checkBudgetCost(draft, budgets, budgetSettings);

  const problems = sheets.flatMap(problemsOf);
  if (problems.length > 0) throw new PolicyError(problems);
  const revision = hash(sheets);

  const find = (key: string) => entries.get(key) ?? findPrefix(entries, key);
  return {
    resolve: (key) => (find(key) ?? base).policy,
    explain(key) {
      const draft = find(key) ?? base;
      return { policy: draft.policy, origins: originsOf(draft) };
    },
    names: (key) => find(key) !== undefined,
    budgets,
    limits,
    revision,
  };
}

function toSheet(document: unknown, source?: string): Sheet {
  const reading = readDocument(document);
  const { findings } = reading;
  // A fault in a layer shows in every key that inherits it, but is told once.
  const told = new Set<string>();
  const report = (finding: Finding) => {
    const identity = JSON.stringify([finding.path, finding.message]);
    if (!told.has(identity)) findings.push(finding);
    told.add(identity);
  };
  return {
    ...reading,
    layer: (name, depth) =>
      source === undefined
        ? { name, rank: depth * 2, report }
        : { name: `${name} (${source})`, rank: depth * 2 + 1, report },
  };
}

/** The entry of the longest `prefix.*` that matches `key`. */
function findPrefix(entries: ReadonlyMap<string, Draft>, key: string): Draft | undefined {
  for (let dot = key.lastIndexOf('.'); dot > 0; dot = key.lastIndexOf('.', dot - 1)) {
    const draft = entries.get(`${key.slice(0, dot)}.*`);
    if (draft) return draft;
  }
  return undefined;
}

function mergePolicies(sheets: readonly Sheet[]): { base: Draft; entries: Map<string, Draft> } {
  let base = BUILT_IN_DRAFT;
  for (const { document, layer } of sheets) {
    if (typeof document.defaults !== 'object') continue;
    base = layOver(base, document.defaults as Parts, layer('defaults', 0), ['defaults']);
  }
  const layers = sheets.flatMap((sheet) =>
    entriesOf(sheet, 'policies').map(([key, fields]) => ({
      key,
      fields: fields === REFUSED ? {} : (fields as Parts),
      layer: sheet.layer(key, key.endsWith('.*') ? key.length : EXACT_DEPTH),
    })),
  );
  const entries = new Map<string, Draft>();
  // In order of rank, whatever an entry inherits from is whole before the entry is reached.
  for (const { key, fields, layer } of layers.sort((a, b) => a.layer.rank - b.layer.rank)) {
    const inherited = entries.get(key) ?? findPrefix(entries, key) ?? base;
    entries.set(key, layOver(inherited, fields, layer, ['policies', key]));
  }
  return { base, entries };
}

/** `shorthand` is the part that an entry gives when it is only a word. */
function mergeNamed(sheets: readonly Sheet[], section: string, table: Kinds, shorthand: string) {
  const merged = new Map<string, Setting>();
  for (const sheet of sheets) {
    for (const [name, given] of entriesOf(sheet, section)) {
      const value = typeof given === 'string' ? { [shorthand]: given } : given;
      const next = { value, layer: sheet.layer(`${section}.${name}`, 0), path: [section, name] };
      merged.set(name, mergeParts(table, merged.get(name), next));
    }
  }
  return merged;
}

function finishNamed<T>(merged: ReadonlyMap<string, Setting>, table: Kinds, finish: (parts: Parts) => T) {
  const finished = new Map<string, T>();
  for (const [name, setting] of merged) {
    if (setting.value !== REFUSED) finished.set(name, deepFreeze(finish(completeParts(table, setting))));
  }
  return finished;
}

function checkBudgetCost(
  { policy: { budget, budgetCost }, settings }: Draft,
  budgets: ReadonlyMap<string, BudgetSettings>,
  named: ReadonlyMap<string, Setting>,
): void {
  const isNamed = typeof budget === 'string';
  const paying = isNamed ? budgets.get(budget) : budget;
  if (typeof paying !== 'object' || paying.kind === 'unlimited' || typeof budgetCost !== 'number') return;
  // A capacity of 0 is no slip: it says that nothing is to be retried.
  if (paying.capacity === 0 || budgetCost <= paying.capacity) return;
  const capacity = (isNamed ? named.get(budget) : settings.budget)?.parts?.capacity;
  const culprit = latest([settings.budgetCost, capacity, settings.budget]);
  const sizes = `budgetCost (${budgetCost}) is above the capacity (${paying.capacity})`;
  const payer = isNamed ? `the budget "${budget}"` : 'its budget';
  culprit?.layer.report({
    path: culprit.path,
    message: `${sizes} of ${payer}, so no retry could be paid for: lower the cost or raise the capacity`,
  });
}

function hash(sheets: readonly Sheet[]): string {
  const content = sheets.map((sheet) => [
    sheet.document.defaults ?? {},
    ...['budgets', 'limits', 'policies'].map((section) =>
      entriesOf(sheet, section).sort(([a], [b]) => (a < b ? -1 : 1)),
    ),
  ]);
  return bytesToHex(sha256(utf8ToBytes(JSON.stringify(content)))).slice(0, 12);
}
