// Rewrites api/ from the built package.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { entryPoints, root } from '../support/repository.js';
import { describeApi, listPath } from './describe.js';

const lists = entryPoints.map((entry) => [listPath(entry.specifier), describeApi(entry)]);
rmSync(join(root, 'api'), { recursive: true, force: true });
mkdirSync(join(root, 'api'));
for (const [path, text] of lists) writeFileSync(path, text);
console.log('Wrote api/. Every line of `git diff api` is a change that users can see.');
