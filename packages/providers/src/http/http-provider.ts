import { resolve } from 'node:path';
import { unescape as percentDecode } from 'node:querystring';
import type { Duration, PolicyProvider } from 'leeway';
import { checkOptionNames, durationMs, pathOf } from '../options.js';
import { codeOf } from '../report.js';
import { CacheFile } from './cache-file.js';
import { Unavailable } from './download.js';
import { Poller } from './poller.js';

type HeaderValues = Readonly<Record<string, string>> | Headers;

/** How `httpProvider` polls. A duration is above 0 and up to 24 days, and a bare number is milliseconds. */
export interface HttpProviderOptions {
  /** The time between polls, give or take a tenth. Default: 30s. */
  readonly interval?: Duration | undefined;
  /** Sent to the URL's own origin only. A function is called for each poll. Default: none. */
  readonly headers?:
    | HeaderValues
    | ((context: { signal: AbortSignal }) => HeaderValues | Promise<HeaderValues>)
    | undefined;
  /** Keeps the last accepted document, to start from when the server is down or slow. Default: none. */
  readonly cacheFile?: string | URL | undefined;
  /** The limit on one poll: its `headers`, redirects and body included. Default: 10s. */
  readonly timeout?: Duration | undefined;
}

const OWNER = 'httpProvider';

/**
 * Provides the YAML or JSON policies at a URL, which it polls with `If-None-Match`. A failure or a bad
 * document leaves the last good one in force. Only the first load keeps the process alive. Requests use Node's
 * global agents, so `NODE_EXTRA_CA_CERTS` or `https.globalAgent.options.ca` trusts a private CA.
 *
 * @throws {TypeError} if the URL or an option is bad.
 * @example httpProvider('https://config.example.com/policies.yaml', { cacheFile: 'policies.cache.json' })
 */
export function httpProvider(url: string | URL, options: HttpProviderOptions = {}): PolicyProvider {
  checkOptionNames(OWNER, options, ['interval', 'headers', 'cacheFile', 'timeout']);
  const { interval = '30s', timeout = '10s', headers = {}, cacheFile } = options;
  const target = URL.canParse(String(url)) ? new URL(url) : undefined;
  if (target?.protocol !== 'http:' && target?.protocol !== 'https:') {
    throw new TypeError(`${OWNER} takes a URL that starts with https:// or http://.`);
  }
  const login = percentDecode(`${target.username}:${target.password}`);
  const basic =
    login === ':' ? undefined : { authorization: `Basic ${Buffer.from(login).toString('base64')}` };
  target.username = target.password = target.hash = '';
  if (typeof headers !== 'function' && toRecord(headers) === undefined) {
    throw new TypeError(
      `${OWNER} needs headers to be valid names with text values, or a function that gives them.`,
    );
  }
  const cachePath = cacheFile === undefined ? undefined : cachePathOf(cacheFile);
  const settings = {
    url: target,
    name: target.origin + target.pathname,
    intervalMs: durationMs(OWNER, 'interval', interval),
    timeoutMs: durationMs(OWNER, 'timeout', timeout),
    headers: async (signal: AbortSignal) => ({ ...basic, ...(await currentHeaders(headers, signal)) }),
  };
  return {
    name: settings.name,
    watch(sink) {
      const cache = cachePath === undefined ? undefined : new CacheFile(cachePath, target);
      const poller = new Poller({ ...settings, cache }, sink);
      void poller.start();
      return () => poller.stop();
    },
  };
}

function cachePathOf(file: string | URL): string {
  const path = pathOf(file);
  if (path === undefined) throw new TypeError(`${OWNER} needs cacheFile to be a path or a file: URL.`);
  return resolve(path);
}

async function currentHeaders(
  headers: NonNullable<HttpProviderOptions['headers']>,
  signal: AbortSignal,
): Promise<Record<string, string>> {
  let record: Record<string, string> | undefined;
  try {
    record = toRecord(typeof headers === 'function' ? await headers({ signal }) : headers);
  } catch (error) {
    throw new Unavailable(`the headers function threw (${codeOf(error)})`);
  }
  if (record === undefined) throw new Unavailable('the headers function gave an invalid name or value');
  return record;
}

/** With names in lower case. What `Headers` throws is dropped, because it quotes the value. */
function toRecord(headers: HeaderValues): Record<string, string> | undefined {
  try {
    const isMissing = Object.values(headers).some((value) => value == null);
    return isMissing ? undefined : Object.fromEntries(new Headers(headers));
  } catch {
    return undefined;
  }
}
