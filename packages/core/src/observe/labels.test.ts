import { describe, expect, it } from 'vitest';
import { labelValues } from './labels.js';

describe('labelValues', () => {
  it('keeps the first values and calls the rest other', () => {
    expect(['a', 'b', 'a', 'c', 'b', 'c'].map(labelValues(2))).toEqual([
      'a',
      'b',
      'a',
      'other',
      'b',
      'other',
    ]);
  });

  it('counts values that differ only in a secret as one', () => {
    expect(['/x?key=1', '/x?key=2'].map(labelValues(1))).toEqual(['/x?key=***', '/x?key=***']);
  });

  it('escapes control characters and cuts long values', () => {
    expect(['a\rb', 'x'.repeat(500)].map(labelValues(2))).toEqual(['a\\rb', 'x'.repeat(200)]);
  });

  it.each([-1, 1.5, Number.NaN, undefined])('refuses a bound of %s', (max) => {
    expect(() => labelValues(max)).toThrow(/needs a whole number/);
  });
});
