import { fileURLToPath } from 'node:url';
import { type Duration, parseDuration, printable } from 'leeway';

/** The longest wait that a timer can hold. */
export const MAX_TIMER_MS = 2 ** 31 - 1;

/** @throws {TypeError} if `options` is not an object, or has a name that is not `known`. */
export function checkOptionNames(owner: string, options: object, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError(`${owner} needs its options to be an object.`);
  }
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new TypeError(`${owner} has no option "${printable(unknown)}": use ${known.join(', ')}.`);
}

/** @throws {TypeError} unless it is above 0 and fits a timer. */
export function durationMs(owner: string, option: string, value: Duration): number {
  const ms = parseDuration(value);
  if (ms !== undefined && ms > 0 && ms <= MAX_TIMER_MS) return ms;
  const message = `${owner} needs ${option} to be a duration above 0 and up to 24 days, such as '30s' or 30000.`;
  throw new TypeError(message);
}

/** A path as it is, or the path of a `file:` URL. Any other URL is a mistake, and gives `undefined`. */
export function pathOf(file: string | URL): string | undefined {
  if (typeof file === 'string' && file !== '' && !/^[a-z][a-z\d+.-]+:\/\//i.test(file)) return file;
  return /^file:/i.test(String(file)) ? fileURLToPath(file) : undefined;
}

/** Within a tenth of `ms`, so that a fleet that started together drifts apart. */
export function jittered(ms: number): number {
  return ms * (0.9 + Math.random() * 0.2);
}
