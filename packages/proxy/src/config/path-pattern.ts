import { matchPieces } from './glob.js';
import { decode, foldCase, hasDotSegment } from './path.js';

/** The paths of a route. */
export interface PathPattern {
  /** The name of each capture, in order. That of a star is `*`. */
  readonly names: readonly string[];
  /** Whether every path matches. */
  readonly universal: boolean;
  /** The captures, if it matches the segments of a decoded path. */
  match(segments: readonly string[]): string[] | undefined;
  /** Whether it matches segments that have been through `foldCase`. */
  matchesFolded(segments: readonly string[]): boolean;
}

interface Segment {
  /** The text around its stars. */
  readonly pieces: readonly string[];
  readonly least: 0 | 1;
}

/** What may follow: at most a slash, nothing, more segments as one capture, or any text. */
type Ending = 'slash' | 'nothing' | 'rest' | 'anything';

/** The segments of a path that starts with a slash. */
export function segmentsOf(path: string): string[] {
  return path.slice(1).split('/');
}

/** Compiles a route's `path`, or says what is wrong with it. */
export function routePath(text: string): PathPattern | string {
  const problem = problemOf(text);
  if (problem !== undefined) return problem;
  if (text.includes('**')) return 'has no **: a final /* matches the rest of a path';
  if (text.includes('{')) return 'writes a capture as :name, without braces';
  const written = segmentsOf(text);
  const ending = written.at(-1) === '*' ? 'rest' : 'slash';
  if (ending === 'rest' || written.at(-1) === '') written.pop();

  const names: string[] = [];
  const segments: Segment[] = [];
  for (const part of written) {
    const [, name, suffix = ''] = /^:([A-Za-z_]\w*)(.*)$/s.exec(part) ?? [];
    if (name === undefined && part.startsWith(':')) return 'needs a name after the colon, such as :owner';
    if (name !== undefined && names.includes(name)) return `captures :${name} twice: rename one`;
    const pieces = (name === undefined ? part : `*${suffix}`).split('*').map(decode);
    names.push(...pieces.slice(1).map((_, index) => (index === 0 && name) || '*'));
    segments.push({ pieces, least: name === undefined ? 0 : 1 });
  }
  return compile(segments, ending, ending === 'rest' ? [...names, '*'] : names);
}

/** Compiles a cuttle zone's `path`, a prefix, or says what is wrong with it. */
export function zonePath(text: string): PathPattern | string {
  // cuttle makes a regular expression of it, in which these are the forms that people lean on.
  const plain = text.replace(/^\^/, '').replace(/\$$/, '').replace(/^\*/, '/*').replaceAll('/.*', '/*');
  if (/[[\]()|+?^${}\\]/.test(plain.replaceAll('\\.', '.'))) {
    return 'is a regular expression, which a zone cannot have: write a prefix with *, in one zone for each case';
  }
  const problem = problemOf(plain);
  if (problem !== undefined) return problem;
  const segments = segmentsOf(plain.replaceAll('\\.', '.')).map(
    (part): Segment => ({ pieces: part.split('*').map(decode), least: 0 }),
  );
  const names = segments.flatMap(({ pieces }) => pieces.slice(1).map(() => '*'));
  return compile(segments, text.endsWith('$') ? 'nothing' : 'anything', names);
}

function problemOf(text: string): string | undefined {
  if (!text.startsWith('/')) return 'must start with a slash';
  if (/[?#]/.test(text)) return 'cannot have a query or a fragment: only the path is matched';
  return hasDotSegment(text) ? 'cannot have a . or .. segment, as no normalised path has one' : undefined;
}

function compile(segments: readonly Segment[], ending: Ending, names: readonly string[]): PathPattern {
  const folded = segments.map(({ pieces, least }) => ({ pieces: pieces.map(foldCase), least }));
  const isBlank = segments.length === 1 && segments[0]?.pieces.join('') === '';
  return {
    names,
    universal: ending === 'rest' ? segments.length === 0 : ending === 'anything' && isBlank,
    match: (given) => matchSegments(segments, ending, given),
    matchesFolded: (given) => matchSegments(folded, ending, given) !== undefined,
  };
}

function matchSegments(
  segments: readonly Segment[],
  ending: Ending,
  given: readonly string[],
): string[] | undefined {
  const extra = given.length - segments.length;
  if (extra < 0 || (extra > 0 && ending === 'nothing')) return undefined;
  if (ending === 'slash' && extra > (given.at(-1) === '' ? 1 : 0)) return undefined;
  const captures: string[] = [];
  for (const [index, { pieces, least }] of segments.entries()) {
    const open = ending === 'anything' && index === segments.length - 1;
    const stars = matchPieces(pieces, given[index] as string, least, open);
    if (stars === undefined) return undefined;
    captures.push(...stars);
  }
  if (ending === 'rest') captures.push(given.slice(segments.length).join('/'));
  return captures;
}
