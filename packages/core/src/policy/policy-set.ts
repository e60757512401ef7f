import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { problemsOf } from './check.js';
import { checkBudgetCost, checkLimitKinds, refuseChaos, refuseSharing } from './cross-checks.js';
import { Draft } from './draft.js';
import type { Parts } from './kinds.js';
import { finishBudgets, finishLimits, mergeBudgets, mergeLimits } from './named.js';
import { checkNames, entriesOf, type Registered } from './names.js';
import type {
  BudgetSettings,
  ConcurrencySettings,
  Explanation,
  Policy,
  RateLimitSettings,
} from './policy.js';
import { PolicyError } from './policy-error.js';
import { REFUSED } from './reader.js';
import { type Sheet, toSheet } from './sheet.js';

/** The policies in force: those in code with a provider's laid over them, checked and resolved. */
export interface PolicySet {
  /** Frozen, and the same object for keys with the same layers. Costs one look-up for each dot in `key`. */
  resolve(key: string): Policy;
  explain(key: string): Explanation;
  /** Whether an exact or a wildcard entry matches `key`. */
  names(key: string): boolean;
  readonly budgets: ReadonlyMap<string, BudgetSettings>;
  /** A concurrency limit is one that has `max`. */
  readonly limits: ReadonlyMap<string, RateLimitSettings | ConcurrencySettings>;
  /** A short hash of the content. Spelling, order and the sections that are passed over do not change it. */
  readonly revision: string;
}

/** The documents that make a set, and what their executor has in code. */
export interface PolicySetInput {
  /** The document in code, without the entries that are code themselves. */
  readonly code: unknown;
  readonly overlay?: { readonly document: unknown; readonly source: string };
  readonly registered: Registered;
  /** Lets `code` use budgets and limits that nothing defines yet. Default: false. */
  readonly deferNames?: boolean;
  /** Lets policies have `chaos`. Default: false. */
  readonly allowChaos?: boolean;
  /** Lets settings be `shared`. Default: false. */
  readonly hasStore?: boolean;
}

/** Deeper than any prefix, which is at most 200 characters long. */
const EXACT_DEPTH = 1000;

/** @throws {PolicyError} listing every problem of both documents. */
export function buildPolicySet({
  code,
  overlay,
  registered,
  deferNames = false,
  allowChaos = false,
  hasStore = false,
}: PolicySetInput): PolicySet {
  const sheets = [toSheet(code === undefined ? {} : code)];
  if (overlay) sheets.push(toSheet(overlay.document, overlay.source));
  checkNames(sheets, registered, deferNames);

  const budgetEntries = mergeBudgets(sheets);
  const budgets = finishBudgets(budgetEntries);
  const limits = finishLimits(mergeLimits(sheets));
  for (const sheet of sheets) {
    checkLimitKinds(sheet, limits);
    if (!allowChaos) refuseChaos(sheet);
    if (!hasStore) refuseSharing(sheet);
  }
  const { base, entries } = mergePolicies(sheets);
  // Reading a draft's variants finishes it, which reports what is wrong between its parts.
  for (const draft of [base, ...entries.values()]) {
    for (const variant of draft.variants) checkBudgetCost(variant, budgets, budgetEntries);
  }

  const problems = sheets.flatMap(problemsOf);
  if (problems.length > 0) throw new PolicyError(problems);
  const revision = hash(sheets);

  const find = (key: string) => entries.get(key) ?? findPrefix(entries, key);
  return {
    resolve: (key) => (find(key) ?? base).policy,
    explain(key) {
      const draft = find(key) ?? base;
      return { policy: draft.policy, origins: draft.origins };
    },
    names: (key) => find(key) !== undefined,
    budgets,
    limits,
    revision,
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
  let base = Draft.builtIn;
  for (const { document, layer } of sheets) {
    if (typeof document.defaults !== 'object') continue;
    base = base.under(document.defaults as Parts, layer('defaults', 0), ['defaults']);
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
    entries.set(key, inherited.under(fields, layer, ['policies', key]));
  }
  return { base, entries };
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
