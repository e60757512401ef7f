import type { Command } from 'commander';
import type { Context } from '../shared/context.js';
import { UsageError } from '../shared/exit.js';
import { addRedisOptions } from '../shared/options.js';

/** cuttle also takes `-f=FILE`. */
const fileOf = (text: string) => text.replace(/^=/, '');

/** Declares `leeway proxy` and `leeway proxy ca`. */
export function addProxy(program: Command, context: Context): void {
  const proxy = program
    .command('proxy')
    .description('run an HTTP forward proxy that puts each request through the policies')
    .option(
      '-f, --file <file>',
      'a policy file with a proxy section, or a cuttle.yml',
      fileOf,
      './cuttle.yml',
    )
    .option('--listen <address>', "where to listen, in place of the file's address")
    .option('--allow-private', 'let wildcard routes reach loopback, private and link-local addresses')
    .option('--admin <address>', 'serve metrics, health and the inspector at HOST:PORT, or PORT on loopback')
    .option('--drain <duration>', 'how long requests may go on after SIGTERM or SIGINT', '25s');
  addRedisOptions(proxy)
    .addHelpText(
      'after',
      '\nLOGLEVEL is debug, info, warn or error. LEEWAY_ADMIN_TOKEN guards the inspector.',
    )
    .allowExcessArguments()
    .action(async (options, { args }: Command) => {
      // The argument is not shown, since it may be the value of a forgotten --redis.
      if (args.length > 0) throw new UsageError('proxy takes no argument. For a file, write -f FILE');
      return (await import('./proxy/run.js')).proxy(context, options);
    });

  proxy
    .command('ca')
    .allowExcessArguments(false)
    .description('make a certificate authority, with which the proxy can see HTTPS requests')
    .option('--cert <file>', 'where to write its certificate', 'leeway-ca.pem')
    .option('--key <file>', 'where to write its private key', 'leeway-ca.key')
    .option('--force', 'replace files that exist')
    .action(async (options) => (await import('./proxy/ca.js')).writeCa(context, options));
}
