import { type Command, Option } from 'commander';
import { UsageError } from './exit.js';

/** What `jsonOption` gives. */
export interface JsonOptions {
  readonly json?: boolean;
}

/** What `addTargetOptions` gives. */
export interface TargetOptions {
  readonly classifier?: readonly string[];
  readonly backoff?: readonly string[];
  readonly breaker?: readonly string[];
  readonly budget?: readonly string[];
  readonly limit?: readonly string[];
  readonly base?: string;
  readonly allowChaos?: boolean;
}

/** `--json`, which every report has. */
export function jsonOption(): Option {
  return new Option('--json', 'print the report as JSON');
}

/** An option that names one thing. A second would silently replace the first, and an empty one is an unset variable. */
export function singleOption(flags: string, description: string): Option {
  const option = new Option(flags, description);
  return option.argParser((value: string, earlier?: string) => {
    if (earlier !== undefined) throw new UsageError(`${option.long} can be given only once`);
    if (value === '') throw new UsageError(`${option.long} is empty`);
    return value;
  });
}

/** Adds the options that describe what the service has in code, for a command that reads a policy file. */
export function addTargetOptions(command: Command): Command {
  const names = (list: string, earlier: readonly string[] = []) => [
    ...earlier,
    ...list.split(',').flatMap((name) => name.trim() || []),
  ];
  const add = (option: Option) => command.addOption(option.helpGroup('What the service has in code:'));
  for (const kind of ['classifier', 'backoff', 'breaker', 'budget', 'limit']) {
    add(new Option(`--${kind} <names>`, `${kind}s that it registers, with commas between`).argParser(names));
  }
  add(singleOption('--base <file>', 'its own policies, which the file is laid over'));
  return add(new Option('--allow-chaos', 'its executor has allowChaos: true'));
}

/** What `addRedisOptions` gives. */
export interface RedisOptions {
  readonly redis?: string;
  readonly cluster?: boolean;
  readonly prefix?: string;
}

/** Adds the options that `connectRedis` reads, and `--prefix`. */
export function addRedisOptions(command: Command): Command {
  return command
    .addOption(
      singleOption(
        '--redis <url>',
        'a redis:// or rediss:// URL (or LEEWAY_REDIS_URL, and LEEWAY_REDIS_PASSWORD)',
      ),
    )
    .option('--cluster', 'the URL is that of a node of a Redis Cluster')
    .addOption(singleOption('--prefix <prefix>', 'what starts each Redis key (default: leeway)'));
}
