import type { Observer } from '../observe/observer.js';
import type { Snapshot } from '../observe/snapshot.js';
import { asPolicy } from './as-policy.js';
import { begin } from './begin.js';
import { Call } from './call.js';
import { type CallSettings, RESULT_DEFAULTS, VALUE_DEFAULTS } from './call-options.js';
import { circuitControl, limitControl } from './controls.js';
import { CLOSED } from './ending.js';
import { checkObserver, readExecutorOptions } from './executor-options.js';
import { keyFault } from './keys.js';
import { runCall } from './run-call.js';
import { Runtime } from './runtime.js';
import type { CallOptions, Executor, ExecutorOptions, Key, Operation } from './types.js';
import { wrapWith } from './wrap.js';

let madeWithPolicies = false;

/** Whether some executor has been given policies or a provider. */
export function hasConfiguredExecutor(): boolean {
  return madeWithPolicies;
}

/**
 * Makes an executor. It sets no timer, and never keeps the process alive unless a call is pending.
 * Give your keys as `K`, or declare them in `Register`, and a misspelt one fails to compile.
 *
 * @throws {PolicyError} if the policies in `options` are bad, and a `TypeError` if another option is.
 * @example
 * const executor = createExecutor({ policies: { 'payments.*': { maxAttempts: 4, timeout: '10s' } } });
 * const receipt = await executor.doValue('payments.Charge', ({ signal }) => charge(order, { signal }));
 */
export function createExecutor<K extends string = Key>(options: ExecutorOptions = {}): Executor<NoInfer<K>> {
  const settings = readExecutorOptions(options);
  settings.observers.forEach(checkObserver);
  const runtime = new Runtime(settings);
  madeWithPolicies ||= (options.provider ?? options.policies ?? options.defaults) !== undefined;
  const { clock, keys, policies, observers } = runtime;
  let closing: Promise<void> | undefined;

  const run =
    (defaults: CallSettings) => (key: string, operation: Operation<unknown>, callOptions?: CallOptions) =>
      runCall(begin(runtime, key, operation, defaults, callOptions));
  const doValue = run(VALUE_DEFAULTS) as Executor<string>['doValue'];
  const doResult = run(RESULT_DEFAULTS) as Executor<string>['doResult'];
  const snapshot = (): Snapshot => ({
    ...keys.snapshot(clock.now()),
    ...(runtime.fleet?.joined && { store: runtime.fleet.snapshot() }),
  });
  const observe = (observer: Observer): (() => void) => {
    checkObserver(observer);
    return observers.attach(observer, { snapshot });
  };

  for (const observer of settings.observers) observe(observer);
  policies.watch(() => keys.configure(clock.now()));

  return {
    doValue,
    doResult,
    wrap: wrapWith(doValue),
    update: (document) => policies.update(document),
    observe,
    async ready() {
      await policies.ready();
      await runtime.fleet?.ready();
    },
    explain: (key) => policies.explain(checkedKey(key)),
    snapshot,
    circuit: (key) => circuitControl(runtime, checkedKey(key)),
    limit: (nameOrKey) => limitControl(runtime, checkedKey(nameOrKey)),
    asPolicy: (key, callOptions) => asPolicy(doResult, checkedKey(key), callOptions),
    close() {
      closing ??= close(runtime);
      return closing;
    },
  };
}

function checkedKey(key: string): string {
  const fault = keyFault(key);
  if (fault !== undefined) throw new TypeError(`Bad key: ${fault}.`);
  return key;
}

async function close(runtime: Runtime): Promise<void> {
  runtime.closed = true;
  // Every waiting call has an alarm set, if only for Infinity.
  for (const alarm of [...runtime.timers.alarms]) {
    if (alarm instanceof Call && alarm.running === undefined) alarm.interrupt(CLOSED);
  }
  runtime.policies.close();
  // A call that has just ended may go on to its fallback.
  while (runtime.inFlight > 0) {
    await new Promise<void>((resolve) => {
      runtime.onDrained = resolve;
    });
  }
  await runtime.fleet?.close();
  await runtime.observers.detachAll();
}
