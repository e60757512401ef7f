import { printable } from 'leeway';

/** @throws {TypeError} naming the first key of `given` that is not `known`. */
export function refuseUnknown(subject: string, given: object, known: readonly string[]): void {
  const unknown = Object.keys(given).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new TypeError(`${subject} has no "${printable(unknown)}". It takes ${known.join(', ')}.`);
}

/** @throws {TypeError} unless `given` is a plain object with only the `known` keys. */
export function checkOptions(subject: string, given: unknown, known: readonly string[]): void {
  if (Object.prototype.toString.call(given) !== '[object Object]') {
    throw new TypeError(`${subject} takes its options as an object: { ${known.join(', ')} }.`);
  }
  refuseUnknown(subject, given as object, known);
}
