import { stat } from 'node:fs/promises';
import type { Log, Observer } from 'leeway';
import type { Context } from '../../shared/context.js';
import { readInput } from '../../shared/policy-file.js';
import { checkFile } from '../check/check-file.js';
import type { WarningCode } from '../check/options.js';

const OF_ROUTES: readonly WarningCode[] = [
  'route_without_policy',
  'unreachable_route',
  'partition_mismatch',
  'route_needs_ca',
];

/** At each load, logs what `leeway check` says of the routes: a misspelt key takes their limit away. */
export function routeCheck(context: Context, file: string, log: Log): Observer {
  async function check(): Promise<void> {
    // A pipe can be read only once.
    if (!(await stat(context.path(file))).isFile()) return;
    const { warnings } = checkFile(await readInput(context, file), {}, {}).report;
    for (const { code, line, column, message, fix } of warnings) {
      if (OF_ROUTES.includes(code)) log.warn(`${file}:${line}:${column}: ${message}. ${fix}`);
    }
  }
  return {
    onEvent({ type }) {
      // If the file has gone since it was loaded, its provider says so.
      if (type === 'policy_reloaded') check().catch(() => {});
    },
  };
}
