import type { PolicyProblem } from 'leeway';
import type { Context } from '../../shared/context.js';
import { hintsFor } from '../../shared/hints.js';
import type { FileReport } from './check-file.js';

// A problem has these words in place of a value that is no scalar.
const DESCRIBED = /^(a list|an empty list|a mapping)$/;

/** Prints each finding as `file:line:column: severity: …`, which editors and CI systems can follow. */
export function printFindings(context: Context, { errors, warnings }: FileReport): void {
  const placeOf = ({ file, line, column }: PolicyProblem) =>
    context.paint('bold', line === undefined ? `${file}:` : `${file}:${line}:${column}:`);
  for (const error of errors)
    context.print(`${placeOf(error)} ${context.paint('red', 'error:')} ${describe(error)}`);
  for (const hint of hintsFor(errors)) context.print(`  ${hint}`);
  for (const warning of warnings) {
    const code = context.paint('dim', `[${warning.code}]`);
    context.print(`${placeOf(warning)} ${context.paint('yellow', 'warning:')} ${warning.message} ${code}`);
    context.print(`  ${warning.fix}`);
  }
}

function describe({ path, value, message, suggestion }: PolicyProblem): string {
  const shown = typeof value === 'string' && !DESCRIBED.test(value) ? `"${value}"` : (value ?? 'empty');
  const subject = value === undefined ? path : `${path || 'the document'} is ${shown}`;
  const text = subject ? `${subject}: ${message}` : message;
  return suggestion === undefined ? text : `${text.replace(/\.$/, '')}. Did you mean "${suggestion}"?`;
}
