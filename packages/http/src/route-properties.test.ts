import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileRoutes } from './routes.js';

const seeded = { seed: 7, numRuns: 2000 };
const listOf = (maxLength, ...parts) => fc.array(fc.constantFrom(...parts), { maxLength });
const urlOf = (path) => new URL(`https://a.test${path}`);

test('a route matches the paths that a regular expression for it does', () => {
  const seen = new Set();
  const holds = (parts, open, segments) => {
    const router = compileRoutes({ [`GET /${[...parts, ...(open ? ['*'] : [])].join('/')}`]: 'k' });
    const source = parts.map((part) => (part === ':id' ? '/[^/]+' : `/${part}`)).join('');
    const path = segments.map((segment) => `/${segment}`).join('');
    const matches = new RegExp(`^${source}${open ? '(/.*)?' : ''}$`).test(path.replaceAll('%61', 'a'));
    seen.add(matches);
    expect(router('GET', urlOf(path))?.key).toBe(matches ? 'k' : undefined);
    expect(router('PUT', urlOf(path))).toBeUndefined();
  };
  const paths = listOf(4, 'a', 'b', 'ab', '%61', '%');
  fc.assert(fc.property(listOf(3, 'a', 'b', ':id'), fc.boolean(), paths, holds), seeded);
  expect(seen.size).toBe(2);
});

test('any text is a route, or is refused by name', () => {
  const pieces = listOf(8, 'GET ', 'a.test', '/', '/', ':id', '%ff', ...'*:@?#[{.\\ %é\n');
  const patterns = fc.oneof(
    fc.string({ unit: 'binary' }),
    pieces.map((list) => list.join('')),
  );
  const seen = new Set();
  const holds = (pattern) => {
    try {
      compileRoutes({ [pattern]: 'k' })('GET', urlOf('/a'));
      seen.add('route');
    } catch (error) {
      seen.add('refusal');
      expect(String(error)).toMatch(/^TypeError: The route ".*" \w.*\.$/);
    }
  };
  fc.assert(fc.property(patterns, holds), seeded);
  expect(seen.size).toBe(2);
});

// A matcher that went back over its input would take hours.
test.for(['a', '/', '/a', '%61', '%'])('a path with a million of %j is routed', (filler) => {
  const router = compileRoutes({ '/:a/:b/c': 'other', '/x/*': 'k' });
  expect(router('GET', urlOf(`/x/${filler.repeat(1_000_000)}`))?.key).toBe('k');
});

test('a pattern of a million characters is read', () => {
  const path = `/${'a'.repeat(1_000_000)}`;
  expect(compileRoutes({ [path]: 'k' })('GET', urlOf(path))?.key).toBe('k');
});
