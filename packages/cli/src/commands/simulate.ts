import { type Command, Option } from 'commander';
import type { Context } from '../shared/context.js';
import { addTargetOptions, jsonOption, singleOption } from '../shared/options.js';
import { FLAGS, KINDS } from './simulate/flags.js';

/** Declares `leeway simulate`. */
export function addSimulate(program: Command, context: Context): void {
  const command = program
    .command('simulate')
    .description("run a key's policy against a model server in trouble, in virtual time")
    .argument('<file>', 'a policy file, or - for standard input')
    .argument('<key>', 'the key that every call has')
    .addOption(
      new Option('--scenario <name>', 'what is wrong with the server').choices(KINDS).makeOptionMandatory(),
    )
    .addOption(singleOption('--against <file>', 'also run this older policy file, on the same arrivals'))
    .addOption(singleOption('--max-load <number>', 'exit with 1 if there are more attempts per call'))
    .addOption(singleOption('--min-success <share>', 'exit with 1 if fewer calls succeed: 0.99 or 99%'))
    .option('--allow-inherited', 'judge a key that is meant to have no entry of its own')
    .option('--seed <number>', 'decides the arrivals, the failures and the jitter (1)')
    .addOption(singleOption('--html <file>', 'also write the report as a web page'))
    .addOption(jsonOption());
  for (const { flag, value, help, kinds } of FLAGS) {
    const option = new Option(
      value ? `${flag} <${value}>` : flag,
      kinds ? `${kinds.join(', ')}: ${help}` : help,
    );
    command.addOption(option.helpGroup('The scenario, with defaults in brackets:'));
  }
  addTargetOptions(command).action(async (file, key, options) =>
    (await import('./simulate/run.js')).simulateCommand(context, file, key, options),
  );
}
