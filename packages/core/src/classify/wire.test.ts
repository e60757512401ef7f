import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { auto } from './auto.js';
import { parseHttpDate, parseTimestamp } from './dates.js';
import { headerReader } from './headers.js';
import { judgeHttpFailure } from './http.js';
import { readQuota } from './quota.js';

const now = { wallMs: Date.UTC(2026, 10, 6, 8, 49, 37) };
const nowS = now.wallMs / 1000;
const seeded = { seed: 7, numRuns: 1000 };
const judge = (headers) => judgeHttpFailure({ status: 503, headers, redirected: false }, now);
const waitOf = (headers) => judge(headers).retryAfterMs;

describe('waits', () => {
  it.each([
    ['2', 2000],
    ['0', 0],
    ['1.5', 1500],
    ['1.005', 1005],
    ['Fri, 06 Nov 2026 08:49:47 GMT', 10_000],
    ['Friday, 06-Nov-26 08:49:47 GMT', 10_000],
    ['Fri Nov  6 08:49:47 2026', 10_000],
    ['Sun, 06 Nov 1994 08:49:37 GMT', 0],
    ['Sunday, 06-Nov-94 08:49:37 GMT', 0],
    ...[
      '-3',
      '',
      'soon',
      '1e3',
      '0x10',
      'Infinity',
      '2, 3',
      'Mon, 30 Feb 2027 00:00:00 GMT',
      'Fri, 06 Nov 2026 24:00:00 GMT',
    ].map((text) => [text, undefined]),
  ])('reads Retry-After "%s" as %s', (text, ms) => {
    expect(waitOf({ 'retry-after': text })).toBe(ms);
  });

  it("measures a date on the server's clock", () => {
    const date = 'Sun, 06 Nov 1994 08:49:37 GMT';
    expect(waitOf({ date, 'retry-after': 'Sun, 06 Nov 1994 08:49:40 GMT' })).toBe(3000);
    expect(waitOf({ date, 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': '1994-11-06T08:49:41Z' })).toBe(
      4000,
    );
  });

  it('takes the first well-formed header in order of precedence', () => {
    const headers = {
      'retry-after-ms': '1',
      'x-ms-retry-after-ms': '2',
      'x-amz-retry-after': '3',
      'retry-after': '4',
      ratelimit: '"a";r=0;t=5',
    };
    const waits = Object.keys(headers).map((name) => {
      const ms = waitOf(headers);
      headers[name] = 'soon!';
      return ms;
    });
    expect(waits).toEqual([1, 2, 3, 4000, 5000]);
    expect(waitOf({ ratelimit: '"a";r=1;t=5' })).toBeUndefined();
  });

  it('reads back any date in every form', () => {
    const seconds = fc.integer({ min: nowS - 49 * 365 * 86_400, max: nowS + 49 * 365 * 86_400 });
    fc.assert(
      fc.property(seconds, (epochS) => {
        const date = new Date(epochS * 1000);
        const [name, day, month, year, time] = date.toUTCString().replace(',', '').split(' ');
        const longName = ['Sun', 'Mon', 'Tues', 'Wednes', 'Thurs', 'Fri', 'Satur'][date.getUTCDay()];
        const forms = [
          date.toUTCString(),
          `${longName}day, ${day}-${month}-${year.slice(2)} ${time} GMT`,
          `${name} ${month} ${day.replace(/^0/, ' ')} ${time} ${year}`,
        ];
        for (const form of forms) expect(parseHttpDate(form, now)).toBe(epochS * 1000);
        expect(parseTimestamp(date.toISOString().replace('.000Z', '.25+01:30'))).toBe(
          epochS * 1000 + 250 - 5_400_000,
        );
      }),
      seeded,
    );
  });

  it('reads any decimal number of seconds exactly', () => {
    fc.assert(
      fc.property(fc.nat(), (ms) => waitOf({ 'retry-after': (ms / 1000).toFixed(3) }) === ms),
      seeded,
    );
  });
});

describe('quotas', () => {
  const three = (prefix, limit, remaining, reset, suffix = '') => ({
    [`${prefix}-limit${suffix}`]: limit,
    [`${prefix}-remaining${suffix}`]: remaining,
    [`${prefix}-reset${suffix}`]: reset,
  });
  const usual = { limit: 100, remaining: 50, resetMs: 30_000 };

  it.each([
    [
      'IETF draft 8',
      {
        RateLimit: ['"burst";r=70;t=1', '"day";r=50;t=30'],
        'RateLimit-Policy': '"burst";q=90;w=60,"day";q=100;w=86400',
      },
      usual,
    ],
    ['IETF draft 7', { RateLimit: 'limit=100, remaining=50, reset=30' }, usual],
    ['IETF draft 6', three('RateLimit', '100, 100;w=10', '50', '30'), usual],
    ['GitLab', three('RateLimit', '100', '50', `${nowS + 30}`), usual],
    ['GitHub', three('x-ratelimit', '100', '50', `${nowS + 30}`), usual],
    ['X', three('x-rate-limit', '100', '50', `${nowS + 30}`), usual],
    ['epoch milliseconds', three('x-ratelimit', '100', '50', `${now.wallMs + 30_000}`), usual],
    ['Heroku', { 'RateLimit-Remaining': '4499' }, { remaining: 4499 }],
    [
      'Discord',
      { ...three('X-RateLimit', '100', '50', `${nowS + 99}.5`), 'X-RateLimit-Reset-After': '0.25' },
      { ...usual, resetMs: 250 },
    ],
    [
      'OpenAI',
      {
        ...three('x-ratelimit', '100', '50', '12ms', '-requests'),
        ...three('x-ratelimit', '9000', '900', '6m0.5s', '-tokens'),
      },
      { limit: 9000, remaining: 900, resetMs: 360_500, unit: 'tokens' },
    ],
    ['Azure', three('x-ratelimit', '-1', '-1', '0', '-tokens'), undefined],
    ['Anthropic', three('anthropic-ratelimit-requests', '100', '50', '2026-11-06T08:50:07Z'), usual],
    ['Shopify', { 'X-Shopify-Shop-Api-Call-Limit': '32/40' }, { limit: 40, remaining: 8 }],
    ['two spent quotas', { RateLimit: '"a";r=0;t=1, "b";r=0;t=30' }, { remaining: 0, resetMs: 30_000 }],
  ])('reads %s', (_, headers, quota) => {
    expect(readQuota(headerReader(headers), now)).toEqual(quota);
  });

  it('reports a spent quota on a success, with no wait', () => {
    const value = new Response(null, { headers: { ratelimit: '"a";r=0;t=30' } });
    expect(auto({ ok: true, value }, now)).toEqual({
      kind: 'success',
      reason: 'success',
      quota: { remaining: 0, resetMs: 30_000 },
    });
  });

  it('gives finite amounts or nothing, whatever the headers hold', () => {
    const pieces = [
      '0',
      '7',
      '9'.repeat(400),
      '.',
      '-',
      'e',
      's',
      'ms',
      'h',
      '/',
      ',',
      ';r=',
      ';t=',
      '"a"',
      'remaining=',
      ' ',
      'NaN',
    ];
    const text = fc.oneof(
      fc.string(),
      fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((parts) => parts.join('')),
    );
    const names = [
      'retry-after',
      'retry-after-ms',
      'date',
      'ratelimit',
      'ratelimit-policy',
      'x-shopify-shop-api-call-limit',
      ...Object.keys(three('x-ratelimit', 0, 0, 0)),
    ];
    let amountsSeen = 0;
    fc.assert(
      fc.property(fc.record(Object.fromEntries(names.map((name) => [name, text]))), (headers) => {
        const { retryAfterMs, quota } = judge(headers);
        const amounts = [retryAfterMs, quota?.remaining, quota?.limit, quota?.resetMs].filter(
          (n) => n !== undefined,
        );
        amountsSeen += amounts.length;
        return amounts.every((n) => Number.isFinite(n) && n >= 0);
      }),
      { ...seeded, numRuns: 3000 },
    );
    expect(amountsSeen).toBeGreaterThan(100);
  });
});
