import { PolicyError, type PolicyProblem, type PolicyTarget } from 'leeway';
import { type Input, type PolicyFile, parsePolicyFile } from '../../shared/policy-file.js';
import { safe } from '../../shared/text.js';
import { layerWarnings } from './layer-warnings.js';
import type { WarningCode, WarningOptions } from './options.js';
import { policyWarnings } from './policy-warnings.js';
import { exposureWarnings, routeWarnings } from './proxy-warnings.js';

/** What is wrong with one file, in the order of its text. All of it is safe to print. */
export interface FileReport {
  readonly file: string;
  readonly errors: readonly PolicyProblem[];
  readonly warnings: readonly (PolicyProblem & { readonly code: WarningCode; readonly fix: string })[];
}

/** The policies of a cuttle file are not its author's to change, so they get no warnings. */
function warningsOf({ policies, proxy }: PolicyFile) {
  if (proxy?.cuttle) return exposureWarnings(proxy);
  const ofProxy = proxy ? [...exposureWarnings(proxy), ...routeWarnings(policies, proxy)] : [];
  return [...policyWarnings(policies), ...layerWarnings(policies), ...ofProxy];
}

/** The report on a file, and the file itself if it has no errors. A bad file is a finding, and does not throw. */
export function checkFile(
  input: Input,
  target: PolicyTarget,
  { ignore = [], base }: WarningOptions & { readonly base?: string },
): { report: FileReport; checked?: PolicyFile } {
  const { file } = input;
  let checked: PolicyFile;
  try {
    checked = parsePolicyFile(input, target);
  } catch (error) {
    if (!(error instanceof PolicyError)) throw error;
    // A problem that has no file is in the policies in code.
    const errors = error.problems.map((problem) => ({ file: safe(base ?? file), ...problem }));
    return { report: { file: safe(file), errors, warnings: [] } };
  }
  const warnings = warningsOf(checked)
    .filter(({ code }) => !ignore.includes(code))
    .map(({ code, at, message, fix }) => {
      const { path, line, column } = {
        ...checked.source.locate([...at], 'key'),
        ...checked.policies.resolved.locate(at),
      };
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
  return { report: { file: safe(file), errors: [], warnings }, checked };
}

/** Whether a report makes the exit status 1. */
export function fails({ errors, warnings }: FileReport, { strict }: WarningOptions): boolean {
  return errors.length > 0 || (strict === true && warnings.length > 0);
}
