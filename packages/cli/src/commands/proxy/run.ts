import { type Log, logger } from 'leeway';
import { createProxy } from 'leeway/proxy';
import { redisStore } from 'leeway/redis';
import type { Context } from '../../shared/context.js';
import { fileError, UsageError } from '../../shared/exit.js';
import type { RedisOptions } from '../../shared/options.js';
import { connectRedis, type RedisConnection } from '../../shared/redis.js';
import { redisUrl } from '../../shared/redis-url.js';
import { duration, safe } from '../../shared/text.js';
import { readDurationIn } from '../../shared/values.js';
import { listenError, parseAddress } from './address.js';
import { type Admin, startAdmin } from './admin.js';
import { createLog } from './log.js';
import { routeCheck } from './route-check.js';
import { watchSignals } from './signals.js';

interface Options extends RedisOptions {
  readonly file: string;
  readonly listen?: string;
  readonly allowPrivate?: boolean;
  readonly admin?: string;
  readonly drain: string;
}

/** Serves until a signal, and resolves once the proxy has drained. */
export async function proxy(context: Context, options: Options): Promise<void> {
  const drainMs = readDurationIn('--drain', options.drain, 0, 86_400_000);
  const isShared = redisUrl(context, options) !== undefined;
  if (!isShared && (options.cluster || options.prefix !== undefined)) {
    throw new UsageError('--cluster and --prefix need --redis URL, or LEEWAY_REDIS_URL');
  }
  const log = createLog(context);
  let admin: Admin | undefined;
  let redis: RedisConnection | undefined;
  let signals: ReturnType<typeof watchSignals> | undefined;
  try {
    if (isShared) redis = await connectRedis(context, options);
    if (options.admin !== undefined) {
      admin = await startAdmin(options.admin, context.io.env.LEEWAY_ADMIN_TOKEN || undefined);
    }
    const running = await start(context, options, log, admin, redis);
    signals = watchSignals();
    admin?.serve(running);

    for (const notice of [...running.notices, ...(admin?.notices ?? [])]) log.warn(notice);
    if (redis) log.info(`Limits are shared through ${redis.address}.`);
    if (admin) context.print(`Admin at ${admin.url}`);
    context.print(safe(`Proxy at ${running.url} for ${options.file}`));

    const signal = await signals.first;
    admin?.drain();
    log.info(`${signal}: draining for up to ${duration(drainMs)}. A second signal ends the proxy at once.`);
    await running.close({ drainMs });
    log.info('Stopped.');
  } finally {
    signals?.stop();
    admin?.close();
    redis?.close();
  }
}

async function start(context: Context, options: Options, log: Log, admin?: Admin, redis?: RedisConnection) {
  const file = context.path(options.file);
  // What keeps the proxy from starting is the command's own error, and would be shown twice.
  let hasStarted = false;
  const quietAtFirst: Log = { ...log, error: (message) => hasStarted && log.error(message) };
  try {
    const running = await createProxy({
      file,
      env: context.io.env,
      log: log.warn,
      observers: [logger(quietAtFirst), routeCheck(context, options.file, log), ...(admin?.observers ?? [])],
      allowPrivate: options.allowPrivate === true,
      ...(options.listen !== undefined && { listen: parseAddress('--listen', options.listen, '0.0.0.0') }),
      ...(redis && {
        store: redisStore(redis.client, { prefix: options.prefix }),
        shareLimits: true,
      }),
    });
    hasStarted = true;
    return running;
  } catch (error) {
    const { path } = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
    if (path !== file) throw listenError('--listen', error);
    const { message, cause } = fileError('read', options.file, (error as Error).cause ?? error);
    throw new UsageError(`${message}. -f names the proxy's file`, { cause });
  }
}
