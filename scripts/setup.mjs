// Makes a checkout ready to run, given only Node and npm. It is quiet and quick when there is nothing to do.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, runQuietly } from './run.mjs';

const PNPM = 'pnpm@12.30.1';

/** pnpm keeps a copy of the lockfile that it last installed, so an install made by hand counts too. */
function isInstalled() {
  const installed = join(root, 'node_modules/.pnpm/lock.yaml');
  return existsSync(installed) && lines(installed) === lines(join(root, 'pnpm-lock.yaml'));
}

function lines(path) {
  return readFileSync(path, 'utf8').replaceAll('\r\n', '\n');
}

if (!process.features.require_module) {
  console.error(`Leeway needs Node 20.19, 22.12 or later, and this is ${process.version}.`);
  process.exit(1);
}

if (!isInstalled()) {
  console.error(`Installing dependencies with ${PNPM}…`);
  runQuietly('install dependencies', 'npx', ['--yes', PNPM, 'install', '--frozen-lockfile'], {
    // There is no terminal on which to answer a question.
    env: { ...process.env, CI: 'true' },
    shell: process.platform === 'win32',
  });
}

await import('./build.mjs');
