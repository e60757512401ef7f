import {
  createExecutor,
  type Executor,
  type ExecutorEvent,
  type ExecutorOptions,
  type Key,
  memoryStore,
  type Timeline,
} from 'leeway';
import { checkSeed, seededRandom } from './random.js';
import { type ScriptedOperation, type ScriptStep, type ScriptValue, script } from './script.js';
import { type VirtualClock, virtualClock } from './virtual-clock.js';

/** The options of `createExecutor`. Here `store` defaults to one in memory, and `allowChaos` to true. */
export interface TestExecutorOptions extends ExecutorOptions {
  /** Decides jitter, canaries and chaos. Default: 1. */
  readonly seed?: number | undefined;
  /** Give several executors one `virtualClock()` to test a fleet. Default: a new one. */
  readonly clock?: VirtualClock | undefined;
}

/** A real executor on a clock of its own. */
export interface TestExecutor<K extends string = Key>
  extends Executor<K>,
    Pick<VirtualClock, 'advance' | 'run'> {
  readonly clock: VirtualClock;
  /** The timeline of every call, in the order in which they ended. */
  readonly timelines: readonly Timeline[];
  /** Every event, in order. */
  readonly events: readonly ExecutorEvent[];
  /** Makes an operation whose attempts take these steps in turn, across calls. The last step repeats. */
  script<S extends readonly ScriptStep[]>(...steps: S): ScriptedOperation<ScriptValue<S[number]>>;
}

/**
 * Makes an executor for tests. It runs in virtual time with seeded jitter, and changes no global.
 *
 * @example
 * const executor = createTestExecutor();
 * const charge = executor.script({ status: 503 }, { value: 'paid', after: '20ms' });
 * await executor.run(executor.doValue('payments.Charge', charge)); // 'paid'
 */
export function createTestExecutor<K extends string = Key>(
  options: TestExecutorOptions = {},
): TestExecutor<NoInfer<K>> {
  const { seed = 1, clock = virtualClock(), observers = [], ...rest } = options;
  checkSeed(seed);
  if (typeof clock?.run !== 'function') throw new TypeError('A test executor needs a virtualClock().');
  const timelines: Timeline[] = [];
  const events: ExecutorEvent[] = [];
  const collector = {
    onCall: (timeline: Timeline) => void timelines.push(timeline),
    onEvent: (event: ExecutorEvent) => void events.push(event),
  };
  const executor = createExecutor<K>({
    ...rest,
    random: rest.random ?? seededRandom(seed, 3),
    allowChaos: rest.allowChaos ?? true,
    store: rest.store ?? memoryStore({ clock }),
    clock,
    observers: [collector, ...observers],
  });
  return {
    ...executor,
    clock,
    timelines,
    events,
    advance: clock.advance,
    run: clock.run,
    script: ((...steps) => script(clock, steps)) as TestExecutor['script'],
  };
}
