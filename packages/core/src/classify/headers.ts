import { field, isObject } from './shape.js';

/** Gives the trimmed value of a header, named in lower case. Several lines are joined with commas. */
export type HeaderReader = (name: string) => string | undefined;

/**
 * Reads anything with a `get` method (`Headers`, gRPC metadata) or a plain record with names in any case.
 * A header that cannot be read is absent, so that the status still counts.
 */
export function headerReader(headers: unknown): HeaderReader {
  if (!isObject(headers)) return () => undefined;
  const get = field(headers, 'get');
  let spellings: Map<string, string> | undefined;
  return (name) => {
    try {
      if (typeof get === 'function') return textOf(get.call(headers, name));
      spellings ??= new Map(Object.keys(headers).map((spelling) => [spelling.toLowerCase(), spelling]));
      return textOf(field(headers, spellings.get(name) ?? name));
    } catch {
      return undefined;
    }
  };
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
