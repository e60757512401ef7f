/** Route tables. Patterns are compared a segment at a time, with no regular expression and no backtracking. */
import { printable } from 'leeway';
import { checkRequestOptions } from './options.js';
import type { Route, RouteTable } from './types.js';

interface Entry {
  readonly method: string | undefined;
  readonly host: string | undefined;
  /** `undefined` stands for a parameter. */
  readonly segments: readonly (string | undefined)[];
  /** Whether it ends in `*`. */
  readonly open: boolean;
  readonly route: Route<string>;
}

/** Finds the most specific route of a request. */
type Router = (method: string, url: URL) => Route<string> | undefined;

/** Throws a `TypeError` that names the pattern, if one is malformed or repeats another. */
export function compileRoutes(table: RouteTable<string>): Router {
  const shapes = new Map<string, string>();
  const entries = Object.entries(table).map(([pattern, value]) => {
    const masked = pattern.replace(/\?.*/s, '?…').replace(/(?<![^\s/])[^\s/]*@/g, '…@');
    const subject = `The route "${printable(masked)}"`;
    const entry = { ...parsePattern(pattern, subject), route: readRoute(value, subject) };
    const shape = JSON.stringify([entry.method, entry.host, entry.segments, entry.open]);
    const twin = shapes.get(shape);
    if (twin !== undefined)
      throw new TypeError(`${subject} matches the same requests as "${printable(twin)}".`);
    shapes.set(shape, pattern);
    return entry;
  });
  entries.sort((a, b) => (rank(a) < rank(b) ? -1 : 1));
  return (method, { host, pathname }) => {
    const segments = split(pathname).map(decode);
    return entries.find((entry) => matches(entry, method, host, segments))?.route;
  };
}

/** A host first; then from the left a literal, a parameter, the end, a `*`; then a method. */
function rank({ host, segments, open, method }: Entry): string {
  const path = segments.map((segment) => (segment === undefined ? 1 : 0)).join('');
  return `${host === undefined ? 1 : 0}${path}${open ? 3 : 2}${method === undefined ? 1 : 0}`;
}

function matches(entry: Entry, method: string, host: string, segments: readonly string[]): boolean {
  return (
    (entry.method ?? method) === method &&
    (entry.host ?? host) === host &&
    (entry.open ? segments.length >= entry.segments.length : segments.length === entry.segments.length) &&
    entry.segments.every((wanted, index) => wanted === undefined || wanted === segments[index])
  );
}

function readRoute(value: string | Route<string>, subject: string): Route<string> {
  const route = typeof value === 'string' ? { key: value } : value;
  if (route?.key === undefined) throw new TypeError(`${subject} needs a key, or an object with one.`);
  checkRequestOptions(route, subject);
  return { ...route };
}

function parsePattern(pattern: string, subject: string): Omit<Entry, 'route'> {
  const refuse = (why: string): never => {
    throw new TypeError(`${subject} ${why}.`);
  };
  const words = pattern.trim().split(/\s+/);
  const target = words.at(-1) === '*' ? '/*' : (words.at(-1) as string);
  const method = words.length > 1 && words[0] !== '*' ? words[0]?.toUpperCase() : undefined;
  const slash = target.indexOf('/');
  if (words.length > 2 || slash < 0 || !/^[A-Z-]*$/.test(method ?? '')) {
    refuse('must be an optional method, then an optional host and a path, as in "GET /users/:id"');
  }
  if (target.includes('://')) refuse('has a scheme. Write the host alone, as in "GET api.example.com/users"');
  if (/[?#]/.test(target)) refuse('has a query or a fragment, which routes do not match');
  const host = target.slice(0, slash);
  if (host !== '' && (/[*@]/.test(host) || !URL.canParse(`http://${host}`))) refuse('has a malformed host');
  if (/:(?:80|443)$/.test(host)) refuse('names a default port. Leave it out');

  const parts = split(target.slice(slash));
  const open = parts.at(-1) === '*';
  const segments = (open ? parts.slice(0, -1) : parts).map((part) => {
    if (/^:\w+$/.test(part)) return undefined;
    if (part.includes('*')) refuse('may have * only as its whole last segment');
    if (/^:|[{}]/.test(part)) refuse('has a malformed parameter. Write a whole segment such as :id');
    if (part === '.' || part === '..') refuse('has a dot segment, which no request has');
    return decode(part);
  });
  return { method, host: host === '' ? undefined : new URL(`http://${host}`).host, segments, open };
}

function split(path: string): string[] {
  return path.split('/').filter((segment) => segment !== '');
}

function decode(segment: string): string {
  try {
    return segment.includes('%') ? decodeURIComponent(segment) : segment;
  } catch {
    return segment;
  }
}
