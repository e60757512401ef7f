import { CommanderError } from 'commander';
import { createProgram } from './program.js';
import { Context, type Io } from './shared/context.js';
import { EXIT, UsageError } from './shared/exit.js';

/** Runs the command line and resolves to its exit status. It reports errors itself, and never rejects. */
export async function run(args: readonly string[], io: Io): Promise<number> {
  const context = new Context(io);
  let usage: string | undefined;
  try {
    const program = createProgram(context, (message) => {
      usage = message
        .replace(/^error: /, '')
        // The value of a misspelt option may be a password.
        .replace(/^(unknown option '[^=]*)=.*'/s, "$1'")
        .replace(/\n(?=\(Did you mean)/, ' ');
    });
    await program.parseAsync(args, { from: 'user' });
    return context.status;
  } catch (error) {
    if (error instanceof CommanderError && usage === undefined) {
      return error.exitCode === 0 ? EXIT.ok : EXIT.usage;
    }
    const { reportError } = await import('./shared/report-error.js');
    return reportError(context, usage === undefined ? error : new UsageError(usage.trim()));
  }
}
