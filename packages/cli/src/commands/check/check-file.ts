import { PolicyError, type PolicyProblem } from 'leeway';
import type { PolicyTarget } from 'leeway/providers';
import { Policies } from '../../analysis/policies.js';
import { safe } from '../../shared/text.js';
import { layerWarnings } from './layer-warnings.js';
import type { WarningCode, WarningOptions } from './options.js';
import { policyWarnings } from './policy-warnings.js';
import { exposureWarnings, routeWarnings } from './proxy-warnings.js';
import { type Reading, read } from './read.js';

/** What is wrong with one file, in the order of its text. All of it is safe to print. */
export interface FileReport {
  readonly file: string;
  readonly errors: readonly PolicyProblem[];
  readonly warnings: readonly (PolicyProblem & { readonly code: WarningCode; readonly fix: string })[];
}

/** The policies of a cuttle file are not its author's to change, so they get no warnings. */
function warningsOf(policies: Policies, { settings }: Reading) {
  if (settings?.cuttle) return exposureWarnings(settings);
  const ofProxy = settings ? [...exposureWarnings(settings), ...routeWarnings(policies, settings)] : [];
  return [...policyWarnings(policies), ...layerWarnings(policies), ...ofProxy];
}

/** Checks one file. */
export function checkFile(
  { file, bytes }: { readonly file: string; readonly bytes: Uint8Array },
  target: PolicyTarget,
  { ignore = [], base }: WarningOptions & { readonly base?: string },
): FileReport {
  let reading: Reading;
  let policies: Policies;
  try {
    reading = read(bytes, file, target);
    policies = new Policies(reading.document, target);
  } catch (error) {
    if (!(error instanceof PolicyError)) throw error;
    // A problem that has no file is in the policies in code.
    const errors = error.problems.map((problem) => ({ file: safe(base ?? file), ...problem }));
    return { file: safe(file), errors, warnings: [] };
  }
  const warnings = warningsOf(policies, reading)
    .filter(({ code }) => !ignore.includes(code))
    .map(({ code, at, message, fix }) => {
      const { path, line, column } = {
        ...reading.source.locate([...at], 'key'),
        ...policies.resolved.locate(at),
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
  return { file: safe(file), errors: [], warnings };
}

/** Whether a report makes the exit status 1. */
export function fails({ errors, warnings }: FileReport, { strict }: WarningOptions): boolean {
  return errors.length > 0 || (strict === true && warnings.length > 0);
}
