import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../support/process.js';
import { entryPoints, root } from '../support/repository.js';
import { describeApi, listPath } from './describe.js';

const MEND = 'If the change is meant, run `npm run api` and commit api/';
const folder = temporaryFolder();

test.for(entryPoints)('the API of $specifier is the one on the checked-in list', (entry) => {
  expect(describeApi(entry), MEND).toBe(readFileSync(listPath(entry.specifier), 'utf8'));
});

test('no entry point that has a list has gone', () => {
  const expected = entryPoints.map(({ specifier }) => basename(listPath(specifier)));
  expect(readdirSync(join(root, 'api')).sort(), MEND).toEqual(expected.sort());
});

test('a list has overloads and the unexported types that they expose, and nothing private', () => {
  const files = {
    index: `export { call, type Pool } from './call.js';`,
    options:
      'export interface Options {\n  /** A comment. */\n  delayMs: number;\n}\nexport type Unused = 1;',
    call: `import type { Options } from './options.js';
export declare function call(key: string): void;
export declare function call(key: string, options: Options): void;
export declare class Pool {\n  #private;\n  private idle;\n  size: number;\n}`,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, `${name}.d.ts`), text);

  const [, ...sections] = describeApi({ specifier: 'sample', file: join(folder, 'index.js') }).split('\n\n');
  expect(sections).toEqual([
    'export (type only) class Pool {\n  size: number;\n}',
    'export function call(key: string): void;\nfunction call(key: string, options: Options): void;',
    '// Not exported here, but part of the signatures above.',
    'interface Options {\n  delayMs: number;\n}\n',
  ]);
});
