import type { Command } from 'commander';
import type { Context } from '../shared/context.js';
import { addTargetOptions, jsonOption } from '../shared/options.js';

/** Declares `leeway types`. */
export function addTypes(program: Command, context: Context): void {
  addTargetOptions(program.command('types'))
    .description("print a policy file's keys as a TypeScript type")
    .argument('<file>', 'a policy file, or - for standard input')
    .addOption(jsonOption())
    .action(async (file, options) => (await import('./types/run.js')).types(context, file, options));
}
