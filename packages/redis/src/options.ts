/** Checks of the options of `redisProvider` and `publishPolicies`. Each error begins with its `caller`. */
import { type Duration, parseDuration, printable } from 'leeway';

/** @throws {TypeError} unless `options` is an object that has only `known` names. */
export function checkNames(caller: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options))
    throw new TypeError(`${caller} needs its options to be an object, such as { prefix: 'billing' }.`);
  const name = Object.keys(options).find((each) => !known.includes(each));
  if (name === undefined) return;
  throw new TypeError(`${caller} has no option "${printable(name)}". It takes ${known.join(', ')}.`);
}

/** @throws {TypeError} unless it is above 0 and fits a timer. */
export function waitMs(caller: string, option: string, value: Duration): number {
  const ms = parseDuration(value);
  if (ms !== undefined && ms > 0 && ms < 2 ** 31) return ms;
  throw new TypeError(`${caller} needs ${option} to be a duration above 0 and up to 24 days, such as '5s'.`);
}
