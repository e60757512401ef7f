import { expect, test } from 'vitest';
import { createFetch } from './index.js';
import { setUp } from './servers.test-kit.js';

async function keyOf(key, url, method = 'GET') {
  const { fetch, timelines } = setUp({}, { key, fetch: async () => new Response() });
  await fetch(url, { method });
  return timelines[0].key;
}

const ROUTES = [
  ['/users/*', 'below'],
  ['/users/:id', 'any'],
  ['GET /users/:id', 'get'],
  ['/users/me', 'me'],
  ['/:kind/7/posts', 'posts'],
  ['/users', 'list'],
  ['post /café', 'café'],
  ['Other.test/*', 'other'],
];

test.for([
  ['GET', 'a.test/users/7?x=1#y', 'get'],
  ['get', 'a.test/users/7/', 'get'],
  ['GET', 'a.test/users/a%2Fb', 'get'],
  ['GET', 'a.test/users/%', 'get'],
  ['PUT', 'a.test/users/7', 'any'],
  ['GET', 'a.test/users/%6De', 'me'],
  ['GET', 'a.test/users', 'list'],
  ['GET', 'a.test/users/7/posts', 'below'],
  ['GET', 'a.test/teams/7/posts', 'posts'],
  ['POST', 'a.test/café', 'café'],
  ['GET', 'other.test/users/me', 'other'],
  ['GET', 'a.test:8080/teams', 'http.a.test:8080'],
])('%s %s has the key %s, in whichever order the table is written', async ([method, url, key]) => {
  for (const routes of [ROUTES, ROUTES.toReversed()]) {
    expect(await keyOf(Object.fromEntries(routes), `https://${url}`, method)).toBe(key);
  }
});

test('a function chooses the key, or leaves the default', async () => {
  const key = (request) => (request.method === 'PUT' ? new URL(request.url).pathname : undefined);
  expect(await keyOf(key, 'https://a.test/x', 'PUT')).toBe('/x');
  expect(await keyOf(key, 'https://user:secret@a.test/x')).toBe('http.a.test');
});

test('the default key has no secret, and at most 200 characters', async () => {
  expect(await keyOf(undefined, 'https://user:secret@a.test/secret?secret')).toBe('http.a.test');
  expect(await keyOf(undefined, 'data:text/plain,secret')).toBe('http.data');
  expect(await keyOf(undefined, `https://${'a.'.repeat(120)}test/`)).toHaveLength(200);
});

test.for([
  [{ GET: 'k' }, 'must be an optional method'],
  [{ 'GET,PUT /a': 'k' }, 'must be an optional method'],
  [{ 'GET https://a.test/': 'k' }, 'has a scheme'],
  [{ '/a?token=secret': 'k' }, '"/a?…" has a query'],
  [{ '/*/a': 'k' }, 'whole last segment'],
  [{ '/a/{id}': 'k' }, 'malformed parameter'],
  [{ '/a/:id.json': 'k' }, 'malformed parameter'],
  [{ '*.test/a': 'k' }, 'malformed host'],
  [{ '/a/:x': 'k', '/a/:y/': 'l' }, 'the same requests as "/a/:x"'],
  [{ '/a': { idempotent: true } }, 'needs a key'],
  [{ '/a': { key: 'k', idempotent: 'false' } }, 'idempotent must be true or false'],
])('the table %o is refused', ([key, message]) => {
  expect(() => createFetch({ key })).toThrow(message);
});
