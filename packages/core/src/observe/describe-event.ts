import { errorText, summarizeError } from '../timeline/error-summary.js';
import { printable, redact } from '../timeline/redact.js';
import type { ExecutorEvent } from './events.js';

/** An event as one line for a log or terminal, with secrets masked. */
export function describeEvent(event: ExecutorEvent): string {
  return printable(redact(sentence(event)));
}

function sentence(event: ExecutorEvent): string {
  switch (event.type) {
    case 'policy_reloaded':
      return `Loaded policy revision ${event.revision} from ${event.source}`;
    case 'policy_rejected':
      return `Rejected the policies from ${event.source} and changed nothing: ${problemList(event.error)}`;
    case 'provider_failed':
      return `Could not read the policies from ${event.source} and changed nothing: ${cause(event.error)}`;
    case 'budget_denied':
      return `Budget ${event.budget} is spent, so ${event.key} is not retried`;
    case 'limit_paused': {
      const partition = event.partition === undefined ? '' : ` (partition ${event.partition})`;
      return `Limit ${event.limit}${partition} is paused for ${Math.ceil(event.durationMs)} ms because ${event.key} was throttled`;
    }
    case 'circuit_changed': {
      const note = event.dryRun ? ' (a dry run, which refuses nothing)' : '';
      return `The circuit of ${event.key} went from ${event.from} to ${event.to}${note}`;
    }
    case 'max_keys_reached':
      return `More than ${event.maxKeys} keys are in use: idle ones are dropped, then new ones refused. Keep ids out of keys, or raise maxKeys`;
    case 'cost_unmatched':
      return `A call of ${event.key} gives a cost for "${event.name}", which is not the name of a limit, so that cost is not counted`;
    case 'store_down':
      return `Lost the store, so shared limits follow onOutage: ${event.onOutage} until it is back: ${cause(event.error)}`;
    case 'store_up':
      return 'The store is back, and sharing has resumed';
    case 'observer_failed':
      return `An observer's ${event.hook} hook failed: ${cause(event.error)}`;
    case 'classifier_failed':
      return `The classifier of ${event.key} threw: ${cause(event.error)}`;
    case 'callback_failed':
      return `The ${event.callback} callback of ${event.key ?? event.name} threw: ${cause(event.error)}`;
    default:
      // An event from a newer copy of the package.
      return `Event ${(event as { type: string }).type}`;
  }
}

function cause(error: unknown): string {
  return errorText(summarizeError(error));
}

/** A `PolicyError` has a line for each problem. All are kept, since all must be mended before it loads. */
function problemList(error: Error): string {
  return error.message
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line !== '')
    .join(' | ');
}
