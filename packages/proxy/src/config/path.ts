// Servers disagree about what a path means. A route is chosen on the standard reading, and a deny is tried
// against every other reading too.
import { BadTarget } from './routing.js';

/** A request's path and query, taken apart. */
export interface PathParts {
  /** The standard reading: decoded, with its dot segments resolved. */
  readonly path: string;
  /** Decoded, with its dot segments still in it. */
  readonly unresolved: string;
  /** Raw, without the `?`. */
  readonly query: string;
  /** What to send upstream, if the client's own path has dot segments. */
  readonly rewritten: string | undefined;
}

const DOT_SEGMENT = /\/(?:\.|%2e){1,2}(?=\/|$)/i;
const MAX_READINGS = 200;
const MAX_READ_CHARACTERS = 200_000;

/** Reads a raw path and query. @throws {BadTarget} if it lacks its slash, or has a character that must be escaped. */
export function splitPath(raw: string): PathParts {
  if (/[^!-~\x80-\xff]|#/.test(raw)) {
    throw new BadTarget('The path has a character that must be escaped, such as a space or #.');
  }
  const mark = raw.includes('?') ? raw.indexOf('?') : raw.length;
  // The `*` of OPTIONS stands for the server as a whole.
  const written = raw === '*' ? '/' : raw.slice(0, mark) || '/';
  if (!written.startsWith('/')) throw new BadTarget('The path must start with a slash.');
  const resolved = resolveDots(written);
  const path = decodeBytes(resolved);
  const query = raw.slice(mark + 1);
  if (resolved === written) return { path, unresolved: path, query, rewritten: undefined };
  return { path, unresolved: decodeBytes(written), query, rewritten: resolved + raw.slice(mark) };
}

/** node:http gives each byte of a request line as one character. */
function decodeBytes(path: string): string {
  return /[%\x80-\xff]/.test(path) ? decode(path.replace(/[\x80-\xff]/g, escaped)) : path;
}

/** Decodes escapes as UTF-8, but for characters that would change how the path divides. */
export function decode(path: string): string {
  if (!path.includes('%')) return path;
  return path.replace(/(?:%[\da-f]{2})+|%/gi, (run) => {
    if (run === '%') return '%25';
    return Buffer.from(run.replaceAll('%', ''), 'hex')
      .toString()
      .replace(/[/\\;%?#\0]/g, escaped);
  });
}

function escaped(character: string): string {
  return `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
}

/** Whether a path has a `.` or `..` segment. */
export function hasDotSegment(path: string): boolean {
  return DOT_SEGMENT.test(path);
}

function resolveDots(path: string): string {
  if (!hasDotSegment(path)) return path;
  const kept: string[] = [];
  let endsInDots = false;
  for (const segment of path.slice(1).split('/')) {
    const plain = segment.replace(/%2e/gi, '.');
    endsInDots = plain === '.' || plain === '..';
    if (plain === '..') kept.pop();
    if (!endsInDots) kept.push(segment);
  }
  if (endsInDots) kept.push('');
  return `/${kept.join('/')}`;
}

/** Windows opens `admin. ` as `admin`. */
function trimSegment(segment: string): string {
  const trimmed = segment.trimEnd();
  let end = trimmed.length;
  while (trimmed[end - 1] === '.') end--;
  return end === 0 ? trimmed : trimmed.slice(0, end);
}

/** What some server, or a proxy in front of it, does to a path. They come in any number and order. */
const HABITS: readonly ((path: string) => string)[] = [
  resolveDots,
  (path) => path.replaceAll('%2F', '/'),
  (path) => path.replaceAll('%5C', '\\'),
  (path) => path.replaceAll('\\', '/'),
  (path) => path.replaceAll('%3B', ';'),
  (path) => path.replace(/;[^/]*/g, ''),
  (path) => path.replace(/;.*/s, ''),
  (path) => path.replace(/\/{2,}/g, '/'),
  (path) => path.replace(/%(?:00|3F|23).*/s, ''),
  (path) => decode(path.replace(/%25(?=[\da-f]{2})/gi, '%')),
  (path) => path.split('/').map(trimSegment).join('/'),
];

const OPEN_TO_HABITS = /[%\\;\s]|\/\/|\.(?:\/|$)/;

/** Every way to read a decoded path, itself included. @throws {BadTarget} if there are too many to try. */
export function readingsOf(path: string): string[] {
  if (!OPEN_TO_HABITS.test(path)) return [path];
  const readings = new Set([path]);
  let characters = 0;
  for (const reading of readings) {
    characters += reading.length;
    if (readings.size > MAX_READINGS || characters > MAX_READ_CHARACTERS) {
      throw new BadTarget('The path can be read in too many ways: use fewer kinds of escape and separator.');
    }
    for (const habit of HABITS) readings.add(habit(reading));
  }
  return [...readings];
}

/** What the spellings of a path have in common on a server that ignores case. */
export function foldCase(path: string): string {
  // Lower-casing gives a sigma another form at the end of a word.
  return path.toUpperCase().toLowerCase().replaceAll('ς', 'σ');
}
