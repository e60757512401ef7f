import type { BackoffFunction } from '../backoff/backoff.js';
import { type Budget, isBudget } from '../budget/budget.js';
import type { Classifier } from '../classify/outcome.js';
import type { Observer } from '../observe/observer.js';
import type { PolicyProvider } from '../policy/provider.js';
import { nearest } from '../policy/spelling.js';
import { type Clock, systemClock } from '../time/clock.js';
import type { ExecutorOptions } from './types.js';

/** The code that policies can name. */
export interface Registry {
  readonly classifiers: ReadonlyMap<string, Classifier>;
  readonly backoffs: ReadonlyMap<string, BackoffFunction>;
  readonly budgets: ReadonlyMap<string, Budget>;
  readonly limits: ReadonlyMap<string, never>;
}

/** An executor's options, checked, with the document apart from the code. */
export interface ExecutorSettings {
  readonly document: object;
  readonly registry: Registry;
  readonly provider: PolicyProvider | undefined;
  readonly observers: readonly Observer[];
  readonly clock: Clock;
  readonly random: () => number;
  readonly denyUnknownKeys: boolean;
  readonly maxKeys: number;
}

const OPTIONS: Record<keyof ExecutorOptions, true> = {
  $schema: true,
  version: true,
  defaults: true,
  policies: true,
  budgets: true,
  limits: true,
  proxy: true,
  provider: true,
  classifiers: true,
  backoffs: true,
  observers: true,
  clock: true,
  random: true,
  onUnknownKey: true,
  maxKeys: true,
};

/** @throws {TypeError} naming the option that is wrong. */
export function readExecutorOptions(options: ExecutorOptions): ExecutorSettings {
  expect(isRecord(options), 'its options', 'an object');
  for (const name of Object.keys(options)) {
    if (Object.hasOwn(OPTIONS, name)) continue;
    const meant = nearest(name, Object.keys(OPTIONS));
    throw new TypeError(`createExecutor has no option "${name}".${meant ? ` Did you mean "${meant}"?` : ''}`);
  }
  const {
    provider,
    classifiers = {},
    backoffs = {},
    observers = [],
    clock = systemClock,
    random = () => Math.random(),
    onUnknownKey = 'default',
    maxKeys = 10_000,
    ...document
  } = options;
  expect(
    provider === undefined || (has(provider, 'watch') && typeof provider.name === 'string'),
    'provider',
    'an object with a name and a watch method, such as fileProvider(path)',
  );
  expect(Array.isArray(observers), 'observers', 'a list');
  expect(has(clock, 'now', 'wallNow', 'setTimer'), 'clock', 'an object with now, wallNow and setTimer');
  expect(typeof random === 'function', 'random', 'a function');
  expect(onUnknownKey === 'default' || onUnknownKey === 'deny', 'onUnknownKey', "'default' or 'deny'");
  expect(Number.isInteger(maxKeys) && maxKeys > 0, 'maxKeys', 'a whole number above 0');
  const [budgets, budgetSettings] = splitCode(document.budgets, isBudget);
  return {
    document: budgets.size > 0 ? { ...document, budgets: budgetSettings } : document,
    registry: {
      classifiers: functions('classifiers', classifiers),
      backoffs: functions('backoffs', backoffs),
      budgets,
      limits: new Map<string, never>(),
    },
    provider,
    observers,
    clock,
    random,
    denyUnknownKeys: onUnknownKey === 'deny',
    maxKeys,
  };
}

/** @throws {TypeError} for what is surely a slip, such as `prometheus` where `prometheus()` was meant. */
export function checkObserver(observer: Observer): void {
  if (isRecord(observer)) return;
  const mend = typeof observer === 'function' ? ', and this is a function: call it, as in prometheus()' : '';
  throw new TypeError(`An observer must be an object with hooks such as onCall${mend}.`);
}

function splitCode<T>(section: unknown, isCode: (entry: unknown) => entry is T): [Map<string, T>, object] {
  const entries = isRecord(section) ? Object.entries(section) : [];
  return [
    new Map(entries.filter((entry): entry is [string, T] => isCode(entry[1]))),
    Object.fromEntries(entries.filter(([, entry]) => !isCode(entry))),
  ];
}

function functions<T>(option: string, given: Readonly<Record<string, T>>): Map<string, T> {
  expect(isRecord(given), option, 'an object with a function for each name');
  const entries = Object.entries(given);
  for (const [name, entry] of entries) expect(typeof entry === 'function', `${option}.${name}`, 'a function');
  return new Map(entries);
}

function isRecord(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function has(value: unknown, ...methods: string[]): boolean {
  return isRecord(value) && methods.every((method) => typeof Reflect.get(value, method) === 'function');
}

function expect(holds: boolean, subject: string, what: string): void {
  if (!holds) throw new TypeError(`createExecutor needs ${subject} to be ${what}.`);
}
