import { Composer, type CST, isMap, isScalar, Lexer, Parser, type YAMLError, type YAMLMap } from 'yaml';
import { type Fault, Unreadable } from './fault.js';
import { MAX_DEPTH, MAX_MARKS, TOO_DEEP } from './limits.js';

/** Later syntax errors mostly follow from the first. */
const MAX_SYNTAX_FAULTS = 10;

const MARKS = new Set(['\n', ':', ',', '-', '?', '[', ']', '{', '}']);

/** The parser would take the colon for part of an alias, and blame whatever follows. */
const STARRED_KEY = /^\*\S*:$/;
const QUOTE_THE_KEY = 'YAML reads a leading * or & as an alias or anchor: if this is a key, put it in quotes';

const NO_TABS = 'YAML cannot be indented with tabs: use spaces';

/** Slips that the parser stumbles over on some other line, or in words that hide the cause. */
const SLIPS = [
  { pattern: /^```/m, message: 'this is a Markdown code fence: remove the ``` lines' },
  { pattern: /^<{7} /m, message: 'this is an unresolved merge conflict: resolve it' },
  { pattern: /^ *\t[ \t]*[\w-]/m, message: NO_TABS },
];

/** Words of ours, where the parser's own leave the mend unsaid. */
const MENDS: Partial<Record<YAMLError['code'], string>> = {
  TAB_AS_INDENT: NO_TABS,
  TAG_RESOLVE_FAILED: 'this tag is not supported: write the value itself, in quotes if it starts with !',
  BAD_ALIAS: QUOTE_THE_KEY,
  BLOCK_AS_IMPLICIT_KEY: 'a mapping cannot start here: check the indentation and the colon of the line',
};

/** Parses text that holds exactly one mapping. */
export function parseMapping(text: string): YAMLMap.Parsed {
  refuseDense(text);
  const composer = new Composer({
    // Even under a `%YAML 1.1` line, `off` stays a word and `1:30` is not a number.
    schema: 'core',
    resolveKnownTags: false,
    // The parser's own handling of these takes quadratic time, so `toDocument` does both.
    uniqueKeys: false,
    merge: false,
  });
  const documents = [...composer.compose(tokensOf(text), true, text.length)];

  const errors = documents.flatMap(({ errors, warnings }) => [
    ...errors,
    ...warnings.filter(({ code }) => code === 'TAG_RESOLVE_FAILED'),
  ]);
  if (errors.length > 0) {
    const causes = likelyCauses(text);
    throw new Unreadable(...(causes.length > 0 ? causes : faultsOf(errors)));
  }

  // A stray `---` at either end makes an empty document, which holds nothing to lose.
  const [root, second] = documents
    .map(({ contents }) => contents)
    .filter((node) => node !== null && !(isScalar(node) && node.source === ''));
  if (!root) throw new Unreadable({ message: 'the text is empty: to set no policies, write `policies: {}`' });
  if (second) {
    const message = 'a second YAML document starts here: remove the `---` and join the two';
    throw new Unreadable({ message, offset: second.range[0] });
  }
  if (!isMap(root)) {
    const message = 'the document must be a mapping, with fields such as `defaults:` and `policies:`';
    throw new Unreadable({ message, offset: root.range[0] });
  }
  return root;
}

/** Counts with the lexer alone, which keeps nothing in memory. */
function refuseDense(text: string): void {
  if (text.length <= MAX_MARKS) return;
  let marks = 0;
  for (const lexeme of new Lexer().lex(text)) {
    if (MARKS.has(lexeme) && ++marks > MAX_MARKS) {
      throw new Unreadable({ message: `the text has more than ${MAX_MARKS} line ends and separators` });
    }
  }
}

/** Feeds the parser by hand, to stop at excessive nesting before anything recurses into it. */
function* tokensOf(text: string): Generator<CST.Token> {
  const parser = new Parser();
  let errors = 0;
  for (const lexeme of new Lexer().lex(text)) {
    if (STARRED_KEY.test(lexeme)) throw new Unreadable({ message: QUOTE_THE_KEY, offset: parser.offset });
    for (const token of parser.next(lexeme)) {
      yield token;
      if (token.type === 'error' && ++errors >= MAX_SYNTAX_FAULTS) return;
    }
    // Besides the open collections, the stack holds the document and one scalar.
    if (parser.stack.length > MAX_DEPTH + 2) {
      throw new Unreadable({ message: TOO_DEEP, offset: parser.stack.at(-1)?.offset });
    }
  }
  yield* parser.end();
}

function likelyCauses(text: string): Fault[] {
  const isJson = text.trimStart().startsWith('{');
  return SLIPS.map(({ pattern, message }) => ({ message, offset: text.search(pattern) })).filter(
    ({ message, offset }) => offset !== -1 && !(isJson && message === NO_TABS),
  );
}

function faultsOf(errors: readonly YAMLError[]): Fault[] {
  const byOffset = new Map<number, Fault>();
  for (const { code, message, pos } of errors) {
    if (byOffset.size === MAX_SYNTAX_FAULTS) break;
    // Some messages end by quoting the text, which may be the wrong file and hold a secret.
    const said = MENDS[code] ?? `invalid YAML or JSON: ${message.replace(/: .*/s, '')}`;
    if (!byOffset.has(pos[0])) byOffset.set(pos[0], { message: said, offset: pos[0] });
  }
  return [...byOffset.values()];
}
