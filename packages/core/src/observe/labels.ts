import { cut, printable, redact } from '../timeline/redact.js';

const MAX_LABEL_LENGTH = 200;

/**
 * Makes users' text fit to be the values of one metric label. The returned function masks secrets, escapes
 * control characters and cuts a value to 200 characters. After `max` distinct values it gives `other` for any
 * new one. Leeway's own observers allow 1,000 keys and 100 reasons.
 */
export function labelValues(max: number): (value: string) => string {
  if (!Number.isInteger(max) || max < 0) {
    throw new RangeError(`labelValues(max) needs a whole number, 0 or more, but got ${String(max)}.`);
  }
  const known = new Set<string>();
  return (value) => {
    if (known.has(value)) return value;
    const label = cut(printable(redact(String(value))), MAX_LABEL_LENGTH);
    if (known.size < max) known.add(label);
    return known.has(label) ? label : 'other';
  };
}
