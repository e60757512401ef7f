// Values that a `proxy` section and a cuttle file both have.
import type { Field } from './field.js';
import { canonicalHost, type HostPattern, hostPattern, portOf, splitPort } from './host.js';
import type { PathPattern } from './path-pattern.js';
import type { ProxySettings } from './settings.js';

const LOOPBACK = '127.0.0.1';
const DEFAULT_PORT = 3128;

/** A port alone is on loopback, and `:port` is on every interface. */
export function readListen(field: Field): ProxySettings['listen'] {
  const fallback = { host: LOOPBACK, port: DEFAULT_PORT };
  if (!field.given) return fallback;
  const text = ['string', 'number'].includes(typeof field.value) ? String(field.value).trim() : '';
  const [name, portText] = /^\d+$/.test(text) ? [LOOPBACK, text] : splitPort(text);
  const host = name === '' ? '0.0.0.0' : canonicalHost(name);
  const port = portOf(portText);
  if (host !== undefined && port !== undefined) return { host, port };
  field.refuse('must be a port up to 65535, or a host and port such as 127.0.0.1:3128 or "[::1]:3128"');
  return fallback;
}

/** Any host when it is absent. `deep` is that of `hostPattern`. */
export function readHost(field: Field, deep: boolean): HostPattern | undefined {
  const allowed = 'a host such as api.example.com, "*.example.com" or "*", with an optional port';
  const text = field.given ? field.text(allowed) : '*';
  if (text === undefined) return undefined;
  const bare = text
    .replace(/^[a-z]+:\/\//i, '')
    .replace(/\/.*/s, '')
    .replace(/^\./, '*.');
  const suggestion = hostPattern(bare, deep) && bare;
  return hostPattern(text, deep) ?? field.refuse(`must be ${allowed}`, suggestion);
}

/** Undefined when it is absent or bad. */
export function readPath(
  field: Field,
  compile: (text: string) => PathPattern | string,
): PathPattern | undefined {
  const text = field.given ? field.text('a path such as /users/*') : undefined;
  if (text === undefined) return undefined;
  const pattern = compile(text);
  return typeof pattern === 'string' ? field.refuse(pattern) : pattern;
}
