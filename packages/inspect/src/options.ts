import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import { printable, redact } from 'leeway';

/** Throws unless `options` is an object with only the `known` names, so that a misspelling is not ignored. */
export function checkOptions(owner: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null) refuse(owner, 'its options', 'an object', options);
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new TypeError(`${owner} has no option "${printable(unknown)}". It has ${known.join(', ')}.`);
}

/** Throws unless `value` is a whole number of `least` or more. */
export function checkWholeNumber(owner: string, name: string, value: number, least: number): void {
  if (Number.isSafeInteger(value) && value >= least) return;
  refuse(owner, name, `a whole number, ${least} or more`, value);
}

/** A path as it is, or the path of a `file:` URL, which may be text. Throws for anything else. */
export function pathOf(owner: string, file: string | URL): string {
  if (typeof file === 'string' && /^[^\0]+$/.test(file) && !/^[a-z][a-z\d+.-]+:\/\//i.test(file)) return file;
  if (/^file:/i.test(String(file))) return fileURLToPath(file);
  return refuse(
    owner,
    'its path',
    'the name of a file, or a file: URL',
    file instanceof URL ? file.href : file,
  );
}

/** Throws a `TypeError` that shows `value` briefly, and without URL secrets. */
export function refuse(owner: string, name: string, expected: string, value: unknown): never {
  const shown = printable(redact(inspect(value, { depth: 0, maxStringLength: 100 })));
  throw new TypeError(`${owner} needs ${name} to be ${expected}, but got ${shown}.`);
}
