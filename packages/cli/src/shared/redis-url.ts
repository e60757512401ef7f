import type { Context } from './context.js';
import { UsageError } from './exit.js';
import type { RedisOptions } from './options.js';

/** Where Redis is, and how to log in. `address` is the URL without its credentials. */
export interface Server {
  readonly host: string;
  readonly port: number;
  readonly tls: boolean;
  readonly database: number;
  readonly username: string | undefined;
  readonly password: string | undefined;
  readonly address: string;
}

/** The URL that the options or the environment give, if any. */
export function redisUrl(context: Context, options: RedisOptions): string | undefined {
  return options.redis ?? (context.io.env.LEEWAY_REDIS_URL || undefined);
}

/** A password in the URL goes before `LEEWAY_REDIS_PASSWORD`. @throws {UsageError} whose message holds neither. */
export function readServer(context: Context, options: RedisOptions): Server {
  const text = redisUrl(context, options);
  if (text === undefined) throw new UsageError('name the server with --redis URL, or set LEEWAY_REDIS_URL');
  // The text is never quoted: in a URL that does not parse, nothing marks the password.
  const fault = new UsageError(
    'the Redis URL is not valid: write redis:// or rediss://, any USER:PASSWORD@, the host, and any :PORT ' +
      'and /DATABASE. Percent-encode the password, or put it in LEEWAY_REDIS_PASSWORD',
  );
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url?.hostname || !/^rediss?:$/.test(url.protocol)) throw fault;
  if (!/^\/?\d*$/.test(url.pathname + url.search + url.hash)) throw fault;
  try {
    return {
      host: url.hostname.replace(/^\[|\]$/g, ''),
      port: Number(url.port || 6379),
      tls: url.protocol === 'rediss:',
      database: Number(url.pathname.slice(1)),
      username: decodeURIComponent(url.username) || undefined,
      password: decodeURIComponent(url.password) || context.io.env.LEEWAY_REDIS_PASSWORD || undefined,
      address: `${url.protocol}//${url.host}${url.pathname}`,
    };
  } catch {
    throw fault;
  }
}
