import { printable } from 'leeway';

/** @throws {TypeError} naming the first key of `given` that is not `known`. */
export function refuseUnknown(subject: string, given: object, known: readonly string[]): void {
  const unknown = Object.keys(given).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new TypeError(`${subject} has no "${printable(unknown)}". It takes ${known.join(', ')}.`);
}
