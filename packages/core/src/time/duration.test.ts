import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatDuration, parseDuration } from './duration.js';

const seeded = { seed: 20_240_229, numRuns: 1000 };

describe('parseDuration', () => {
  it.each([
    [250, 250],
    [-0, 0],
    ['0', 0],
    ['250ms', 250],
    ['1.5 s', 1500],
    ['.5s', 500],
    ['1.005s', 1005],
    ['1m30s', 90_000],
    [' 1h 30 min ', 5_400_000],
    ['2 Minutes', 120_000],
    ['2\u00a0seconds', 2000],
    ['30 days', 2_592_000_000],
  ])('reads %j', (input, ms) => expect(parseDuration(input)).toBe(ms));

  it.each([
    '',
    '500',
    's',
    '-1s',
    '1,5s',
    '1m30',
    '1s1s',
    '30s1m',
    '1 month',
    '1e3s',
    '5s!',
    '1 constructor',
  ])('refuses the text %j', (input) => expect(parseDuration(input)).toBeUndefined());

  it('refuses what is not a finite length of time', () => {
    for (const input of [-1, Number.NaN, 1 / 0, null, true, [1], 5n, `${'9'.repeat(400)}s`]) {
      expect(parseDuration(input)).toBeUndefined();
    }
  });

  it('refuses megabytes of near misses without backtracking', () => {
    for (const filler of ['1', ' ', '1s', '1.']) {
      expect(parseDuration(`1${filler.repeat(2_000_000)}!`)).toBeUndefined();
    }
  });

  it('adds up its parts', () => {
    const sum = fc.property(fc.nat(999), fc.nat(999), fc.nat(999), (h, m, s) => {
      expect(parseDuration(`${h}h ${m} minutes ${s}s`)).toBe(((h * 60 + m) * 60 + s) * 1000);
    });
    fc.assert(sum, seeded);
  });
});

describe('formatDuration', () => {
  it.each([
    [0, '0ms'],
    [0.25, '0.25ms'],
    [1500, '1.5s'],
    [60_000, '1m'],
    [90_000, '1m30s'],
    [90_000_000, '1d1h'],
  ])('writes %d as %s', (ms, text) => expect(formatDuration(ms)).toBe(text));

  it('writes what parseDuration reads back', () => {
    const anyMs = fc.oneof(fc.nat(200_000), fc.maxSafeNat());
    fc.assert(
      fc.property(anyMs, (ms) => parseDuration(formatDuration(ms)) === ms),
      seeded,
    );
  });
});
