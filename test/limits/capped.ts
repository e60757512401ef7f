import { output } from '../support/process.js';
import { root } from '../support/repository.js';

/** A clock that moves only when `nowMs` is set, and whose timers never fire. */
const PRELUDE = `
  const clock = { nowMs: 0, now: () => clock.nowMs, wallNow: () => clock.nowMs, setTimer: () => () => {} };
  const load = (specifier) => import(specifier);`;

/**
 * Runs `scenario` against the built package, in a process whose heap is capped at `heapMb`, and returns its
 * result through JSON. It travels as source text, so it can use nothing but its arguments.
 */
export async function underCap(heapMb, scenario, input = undefined) {
  const script = `${PRELUDE}
    const result = await (${scenario})({ ...(await load('leeway')), load, clock }, ${JSON.stringify(input)});
    console.log(JSON.stringify(result));`;
  const args = [`--max-old-space-size=${heapMb}`, '--input-type=module', '--eval', script];
  return JSON.parse(await output(process.execPath, args, { cwd: root, timeout: 80_000 }));
}
