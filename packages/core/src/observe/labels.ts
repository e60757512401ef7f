/**
 * Bounds the values of one metric label. The returned function passes the first `max` distinct values
 * through, and gives `other` for any new one after them. Leeway's own observers allow 1,000 keys and 100
 * reasons.
 */
export function labelValues(max: number): (value: string) => string {
  if (!Number.isInteger(max) || max < 0) {
    throw new RangeError(`labelValues(max) needs a whole number, 0 or more, but got ${String(max)}.`);
  }
  const known = new Set<string>();
  return (value) => {
    if (known.has(value)) return value;
    if (known.size >= max) return 'other';
    known.add(value);
    return value;
  };
}
