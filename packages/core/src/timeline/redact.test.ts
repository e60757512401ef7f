import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { printable, redact } from './redact.js';

describe('redact', () => {
  it.each([
    [
      'GET https://ann:pw@api.test/v1?key=abc&n=2#frag failed',
      'GET https://***@api.test/v1?key=***&n=***#*** failed',
    ],
    ['GET /v1/x?token=abc', 'GET /v1/x?token=***'],
    ['GET v1/x?abc', 'GET v1/x?***'],
    ['api.test?key=abc', 'api.test?key=***'],
    ['at /cb#abc', 'at /cb#***'],
    ['https://h/?c2VjcmV0==', 'https://h/?***'],
    ['https://abc@h', 'https://***@h'],
    ['//ann:pw@h/x', '//***@h/x'],
    ['redis://:p@ss@h:6379/0', 'redis://***@h:6379/0'],
    ['postgres://ann:two words@h/db', 'postgres://***@h/db'],
    ['Bearer "abc"', 'Bearer "***"'],
    ['postgres://ann:p/w@h/db', 'postgres://***@h/db'],
    ['postgres://ann:p"w@h/db', 'postgres://***@h/db'],
    ['postgres://ann:p#w?x@h/db?k=v is invalid', 'postgres://*** is invalid'],
    ['redis://a:b@h1,redis://c:d@h2', 'redis://***@h1,redis://***@h2'],
    ['https://a:b@h/@scope/name', 'https://***@h/@scope/name'],
    ['http://h:80/u?mail=a@b.test&key=abc', 'http://h:80/u?mail=***&key=***'],
    ['http://[::1]:80/u?mail=a@b.test', 'http://[::1]:80/u?mail=***'],
    ['https://h/?next=https://a:b@i/?key=abc', 'https://h/?next=***'],
    ['https://h/?q=two words&key=abc end', 'https://h/?q=*** words&key=*** end'],
    ['https://h/?filter={"key":"abc"} end', 'https://h/?filter=*** end'],
    ['{"url":"https://h/?key=abc","status":500}', '{"url":"https://h/?key=***","status":500}'],
    ['{"url":"https:\\/\\/a:b@h\\/?key=abc"}', '{"url":"https:\\/\\/***@h\\/?key=***"}'],
    ["(see 'https://h/?key=abc').", "(see 'https://h/?key=***')."],
    ['Authorization: Bearer a.b-c_d, next', 'Authorization: Bearer ***, next'],
    ['{"authorization":"basic YTpi=="}', '{"authorization":"basic ***"}'],
  ])('masks %s', (text, expected) => {
    expect(redact(text)).toBe(expected);
    expect(redact(expected)).toBe(expected);
  });

  it.each([
    'connect ECONNREFUSED 127.0.0.1:80',
    'Did you mean "maxAttempts"? Or and/or?',
    'limit key:a.B#2, see owner/repo#12',
    'http://h:80 is down, tell ann@example.test',
    'write to ann@example.test about R&D',
    'https://h:4873/@scope/name',
    'Basic authentication failed: no Bearer token, basic checks only',
  ])('leaves alone %s', (text) => {
    expect(redact(text)).toBe(text);
  });

  it('masks any password, query value and fragment of a well-formed URL', () => {
    fc.assert(
      fc.property(fc.string(), fc.string(), fc.constantFrom('', '"', "'", '('), (a, b, quote) => {
        const url = new URL('https://ann@api.test/v1');
        url.password = `${a}SECRET${b}`;
        url.searchParams.set('key', `${a}SECRET${b}`);
        url.hash = `${a}SECRET${b}`;
        expect(redact(`failed: ${quote}${url}${quote}`)).not.toContain('SECRET');
      }),
    );
  });

  // Quadratic work on a million characters would run for far longer than the test's timeout.
  it.each(['a', '?', '://', '://a:', '@', '/@', '"', '\\"', '&a', 'Bearer ', '.', ' ', '=', '#', ',', '['])(
    'gets through a long run of %j',
    (unit) => {
      for (const start of ['https://', 'https://a@', '/x?']) {
        expect(redact(`${start}${unit.repeat(1e6 / unit.length)}:x/@ /x?key=SECRET`)).not.toContain('SECRET');
      }
    },
  );
});

describe('printable', () => {
  it('shows line breaks, ANSI sequences, bidirectional controls and lone surrogates as escapes', () => {
    expect(printable('a\r\n\t\u001b[2J\u009b\u202e\u2066\u2028\0\ud800')).toBe(
      'a\\r\\n\\t\\u001b[2J\\u009b\\u202e\\u2066\\u2028\\u0000\\ud800',
    );
  });

  it('keeps text in any script', () => {
    expect(printable('café 支付 שלום 👩‍💻 C:\\x')).toBe('café 支付 שלום 👩‍💻 C:\\x');
  });
});
