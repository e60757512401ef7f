/** Checks of the options that a client adds to those of `createFetch`. */
import { check, FETCH_RULES, REQUEST_RULES, type Rule } from '../options.js';
import type { AnyRequestOptions, ClientDefaults, ClientHooks, ClientOptions } from './types.js';

/** A promise that was not awaited would pass for an empty object, and a query would lose its filter. */
const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !(value instanceof Promise);
const isStatus = (value: unknown): boolean =>
  Number.isInteger(value) && Number(value) >= 200 && Number(value) < 600;

/** Checked where it is read. */
const ANY: Rule = [() => true, ''];
const FUNCTION: Rule = [(value) => typeof value === 'function', 'a function'];
const OBJECT: Rule = [isObject, 'an object, and not a promise'];
const TEXT_OR_FALSE: Rule = [(value) => typeof value === 'string' || value === false, 'a string or false'];
const SCHEMA: Rule = [
  (value) => typeof Object(value)['~standard']?.validate === 'function',
  'a Standard Schema',
];
const STATUSES: Rule = [(value) => Array.isArray(value) && value.every(isStatus), 'a list of statuses'];

const DEFAULTS: Record<keyof ClientDefaults, Rule> = {
  headers: OBJECT,
  auth: [
    (value) => typeof value === 'object' || typeof value === 'function',
    'credentials, a function or null',
  ],
  encode: FUNCTION,
  decode: FUNCTION,
  init: [
    (value) =>
      isObject(value) && !['method', 'headers', 'body', 'signal', 'leeway'].some((name) => name in value),
    'an object without method, headers, body, signal or leeway',
  ],
};

const HOOKS: Record<keyof ClientHooks, Rule> = {
  onRequest: FUNCTION,
  onResponse: FUNCTION,
  onError: FUNCTION,
};

const { onRefusal: _, ...SHARED } = FETCH_RULES;
const CLIENT: Record<keyof ClientOptions, Rule> = {
  ...SHARED,
  ...DEFAULTS,
  baseUrl: ANY,
  prefix: ANY,
  userAgent: TEXT_OR_FALSE,
  requestIdHeader: TEXT_OR_FALSE,
  refreshAuth: FUNCTION,
  hooks: OBJECT,
  debug: FUNCTION,
};

const REQUEST: Record<keyof AnyRequestOptions, Rule> = {
  ...REQUEST_RULES,
  ...DEFAULTS,
  params: OBJECT,
  query: OBJECT,
  json: ANY,
  form: OBJECT,
  body: ANY,
  requestSchema: SCHEMA,
  schema: SCHEMA,
  expect: [(value) => STATUSES[0](value) && Object(value).length > 0, 'a list of one or more statuses'],
  notFound: STATUSES,
  conflict: STATUSES,
  read: FUNCTION,
  fallback: FUNCTION,
  signal: [(value) => value === null || typeof Object(value).aborted === 'boolean', 'an AbortSignal'],
};

/** Throws a `TypeError` that begins with `subject` if an option is unknown or bad. */
export function checkClientOptions(options: Partial<ClientOptions<string>>, subject: string): void {
  check(options, CLIENT, subject);
  check(options.hooks ?? {}, HOOKS, 'hooks');
}

/** Throws a `TypeError` if an option of one request is unknown or bad. */
export function checkClientRequest(options: AnyRequestOptions): void {
  check(options, REQUEST, 'A request');
}
