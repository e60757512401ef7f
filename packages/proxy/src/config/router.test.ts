import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { matchPieces } from './glob.js';
import { canonicalHost } from './host.js';
import { splitPath } from './path.js';
import { proxySettings } from './read.js';
import { BadTarget } from './routing.js';

const SEEDED = { seed: 7, numRuns: 1000 };
const DENY = { deny: true };
const routerOf = (...routes) => proxySettings({ routes }).routes;
const ask = (router, path, more = {}) =>
  router.match({ method: 'GET', scheme: 'https', host: 'api.test', port: 443, path, headers: {}, ...more });
const joined = (...parts) =>
  fc.array(fc.constantFrom(...parts), { maxLength: 10 }).map((list) => list.join(''));

describe('hosts', () => {
  test.for([
    ['api.test', 'API.Test.', true],
    ['api.test', 'api.test.au', false],
    ['api.test', 'xapi.test', false],
    ['*.api.test', 'a.b.api.test', true],
    ['*.api.test', 'api.test', false],
    ['eu-*.test', 'eu-1.test', true],
    ['eu-*.test', 'eu-1.x.test', false],
    ['bücher.test', 'xn--bcher-kva.test', true],
    ['*.bücher.test', 'www.BÜCHER.test', true],
    ['api.test', 'ａｐｉ。test', true],
    ['api.test:443', 'api.test', true],
    ['api.test:8443', 'api.test', false],
    ['127.0.0.1', '0x7f.1', true],
    ['127.0.0.1', '2130706433', true],
    ['127.0.0.1', '0177.0.0.1.', true],
    ['127.0.0.1', '[::ffff:127.0.0.1]', true],
    ['[::1]:443', '0:0:0:0:0:0:0:1', true],
    ['*', '[::1]', true],
  ])('%s against %s is %s', ([pattern, host, matches]) => {
    const match = matches ? { key: 'k', wildcard: pattern.includes('*') } : undefined;
    expect(ask(routerOf({ host: pattern, key: 'k' }), '/', { host })).toEqual(match);
  });

  test.for([
    '',
    'a..test',
    'api.test..',
    'a b',
    'a@b',
    'a/b',
    'a:1',
    '1.2.3.4.5',
    'fe80::1%lo',
    'a'.repeat(300),
  ])('%j is a bad target', (host) =>
    expect(() => ask(routerOf({ key: 'k' }), '/', { host })).toThrow(BadTarget),
  );

  test('a host has one spelling, which is that of a URL', () => {
    const hosts = joined('a', 'B', '.', '0', '1', '0x', 'f', '-', '_', 'ü', '。', '%41', '::', 'xn--');
    const property = fc.property(hosts, (host) => {
      const name = canonicalHost(host);
      if (name === undefined) return;
      expect(canonicalHost(name)).toBe(name);
      const { hostname } = new URL(`http://${host.includes(':') ? `[${host}]` : host}`);
      expect(name).toBe(hostname.replace(/^\[|[\].]$/g, ''));
    });
    fc.assert(property, SEEDED);
  });
});

describe('paths', () => {
  test.for([
    ['/users/:id', '/users/7?x=/y', true],
    ['/users/:id', '/users/7/', true],
    ['/users/:id', '/users/', false],
    ['/users/:id', '/users/7/keys', false],
    ['/users/:id', '/users/a%2Fb', true],
    ['/users/*', '/users', true],
    ['/users/*', '/users/7/keys', true],
    ['/users/*', '/usersx', false],
    ['/*/a.*', '/x/a.json', true],
    ['/', '/', true],
    ['/', '/a', false],
    ['/café', '/caf%C3%a9', true],
    ['/v1/:name:cancel', '/v1/job%3Acancel', true],
  ])('%s against %s is %s', ([path, given, matches]) => {
    expect(ask(routerOf({ path, key: 'k' }, DENY), given).key).toBe(matches ? 'k' : undefined);
  });

  test('only dot segments change what is sent', () => {
    const router = routerOf({ key: 'k' });
    expect(ask(router, '/a//%7e%2f;b?c=/../').path).toBeUndefined();
    expect(ask(router, '/a/%2E%2e/%7e/./?c=/../').path).toBe('/%7e/?c=/../');
  });

  test('hidden dot segments cannot lead out of an allowed path', () => {
    for (const path of ['/public/..%2fsecret', '/public/..;/secret', '/public/%252e%252e/secret']) {
      expect(() => ask(routerOf({ path: '/public/*', key: 'k' }), path)).toThrow(BadTarget);
    }
  });

  test('dot segments resolve as in a URL', () => {
    const property = fc.property(joined('/', '/', 'a', '.', '..', '%2e', '%2E', '%41'), (rest) => {
      const path = `/${rest}`;
      const segments = path.slice(1).split('/');
      // Node's parser leaves some dot segments that follow a name starting with a dot.
      fc.pre(segments.every((each) => !each.startsWith('.') || /^(\.|%2e){1,2}$/i.test(each)));
      expect(splitPath(path).rewritten ?? path).toBe(new URL(`http://h${path}`).pathname);
    });
    fc.assert(property, SEEDED);
  });

  test('stars capture what a regular expression would', () => {
    const pieces = fc.array(fc.constantFrom('', 'a', 'b', 'ab'), { minLength: 1, maxLength: 4 });
    const property = fc.property(
      pieces,
      joined('a', 'b'),
      fc.nat(1),
      fc.boolean(),
      (list, text, least, open) => {
        const expected = new RegExp(`^${list.join(least ? '(.+)' : '(.*)')}${open ? '' : '$'}`).exec(text);
        expect(matchPieces(list, text, least, open)).toEqual(expected?.slice(1));
      },
    );
    fc.assert(property, SEEDED);
  });

  test('many stars do not backtrack', () => {
    const router = routerOf({ path: `/${'*a'.repeat(30)}*b*c`, key: 'k' });
    expect(ask(router, `/${'a'.repeat(16_000)}c`)).toBeUndefined();
  });
});

describe('a deny', () => {
  const router = routerOf(
    { path: '/admin/open', key: 'open' },
    { path: '/admin/*', deny: true },
    { key: 'k' },
  );

  test.for(
    `/admin /ADMIN/x /%61dmin /%2561dmin /x/../admin /x/%2e%2E/admin //admin /admin%2fx /admin\\x /admin%5cx /admin;a=1/x
     /admin%3Ba/x /x/..;/admin /x/..%2fadmin /x//../admin /admin./x /admin%20 /admin%00.png /adm%C4%B1n /admin/OPEN
     /admin/open/..`.split(/\s+/),
  )('holds for %s', (path) => expect(ask(router, path)).toEqual(DENY));

  test.for(['/administer', '/x/admin', '/admin/../x', '/x?/admin', '/admin/open', '/100%', '/a%2Fb;c//d'])(
    'spares %s',
    (path) => expect(ask(router, path).deny).toBeUndefined(),
  );

  test('holds for any mix of disguises', () => {
    const slash = fc.constantFrom(
      '/',
      '//',
      '\\',
      '%2f',
      '%5C',
      '/./',
      '/x/../',
      '/x/%2e%2e/',
      ';p/',
      '%252f',
    );
    const letters = [...'admin'].map((letter) =>
      fc.constantFrom(letter, letter.toUpperCase(), `%${letter.charCodeAt(0).toString(16)}`),
    );
    const property = fc.property(fc.tuple(slash, ...letters, slash), (parts) => {
      expect(ask(router, `/${parts.join('')}users`)).toEqual(DENY);
    });
    fc.assert(property, SEEDED);
  });

  test('any text is routed or is a bad target', () => {
    const paths = fc.oneof(
      fc.string({ unit: 'binary' }),
      joined('/', '%', '2', '5', 'f', '.', ';', '\\', '\xff'),
    );
    const property = fc.property(paths, (path) => {
      let match: unknown;
      try {
        match = ask(router, `/${path}`);
      } catch (error) {
        return error instanceof BadTarget;
      }
      return match !== undefined;
    });
    fc.assert(property, SEEDED);
    expect(() => ask(router, `/%${'25'.repeat(5000)}`)).toThrow(/too many ways/);
  });

  test('of a method covers its overrides, and GET covers HEAD', () => {
    const methods = routerOf({ method: ['delete', 'GET'], deny: true }, { key: 'k' });
    expect(ask(methods, '/', { method: 'HEAD' })).toEqual(DENY);
    expect(ask(methods, '/', { method: 'POST' }).key).toBe('k');
    expect(ask(methods, '/', { method: 'POST', headers: { 'x-http-method-override': 'delete' } })).toEqual(
      DENY,
    );
  });
});

describe('partitions', () => {
  const partitionOf = (partition, path, headers = {}) =>
    ask(routerOf({ path: '/:owner/*', key: 'k', partition }), path, { headers, host: 'API.test' }).partition;

  test('come from the normalised request', () => {
    expect(partitionOf('host', '/a')).toBe('api.test:443');
    expect(partitionOf({ path: 'owner' }, '/%61/b')).toBe('a');
    expect(partitionOf({ path: '*' }, '/a/b/c')).toBe('b/c');
    expect(partitionOf({ query: 'token' }, '/a?x=1&t%6fken=%41')).toBe('A');
    expect(partitionOf({ header: 'X-Key' }, '/a', { 'x-key': 's' })).toBe('s');
    expect(partitionOf(['host', { path: 'owner' }], '/a')).toBe('["api.test:443","a"]');
    expect(partitionOf({ header: 'constructor' }, '/a')).toBeUndefined();
  });

  test('cannot be had twice over', () => {
    expect(() => partitionOf({ query: 't' }, '/a?t=1&t=2')).toThrow(BadTarget);
  });
});

test.for([
  [[{ path: '/admin/*', deny: true }, { key: 'all' }], 'all', 'deny'],
  [[{ method: 'DELETE', deny: true }, { key: 'all' }], 'all', 'deny'],
  [[{ path: '/a', key: 'a' }, { key: 'all' }], 'a', 'all'],
  [[{ path: '/a', key: 'a' }, DENY], 'a', 'deny'],
  [[{ path: '/a', key: 'a' }], 'a', undefined],
  [[{ path: '/*', key: 'all' }], 'all', 'all'],
  [[DENY, { key: 'all' }], 'deny', 'deny'],
  [[{ host: 'other.test', key: 'a' }], undefined, undefined],
])('a CONNECT under %j is %s when intercepted and %s as a tunnel', ([routes, ...expected]) => {
  const matches = [true, false].map((mode) => routerOf(...routes).matchConnect('api.test', 443, mode));
  expect(matches.map((match) => (match?.deny ? 'deny' : match?.key))).toEqual(expected);
});
