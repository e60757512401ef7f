import type { Command } from 'commander';
import type { Context } from '../shared/context.js';
import { addRedisOptions, addTargetOptions, jsonOption } from '../shared/options.js';
import { addWarningOptions } from './check/options.js';

/** Declares `leeway publish`. */
export function addPublish(program: Command, context: Context): void {
  addTargetOptions(addWarningOptions(addRedisOptions(program.command('publish'))))
    .description('check a policy file, and send it to every redisProvider')
    .argument('<file>', 'a policy file, or - for standard input')
    .option('--timeout <duration>', 'how long to wait for a connection, and then for the answer', '5s')
    .addOption(jsonOption())
    .action(async (file, options) => (await import('./publish/run.js')).publish(context, file, options));
}
