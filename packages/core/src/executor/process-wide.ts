import { createExecutor, hasConfiguredExecutor } from './executor.js';
import type { Executor } from './types.js';
import { wrapWith } from './wrap.js';

// Under a registered symbol, so that two copies of the package share it.
const EXECUTOR = Symbol.for('leeway.executor');
const holder = globalThis as { [EXECUTOR]?: Executor<string> };

function current(): Executor<string> {
  holder[EXECUTOR] ??= standIn();
  return holder[EXECUTOR];
}

/** A forgotten `init` would otherwise drop every policy in silence, `maxAttempts: 1` included. */
function standIn(): Executor<string> {
  if (hasConfiguredExecutor()) {
    console.warn(
      'leeway: A call is running under the default policy, because the executor that has your policies is not ' +
        'installed. Call init(executor) at start-up, or init(createExecutor()) if the default policy is meant.',
    );
  }
  return createExecutor<string>();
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
