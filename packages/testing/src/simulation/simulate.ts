import { install } from '@sinonjs/fake-timers';
import { createExecutor, type Executor, type ExecutorOptions, memoryStore } from 'leeway';
import { checkOptions } from '../options.js';
import { checkSeed, seededRandom } from '../random.js';
import { clockOver, virtualClock } from '../virtual-clock.js';
import { type Client, drive } from './drive.js';
import type { SimulationReport } from './report.js';
import { type Scenario, type ScenarioSettings, scenarioSettings } from './scenario.js';

/** Makes one call, in as many attempts as it likes. `send` makes one, and may never settle. */
export type SimulatedClient = (send: () => Promise<unknown>) => Promise<unknown>;

/** What makes the calls of a simulation. */
export interface SimulationOptions {
  /** Decides the arrivals, the server's luck and the jitter. Default: 1. */
  readonly seed?: number | undefined;
  /** The key of every call. Default: `simulation.Call`. */
  readonly key?: string | undefined;
  /** The policies, and the code that they name. `shared` and `chaos` are allowed. Default: the default policy. */
  readonly executor?: Omit<ExecutorOptions, 'clock' | 'random' | 'store'> | undefined;
  /**
   * Makes a client of another library, in place of `key` and `executor`. For it, the global timers, `Date`,
   * `performance` and `Math.random` are replaced until the run ends, so nothing else may run meanwhile.
   */
  readonly client?: (() => SimulatedClient) | undefined;
}

/**
 * Sends a scenario's calls through a real executor to a model server, in virtual time. A seed always gives the
 * same report, and gives every policy the same arrivals. The run ends even if calls don't: see `unsettled`.
 *
 * @example
 * const { load } = await simulate({ kind: 'outage' }, { executor: { defaults: { maxAttempts: 5 } } });
 */
export async function simulate(
  scenario: Scenario,
  options: SimulationOptions = {},
): Promise<SimulationReport> {
  checkOptions('simulate', options, ['seed', 'key', 'executor', 'client']);
  const settings = scenarioSettings(scenario);
  const { seed = 1, key = 'simulation.Call', executor, client } = options;
  checkSeed(seed);
  if (client) {
    if (executor || options.key) throw new TypeError('simulate takes a client, or a key and an executor.');
    return withGlobals(settings, seed, client);
  }
  const clock = virtualClock();
  const store = memoryStore({ clock });
  const executors = Array.from({ length: settings.clients }, (_, index) =>
    createExecutor<string>({
      ...executor,
      allowChaos: executor?.allowChaos ?? true,
      clock,
      store,
      random: seededRandom(seed, 3 + index),
    }),
  );
  try {
    await clock.run(Promise.all(executors.map((each) => each.ready())));
    // Throws for a bad key, which would otherwise pass for a run in which every call failed.
    executors[0]?.explain(key);
    const clients = executors.map((each) => executorClient(each, key));
    return await drive(settings, seed, clock, clients);
  } finally {
    for (const each of executors) void each.close();
  }
}

function executorClient(executor: Executor<string>, key: string): Client {
  // Chaos fails an attempt without running the operation, so attempts are counted where the executor starts them.
  const counters = new Map<unknown, () => void>();
  let next = 0;
  executor.observe({ onAttemptStart: ({ call }) => counters.get(call.attributes?.call)?.() });
  return {
    async call(server, onAttempt) {
      const call = next++;
      counters.set(call, onAttempt);
      const { timeline } = await executor.doResult(
        key,
        (context) => (context.abortable ? untilAborted(server(), context.signal) : server()),
        { attributes: { call } },
      );
      counters.delete(call);
      return timeline.stop;
    },
    close: () => void executor.close(),
  };
}

/** As with `fetch`, an abort ends the client's wait and not the server's work. */
function untilAborted(answer: Promise<unknown>, signal: AbortSignal): Promise<unknown> {
  return new Promise((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    answer.then(resolve, reject);
  });
}

async function withGlobals(
  scenario: ScenarioSettings,
  seed: number,
  makeClient: () => SimulatedClient,
): Promise<SimulationReport> {
  const fake = install({
    toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date', 'performance'],
  });
  const unseeded = Math.random;
  try {
    globalThis.setTimeout = neverAtOnce(setTimeout);
    globalThis.setInterval = neverAtOnce(setInterval);
    // The clients share one generator: the stream that would be the last executor's.
    Math.random = seededRandom(seed, 2 + scenario.clients);
    const clients = Array.from({ length: scenario.clients }, () => foreignClient(makeClient()));
    return await drive(scenario, seed, clockOver(fake), clients);
  } finally {
    Math.random = unseeded;
    fake.uninstall();
  }
}

/** Node waits at least 1 ms. Without that, a client that polls for a fraction of a token would stop time. */
function neverAtOnce<T extends typeof setInterval>(set: T): T {
  return new Proxy(set, {
    apply: (target, self, [callback, delayMs, ...rest]) =>
      Reflect.apply(target, self, [callback, Math.max(1, Number(delayMs) || 0), ...rest]),
  });
}

function foreignClient(client: SimulatedClient): Client {
  return {
    async call(server, onAttempt) {
      try {
        await client(() => {
          onAttempt();
          return server();
        });
        return 'success';
      } catch {
        return 'failed';
      }
    },
    close() {},
  };
}
