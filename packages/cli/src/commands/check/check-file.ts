import { PolicyError, type PolicyProblem } from 'leeway';
import { type PolicyTarget, parsePolicies } from 'leeway/providers';
import { Policies } from '../../analysis/policies.js';
import { safe } from '../../shared/text.js';
import { layerWarnings } from './layer-warnings.js';
import type { WarningCode, WarningOptions } from './options.js';
import { policyWarnings } from './policy-warnings.js';

/** What is wrong with one file, in the order of its text. All of it is safe to print. */
export interface FileReport {
  readonly file: string;
  readonly errors: readonly PolicyProblem[];
  readonly warnings: readonly (PolicyProblem & { readonly code: WarningCode; readonly fix: string })[];
}

/** Each is given a document that has no errors. A check of another section is one more of these. */
const WARNERS = [policyWarnings, layerWarnings];

/** Checks one file. This is the one place where its bytes become a document, whatever its format. */
export function checkFile(
  { file, bytes }: { readonly file: string; readonly bytes: Uint8Array },
  target: PolicyTarget,
  { ignore = [], base }: WarningOptions & { readonly base?: string },
): FileReport {
  let policies: Policies;
  try {
    policies = new Policies(parsePolicies(bytes, { file, target }), target);
  } catch (error) {
    if (!(error instanceof PolicyError)) throw error;
    // A problem that has no file is in the policies in code.
    const errors = error.problems.map((problem) => ({ file: safe(base ?? file), ...problem }));
    return { file: safe(file), errors, warnings: [] };
  }
  const warnings = WARNERS.flatMap((warner) => warner(policies))
    .filter(({ code }) => !ignore.includes(code))
    .map(({ code, at, message, fix }) => {
      const { path, line, column } = policies.resolved.locate(at);
      return {
        code,
        file: safe(file),
        line,
        column,
        path: safe(path),
        message: safe(message),
        fix: safe(fix),
      };
    })
    .sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0));
  return { file: safe(file), errors: [], warnings };
}

/** Whether a report makes the exit status 1. */
export function fails({ errors, warnings }: FileReport, { strict }: WarningOptions): boolean {
  return errors.length > 0 || (strict === true && warnings.length > 0);
}
