/** Turns a path and its values into a URL. No value is ever quoted in an error, since it may be a secret. */
import { printable } from 'leeway';

type Scalar = string | number | bigint | boolean | Date;

/** The values of a path's parameters. */
export type Params = Readonly<Record<string, Scalar>>;

/** The values of a query or form. A list repeats its name, and `undefined` or `null` leaves it out. */
export type Fields =
  | URLSearchParams
  | Readonly<Record<string, Scalar | null | undefined | readonly (Scalar | null | undefined)[]>>;

const PARAMETER = /^:([A-Za-z_]\w*)|\{([A-Za-z_][\w-]*)\}/g;
const ABSOLUTE = /^[a-z][a-z\d+.-]*:\/\//i;
const DOTS = /^(?:\.|%2e){1,2} *$/i;
/** URL parsers drop these or take them for a delimiter. */
const UNSAFE = /[\\#\p{Cc}]/u;
const WORD = /^(?:v\d{1,2}[a-z]{0,5}\d?|[a-z_.:$-]{0,32})$/i;

/** The base URL with the prefix joined on. Throws unless it is http or https, without credentials. */
export function readBase(baseUrl: string | URL, prefix = ''): URL {
  const base = URL.canParse(String(baseUrl)) ? new URL(baseUrl) : undefined;
  if (base === undefined || !/^https?:$/.test(base.protocol)) {
    throw new TypeError('baseUrl must be an absolute http or https URL.');
  }
  if (base.username || base.password) throw new TypeError('baseUrl cannot hold credentials. Use `auth`.');
  if (typeof prefix !== 'string' || prefix.includes('?')) throw new TypeError('prefix must be a path.');
  return join(base, fill(prefix, {}));
}

/** The URL of a request. It is always on the origin of `base`. */
export function buildUrl(base: URL, path: string | URL, params: Params = {}, query?: Fields): URL {
  const url = isAbsolute(path) ? ownUrl(base, path, params) : relativeUrl(base, path as string, params);
  const given = new URLSearchParams(url.search);
  const added = query === undefined ? new URLSearchParams() : encodeFields(query, 'query');
  // The queries that came with the base and the path may be signed, so they are not encoded again.
  const kept = base.search
    .slice(1)
    .split('&')
    .filter((pair) => {
      const [name = ''] = new URLSearchParams(pair).keys();
      return !given.has(name) && !added.has(name);
    });
  url.search = [url.search.slice(1), ...kept, String(added).replaceAll('+', '%20')].filter(Boolean).join('&');
  return url;
}

/**
 * A path as it appears in keys, errors and logs. A segment that is neither a word nor a parameter may be an id
 * or a token that was pasted in, and an absolute URL has no template at all, so both become `_`.
 */
export function templateOf(base: URL, path: string | URL): string {
  if (isAbsolute(path)) return '/_';
  const [template = ''] = String(path).split('?', 1);
  const whole = template === '' ? base.pathname : joinPaths(base.pathname, template);
  const segments = whole.split('/').map((part) => (isWord(part.replace(PARAMETER, '')) ? part : '_'));
  return segments.join('/').slice(0, 120);
}

/** A random token, as in the URL of a webhook, may have no digit. It has more capitals than a name has. */
function isWord(text: string): boolean {
  return WORD.test(text) && (text.length < 12 || text.replace(/[^A-Z]/g, '').length * 4 <= text.length);
}

/** Gives a copy that the caller cannot change. A value with no plain text throws, naming `option` and the field. */
export function encodeFields(fields: Fields, option: string): URLSearchParams {
  if (fields instanceof URLSearchParams) return new URLSearchParams(fields);
  if (typeof fields !== 'object' || fields === null || Symbol.iterator in fields) {
    throw new TypeError(`${option} must be a plain object or URLSearchParams.`);
  }
  const encoded = new URLSearchParams();
  for (const [name, value] of Object.entries(fields)) {
    for (const item of [value].flat()) {
      if (item != null) encoded.append(name, textOf(item, `The ${option} value "${printable(name)}"`));
    }
  }
  return encoded;
}

function isAbsolute(path: string | URL): boolean {
  if (typeof path === 'string') return ABSOLUTE.test(path);
  if (path instanceof URL) return true;
  throw new TypeError('The path must be a string or a URL.');
}

function ownUrl(base: URL, path: string | URL, params: Params): URL {
  if (!URL.canParse(String(path))) throw new TypeError('The URL is malformed.');
  const url = new URL(path);
  if (url.protocol !== base.protocol || url.host !== base.host) {
    throw new TypeError(`The URL is not on ${base.origin}. Another origin needs a client of its own.`);
  }
  if (url.username || url.password) throw new TypeError('A URL cannot hold credentials. Use `auth`.');
  if (Object.keys(params).length > 0) throw new TypeError('An absolute URL takes no params.');
  return url;
}

function relativeUrl(base: URL, path: string, params: Params): URL {
  const [template = '', ...search] = path.split('?');
  const url = join(base, fill(template, params));
  url.search = search.join('?');
  return url;
}

function join(base: URL, path: string): URL {
  const url = new URL(base);
  if (path !== '') url.pathname = joinPaths(base.pathname, path);
  return url;
}

function joinPaths(first: string, second: string): string {
  return `${first.replace(/\/$/, '')}/${second.replace(/^\//, '')}`;
}

function fill(template: string, params: Params): string {
  if (UNSAFE.test(template) || template.startsWith('//')) {
    throw new TypeError('A path cannot start with "//", or hold "\\", "#" or a control character.');
  }
  const unused = new Set(Object.keys(params));
  const segments = template.split('/').map((segment) => {
    const filled = segment.replace(PARAMETER, (_, colon: string | undefined, braced: string) => {
      unused.delete(colon ?? braced);
      return encodeParameter(params, colon ?? braced);
    });
    // No spelling of these survives a URL parser, so they cannot be escaped.
    if (DOTS.test(filled)) throw new TypeError('A path segment or parameter cannot be "." or "..".');
    return filled;
  });
  const [extra] = unused;
  if (extra !== undefined) throw new TypeError(`The path has no parameter "${printable(extra)}".`);
  return segments.join('/');
}

function encodeParameter(params: Params, name: string): string {
  const what = `The path parameter "${name}"`;
  const value = Object.hasOwn(params, name) ? params[name] : undefined;
  if (value == null || value === '') throw new TypeError(`${what} is missing or empty.`);
  return encodeURIComponent(textOf(value, what));
}

function textOf(value: unknown, what: string): string {
  if (value instanceof Date && !Number.isNaN(value.getTime())) return value.toISOString();
  if (typeof value === 'string' && !/\p{Cs}/u.test(value)) return value;
  if (typeof value === 'boolean' || typeof value === 'bigint' || Number.isFinite(value)) return String(value);
  throw new TypeError(`${what} must be well-formed text, a finite number, a boolean or a date.`);
}
