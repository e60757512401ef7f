import { createExecutor } from './executor.js';
import type { Executor } from './types.js';
import { wrapWith } from './wrap.js';

// Under a registered symbol, so that two copies of the package share it.
const EXECUTOR = Symbol.for('leeway.executor');
const holder = globalThis as { [EXECUTOR]?: Executor<string> };

function current(): Executor<string> {
  holder[EXECUTOR] ??= createExecutor<string>();
  return holder[EXECUTOR];
}

/**
 * Installs the executor behind `doValue`, `doResult` and `wrap`. A later `init` replaces it, for functions that
 * were wrapped earlier too. The one that it replaces is not closed.
 */
export function init<K extends string>(executor: Executor<K>): void {
  if (typeof executor?.doValue !== 'function') {
    throw new TypeError('init needs an executor: call init(createExecutor(options)).');
  }
  holder[EXECUTOR] = executor;
}

/** `executor.doValue` on the executor that `init` installed, or else on one with the default policy. */
export const doValue: Executor['doValue'] = (key, operation, options) =>
  current().doValue(key, operation, options);

/** `executor.doResult` on the executor that `init` installed, or else on one with the default policy. */
export const doResult: Executor['doResult'] = (key, operation, options) =>
  current().doResult(key, operation, options);

/** `executor.wrap` on whichever executor is installed when the wrapped function is called. */
export const wrap: Executor['wrap'] = /* @__PURE__ */ wrapWith(doValue);
