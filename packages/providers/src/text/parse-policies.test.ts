import fc from 'fast-check';
import { PolicyError } from 'leeway';
import { describe, expect, it } from 'vitest';
import { parseMappingText, parsePolicies } from './parse-policies.js';

const YAML = '# Zahlungen\npolicies:\n  café.€uro:\n    maxAttempts: 4\n    timeout: 1.5s\n';
const CLEAN = { policies: { 'café.€uro': { maxAttempts: 4, timeout: 1500 } } };

function problemsOf(input) {
  try {
    parsePolicies(input, { file: 'p.yaml' });
  } catch (error) {
    expect(error).toBeInstanceOf(PolicyError);
    return error.problems;
  }
  return expect.unreachable('the text was accepted');
}

describe('text as people save it', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  it.each([
    ['a string', YAML],
    ['an ArrayBuffer', new TextEncoder().encode(YAML).buffer],
    ['UTF-8 with a BOM', Buffer.from(`\ufeff${YAML}`)],
    ['UTF-16LE', utf16(YAML)],
    ['UTF-16LE with a BOM', utf16(`\ufeff${YAML}`)],
    ['UTF-16BE', utf16(YAML).swap16()],
    ['UTF-16BE with a BOM', utf16(`\ufeff${YAML}`).swap16()],
    ['Windows-1252', Buffer.from(YAML.replace('€', '\x80'), 'latin1')],
    [
      'UTF-8 with a Windows-1252 comment',
      Buffer.concat([Buffer.from('# f\xfcr\n', 'latin1'), Buffer.from(YAML)]),
    ],
    ['CRLF', YAML.replaceAll('\n', '\r\n')],
    ['CR', YAML.replaceAll('\n', '\r')],
    ['no-break spaces', YAML.replaceAll(' ', '\xa0')],
    ['an end-of-file mark', `${YAML}\x1a`],
    ['stray document markers', `---\n${YAML}---\n# end\n`],
    ['other spellings', YAML.replace('maxAttempts: 4', 'Max-Attempts: "4"').replace('1.5s', '1.5 s')],
    ['compact JSON', '{"policies":{"caf\\u00e9.€uro":{"maxAttempts":4,"timeout":"1.5s"}}}'],
    [
      'JSON indented with tabs',
      JSON.stringify({ policies: { 'café.€uro': { maxAttempts: 4, timeout: '1.5s' } } }, null, '\t'),
    ],
    [
      'JSON with comments and trailing commas',
      '// it\'s "ours"\n{"policies":/* a\nb */{"café.€uro":{"maxAttempts":4// four\n,"timeout":"1.5s",},},\n} // end',
    ],
  ])('reads %s', (_, input) => {
    expect(parsePolicies(input)).toEqual(CLEAN);
  });

  it('keeps keys as written', () => {
    const { policies } = parsePolicies('policies: { 1.10: {}, 007: {}, null: {}, __proto__: {} }');
    expect(Object.keys(policies)).toEqual(['1.10', '007', 'null', '__proto__']);
  });

  it('reads any JSON string as JSON does, comment marks included', () => {
    const text = fc
      .array(fc.constantFrom('//', '/*', '*/', '"', '\\', "'", ' #', ': ', '\n', 'a', '😀'))
      .map((parts) => parts.join(''));
    fc.assert(
      fc.property(text, (key) => {
        const policies = { [`a${key.replaceAll('*', '').replaceAll('\n', '')}z`]: {} };
        expect(parsePolicies(`/* c */ ${JSON.stringify({ policies })} // c`)).toEqual({ policies });
      }),
      { seed: 3 },
    );
  });

  it("merges anchors: a mapping's own keys win, then the earlier anchor", () => {
    const { policies } = parsePolicies(`policies:
      a: &a { maxAttempts: 2, timeout: 1s }
      b: &b { maxAttempts: 3, timeout: 2s, retryFor: 3s }
      c: { maxAttempts: 9, <<: [*a, *b] }
      d: *a`);
    expect(policies.c).toEqual({ maxAttempts: 9, timeout: 1000, retryFor: 3000 });
    expect(policies.d).toEqual(policies.a);
  });

  it('reads 10,000 policies that share an anchor', () => {
    const entries = Array.from(
      { length: 10_000 },
      (_, i) => `  key.N${i}: { <<: *base, maxAttempts: ${i + 1} }`,
    );
    const { policies } = parsePolicies(`defaults: &base { timeout: 1s }\npolicies:\n${entries.join('\n')}`);
    expect(Object.keys(policies)).toHaveLength(10_000);
    expect(policies['key.N9999']).toEqual({ maxAttempts: 10_000, timeout: 1000 });
  });
});

describe('bad text', () => {
  it.each(['\n', '\r\n', '\r'])('lists every problem with its place, with line ends %j', (end) => {
    const lines = [
      'policies:',
      '  a.B:',
      '    max_atempts: 2',
      '    timeout: 30',
      '    retryOn: [404, 7]',
      '  a.B: {}',
    ];
    expect(problemsOf(lines.join(end))).toMatchObject([
      { file: 'p.yaml', line: 3, column: 5, suggestion: 'maxAttempts' },
      { line: 4, column: 14, value: 30 },
      { line: 5, column: 20, value: 7 },
      { line: 6, column: 3, path: 'policies["a.B"]', message: expect.stringContaining('duplicate') },
    ]);
  });

  it('points into JSON past its comments, and at the anchor behind a merge', () => {
    expect(problemsOf('/* a\nb */ {"defaults": {"maxAttempts": 0}}')).toMatchObject([
      { line: 2, column: 35 },
    ]);
    const merged = problemsOf('defaults: &d\n  maxAttempts: 0\npolicies:\n  a: { <<: *d }');
    expect(merged.map(({ line }) => line)).toEqual([2, 2]);
  });

  const bomb = Array.from({ length: 12 }, (_, i) => `k${i + 1}: &k${i + 1} [${`*k${i},`.repeat(9)}]`).join(
    '\n',
  );
  const chain = Array.from({ length: 40 }, (_, i) => `k${i + 1}: &k${i + 1} [*k${i}]`).join('\n');
  it.each([
    ['nothing', '', /empty/],
    ['only comments', '# a\n---\n', /empty/],
    ['only a JSON comment', '// a', /empty/],
    ['two documents', 'defaults: {}\n---\npolicies: {}', /second YAML document/],
    ['a scalar', 'hello', /must be a mapping/],
    ['tabs', 'defaults:\n\tmaxAttempts: 2', /tabs/],
    ['one line with a tab', 'policies:\n  a:\n    timeout: 1s\n\t\tmaxAttempts: 2', /tabs/],
    ['a Markdown fence', `\`\`\`yaml\n${YAML}\`\`\``, /code fence/],
    ['a merge conflict', `<<<<<<< HEAD\n${YAML}=======\n>>>>>>> main`, /merge conflict/],
    ['cut JSON', '{"defaults": {"maxAttempts": 2', /invalid YAML or JSON/],
    ['an open comment', '{} /* a', /never closed/],
    ['a duplicate in JSON', '{"defaults": {}, "defaults": {}}', /duplicate/],
    ['a tag', 'defaults: { classifier: !env NAME }', /tag/],
    ['an unquoted star', 'policies:\n  *.Get: {}', /quote/],
    ['curly quotes', 'policies:\n  “a.B”: {}', /curly/],
    ['a template', 'defaults: { timeout: {{ t }} }', /template/],
    ['a circular alias', 'defaults: &a { backoff: *a }', /its own anchor/],
    ['a merge of a scalar', 'defaults: { <<: 1 }', /merges a mapping/],
    ['binary data', Buffer.from([80, 75, 3, 4, 0, 0]), /not text/],
    ['cut UTF-16', Buffer.from(`\ufeff${YAML}`, 'utf16le').subarray(0, 31), /cut short/],
    ['over 4 MiB', `#${'é'.repeat(2 * 1024 * 1024)}`, /4 MiB/],
    ['a flood of commas', `a: [${','.repeat(4_000_000)}]`, /separators/],
    ['deep brackets', `a: ${'['.repeat(100_000)}`, /32 levels/],
    ['deep block lists', `a:\n${'- '.repeat(100_000)}`, /32 levels/],
    ['depth made of aliases', `k0: &k0 1\n${chain}`, /32 levels/],
    ['an alias bomb', `k0: &k0 1\n${bomb}`, /aliases expand/],
  ])('refuses %s', (_, input, message) => {
    expect(problemsOf(input)[0]).toMatchObject({ file: 'p.yaml', message: expect.stringMatching(message) });
  });

  it('allows exactly 32 levels and exactly 4 MiB', () => {
    const nested = (levels) => `proxy: ${'{a: '.repeat(levels - 1)}1${'}'.repeat(levels - 1)}\n${YAML}`;
    expect(parsePolicies(nested(32))).toMatchObject(CLEAN);
    expect(problemsOf(nested(33))[0].message).toMatch(/32 levels/);
    expect(parsePolicies('policies: {} #'.padEnd(4 * 1024 * 1024, 'x'))).toEqual({ policies: {} });
  });

  it('does not quote a file that is no policy document', () => {
    for (const text of [
      'TOKEN=hunter2',
      'a: |hunter2\n b',
      'a: !hunter2 b',
      'a: *hunter2',
      'a: !hunter2! b',
    ]) {
      expect(JSON.stringify(problemsOf(text))).not.toContain('hunter2');
    }
  });

  it('throws only PolicyError, whatever the text', () => {
    const pieces = [
      'a',
      ': ',
      ':',
      '\n',
      '  ',
      '- ',
      '? ',
      '{',
      '}',
      '[',
      ']',
      ',',
      '&a ',
      '*a ',
      '<<',
      '"',
      '|',
      '!',
      '---',
      '/*',
      '%',
    ];
    const text = fc
      .array(fc.constantFrom(...pieces), { maxLength: 14, size: 'max' })
      .map((parts) => parts.join(''));
    fc.assert(
      fc.property(text, (input) => {
        try {
          return typeof parsePolicies(input) === 'object';
        } catch (error) {
          return error instanceof PolicyError;
        }
      }),
      { seed: 5, numRuns: 5000 },
    );
  });
});

it('a file with nothing but empty sections is refused, as one that was cut off', () => {
  expect(() => parsePolicies('policies:\n')).toThrow(/only empty sections/);
  expect(parsePolicies('policies: {}\n')).toEqual({ policies: {} });
});

describe('the options', () => {
  const text = 'defaults: { classifier: payment, budget: { shared: true } }';

  it('check names against a target, which is taken to have a store', () => {
    expect(() => parsePolicies(text, { target: {} })).toThrow('unknown classifier');
    expect(() => parsePolicies(text, { target: { names: { classifiers: ['payment'] } } })).not.toThrow();
    expect(() => parsePolicies(text, { file: undefined, target: undefined })).not.toThrow();
  });

  it.each([
    ['p.yaml', 'needs its options to be an object'],
    [{ names: {} }, 'has no option "names": use file, target'],
    [{ target: { classifiers: ['payment'] } }, 'has no option "classifiers": use names, code, allowChaos'],
    [{ target: { names: { classifiers: 'payment' } } }, 'names takes a list'],
  ])('are refused as %j, which would skip a check', (options, message) => {
    expect(() => parsePolicies(text, options)).toThrow(message);
  });

  it('of parseMappingText have no target', () => {
    expect(() => parseMappingText(text, { target: {} })).toThrow('has no option "target"');
  });
});
