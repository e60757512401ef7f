/** Headers and credentials. The platform's own errors quote a bad value, so they are never passed on. */
import { HEADER_NAME } from '../options.js';

/** Headers to lay over others. Names are case-insensitive, and `undefined` or `null` removes one. */
export type HeaderFields = Headers | Readonly<Record<string, string | null | undefined>>;

/** What authorises a request. */
export type Credentials =
  | { readonly bearer: string }
  | { readonly username: string; readonly password: string }
  | { readonly header: string; readonly value: string };

/** Lays each layer over those before it. Names come out in lower case, and removals are kept as `null`. */
export function mergeHeaders(...layers: (HeaderFields | undefined)[]): Record<string, string | null> {
  const entries = layers.flatMap((layer): [string, string | null | undefined][] =>
    layer != null && Symbol.iterator in layer ? [...(layer as Headers)] : Object.entries(layer ?? {}),
  );
  return Object.fromEntries(entries.map(([name, value]) => [name.toLowerCase(), value ?? null]));
}

/** The headers that remain after merging. */
export function toHeaders(merged: Record<string, string | null>): Headers {
  const headers = new Headers();
  for (const [name, value] of Object.entries(merged)) if (value !== null) setHeader(headers, name, value);
  return headers;
}

/** Sets a header, or throws an error that does not show its value. */
export function setHeader(headers: Headers, name: string, value: string): void {
  if (!HEADER_NAME.test(name)) throw new TypeError('A header name is not a valid HTTP token.');
  if (typeof value === 'function' || /^\[object \w+\]$/.test(String(value))) {
    throw new TypeError(`The header "${name}" must be text, and not a function, a promise or an object.`);
  }
  // White space around a value is dropped, such as the line end of a token that was read from a file.
  const text = String(value).trim();
  if (/[^\t\x20-\x7e\x80-\xff]/.test(text)) {
    throw new TypeError(`The header "${name}" holds a control character, or one outside Latin-1.`);
  }
  headers.set(name, text);
}

/** Sets the header that `credentials` stand for, in place of any of that name. A bad one throws, and is not shown. */
export function authorize(headers: Headers, credentials: Credentials): void {
  const { bearer, username, password, header, value }: Record<string, unknown> = Object(credentials);
  if (isFilled(bearer)) setHeader(headers, 'authorization', `Bearer ${bearer.trim()}`);
  else if (isFilled(header) && isFilled(value)) setHeader(headers, header, value);
  else if (typeof username === 'string' && typeof password === 'string') {
    if (username.includes(':')) throw new TypeError('A basic username cannot hold ":".');
    const bytes = new TextEncoder().encode(`${username}:${password}`);
    setHeader(headers, 'authorization', `Basic ${btoa(String.fromCharCode(...bytes))}`);
  } else {
    throw new TypeError(
      'auth must give { bearer }, { username, password } or { header, value }, and a token cannot be empty.',
    );
  }
}

function isFilled(value: unknown): value is string {
  return typeof value === 'string' && value.trim() !== '';
}
