import type { Key } from 'leeway';
import { IDEMPOTENCY_KEY } from '../attempt-headers.js';
import { isStream } from '../body.js';
import { LONGEST_KEY } from '../options.js';
import { createSend } from '../send.js';
import { Attempts } from './attempts.js';
import { checkClientOptions, checkClientRequest } from './check.js';
import { describeError, writeLine } from './debug.js';
import { encodeBody } from './encode.js';
import { authorize, mergeHeaders, setHeader, toHeaders } from './headers.js';
import type { AnyRequestOptions, Client, ClientHooks, ClientOptions } from './types.js';
import { buildUrl, readBase, templateOf } from './url.js';

const MOST_DEFAULT_KEYS = 100;
const METHODS = ['get', 'head', 'options', 'post', 'put', 'patch', 'delete'];

/**
 * Makes a client for one API. Each request is a call, repeated only where `createFetch` would repeat it.
 * Throws a `TypeError` if an option is bad.
 *
 * @example
 * const api = createClient({ baseUrl: 'https://api.example.com/v1', auth: { bearer: token } });
 * const user = await api.get('/users/:id', { params: { id: 7 }, schema: User });
 */
export function createClient<K extends string = Key>(options: ClientOptions<K>): Client<K> {
  const own = options as ClientOptions<string>;
  checkClientOptions(own, 'createClient');
  const client = { ...own, headers: mergeHeaders(own.headers), init: { ...own.init } };
  return build(client, [{ ...own.hooks }], new Set()) as Client<K>;
}

/** `defaultKeys` is common to a client and all that are derived from it. */
function build(
  client: ClientOptions<string>,
  hooks: readonly ClientHooks[],
  defaultKeys: Set<string>,
): unknown {
  const base = readBase(client.baseUrl, client.prefix);
  const defaultHeaders = readHeaders(client);
  const { key, executor, fetch, partition, idempotencyKey, maxReplayBytes, retryAfterHeader, attemptHeader } =
    client;
  const send = createSend(
    { key, executor, fetch, partition, idempotencyKey, maxReplayBytes, retryAfterHeader, attemptHeader },
    'createClient',
  );
  const { debug } = client;
  const log = debug && ((line: string) => writeLine(debug, line));

  /** Bounded, because a caller may paste names into a path instead of using `params`. */
  function defaultKeyOf(method: string, template: string): string | undefined {
    const made = `http.${base.host}.${method} ${template}`.slice(0, LONGEST_KEY);
    if (defaultKeys.size < MOST_DEFAULT_KEYS) defaultKeys.add(made);
    return defaultKeys.has(made) ? made : undefined;
  }

  async function request(verb: string, path: string | URL, given: AnyRequestOptions = {}): Promise<unknown> {
    if (typeof verb !== 'string' || !/^[a-z-]+$/i.test(verb))
      throw new TypeError('The method must be a word.');
    checkClientRequest(given);
    const method = verb.toUpperCase();
    const { auth = client.auth, encode = client.encode, decode = client.decode } = given;
    const options = { ...given, auth, encode, decode };
    const url = buildUrl(base, path, given.params, given.query).href;
    const template = templateOf(base, path);
    const label = `${method} ${base.host}${template}`;
    const ownHeaders = mergeHeaders(given.headers);
    const headers = toHeaders({ ...defaultHeaders, ...ownHeaders });
    // Fixed credentials go in now, so that a `partition` function can read them.
    if (auth != null && typeof auth !== 'function') authorize(headers, auth);

    const { body, type } = await unlessAborted(encodeBody(method, options, label), options.signal);
    if (type !== undefined && !('content-type' in ownHeaders) && !suits(headers.get('content-type'), type)) {
      headers.set('content-type', type);
    }
    // Only the encoding of a form knows its boundary.
    if (Object.prototype.toString.call(body) === '[object FormData]') headers.delete('content-type');
    const view = { method, url, headers, body };
    const attempts = new Attempts({ client, hooks, options, request: view, label, log });
    const { key, idempotent, hedge, timeout, partition, cost, priority, attributes, signal, fallback } =
      options;
    const leeway = { key, idempotent, hedge, timeout, partition, cost, priority, attributes };
    try {
      const duplex = isStream(body) || typeof body === 'function' ? ({ duplex: 'half' } as const) : undefined;
      const init = {
        ...duplex,
        ...client.init,
        ...options.init,
        method,
        headers: [...headers],
        body,
        signal,
        leeway,
      };
      const result = await send(url, init, {
        prepare: attempts.prepare,
        read: attempts.read,
        mayLockBody: options.read !== undefined || decode !== undefined,
        vetoRepeat: attempts.vetoRepeat,
        fallback: fallback && ((error, timeline) => fallback(attempts.unwrap(error), timeline)),
        defaultKey: () => defaultKeyOf(method, template),
      });
      return attempts.unwrap(result);
    } catch (error) {
      log?.(`! ${label} failed with ${describeError(error)}`);
      for (const { onError } of hooks) await onError?.(error, view);
      throw error;
    }
  }

  function extend(more: Partial<ClientOptions<string>>): unknown {
    checkClientOptions(more, 'extend');
    const given = Object.fromEntries(Object.entries(more).filter(([, value]) => value !== undefined));
    const moved = more.baseUrl !== undefined && readBase(more.baseUrl).origin !== base.origin;
    if (moved && client.auth != null && more.auth === undefined) {
      throw new TypeError('extend: baseUrl is on another origin. Give it an auth of its own, or auth: null.');
    }
    // Any header may be a credential, and none is meant for another origin.
    const headers = mergeHeaders(moved ? undefined : client.headers, more.headers);
    if (more.userAgent !== undefined && !('user-agent' in mergeHeaders(more.headers)))
      delete headers['user-agent'];
    const merged = { ...client, ...given, headers, init: { ...client.init, ...more.init } };
    return build(merged, [...hooks, { ...more.hooks }], defaultKeys);
  }

  const methods = METHODS.map((method) => [method, request.bind(undefined, method)]);
  return { ...Object.fromEntries(methods), request, extend };
}

/** A schema or an encoder may be slow, and runs before the call that watches the signal. */
async function unlessAborted<T>(work: Promise<T>, signal: AbortSignal | null | undefined): Promise<T> {
  if (signal == null) return work;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let stop = (): void => {};
  try {
    return await new Promise<T>((resolve, reject) => {
      work.then(resolve, reject);
      stop = () => reject(signal.reason);
      // Not at once: quick work goes on to a call, which records an abort, and shared signals get no listener.
      timer = setTimeout(() => (signal.aborted ? stop() : signal.addEventListener('abort', stop)));
    });
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', stop);
  }
}

/** The headers of every request. Whatever would make them all fail throws here instead. */
function readHeaders(client: ClientOptions<string>): Record<string, string | null> {
  const { userAgent = 'leeway', requestIdHeader, auth, decode } = client;
  const accept = decode === undefined ? 'application/json' : null;
  const merged = mergeHeaders({ accept, 'user-agent': userAgent || null }, client.headers);
  const trial = toHeaders(merged);
  if (trial.has(IDEMPOTENCY_KEY)) {
    throw new TypeError('Each request needs an Idempotency-Key of its own. Use the option idempotencyKey.');
  }
  if (requestIdHeader) setHeader(trial, requestIdHeader, '');
  if (auth != null && typeof auth !== 'function') authorize(trial, auth);
  return merged;
}

/** A client's own type, such as `application/vnd.api+json`, stands only for a body of that kind. */
function suits(clientType: string | null, type: string): boolean {
  return clientType?.includes(type === 'application/json' ? 'json' : type) === true;
}
