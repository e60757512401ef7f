import { parseDuration } from 'leeway';
import { Refusal } from './refusal.js';

const DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?))? ?(Z|UTC|[+-]\d\d:\d\d)?$/;

/** Refuses a name that is unknown or repeated, since ignoring it would show calls that the reader takes to be filtered. */
export function read<Name extends string>(
  query: URLSearchParams,
  ...names: Name[]
): Partial<Record<Name, string>> {
  const known: readonly string[] = [...names, 'api', 'token'];
  for (const name of query.keys()) {
    if (!known.includes(name)) {
      throw new Refusal(
        400,
        `There is no parameter ${quoted(name)}. This view takes ${names.join(', ') || 'none'}.`,
      );
    }
    if (query.getAll(name).length > 1) throw new Refusal(400, `${name} is given more than once.`);
  }
  return Object.fromEntries(query) as Partial<Record<Name, string>>;
}

/** Answers 400, saying what the parameter must be. */
export function refuse(name: string, expected: string, given: string | undefined): never {
  throw new Refusal(
    400,
    `${name} must be ${expected}, but ${given === undefined ? 'is missing' : `got ${quoted(given)}`}.`,
  );
}

/** Reads a parameter that is a number of milliseconds, if it is given. */
export function milliseconds(name: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  return /^\d{1,15}(\.\d+)?$/.test(text) ? Number(text) : refuse(name, 'a number of milliseconds', text);
}

/** Reads a parameter that is `true` or `false`, if it is given. */
export function flag(name: string, text: string | undefined): boolean | undefined {
  if (text === undefined) return undefined;
  return text === 'true' || text === 'false' ? text === 'true' : refuse(name, 'true or false', text);
}

/** A date with no zone is in UTC, as the page shows it, and a duration means that long ago. */
export function instant(name: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const at = dateOf(text) ?? ago(text);
  return at ?? refuse(name, 'a duration such as 5m, or a time such as 2026-01-31 03:00', text);
}

function dateOf(text: string): number | undefined {
  const [, day, time = '00:00', zone = 'Z'] = DATE.exec(text) ?? [];
  // Date takes February 30 to be a day in March.
  if (day === undefined || !new Date(day).toJSON()?.startsWith(day)) return undefined;
  const at = Date.parse(`${day}T${time}${zone.replace('UTC', 'Z')}`);
  return Number.isNaN(at) ? undefined : at;
}

function ago(text: string): number | undefined {
  const ms = parseDuration(text);
  return ms === undefined ? undefined : Date.now() - ms;
}

function quoted(text: string): string {
  return JSON.stringify(text.slice(0, 100));
}
