import { field, isObject } from './shape.js';

/** Gives the trimmed value of a header, named in lower case. Several lines are joined with commas. */
export type HeaderReader = (name: string) => string | undefined;

/** Reads anything with a `get` method (`Headers`, gRPC metadata) or a plain record with names in any case. */
export function headerReader(headers: unknown): HeaderReader {
  if (!isObject(headers)) return () => undefined;
  const get = field(headers, 'get');
  if (typeof get === 'function') return (name) => textOf(get.call(headers, name));
  const spellings = new Map(Object.keys(headers).map((name) => [name.toLowerCase(), name]));
  return (name) => textOf(field(headers, spellings.get(name) ?? name));
}

function textOf(value: unknown): string | undefined {
  if (typeof value === 'string') return value.trim();
  if (typeof value === 'number') return String(value);
  return Array.isArray(value) && value.length > 0 ? value.join(', ').trim() : undefined;
}

/**
 * Reads a plain non-negative decimal, times ten to the power `exponent`. Scaling the text keeps
 * `1.1` seconds at exactly 1100 ms.
 */
export function parseDecimal(text: string | undefined, exponent = 0): number | undefined {
  if (text === undefined || !/^\d+(?:\.\d+)?$/.test(text)) return undefined;
  return Math.min(Number(`${text}e${exponent}`), Number.MAX_SAFE_INTEGER);
}
