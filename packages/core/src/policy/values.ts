// The scalars that policy fields are made of. Each is a valibot schema for its canonical form, with a
// `Rule` that says how other spellings get there and what to tell someone who got it wrong.
import * as v from 'valibot';
import { type Duration, formatDuration, PATTERNS, parseDuration } from '../time/duration.js';
import { formatRate, looksLikeRate, parseRate, RATE_PATTERN, wholeRate } from './rate.js';
import type { Finding } from './source.js';
import { anyOf, fold, nearest } from './spelling.js';

/** What a document can refer to by name. */
export type Registry = 'classifiers' | 'backoffs' | 'budgets' | 'limits';

/** What a schema cannot say by itself. */
export interface Rule {
  /** Completes "must be …". */
  readonly allowed: string;
  /** The canonical form of an input, for the schema to judge. `undefined` refuses it. */
  tidy?(input: unknown, isText: boolean): unknown;
  /** What to add to the refusal of an input, or a message to take its place. */
  mend?(input: unknown, isText: boolean): { message?: string; suggestion?: string } | undefined;
  /** Problems between the parts of a mapping or list whose parts are each valid. Paths are relative. */
  check?(value: never): Finding[];
  /** The value is a name, which must be defined there. */
  readonly refersTo?: Registry;
  /** The mapping's good entries are of use even when others are bad. */
  readonly isLoose?: boolean;
  /** What editors should accept, where text is stricter than code. */
  readonly inText?: v.GenericSchema;
}

export type Schema<T> = v.GenericSchema<T>;

export function ruled<T extends v.GenericSchema>(schema: T, rule: Rule): T {
  return { ...schema, rule };
}

export function ruleOf(schema: object): Rule | undefined {
  return (schema as { rule?: Rule }).rule;
}

const MAX_NAME_LENGTH = 200;
const NUMBER = /^[-+]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?$/i;

function unquote(input: unknown): unknown {
  const value = typeof input === 'string' && NUMBER.test(input.trim()) ? Number(input) : input;
  // JSON has no -0.
  return value === 0 ? 0 : value;
}

/** One of some words, in any case. */
export function word<const T extends string>(...words: T[]): Schema<T> {
  const byFolded = new Map(words.map((each) => [fold(each), each]));
  return ruled(v.picklist(words), {
    allowed: words.join(', '),
    tidy: (input) => (typeof input === 'string' ? byFolded.get(fold(input)) : undefined),
    mend: (input) => (typeof input === 'string' ? { suggestion: nearest(input, words) } : undefined),
  });
}

const isWord = (input: unknown, expected: string) =>
  (typeof input === 'string' || typeof input === 'boolean') && fold(String(input)) === expected;

export const off: Schema<'off' | false> = ruled(v.union([v.literal('off'), v.literal(false)]), {
  allowed: 'off',
  tidy: (input) => (isWord(input, 'off') || isWord(input, 'false') ? 'off' : undefined),
  mend: (input) =>
    ['none', 'no', 'never', 'unlimited', 'disabled', 'of'].some((other) => isWord(input, other))
      ? { suggestion: 'off' }
      : undefined,
});

export const unlimited: Schema<'unlimited'> = ruled(v.literal('unlimited'), {
  allowed: 'unlimited',
  tidy: (input) =>
    input === Number.POSITIVE_INFINITY || isWord(input, 'unlimited') ? 'unlimited' : undefined,
  mend: (input) => (typeof input === 'string' ? { suggestion: nearest(input, ['unlimited']) } : undefined),
});

export const flag: Schema<boolean> = ruled(v.boolean(), {
  allowed: 'true or false',
  tidy(input) {
    if (['true', 'yes', 'on'].some((each) => isWord(input, each))) return true;
    return ['false', 'no', 'off'].some((each) => isWord(input, each)) ? false : undefined;
  },
});

export const version: Schema<1> = ruled(v.literal(1), {
  allowed: '1, the only version of the format that this release of Leeway reads',
  tidy: unquote,
});

const safeNumber = v.pipe(v.number(), v.maxValue(Number.MAX_SAFE_INTEGER));

export function wholeNumber(min: number): Schema<number> {
  return ruled(v.pipe(safeNumber, v.integer(), v.minValue(min)), {
    allowed: `a whole number from ${min}`,
    tidy: unquote,
  });
}

export function number(min: number): Schema<number> {
  return ruled(v.pipe(safeNumber, v.minValue(min)), { allowed: `a number from ${min}`, tidy: unquote });
}

export const positiveNumber: Schema<number> = ruled(v.pipe(safeNumber, v.gtValue(0)), {
  allowed: 'a number above 0',
  tidy: unquote,
});

export const fraction: Schema<number> = ruled(v.pipe(v.number(), v.minValue(0), v.maxValue(1)), {
  allowed: 'a fraction from 0 to 1',
  tidy: unquote,
  mend(input) {
    const percent = unquote(typeof input === 'string' ? input.replace(/%$/, '') : input);
    const isPercent = typeof percent === 'number' && percent >= 1 && percent <= 100;
    return isPercent ? { suggestion: String(Number((percent / 100).toPrecision(12))) } : undefined;
  },
});

const durationText = v.pipe(v.string(), v.regex(new RegExp(`^${PATTERNS.duration}$`)));

function durationSchema(allowZero: boolean): Schema<Duration> {
  const needsUnit = (input: unknown, isText: boolean) => {
    const bare = unquote(input);
    return (isText || typeof input === 'string') && typeof bare === 'number' && bare !== 0;
  };
  return ruled(v.union([v.pipe(v.number(), allowZero ? v.minValue(0) : v.gtValue(0)), durationText]), {
    allowed: `a duration ${allowZero ? '' : 'above 0 '}(such as 250ms, 5s or 1m30s)`,
    inText: allowZero ? v.union([v.literal(0), durationText]) : durationText,
    tidy: (input, isText) => (needsUnit(input, isText) ? undefined : parseDuration(unquote(input))),
    mend(input, isText) {
      const bare = parseDuration(unquote(input));
      if (bare === undefined || !needsUnit(input, isText)) return undefined;
      return { message: `a duration needs a unit: write ${bare}ms or ${bare}s` };
    },
  });
}

export const duration = durationSchema(true);
export const positiveDuration = durationSchema(false);

export const rate: Schema<string & {}> = ruled(v.pipe(v.string(), v.regex(new RegExp(`^${RATE_PATTERN}$`))), {
  allowed: 'a rate (a whole count from 1 in a period, such as 600/min or 100/10s)',
  tidy(input) {
    const parsed = parseRate(input);
    return parsed && formatRate(parsed);
  },
  mend(input) {
    const bare = unquote(input);
    if (Number.isSafeInteger(bare) && Number(bare) > 0) {
      return { message: `a rate needs a period: write ${bare}/s or ${bare}/min` };
    }
    return { suggestion: wholeRate(input) };
  },
});

const isStatus = (value: number) => value >= 100 && value <= 599;

/** An entry of `retryOn`. Digits that are not a status stay text, because Postgres has codes like `40001`. */
export const matcher: Schema<number | (string & {})> = ruled(
  v.union([
    v.pipe(v.number(), v.integer(), v.minValue(100), v.maxValue(599)),
    v.pipe(v.string(), v.minLength(1), v.maxLength(MAX_NAME_LENGTH)),
  ]),
  {
    allowed: 'a status from 100 to 599 (404, 5xx, 500-504), an error code or name',
    tidy(input) {
      if (typeof input !== 'string') return input;
      const text = input.trim();
      if (/^\d{3}$/.test(text) && isStatus(Number(text))) return Number(text);
      if (/^\d[\dx*]?[x*]+$/i.test(text)) return /^[1-5]xx$/i.test(text) ? text.toLowerCase() : undefined;
      const range = /^(\d+)\s*(?:[-–]|\.\.)\s*(\d*)$/.exec(text);
      if (!range) return /[\s,]/.test(text) ? undefined : text;
      const [from, to] = [Number(range[1]), Number(range[2])];
      return isStatus(from) && isStatus(to) && from <= to ? `${from}-${to}` : undefined;
    },
    mend(input) {
      if (Number.isInteger(input)) {
        return { message: `a status is from 100 to 599; if this is an error code, quote it: "${input}"` };
      }
      const isJoined = typeof input === 'string' && input.includes(',');
      return isJoined ? { suggestion: `[${input}]` } : undefined;
    },
  },
);

/** The words that mean something by themselves where a name could stand. */
export const BUILT_IN = {
  classifiers: ['auto', 'always', 'http', 'grpc'],
  backoffs: ['none', 'exponential', 'linear', 'constant', 'list'],
  budgets: ['unlimited'],
  limits: [],
} as const satisfies Record<Registry, readonly string[]>;

/** Why `text` cannot name an entry of `registry`, if it cannot. */
export function nameFault(registry: Registry, text: string): string | undefined {
  if (text.trim() === '' || text.length > MAX_NAME_LENGTH) return 'a name has 1 to 200 characters';
  const reserved: string[] = [
    'off',
    'false',
    ...BUILT_IN[registry],
    ...(registry === 'limits' ? ['adaptive'] : []),
  ];
  if (reserved.includes(fold(text))) return `a name cannot be ${anyOf(reserved)}: choose another`;
  if (registry === 'limits' && looksLikeRate(text)) return 'a name cannot look like a rate: choose another';
  return undefined;
}

const nameText = v.pipe(v.string(), v.minLength(1), v.maxLength(MAX_NAME_LENGTH));

/** A use of a name. The `& {}` keeps an editor offering the words beside it. */
export function nameIn(registry: Registry, allowed: string): Schema<string & {}> {
  const isDelay = (input: unknown) => registry === 'backoffs' && parseDuration(input) !== undefined;
  return ruled(nameText, {
    allowed,
    refersTo: registry,
    tidy: (input) =>
      typeof input === 'string' && !nameFault(registry, input) && !isDelay(input) ? input : undefined,
    mend: (input) =>
      typeof input === 'string' && isDelay(input)
        ? { suggestion: `{ kind: constant, delay: ${formatDuration(parseDuration(input) ?? 0)} }` }
        : undefined,
  });
}

/** The name that an entry of `budgets` or `limits` is given. */
export function newName(registry: Registry): Schema<string> {
  return ruled(nameText, {
    allowed: 'a name',
    tidy: (input) => (nameFault(registry, String(input)) ? undefined : input),
    mend: (input) => ({ message: nameFault(registry, String(input)) }),
  });
}

export const keyPattern: Schema<string> = ruled(v.pipe(nameText, v.regex(/^[^*]+(?:\.\*)?$/)), {
  allowed: 'a key of 1 to 200 characters, with * only in a final ".*"',
  mend(input) {
    if (input === '*') return { message: 'fields for every key go under the top-level "defaults"' };
    const prefix = /^([^*]*[^*.])\.?\*+$/.exec(String(input))?.[1];
    return prefix && prefix.length < MAX_NAME_LENGTH - 1 ? { suggestion: `${prefix}.*` } : undefined;
  },
});
