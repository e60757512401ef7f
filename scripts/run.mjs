import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** The top of the repository. */
export const root = fileURLToPath(new URL('..', import.meta.url));

/** Runs a step in the repository. Its output is shown only if it fails, which ends this process. */
export function runQuietly(step, command, args, options = {}) {
  const result = spawnSync(command, args, {
    cwd: root,
    encoding: 'utf8',
    maxBuffer: Number.POSITIVE_INFINITY,
    ...options,
  });
  if (result.status === 0) return;
  console.error(result.error?.message ?? `${result.stdout}${result.stderr}`.trimEnd());
  console.error(`\nCould not ${step}: \`${[command, ...args].join(' ')}\` failed.`);
  process.exit(result.status ?? 1);
}
