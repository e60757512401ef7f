import type { Duration, PolicyTarget } from 'leeway';
import { parsePolicies } from 'leeway/providers';
import { adapt, type RedisClient } from './client.js';
import { checkNames, waitMs } from './options.js';
import { NEXT_REVISION, policiesKey, toFields, WRITE } from './provider-format.js';

/** Options of `publishPolicies`. */
export interface PublishOptions extends PolicyTarget {
  /** Goes before the key, and must be the providers'. Default: `leeway`. */
  readonly prefix?: string | undefined;
  /** Shown in errors before the line and column. Default: none. */
  readonly file?: string | undefined;
  /** How long to wait for Redis. Default: 5s. */
  readonly timeout?: Duration | undefined;
}

const CALLER = 'publishPolicies';

/**
 * Checks a YAML or JSON policy document, stores it in Redis and tells every `redisProvider`.
 *
 * @returns The revision, as timelines and events show it.
 * @throws {PolicyError} listing every problem, in which case nothing is stored.
 * @example await publishPolicies(client, await readFile(path), { names: { classifiers: ['payment'] } });
 */
export async function publishPolicies(
  client: RedisClient,
  input: string | Uint8Array | ArrayBuffer,
  options: PublishOptions = {},
): Promise<{ readonly revision: string }> {
  checkNames(CALLER, options, ['prefix', 'file', 'timeout', 'names', 'code', 'allowChaos']);
  const { prefix, file, timeout = '5s', names, code, allowChaos } = options;
  const connection = adapt(client, CALLER);
  const keys = [policiesKey(CALLER, prefix)];
  const timeoutMs = waitMs(CALLER, 'timeout', timeout);
  parsePolicies(input, { file, target: { names, code, allowChaos } });
  const fields = toFields(input);

  let fate = 'Nothing was stored.';
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(
      () =>
        reject(new Error(`Redis did not answer within ${timeoutMs} ms. ${fate}${connection.lastFailure()}`)),
      timeoutMs,
    );
  });
  try {
    const next = String(await Promise.race([late, connection.run(NEXT_REVISION, keys, [], timeoutMs)]));
    fate = 'The document may have been stored: publish it again to be sure.';
    const revision = String(
      await Promise.race([late, connection.run(WRITE, keys, [next, ...fields], timeoutMs)]),
    );
    if (revision === '') throw new Error('A newer policy document was published meanwhile, and it stays.');
    return { revision };
  } finally {
    clearTimeout(timer);
  }
}
