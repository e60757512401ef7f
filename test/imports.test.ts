import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, posix, sep } from 'node:path';
import { parse } from '@babel/parser';
import { expect, test } from 'vitest';
import { entryPoints, manifest, root } from './support/repository.js';

/** The one package that may load each optional peer as it starts. */
const PEER_OWNERS = {
  '@grpc/grpc-js': 'grpc',
  '@opentelemetry/api': 'otel',
  'prom-client': 'prometheus',
};
/** What a package may load with `import()`, when a user asks for the feature that needs it. */
const ON_DEMAND = { proxy: ['@peculiar/x509'], cli: ['prom-client', 'leeway/prometheus'] };
/** These run in browsers too. */
const PORTABLE = ['core', 'http'];

/** Each module that `code` names, and whether it is loaded at the `start`, on `demand`, or is only a `type`. */
function importsOf(code) {
  const found = [];
  function visit(node) {
    if (typeof node !== 'object' || node === null) return;
    if (node.type === 'TSImportType') found.push([node.argument.value, 'type']);
    else if (typeof node.source?.value === 'string') {
      const kind = node.importKind ?? node.exportKind;
      found.push([
        node.source.value,
        node.type === 'ImportExpression' ? 'demand' : kind === 'type' ? kind : 'start',
      ]);
    }
    Object.values(node).forEach(visit);
  }
  visit(
    parse(code, { sourceType: 'module', plugins: ['typescript'], createImportExpressions: true }).program,
  );
  return found;
}

/** The rule that an import breaks, if any. `file` is relative to packages/. */
function breachOf(file, specifier, when) {
  const [owner] = file.split('/');
  if (specifier.startsWith('.')) {
    const target = posix.join(posix.dirname(file), specifier);
    if (!target.startsWith(`${owner}/src/`)) return 'use a public entry';
    const mayCompose = file === 'core/src/index.ts' || file.startsWith('core/src/executor/');
    const reachesExecutor = target === 'core/src/index.js' || target.startsWith('core/src/executor/');
    return reachesExecutor && !mayCompose ? 'concepts know nothing of the executor' : undefined;
  }
  if (isBuiltin(specifier)) return PORTABLE.includes(owner) ? 'it must run without Node' : undefined;

  const [name] = /^(?:@[^/]+\/)?[^/]+/.exec(specifier);
  if (name === 'leeway' || name.startsWith('@leeway/')) {
    if (owner === 'core') return 'core imports no sibling';
    if (!entryPoints.some((entry) => entry.specifier === specifier)) return 'use a public entry';
    if (PORTABLE.includes(owner) && specifier !== 'leeway') return 'it must run without Node';
  }
  const needsPeer =
    name in manifest.peerDependencies ||
    Object.values(PEER_OWNERS).some((one) => specifier === `leeway/${one}`);
  // The benchmarks are not published.
  if (!needsPeer || owner === 'bench' || PEER_OWNERS[name] === owner) return undefined;
  return when !== 'start' && ON_DEMAND[owner]?.includes(specifier) ? undefined : 'the peer is optional';
}

const breachesIn = (file, code) =>
  importsOf(code).flatMap(([specifier, when]) => {
    const rule = breachOf(file, specifier, when);
    return rule === undefined ? [] : `${file} imports ${specifier}: ${rule}`;
  });

test('every source file keeps the rules of imports', () => {
  const packages = join(root, 'packages');
  const files = readdirSync(packages)
    .flatMap((name) =>
      readdirSync(join(packages, name, 'src'), { recursive: true }).map(
        (file) => `${name}/src/${file.replaceAll(sep, '/')}`,
      ),
    )
    .filter((file) => file.endsWith('.ts') && !/\.test(?:-kit)?\.ts$/.test(file));
  expect(files).toContain('core/src/executor/loop.ts');
  expect(files.flatMap((file) => breachesIn(file, readFileSync(join(packages, file), 'utf8')))).toEqual([]);
});

test.for([
  ['core/src/time/a.ts', "import 'node:timers'", 'without Node'],
  ['core/src/time/a.ts', "const load = () => import('fs')", 'without Node'],
  ['http/src/a.ts', "import type { Readable } from 'node:stream'", 'without Node'],
  ['http/src/a.ts', "import 'leeway/providers'", 'without Node'],
  ['core/src/executor/a.ts', "export * from 'leeway/http'", 'no sibling'],
  ['core/src/index.ts', "export { a } from '../../http/src/index.js'", 'public entry'],
  ['redis/src/a.ts', "import '../../core/src/index.js'", 'public entry'],
  ['redis/src/a.ts', "import 'leeway/dist/core/time/clock.js'", 'public entry'],
  ['redis/src/a.ts', "import '@leeway/core'", 'public entry'],
  ['core/src/limit/a.ts', "import type { Call } from '../executor/call.js'", 'nothing of the executor'],
  ['core/src/limit/a.ts', "type Call = import('../executor/call.js').Call", 'nothing of the executor'],
  ['core/src/limit/a.ts', "import { doValue } from '../index.js'", 'nothing of the executor'],
  ['otel/src/a.ts', "import 'prom-client/lib/util.js'", 'optional'],
  ['inspect/src/a.ts', "await import('leeway/otel')", 'optional'],
  ['cli/src/a.ts', "import 'leeway/prometheus'", 'optional'],
  ['proxy/src/a.ts', "import { type PublicKey } from '@peculiar/x509'", 'optional'],
])('in %s, `%s` is a breach', ([file, code, rule]) => {
  expect(breachesIn(file, code)).toEqual([expect.stringContaining(rule)]);
});
