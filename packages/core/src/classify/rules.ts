import { grpcStatusOf } from './grpc.js';
import { statusOf } from './http.js';
import type { Result } from './outcome.js';
import { isResponse } from './response.js';
import { chainOf, field } from './shape.js';

/** Whether a result is one that a `retryOn` or `neverRetryOn` list names. Never throws. */
export type Matcher = (result: Result) => boolean;

type Range = readonly [low: number, high: number];

/** Compiles statuses (`404`, `5xx`, `500-504`) and error codes or names, which match in any case. */
export function compileMatcher(rules: readonly (number | string)[]): Matcher {
  if (rules.length === 0) return () => false;
  const words = new Set(rules.map((rule) => String(rule).trim().toLowerCase()));
  const ranges = [...words].map(rangeOf).filter((range) => range !== undefined);
  const hasStatus = (status: number | undefined) =>
    status !== undefined && ranges.some(([low, high]) => status >= low && status <= high);

  return (result) => {
    try {
      if (result.ok) return isResponse(result.value) && hasStatus(result.value.status);
      const chain = chainOf(result.error);
      return (
        hasStatus(chain.map(statusOf).find((status) => status !== undefined)) ||
        chain.flatMap(wordsOf).some((word) => words.has(word))
      );
    } catch {
      return false;
    }
  };
}

function rangeOf(word: string): Range | undefined {
  if (/^\dxx$/.test(word)) return [Number(word[0]) * 100, Number(word[0]) * 100 + 99];
  const match = /^(\d{3})(?:\s*-\s*(\d{3}))?$/.exec(word);
  return match === null ? undefined : [Number(match[1]), Number(match[2] ?? match[1])];
}

function wordsOf(error: object): string[] {
  return [
    field(error, 'code'),
    field(error, 'name'),
    field(error, 'constructor', 'name'),
    grpcStatusOf(error),
  ]
    .filter((word) => typeof word === 'string' || typeof word === 'number')
    .map((word) => String(word).toLowerCase());
}
