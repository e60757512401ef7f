import { PolicyError } from 'leeway';
import type { Context } from './context.js';
import { EXIT } from './exit.js';
import { hintsFor } from './hints.js';
import { safe } from './text.js';

/** Prints what ended a command, with no stack, and returns the exit status. A bad document is a finding. */
export function reportError(context: Context, error: unknown): number {
  if (error instanceof PolicyError) {
    context.note(
      `leeway: ${error.message.replace(/, in error\.problems$/, ': leeway check lists them all')}`,
    );
    for (const hint of hintsFor(error.problems)) context.note(hint);
    return EXIT.findings;
  }
  context.note(`leeway: ${safe(error instanceof Error ? error.message : String(error))}`);
  return EXIT.usage;
}
