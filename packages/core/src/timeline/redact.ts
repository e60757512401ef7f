const MASK = '***';

const MAY_HOLD_SECRET = /[?#@&]|bearer|basic/i;
/** What follows `://` (also as JSON may escape it) or a leading `//`, up to white space or the next URL. */
const AFTER_SCHEME = /(?<=:\/\/|:\\\/\\\/|(?:^|[\s"'(<])\/\/)\S+?(?=:\\?\/\\?\/|\s|$)/g;
/** Credentials whose password has a few spaces in it. */
const SPACED_CREDENTIALS = /(?<=:\/\/)[^\s:/@[]*:(?!\d+\b)[^\s/@]+(?: [^\s/@]+){1,5}(?=@)/g;
const HOST_AND_PORT = /^(?:\[[\w:.%]*\]|[^:@]*)(?::\d+)?(?:["',;)].*)?$/;
/** A word. One that opens after a double quote ends at the closing one; a query otherwise runs over quotes. */
const WORD = /(?<=")[^\s"]\S*?(?=(?<!\\)"|\s|$)|[^\s"?#]+(?:[?#]\S*)?|[?#]\S*/g;
const ROOTED_PATH = /\/\/|(?:^|[='(<[`])\//;
/** Parameters cut off from their URL by a space that nobody encoded. */
const STRAY_PARAMETER = /&[\w.%[\]-]{1,100}=[^=]/;
const AUTHORIZATION = /\b(bearer|basic)([ \t]+["']?)([^\s"',;)]+)/gi;
const PROSE = /^(?:auth(?:entication|orization)?|credentials|scheme|tokens?|(?:realm|error)=)[.:]?$/i;
const CLOSING_PUNCTUATION = '"\'`)]>.,;:';

/**
 * Masks the secrets that error messages commonly carry: the credentials, query values and fragments of URLs
 * (bare paths too), and `Bearer` and `Basic` values. A secret in a URL's path or in plain prose stays, since
 * nothing marks it as one. Takes time linear in the text.
 *
 * @example redact('GET /v1/charges?key=abc failed') // 'GET /v1/charges?key=*** failed'
 */
export function redact(text: string): string {
  if (!MAY_HOLD_SECRET.test(text)) return text;
  const withoutCredentials = text.includes('@')
    ? text.replace(SPACED_CREDENTIALS, MASK).replace(AFTER_SCHEME, maskCredentials)
    : text;
  return withoutCredentials.replace(WORD, maskQueryAndFragment).replace(AUTHORIZATION, maskAuthorization);
}

/** The URLs in error messages are often the malformed ones, so a password may hold `/`, `?`, `#` or `@`. */
function maskCredentials(rest: string): string {
  if (!rest.includes('@')) return rest;
  const authority = rest.slice(0, indexOrEnd(rest, /[/?#]/));
  if (!authority.includes('@') && HOST_AND_PORT.test(authority)) return rest;

  const beforeQuery = rest.slice(0, indexOrEnd(rest, /[?#]/));
  let at = beforeQuery.lastIndexOf('@');
  // A `?` or `#` in the password leaves no way to tell where the host or the real query begins.
  if (at === -1) return MASK;
  if (authority.includes('@')) {
    // A path segment such as `/@scope` is no part of the credentials.
    while (at >= authority.length && rest[at - 1] === '/') at = rest.lastIndexOf('@', at - 1);
  }
  return MASK + rest.slice(at);
}

function maskQueryAndFragment(word: string): string {
  const start = secretsStart(word);
  if (start === -1) return word;
  let end = word.length;
  while (end > start && CLOSING_PUNCTUATION.includes(word.charAt(end - 1))) end--;

  const secrets = word.slice(start, end);
  const hash = indexOrEnd(secrets, /#/);
  const query = secrets.slice(0, hash).replace(/(?!^)[^&]+/g, maskParameter);
  const fragment = secrets.length > hash + 1 ? `#${MASK}` : secrets.slice(hash);
  return word.slice(0, start) + query + fragment + word.slice(end);
}

/** Where the query or fragment begins in a word, or -1 where its `?` or `#` is only punctuation. */
function secretsStart(word: string): number {
  const mark = indexOrEnd(word, /[?#]/);
  const before = word.slice(0, mark);
  const stray = before.search(STRAY_PARAMETER);
  if (stray !== -1) return stray;
  if (mark === word.length) return -1;
  const isUrl = word[mark] === '?' ? before.includes('/') : ROOTED_PATH.test(before);
  return isUrl || word.includes('=', mark) ? mark : -1;
}

/** A parameter with no value may be a bare token, and so may one that ends in base64's padding. */
function maskParameter(parameter: string): string {
  const name = /^[\w.%[\]$:-]+=(?=[^=])/.exec(parameter);
  return name ? name[0] + MASK : MASK;
}

function maskAuthorization(whole: string, scheme: string, space: string, value: string): string {
  const isProse = PROSE.test(value) || (scheme === 'basic' && /^[a-z]+[.:]?$/.test(value));
  return isProse ? whole : scheme + space + MASK;
}

function indexOrEnd(text: string, pattern: RegExp): number {
  const index = text.search(pattern);
  return index === -1 ? text.length : index;
}

const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;
const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/**
 * Makes text safe for one line of a terminal or log: line breaks, control characters (which start ANSI
 * sequences) and bidirectional controls become visible escapes such as `\n` and `\u001b`.
 */
export function printable(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (character) => SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** At most `maxLength` characters of `text`, and never half of one. */
export function cut(text: string, maxLength: number): string {
  if (text.length <= maxLength) return text;
  // Joining makes a copy. A slice would keep the whole of a huge text alive.
  return [...text.slice(0, maxLength).replace(/\p{Cs}$/u, '')].join('');
}
