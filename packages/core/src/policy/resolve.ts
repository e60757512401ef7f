import type { BudgetSettings, ConcurrencySettings, Explanation, RateLimitSettings } from './policy.js';
import type { PolicyProblem } from './policy-error.js';
import { buildPolicySet } from './policy-set.js';
import type { PolicyDocument } from './schema.js';
import { place, provenanceOf } from './source.js';

/** What the executors that are to take a document have in code. They are assumed to have a store. */
export interface PolicyTarget {
  /** The names of what they register as code. Default: none. */
  readonly names?: {
    readonly classifiers?: readonly string[];
    readonly backoffs?: readonly string[];
    readonly breakers?: readonly string[];
    readonly budgets?: readonly string[];
    readonly limits?: readonly string[];
  };
  /** Their policy document in code, which this one is laid over. Default: none. */
  readonly code?: PolicyDocument;
  /** Whether they allow `chaos`. Default: false. */
  readonly allowChaos?: boolean;
}

/** What a document comes to, for a tool that reads policies and runs no call. */
export interface ResolvedPolicies {
  /** As `executor.explain`. */
  explain(key: string): Explanation;
  /** The budgets that documents define by name, with their defaults filled in. */
  readonly budgets: ReadonlyMap<string, BudgetSettings>;
  /** Likewise the limits. A concurrency limit is one that has `max`. */
  readonly limits: ReadonlyMap<string, RateLimitSettings | ConcurrencySettings>;
  /** Where the document's text has a field, such as `['defaults', 'maxAttempts']`, however it is spelt there. */
  locate(path: readonly (string | number)[]): Pick<PolicyProblem, 'path' | 'file' | 'line' | 'column'>;
}

/**
 * Resolves a document as an executor with a store would, without making one.
 *
 * @param target With `code`, origins name this document's file in parentheses. Default: nothing in code.
 * @throws {PolicyError} listing every problem.
 */
export function resolvePolicies(document: PolicyDocument, target: PolicyTarget = {}): ResolvedPolicies {
  const { names = {}, code, allowChaos } = target;
  const provenance = provenanceOf(document);
  const { explain, budgets, limits } = buildPolicySet({
    code: code ?? document,
    overlay: code && { document, source: provenance?.source.file ?? 'document' },
    registered: {
      classifiers: new Set(names.classifiers),
      backoffs: new Set(names.backoffs),
      breakers: new Set(names.breakers),
      budgets: new Set(names.budgets),
      limits: new Set(names.limits),
    },
    allowChaos,
    hasStore: true,
  });
  return {
    explain,
    budgets,
    limits,
    locate(path) {
      const { message: _, ...position } = place({ path, part: 'key', message: '' }, provenance);
      return position;
    },
  };
}
