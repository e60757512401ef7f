import type { Command } from 'commander';
import type { Context } from '../shared/context.js';
import { jsonOption } from '../shared/options.js';
import { addLogOptions } from './timeline/options.js';

/** Declares `leeway inspect`. */
export function addInspect(program: Command, context: Context): void {
  addLogOptions(program.command('inspect'))
    .description('serve the inspector page for timeline logs, to this machine only')
    .option('--port <port>', 'the port to listen on (default: a free one)')
    .addOption(jsonOption())
    .action(async (logs, options) => (await import('./inspect/run.js')).inspect(context, logs, options));
}
