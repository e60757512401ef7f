import { publishPolicies } from 'leeway/redis';
import type { Context } from '../../shared/context.js';
import { EXIT, UsageError } from '../../shared/exit.js';
import type { JsonOptions, RedisOptions, TargetOptions } from '../../shared/options.js';
import { readInput, readTarget } from '../../shared/policy-file.js';
import { connectRedis } from '../../shared/redis.js';
import { safe } from '../../shared/text.js';
import { readDurationIn } from '../../shared/values.js';
import { checkFile, fails } from '../check/check-file.js';
import type { WarningOptions } from '../check/options.js';
import { printFindings } from '../check/print.js';

type Options = TargetOptions & WarningOptions & RedisOptions & JsonOptions & { readonly timeout: string };

/** Stores the very bytes that were checked, and connects only if they pass. */
export async function publish(context: Context, name: string, options: Options): Promise<void> {
  const timeoutMs = readDurationIn('--timeout', options.timeout, 1, 3_600_000);
  const target = await readTarget(context, options);
  const input = await readInput(context, name);
  const { report, checked } = checkFile(input, target, options);
  if (checked?.proxy?.cuttle) {
    throw new UsageError(
      `${input.file} is a cuttle file, which no redisProvider reads. Give it to each proxy with -f, or write its zones as policies`,
    );
  }
  if (!options.json) printFindings(context, report);
  if (fails(report, options)) {
    context.status = EXIT.findings;
    if (options.json) context.printJson({ published: false, ...report });
    else context.print('Nothing was published.');
    return;
  }

  const { client, address, describe, close } = await connectRedis(context, options, timeoutMs);
  const { prefix = 'leeway' } = options;
  try {
    const { revision } = await publishPolicies(client, input.bytes, {
      ...target,
      prefix,
      timeout: timeoutMs,
    });
    if (options.json) context.printJson({ published: true, revision, address, prefix, ...report });
    else
      context.print(safe(`Published ${input.file} to ${address} under "${prefix}" as revision ${revision}.`));
  } catch (error) {
    const reason = describe(error);
    const hint = reason.startsWith('MOVED') ? '. This is a Redis Cluster: add --cluster' : '';
    throw new UsageError(`cannot publish to ${address}: ${reason}${hint}`);
  } finally {
    close();
  }
}
