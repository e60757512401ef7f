// Builds dist/. npm runs this for an install from git, so it may need only the root manifest's dependencies.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join, sep } from 'node:path';
import { root, runQuietly } from './run.mjs';

/** tsc leaves behind the output of a source file that was moved or deleted, and it would be packed. */
function removeOrphans() {
  const dist = join(root, 'dist');
  for (const file of readdirSync(dist, { recursive: true })) {
    if (!file.endsWith('.d.ts')) continue;
    const stem = file.slice(0, -'.d.ts'.length);
    const [name, ...path] = stem.split(sep);
    if (existsSync(`${join(root, 'packages', name, 'src', ...path)}.ts`)) continue;
    for (const extension of ['.d.ts', '.js']) rmSync(join(dist, stem + extension), { force: true });
  }
}

runQuietly('compile', process.execPath, ['node_modules/typescript/bin/tsc', '-b']);
removeOrphans();
runQuietly('write the policy schema', process.execPath, ['scripts/schema.mjs']);
