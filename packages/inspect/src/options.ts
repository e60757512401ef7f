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

/** Throws a `TypeError` that shows `value` briefly, and without URL secrets. */
export function refuse(owner: string, name: string, expected: string, value: unknown): never {
  const shown = printable(redact(inspect(value, { depth: 0, maxStringLength: 100 })));
  throw new TypeError(`${owner} needs ${name} to be ${expected}, but got ${shown}.`);
}
