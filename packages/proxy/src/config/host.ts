import { isIPv4, isIPv6 } from 'node:net';
import { domainToASCII } from 'node:url';
import { dotted, groupsOf } from './address.js';
import { matchPieces } from './glob.js';

const MAX_NAME_LENGTH = 253;
const NAME = /^[a-z\d_-]+(?:\.[a-z\d_-]+)*$/;
/** Already canonical: no label is Punycode, and the last cannot be read as a number. */
const PLAIN_NAME = /^(?!.*xn--)(?:[a-z\d_-]+\.)*[a-z][a-z\d-]*$/;

/**
 * The one spelling of a host: lower case, Punycode, no trailing dot or brackets, and an IP address in its
 * usual form. Undefined if it is no host.
 */
export function canonicalHost(host: string): string | undefined {
  if (host.length > MAX_NAME_LENGTH * 4) return undefined;
  if (host.length <= MAX_NAME_LENGTH && (PLAIN_NAME.test(host) || isIPv4(host))) return host;
  const bare = host.replace(/^\[(.*)\]$/, '$1');
  if (isIPv6(bare)) return bare.includes('%') ? undefined : new URL(`http://[${bare}]`).hostname.slice(1, -1);
  // The URL parser would drop these, or stop at them.
  if (/[\s/\\?#@:]/.test(host)) return undefined;
  const name = domainToASCII(host).replace(/\.$/, '');
  return name.length <= MAX_NAME_LENGTH && NAME.test(name) ? name : undefined;
}

/** As `canonicalHost`, and an IPv4-mapped address is the IPv4 address that it reaches. */
export function routedHost(host: string): string | undefined {
  const name = canonicalHost(host);
  return name !== undefined && /^::ffff:\w+:\w+$/.test(name) ? dotted(groupsOf(name).slice(6)) : name;
}

/** Splits `host:port`, `[v6]:port` or a host alone. */
export function splitPort(text: string): [host: string, port: string | undefined] {
  const colon = text.lastIndexOf(':');
  if (colon === -1 || text.endsWith(']') || isIPv6(text)) return [text, undefined];
  return [text.slice(0, colon), text.slice(colon + 1)];
}

/** A port from 0 to 65535, if the text is one. */
export function portOf(text: string | undefined): number | undefined {
  return text !== undefined && /^\d{1,5}$/.test(text) && Number(text) <= 65_535 ? Number(text) : undefined;
}

/** The hosts of a route. */
export interface HostPattern {
  /** Whether it names one host. */
  readonly exact: boolean;
  /** `host` is as `routedHost` gives it. */
  matches(host: string, port: number): boolean;
}

/**
 * Compiles a host with an optional port, or returns undefined if it is no pattern. `*` is one or more
 * characters of a label, and alone it is any host.
 *
 * @param deep Whether a leading `*.` stands for any number of labels.
 */
export function hostPattern(text: string, deep: boolean): HostPattern | undefined {
  const [name, portText = '*'] = splitPort(text);
  const only = portOf(portText);
  if (portText !== '*' && !only) return undefined;
  const exact = !name.includes('*');
  const test = exact ? exactTest(name) : starTest(name, deep);
  return test && { exact, matches: (host, port) => (only === undefined || port === only) && test(host) };
}

type Test = (host: string) => boolean;

function exactTest(name: string): Test | undefined {
  const wanted = routedHost(name);
  return wanted === undefined ? undefined : (host) => host === wanted;
}

function starTest(name: string, deep: boolean): Test | undefined {
  if (name === '*') return () => true;
  const labels = name
    .toLowerCase()
    .replace(/\.$/, '')
    .split('.')
    .map((label) => (/^[\w*-]*$/.test(label) ? label : (canonicalLabel(label) ?? '')));
  if (labels.some((label) => label === '' || label.includes('**'))) return undefined;
  const anyDepth = deep && labels[0] === '*';
  const pieces = labels.map((label) => label.split('*'));
  return (host) => {
    const given = host.split('.');
    const extra = given.length - pieces.length;
    if (extra < 0 || (extra > 0 && !anyDepth)) return false;
    return pieces.every((label, index) => matchPieces(label, given[index + extra] as string, 1));
  };
}

function canonicalLabel(label: string): string | undefined {
  const ascii = canonicalHost(label);
  return ascii?.includes('.') ? undefined : ascii;
}
