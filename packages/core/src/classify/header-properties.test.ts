import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseHttpDate, parseTimestamp } from './dates.js';
import { headerReader } from './headers.js';
import { readQuota } from './quota.js';

const now = { wallMs: Date.UTC(2026, 10, 6) };
const seeded = { seed: 7, numRuns: 2000 };
const quotaOf = (headers) => readQuota(headerReader(headers), now);

it('reads a date with one character changed as the date that it then spells, or not at all', () => {
  const dates = fc.date({ min: new Date('2000-01-01'), max: new Date('2100-01-01'), noInvalidDate: true });
  const seen = new Set();
  const holds = (date, at, character) => {
    const text = [...date.toUTCString()].with(at, character).join('');
    const ms = parseHttpDate(text, now);
    seen.add(typeof ms);
    // A leap second has no spelling of its own in a `Date`, and the name of the day is not checked.
    if (ms === undefined || text.includes(':60 ')) return;
    expect(new Date(ms).toUTCString().slice(3)).toBe(text.slice(3));
  };
  fc.assert(fc.property(dates, fc.nat(28), fc.constantFrom(...'01369 :-,x٣\0'), holds), seeded);
  expect(seen).toEqual(new Set(['number', 'undefined']));
});

it('reads back any quota in the common spellings', () => {
  const holds = (remaining, limit, seconds) => {
    const three = (reset) => ({
      'x-ratelimit-remaining': `${remaining}`,
      'x-ratelimit-limit': `${limit}`,
      'x-ratelimit-reset': `${reset}`,
    });
    const resetAt = new Date(now.wallMs + seconds * 1000);
    for (const headers of [
      three(seconds),
      three(resetAt.getTime() / 1000),
      three(resetAt.getTime()),
      three(resetAt.toISOString()),
      three(resetAt.toUTCString()),
      three(`${Math.floor(seconds / 60)}m${seconds % 60}s`),
      { ratelimit: `limit=${limit}, remaining=${remaining}, reset=${seconds}` },
      { ratelimit: `"a";r=${remaining};t=${seconds}`, 'ratelimit-policy': `"b";q=1, "a";q=${limit}` },
    ]) {
      expect(quotaOf(headers)).toEqual({ remaining, limit, resetMs: seconds * 1000 });
    }
  };
  fc.assert(fc.property(fc.nat(), fc.nat(), fc.nat(31 * 86_400), holds), { ...seeded, numRuns: 300 });
});

// A parser that went back over its input would take hours.
it.each(['1', ' ', '1.', '1h', ';a'])('ignores a header with a million of %j', (filler) => {
  const tail = `${filler.repeat(1_000_000)}!`;
  expect(parseHttpDate(`Sun Nov${tail}`, now)).toBeUndefined();
  expect(parseTimestamp(`2026-11-06T08:49:37.${tail}`)).toBeUndefined();
  for (const name of ['ratelimit', 'x-ratelimit-remaining', 'x-shopify-shop-api-call-limit']) {
    expect(quotaOf({ [name]: `1${tail}` })).toBeUndefined();
  }
  expect(quotaOf({ 'x-ratelimit-remaining': '5', 'x-ratelimit-reset': `1${tail}` })).toEqual({
    remaining: 5,
  });
});

it('finds the policy of each of 100,000 quotas among as many', () => {
  const list = (item) => Array(100_000).fill(item).join();
  const headers = { ratelimit: list('a;r=1'), 'ratelimit-policy': `${list('b')},a;q=5,a;q=6` };
  expect(quotaOf(headers)).toEqual({ remaining: 1, limit: 5 });
});
