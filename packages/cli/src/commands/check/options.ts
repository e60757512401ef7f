import { type Command, InvalidArgumentError } from 'commander';

/** Scripts match on these, so none is ever renamed. */
export const WARNING_CODES = [
  'no_room_for_retry',
  'unlimited_retries',
  'unbounded_wait',
  'no_timeout',
  'hedge_never_due',
  'limit_per_key',
  'limit_dropped',
  'force_dropped',
  'empty_canary',
  'unused_name',
  'open_proxy',
  'unreachable_route',
  'route_without_policy',
  'partition_mismatch',
  'route_needs_ca',
] as const;

/** What `--ignore` takes, and what a report shows in brackets. */
export type WarningCode = (typeof WARNING_CODES)[number];

/** What `addWarningOptions` gives. */
export interface WarningOptions {
  readonly strict?: boolean;
  readonly ignore?: readonly string[];
}

/** Adds the options that say which warnings count. */
export function addWarningOptions(command: Command): Command {
  return command
    .option('--strict', 'fail on warnings too')
    .option(
      '--ignore <codes>',
      'warnings to leave out, with commas between',
      (list, earlier: string[] = []) => {
        const codes = list.split(',').map((code) => code.trim());
        if (codes.every((code) => WARNING_CODES.some((known) => known === code)))
          return [...earlier, ...codes];
        throw new InvalidArgumentError(`The codes are ${WARNING_CODES.join(', ')}.`);
      },
    );
}
