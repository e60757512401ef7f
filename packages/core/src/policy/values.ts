// The scalars that policy fields are made of. Each is a valibot schema for its canonical form, with a
// `Rule` that says how other spellings get there and what to tell someone who got it wrong.
import * as v from 'valibot';
import { type Duration, formatDuration, PATTERNS, parseDuration } from '../time/duration.js';
import { formatRate, parseRate, RATE_PATTERN, wholeRate } from './rate.js';
import type { Finding } from './source.js';
import { fold, nearest } from './spelling.js';

/** What a document can refer to by name. */
export type Registry = 'classifiers' | 'backoffs' | 'breakers' | 'budgets' | 'limits';

/** What a limit bounds. */
export type LimitKind = 'rate' | 'concurrency';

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
  /** The name is a limit's, which must be of this kind. */
  readonly limitKind?: LimitKind;
  /** Fields that are known elsewhere, each with why it cannot be in this mapping. */
  readonly misplaced?: Readonly<Record<string, string>>;
  /** The mapping's good entries are of use even when others are bad. */
  readonly isLoose?: boolean;
  /** What editors should accept, where text is stricter than code. */
  readonly inText?: v.GenericSchema;
}

/** A schema that takes and gives the same type. */
export type Schema<T> = v.GenericSchema<T>;

/** A copy of `schema` that carries `rule` for the reader. */
export function ruled<T extends v.GenericSchema>(schema: T, rule: Rule): T {
  return { ...schema, rule };
}

/** What `ruled` gave a schema, if anything. */
export function ruleOf(schema: object): Rule | undefined {
  return (schema as { rule?: Rule }).rule;
}

/** In characters, for keys and names alike. */
export const MAX_NAME_LENGTH = 200;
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

/** `off` or `false`, both read as `off`. */
export const off: Schema<'off' | false> = ruled(v.union([v.literal('off'), v.literal(false)]), {
  allowed: 'off',
  tidy: (input) => (isWord(input, 'off') || isWord(input, 'false') ? 'off' : undefined),
  mend: (input) =>
    ['none', 'no', 'never', 'unlimited', 'disabled', 'of'].some((other) => isWord(input, other))
      ? { suggestion: 'off' }
      : undefined,
});

/** The word, or `Infinity` in code. */
export const unlimited: Schema<'unlimited'> = ruled(v.literal('unlimited'), {
  allowed: 'unlimited',
  tidy: (input) =>
    input === Number.POSITIVE_INFINITY || isWord(input, 'unlimited') ? 'unlimited' : undefined,
  mend: (input) => (typeof input === 'string' ? { suggestion: nearest(input, ['unlimited']) } : undefined),
});

/** Also takes yes, no, on and off. */
export const flag: Schema<boolean> = ruled(v.boolean(), {
  allowed: 'true or false',
  tidy(input) {
    if (['true', 'yes', 'on'].some((each) => isWord(input, each))) return true;
    return ['false', 'no', 'off'].some((each) => isWord(input, each)) ? false : undefined;
  },
});

/** Of the document's format. */
export const version: Schema<1> = ruled(v.literal(1), {
  allowed: '1, the only version of the format that this release of Leeway reads',
  tidy: unquote,
});

const safeNumber = v.pipe(v.number(), v.maxValue(Number.MAX_SAFE_INTEGER));

/** Both bounds are included. It may be quoted. */
export function wholeNumber(min: number, max?: number): Schema<number> {
  return ruled(v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max ?? Number.MAX_SAFE_INTEGER)), {
    allowed: `a whole number from ${min}${max === undefined ? '' : ` to ${max}`}`,
    tidy: unquote,
  });
}

/** From `min` up to the largest safe integer. It may be quoted. */
export function number(min: number): Schema<number> {
  return ruled(v.pipe(safeNumber, v.minValue(min)), { allowed: `a number from ${min}`, tidy: unquote });
}

/** Like `number`, without 0. */
export const positiveNumber: Schema<number> = ruled(v.pipe(safeNumber, v.gtValue(0)), {
  allowed: 'a number above 0',
  tidy: unquote,
});

function fractionSchema(allowZero: boolean): Schema<number> {
  return ruled(v.pipe(v.number(), allowZero ? v.minValue(0) : v.gtValue(0), v.maxValue(1)), {
    allowed: allowZero ? 'a fraction from 0 to 1' : 'a fraction above 0, up to 1',
    tidy: unquote,
    mend(input) {
      const percent = withoutPercentSign(input);
      const isPercent = typeof percent === 'number' && percent >= 1 && percent <= 100;
      return isPercent ? { suggestion: String(Number((percent / 100).toPrecision(12))) } : undefined;
    },
  });
}

/** From 0 to 1. A percentage is refused, with the fraction offered. */
export const fraction = fractionSchema(true);
/** Like `fraction`, without 0. */
export const positiveFraction = fractionSchema(false);

function withoutPercentSign(input: unknown): unknown {
  return unquote(typeof input === 'string' ? input.replace(/%$/, '') : input);
}

/** From 0 to 100, with or without its sign. */
export const percent: Schema<number | `${number}%`> = ruled(
  v.union([
    v.pipe(v.number(), v.minValue(0), v.maxValue(100)),
    v.pipe(v.string(), v.regex(/^(?:100|\d?\d(?:\.\d+)?) ?%$/)),
  ]),
  { allowed: 'a number from 0 to 100', tidy: withoutPercentSign },
) as Schema<number | `${number}%`>;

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

/** Read as milliseconds. Only code may leave out the unit, except for 0. */
export const duration = durationSchema(true);
/** Like `duration`, without 0. */
export const positiveDuration = durationSchema(false);

const MAX_WINDOW_ATTEMPTS = 100_000;

/** A circuit's window. A duration stays text, since a number is a count of attempts. */
export const countOrDuration: Schema<number | string> = ruled(
  v.union([v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(MAX_WINDOW_ATTEMPTS)), durationText]),
  {
    allowed: `a count of attempts from 1 to ${MAX_WINDOW_ATTEMPTS}, or a duration with its unit (such as 30s)`,
    tidy(input) {
      const bare = unquote(input);
      if (typeof bare === 'number') return bare;
      const ms = parseDuration(bare);
      return ms !== undefined && ms >= 1 ? formatDuration(ms) : undefined;
    },
  },
);

const PERCENTILE = /^p(?:[1-9]\d?(?:\.\d+)?|0\.0*[1-9]\d*)$/;

/** Stays text, which tells it from a duration. */
export const percentile: Schema<`p${number}`> = ruled(v.pipe(v.string(), v.regex(PERCENTILE)), {
  allowed: 'a percentile above p0 and below p100 (such as p95 or p99.9)',
  tidy(input) {
    const text = typeof input === 'string' ? input.trim() : '';
    return /^p\d+(?:\.\d+)?$/i.test(text) ? `p${Number(text.slice(1))}` : undefined;
  },
  mend(input) {
    const meant = typeof input === 'string' ? input.replace(/^([\d.]+) ?(?:%|th|p)$/, 'p$1') : '';
    return PERCENTILE.test(meant) ? { suggestion: meant } : undefined;
  },
}) as Schema<`p${number}`>;

/** Read as the text that `formatRate` gives. */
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
