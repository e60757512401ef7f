import { LONGEST_KEY } from './options.js';
import type { FetchInit, RequestOptions } from './types.js';

/** Stands in for the origin of a URL that only the underlying `fetch` can resolve, or refuse. */
const NO_ORIGIN = 'http://unknown/';
const NO_INIT: FetchInit<string> = {};

/** The members that `fetch` reads, for an `init` that inherits them, as a `Request` does. */
const INIT_MEMBERS = (
  'body cache credentials dispatcher duplex headers integrity keepalive leeway method mode priority redirect ' +
  'referrer referrerPolicy signal'
).split(' ');

/** The latest origin, with its slash, and its key. Most requests go where the one before went, and need no parsing. */
let latest: { readonly prefix: string; readonly key: string } | undefined;

/** The arguments of one `fetch`, copied, so that a caller who changes them afterwards changes no attempt. */
export class Outgoing {
  readonly input: string | Request;
  readonly request: Request | undefined;
  /** What passes through to the underlying `fetch`. */
  readonly init: RequestInit;
  readonly method: string;
  readonly body: FetchInit['body'];
  readonly signal: AbortSignal | undefined;
  readonly options: RequestOptions<string> | undefined;
  /** What must stay alive for `signal` to work: a `Request` follows the signal that it was given weakly. */
  readonly owners: readonly unknown[];
  /** `init.headers` itself, which says only what form the caller used. */
  readonly givenHeaders: RequestInit['headers'];
  headers: Headers | undefined;
  #url: URL | undefined;
  #view: Request | undefined;

  constructor(input: string | URL | Request, given: FetchInit<string> | null | undefined) {
    const { leeway, body, headers, signal, ...init } = given == null ? NO_INIT : ownMembers(given);
    // Other unknown members pass through, but to lose this one would repeat a write.
    if ('idempotent' in init && init.idempotent === false) {
      throw new TypeError('fetch has no option "idempotent". Write { leeway: { idempotent: false } }.');
    }
    const request = isRequest(input) ? input : undefined;
    this.request = request;
    this.input = request ?? String(input);
    this.init = init;
    this.method = String(init.method === undefined ? (request?.method ?? 'GET') : init.method).toUpperCase();
    this.body = body;
    this.signal = (signal === undefined ? request?.signal : signal) ?? undefined;
    this.options = leeway;
    this.owners = [request, given, this.signal];
    this.givenHeaders = headers;
    const chosen = headers === undefined ? request?.headers : headers;
    this.headers = chosen === undefined ? undefined : new Headers(chosen);
    // Any `init` resets these two, and every attempt has one.
    if (request?.referrer !== undefined && request.referrer !== 'about:client')
      init.referrer ??= request.referrer;
    if (request?.referrerPolicy) init.referrerPolicy ??= request.referrerPolicy;
  }

  get url(): URL {
    this.#url ??= parse(this.request?.url ?? (this.input as string));
    return this.#url;
  }

  /** A host has no user name, path or query, and so no secret. */
  get defaultKey(): string {
    const text = this.request?.url ?? (this.input as string);
    if (latest !== undefined && text.startsWith(latest.prefix)) return latest.key;
    const { host, protocol } = this.url;
    const key = `http.${host || protocol.slice(0, -1)}`.slice(0, LONGEST_KEY);
    if (host !== '') latest = { prefix: `${protocol}//${host}/`, key };
    return key;
  }

  /** What the user's functions are shown. It has no body, so they cannot use it up. */
  get view(): Request {
    if (this.#view === undefined) {
      const url = new URL(this.url);
      // The constructor would refuse them in a message that quotes them.
      url.username = url.password = '';
      this.#view = new Request(url, { method: this.method, headers: this.headers ?? [] });
    }
    return this.#view;
  }
}

/** By shape, so that the `Request` of another implementation counts. */
function isRequest(input: unknown): input is Request {
  return typeof input === 'object' && input !== null && 'url' in input && 'method' in input;
}

function ownMembers(init: FetchInit<string>): FetchInit<string> {
  if (typeof init !== 'object') throw new TypeError('The second argument of fetch must be an object.');
  if (Object.getPrototypeOf(init) === Object.prototype) return init;
  const members = INIT_MEMBERS.filter((name) => name in init).map((name) => [name, Reflect.get(init, name)]);
  return Object.fromEntries([...Object.entries(init), ...members]);
}

function parse(url: string): URL {
  const page = globalThis as { document?: { baseURI?: string }; location?: { href?: string } };
  try {
    return new URL(url, page.document?.baseURI ?? page.location?.href);
  } catch {
    return new URL(URL.canParse(url, NO_ORIGIN) ? url : '/', NO_ORIGIN);
  }
}
