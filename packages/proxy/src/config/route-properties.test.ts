import fc from 'fast-check';
import { PolicyError } from 'leeway';
import { expect, test } from 'vitest';
import { proxySettings } from './read.js';

const request = { method: 'GET', scheme: 'https', host: 'api.test', port: 443, path: '/a', headers: {} };

test.for(['host', 'path'])('any text is the %s of a route, or is refused with its place', (field) => {
  const pieces = fc.array(
    fc.constantFrom('api.test', '/', '/a', ':id', ':443', '%ff', ...'*:@?#[]{.\\ %é\n'),
    {
      maxLength: 5,
    },
  );
  const texts = fc.oneof(
    fc.string({ unit: 'binary' }),
    pieces.map((list) => list.join('')),
  );
  const seen = new Set();
  const holds = (text) => {
    try {
      proxySettings({ routes: [{ [field]: text, key: 'k' }] }).routes.match(request);
      seen.add('route');
    } catch (error) {
      seen.add('refusal');
      expect(error).toBeInstanceOf(PolicyError);
      expect(error.problems[0].path).toBe(`proxy.routes[0].${field}`);
    }
  };
  fc.assert(fc.property(texts, holds), { seed: 7, numRuns: 2000 });
  expect(seen.size).toBe(2);
});

// A matcher that went back over its input would take many minutes.
test.for(['a', '/', '/a', '/a/..', '%61', ';', '.'])('a path with 500,000 of %j is routed', (filler) => {
  const { routes } = proxySettings({
    routes: [
      { path: '/x/*a*b*c', key: 'other' },
      { path: '/x/*', key: 'k' },
    ],
  });
  expect(routes.match({ ...request, path: `/x/y${filler.repeat(500_000)}z` })?.key).toBe('k');
});

test.for(['/', '/a/..', ';'])('under a deny, a path with 500,000 of %j is refused', (filler) => {
  const { routes } = proxySettings({ routes: [{ path: '/admin/*', deny: true }, { key: 'k' }] });
  expect(() => routes.match({ ...request, path: `/x/y${filler.repeat(500_000)}z` })).toThrow('too many ways');
});
