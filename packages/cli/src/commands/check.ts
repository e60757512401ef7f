import type { Command } from 'commander';
import type { Context } from '../shared/context.js';
import { addTargetOptions, jsonOption } from '../shared/options.js';
import { addWarningOptions } from './check/options.js';

/** Declares `leeway check`. */
export function addCheck(program: Command, context: Context): void {
  addTargetOptions(addWarningOptions(program.command('check')))
    .description('find errors and risky settings in policy files')
    .argument('<file...>', 'policy files, each checked by itself, or - for standard input')
    .addOption(jsonOption())
    .action(async (files, options) => (await import('./check/run.js')).check(context, files, options));
}
