import { type BackoffSource, isBackoffSource } from '../backoff/backoff.js';
import { type Budget, isBudget } from '../budget/budget.js';
import { type BreakerSource, isBreakerSource } from '../circuit/breakers.js';
import type { Classifier } from '../classify/outcome.js';
import type { Store } from '../fleet/store.js';
import { isLimiter, type Limiter } from '../limit/limiter.js';
import type { Observer } from '../observe/observer.js';
import type { PolicyProvider } from '../policy/provider.js';
import { unknownOption } from '../policy/spelling.js';
import { type Clock, systemClock } from '../time/clock.js';
import type { ExecutorOptions } from './types.js';

/** The code that policies can name. */
interface RegisteredCode {
  readonly classifiers: ReadonlyMap<string, Classifier>;
  readonly backoffs: ReadonlyMap<string, BackoffSource>;
  readonly breakers: ReadonlyMap<string, BreakerSource>;
  readonly budgets: ReadonlyMap<string, Budget>;
  readonly limits: ReadonlyMap<string, Limiter>;
}

/** An executor's options, checked, with the document apart from the code. */
export interface ExecutorSettings {
  readonly document: object;
  readonly registry: RegisteredCode;
  readonly provider: PolicyProvider | undefined;
  readonly observers: readonly Observer[];
  readonly clock: Clock;
  readonly random: () => number;
  readonly denyUnknownKeys: boolean;
  readonly store: Store | undefined;
  readonly maxKeys: number;
  readonly allowChaos: boolean;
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
  store: true,
  breakers: true,
  allowChaos: true,
};

/** @throws {TypeError} naming the option that is wrong. */
export function readExecutorOptions(options: ExecutorOptions): ExecutorSettings {
  expect(isRecord(options), 'its options', 'an object');
  const unknown = unknownOption(options, OPTIONS);
  if (unknown !== undefined) throw new TypeError(`createExecutor has ${unknown}.`);
  const {
    provider,
    store,
    classifiers = {},
    backoffs = {},
    breakers = {},
    allowChaos = false,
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
  expect(
    store === undefined ||
      (has(store, 'exchange') && store.timeoutMs > 0 && ['local', 'allow', 'deny'].includes(store.onOutage)),
    'store',
    'redisStore(client), or an object with an exchange method, a timeoutMs above 0 and an onOutage',
  );
  expect(Array.isArray(observers), 'observers', 'a list');
  expect(has(clock, 'now', 'wallNow', 'setTimer'), 'clock', 'an object with now, wallNow and setTimer');
  expect(typeof random === 'function', 'random', 'a function');
  expect(onUnknownKey === 'default' || onUnknownKey === 'deny', 'onUnknownKey', "'default' or 'deny'");
  expect(Number.isInteger(maxKeys) && maxKeys > 0, 'maxKeys', 'a whole number above 0');
  expect(typeof allowChaos === 'boolean', 'allowChaos', 'true or false');
  const [limits, limitSettings] = splitCode(document.limits, isLimiter);
  const [budgets, budgetSettings] = splitCode(document.budgets, isBudget);
  return {
    document: {
      ...document,
      ...(budgets.size > 0 && { budgets: budgetSettings }),
      ...(limits.size > 0 && { limits: limitSettings }),
    },
    registry: {
      classifiers: byName('classifiers', classifiers, (entry) => typeof entry === 'function', 'a function'),
      backoffs: byName('backoffs', backoffs, isBackoffSource, 'a function or a cockatiel backoff'),
      breakers: byName(
        'breakers',
        breakers,
        isBreakerSource,
        'a cockatiel breaker, or a function that makes one',
      ),
      budgets,
      limits,
    },
    provider,
    store,
    observers,
    clock,
    random,
    denyUnknownKeys: onUnknownKey === 'deny',
    maxKeys,
    allowChaos,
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

function byName<T>(
  option: string,
  given: Readonly<Record<string, T>>,
  isValid: (entry: unknown) => boolean,
  what: string,
): Map<string, T> {
  expect(isRecord(given), option, 'an object with an entry for each name');
  const entries = Object.entries(given);
  for (const [name, entry] of entries) expect(isValid(entry), `${option}.${name}`, what);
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
