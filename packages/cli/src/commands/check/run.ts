import type { Context } from '../../shared/context.js';
import { EXIT, UsageError } from '../../shared/exit.js';
import type { JsonOptions, TargetOptions } from '../../shared/options.js';
import { readInput, readTarget } from '../../shared/policy-file.js';
import { reportError } from '../../shared/report-error.js';
import { count, safe } from '../../shared/text.js';
import { checkFile, type FileReport, fails } from './check-file.js';
import type { WarningOptions } from './options.js';
import { printFindings } from './print.js';

/** Checks every file, even after one that cannot be read. */
export async function check(
  context: Context,
  names: readonly string[],
  options: TargetOptions & WarningOptions & JsonOptions,
): Promise<void> {
  const target = await readTarget(context, options);
  const files: FileReport[] = [];
  const unread: string[] = [];
  for (const name of new Set(names)) {
    try {
      const { report } = checkFile(await readInput(context, name), target, options);
      files.push(report);
      if (!options.json) printFindings(context, report);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      reportError(context, error);
      unread.push(safe(name));
    }
  }
  if (unread.length > 0) context.status = EXIT.usage;
  else if (files.some((report) => fails(report, options))) context.status = EXIT.findings;

  if (options.json) return context.printJson({ ok: context.status === EXIT.ok, files, unread });
  if (files.length === 0) return;
  const total = (kind: 'errors' | 'warnings') => files.reduce((sum, report) => sum + report[kind].length, 0);
  const totals = `${count(total('errors'), 'error')}, ${count(total('warnings'), 'warning')}`;
  context.print(`Checked ${count(files.length, 'file')}: ${totals}.`);
}
