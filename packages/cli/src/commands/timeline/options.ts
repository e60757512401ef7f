import { type Command, Option } from 'commander';
import { singleOption } from '../../shared/options.js';

/** What `addLogOptions` gives. */
export interface LogOptions {
  readonly key?: string;
  readonly stop?: string;
  readonly since?: string;
  readonly until?: string;
  readonly call?: string;
  readonly trace?: string;
  readonly slowerThan?: string;
  readonly retried?: boolean;
}

const FILTERS = [
  ['--key <pattern>', "a key, in which * stands for any text: 'payments.*'"],
  ['--since <time>', 'running at or after a time (2026-03-01T09:30Z), or this long ago (15m)'],
  ['--until <time>', 'begun at or before a time'],
  ['--call <id>', 'the call with this whole id'],
  ['--trace <id>', 'the calls of this trace'],
  ['--slower-than <duration>', 'took at least this long, such as 500ms'],
] as const;

/** Adds the argument and the filters of a command that reads timeline logs. */
export function addLogOptions(command: Command): Command {
  command.argument('<log...>', 'files that timelineLog() wrote, gzipped or not, or - for standard input');
  const stop = new Option(
    '--stop <reasons>',
    'stop reasons with commas between, or failed for all but success',
  );
  stop.argParser((list: string, earlier?: string) => (earlier === undefined ? list : `${earlier},${list}`));
  const retried = new Option('--retried', 'made more than one attempt');
  for (const option of [stop, ...FILTERS.map(([flags, text]) => singleOption(flags, text)), retried]) {
    command.addOption(option.helpGroup('Only the calls that match all of these:'));
  }
  return command;
}
