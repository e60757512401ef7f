import { createRequire } from 'node:module';
import { Command } from 'commander';
import { addCheck } from './commands/check.js';
import { addExplain } from './commands/explain.js';
import { addInspect } from './commands/inspect.js';
import { addProxy } from './commands/proxy.js';
import { addPublish } from './commands/publish.js';
import { addSimulate } from './commands/simulate.js';
import { addTimeline } from './commands/timeline.js';
import { addTypes } from './commands/types.js';
import type { Context } from './shared/context.js';

// The source and the built file lie at different depths below the package's root.
const MANIFEST = import.meta.url.endsWith('.ts') ? '../../../package.json' : '../../package.json';

/**
 * The command line. A command's file declares its arguments and imports its work only when it runs,
 * so that no command pays for another's libraries.
 */
export function createProgram(context: Context, onUsageError: (message: string) => void): Command {
  const { version } = createRequire(import.meta.url)(MANIFEST) as { version: string };
  // Commands inherit these settings, so they are made with `program.command()` after them.
  const program = new Command('leeway')
    .description('Check, explain and try out Leeway policies, read timelines, and run the proxy.')
    .version(version)
    .addHelpText('after', '\nExit status: 0 for all well, 1 for findings, 2 if the command could not run.')
    .exitOverride()
    .configureOutput({
      writeOut: (text) => context.io.stdout.write(text),
      writeErr: (text) => context.io.stderr.write(text),
      outputError: onUsageError,
    });

  addCheck(program, context);
  addExplain(program, context);
  addPublish(program, context);
  addTimeline(program, context);
  addInspect(program, context);
  addSimulate(program, context);
  addTypes(program, context);
  addProxy(program, context);
  return program;
}
