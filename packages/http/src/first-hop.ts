/**
 * A request that is not idempotent may be repeated if it never connected. But `fetch` throws the same error when
 * a committed POST is redirected to a closed port, even its own server's after a shutdown. So the first hop is
 * sent alone, and its redirect is followed from here by the rules of the Fetch standard.
 */
import { unprocessed } from 'leeway';
import { isStream } from './body.js';
import type { Outgoing } from './outgoing.js';
import type { Transport } from './types.js';

const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const BODY_HEADERS = [
  'content-encoding',
  'content-language',
  'content-length',
  'content-location',
  'content-type',
];
const ORIGIN_HEADERS = ['authorization', 'cookie', 'host', 'proxy-authorization'];

/** Sends a request, and marks its failure as `unprocessed` where that is certain. */
export async function sendByHops(
  transport: Transport,
  outgoing: Outgoing,
  input: string | Request,
  init: RequestInit,
): Promise<Response> {
  const { request } = outgoing;
  const follows =
    (init.redirect === undefined ? (request?.redirect ?? 'follow') : init.redirect) === 'follow';
  if (follows && !canFollow(outgoing)) return transport(input, init);
  // A wrapper may add to the headers, and its cookies for one hop are not those for the next.
  const headers = follows ? new Headers(init.headers) : undefined;
  let response: Response;
  try {
    response = await transport(input, follows ? { ...init, redirect: 'manual' } : init);
  } catch (error) {
    throw neverConnected(error, outgoing.url) ? unprocessed(error) : error;
  }
  const location = follows && REDIRECTS.has(response.status) ? response.headers.get('location') : null;
  if (location === null) return response;
  response.body?.cancel?.().catch(() => {});
  const url = target(location, response.url || outgoing.url);
  const next = await transport(
    url.href,
    redirectedInit(outgoing, init, headers as Headers, response.status, url),
  );
  return markRedirected(next, url.origin === outgoing.url.origin ? next.type : 'cors');
}

/**
 * A browser hides a redirect from its page, and tells nothing of a failed connection anyway. A `Request` may hold
 * a dispatcher, which cannot be read and would be lost to the second hop.
 */
function canFollow({ init, request }: Outgoing): boolean {
  const { versions } = (globalThis as { process?: { versions?: Record<string, unknown> } }).process ?? {};
  if (versions?.node === undefined || versions.electron !== undefined) return false;
  return request === undefined && !init.integrity && (init.mode ?? 'cors') === 'cors';
}

/** The port and name are checked too, in case something beneath `fetch` follows redirects by itself. */
function neverConnected(error: unknown, url: URL): boolean {
  const { cause } = Object(error);
  const failures: unknown[] = cause?.name === 'AggregateError' ? cause.errors : [cause];
  const ownPort = Number(url.port || (url.protocol === 'https:' ? 443 : 80));
  const failedToConnect = (failure: unknown): boolean => {
    const { syscall, port, hostname, code } = Object(failure);
    if (syscall === 'connect') return port === ownPort;
    return syscall === 'getaddrinfo' ? hostname === url.hostname : code === 'UND_ERR_CONNECT_TIMEOUT';
  };
  return failures.length > 0 && failures.every(failedToConnect);
}

function target(location: string, base: string | URL): URL {
  const text = fromUtf8(location);
  if (!URL.canParse(text, String(base))) throw failure('The redirect has a malformed Location.');
  const url = new URL(text, base);
  if (!/^https?:$/.test(url.protocol)) throw failure('The redirect is not to an HTTP or HTTPS URL.');
  if (url.username || url.password) throw failure('The redirect is to a URL with credentials.');
  return url;
}

/** A header is read a byte to a character, and some servers send a `Location` in raw UTF-8. */
function fromUtf8(header: string): string {
  return new TextDecoder().decode(Uint8Array.from(header, (character) => character.charCodeAt(0)));
}

function redirectedInit(
  { method, url: from }: Outgoing,
  init: RequestInit,
  headers: Headers,
  status: number,
  to: URL,
): RequestInit {
  if (status !== 303 && isStream(init.body)) throw failure('A streamed body cannot follow a redirect.');
  if (to.origin !== from.origin) for (const name of ORIGIN_HEADERS) headers.delete(name);
  const becomesGet =
    status === 303 ? method !== 'GET' && method !== 'HEAD' : status < 303 && method === 'POST';
  if (!becomesGet) return { ...init, headers: Object.fromEntries(headers) };
  for (const name of BODY_HEADERS) headers.delete(name);
  return { ...init, headers: Object.fromEntries(headers), method: 'GET', body: null };
}

/** The classifier relies on it: a 429 after a redirect does not show that the first request had no effect. */
function markRedirected(response: Response, type: Response['type']): Response {
  const { clone } = response;
  return Object.defineProperties(response, {
    redirected: { value: true, configurable: true },
    type: { value: type, configurable: true },
    clone: { value: () => markRedirected(clone.call(response), type), configurable: true, writable: true },
  });
}

/** In the shape that Node's `fetch` gives it. */
function failure(why: string): TypeError {
  return new TypeError('fetch failed', { cause: new Error(why) });
}
