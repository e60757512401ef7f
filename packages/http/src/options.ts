/** Checks of what users pass. No value is quoted, since it may be a secret. */
import { printable } from 'leeway';
import type { FetchOptions, RequestOptions } from './types.js';

/** A test of an option, and the words for what passes it. */
export type Rule = readonly [test: (value: unknown) => boolean, expected: string];

/** The most characters that an executor takes in a key. */
export const LONGEST_KEY = 200;
/** What the name of a header may hold: a token of RFC 9110. */
export const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

const isOf = (value: unknown, ...types: string[]): boolean => value !== null && types.includes(typeof value);
const isKey = (value: unknown): boolean =>
  typeof value === 'string' && value.length > 0 && value.length <= LONGEST_KEY;
const isTable = (value: unknown): boolean => Object.prototype.toString.call(value) === '[object Object]';

const BOOLEAN: Rule = [(value) => isOf(value, 'boolean'), 'true or false'];
const HEADER: Rule = [
  (value) => typeof value === 'string' && HEADER_NAME.test(value),
  'the name of a header',
];

/** What each option of `createFetch` must be. */
export const FETCH_RULES: Record<keyof FetchOptions, Rule> = {
  key: [
    (value) => isKey(value) || isOf(value, 'function') || isTable(value),
    'a string of 1 to 200 characters, a function or a route table',
  ],
  executor: [(value) => isOf(Object(value).doValue, 'function'), 'an executor'],
  fetch: [(value) => isOf(value, 'function'), 'a function'],
  partition: [(value) => isOf(value, 'string', 'number', 'function'), 'a string, a number or a function'],
  idempotencyKey: [
    (value) => isOf(value, 'boolean', 'function'),
    'true, false or a function, since each request needs a key of its own',
  ],
  maxReplayBytes: [(value) => typeof value === 'number' && value >= 0, 'a number of bytes, 0 or more'],
  onRefusal: [(value) => value === 'throw' || value === 'respond', "'throw' or 'respond'"],
  retryAfterHeader: HEADER,
  attemptHeader: HEADER,
};

/** What each option of a request or a route must be. */
export const REQUEST_RULES: Record<keyof RequestOptions, Rule> = {
  key: [isKey, 'a string of 1 to 200 characters'],
  idempotent: BOOLEAN,
  hedge: BOOLEAN,
  timeout: [(value) => isOf(value, 'number', 'string'), "milliseconds, or a duration such as '1.5s'"],
  partition: [(value) => value === null || isOf(value, 'string', 'number'), 'a string or a number'],
  cost: [(value) => isOf(value, 'number', 'object'), 'a number, or a number for each name of a limit'],
  priority: [(value) => isOf(value, 'number'), 'a number'],
  attributes: [isTable, 'an object'],
};

/** Throws a `TypeError` that begins with `subject` if an option of `createFetch` is unknown or bad. */
export function checkFetchOptions(options: unknown, subject: string): void {
  check(options, FETCH_RULES, subject);
}

/** Throws a `TypeError` that begins with `subject` if an option of a request or a route is unknown or bad. */
export function checkRequestOptions(options: unknown, subject: string): void {
  check(options, REQUEST_RULES, subject);
}

/** Throws a `TypeError` that begins with `subject` for the first option that is unknown or breaks its rule. */
export function check(options: unknown, rules: Readonly<Record<string, Rule>>, subject: string): void {
  if (!isTable(options)) throw new TypeError(`${subject} takes an object of options.`);
  for (const [name, value] of Object.entries(options as object)) {
    if (!Object.hasOwn(rules, name)) {
      const known = Object.keys(rules).join(', ');
      throw new TypeError(`${subject} has no option "${printable(name.slice(0, 50))}". It takes ${known}.`);
    }
    const [test, expected] = rules[name] as Rule;
    if (value !== undefined && !test(value)) throw new TypeError(`${subject}: ${name} must be ${expected}.`);
  }
}
