import type { Command } from 'commander';
import type { Context } from '../shared/context.js';
import { addTargetOptions, jsonOption } from '../shared/options.js';

/** Declares `leeway explain`. */
export function addExplain(program: Command, context: Context): void {
  addTargetOptions(program.command('explain'))
    .description("show a key's effective policy, its backoff, and its worst-case time and load")
    .argument('<file>', 'a policy file, or - for standard input')
    .argument('<key>', 'a key, such as payments.Charge')
    .addOption(jsonOption())
    .action(async (file, key, options) =>
      (await import('./explain/run.js')).explain(context, file, key, options),
    );
}
