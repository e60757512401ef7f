import type { Command } from 'commander';
import type { Context } from '../shared/context.js';
import { jsonOption } from '../shared/options.js';
import { addLogOptions } from './timeline/options.js';

/** Declares `leeway timeline`. */
export function addTimeline(program: Command, context: Context): void {
  addLogOptions(program.command('timeline'))
    .description('summarise timeline logs by key and stop reason, and draw their calls')
    .option('--show <count>', 'draw this many calls, the latest ones (default: 20 with --call or --trace)')
    .option('--slowest', 'draw the slowest calls instead (20, unless --show is given)')
    .addOption(jsonOption())
    .action(async (logs, options) => (await import('./timeline/run.js')).timeline(context, logs, options));
}
