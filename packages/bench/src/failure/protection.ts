import { createExecutor, type ExecutorOptions } from 'leeway';
import { type Benchmark, median } from '../benchmark.js';
import { type Scenario, stall, stragglers } from '../simulation/scenarios.js';
import { type Report, simulate } from '../simulation/simulate.js';
import { runContender } from './contenders.js';
import { loadAtMost, recoveryAtMost, type Target, tailAtMost } from './targets.js';

type Fields = NonNullable<ExecutorOptions['defaults']>;

const HEDGE: Fields = { hedge: { after: 'p95' } };

/** What one field of a policy does for a dependency in trouble. */
export const protectionBenchmarks: readonly Benchmark[] = [
  row('stall-circuit', stall(), { circuit: { consecutiveFailures: 5, cooldown: '1s' } }, recoveryAtMost(3)),
  row('stall-adaptive', stall(), { concurrency: { adaptive: true } }, recoveryAtMost(3)),
  row('stragglers', stragglers(), HEDGE, tailAtMost(40)),
  row('stragglers-load', stragglers(), HEDGE, loadAtMost(1.07)),
];

/** Shows medians, and counts the target as met only if it is met on every seed. */
function row(name: string, scenario: Scenario, fields: Fields, target: Target): Benchmark {
  const { figure, format } = target;
  return {
    name: `failure/${name}`,
    async run({ seeds }) {
      const ours: number[] = [];
      const plain: number[] = [];
      for (const seed of seeds) {
        ours.push((await runWith(fields, scenario, seed))[figure]);
        plain.push((await runContender('No retries', scenario, seed))[figure]);
      }
      const met = ours.filter((value, at) => target.isMet(value, plain[at] ?? Number.NaN));
      return {
        cells: {
          Leeway: `${format(median(ours))} (${format(Math.min(...ours))} to ${format(Math.max(...ours))})`,
          'No retries': format(median(plain)),
          Target: target.label,
          'Seeds met': `${met.length} of ${seeds.length}`,
        },
        met: met.length === seeds.length,
      };
    },
  };
}

function runWith(fields: Fields, scenario: Scenario, seed: number): Promise<Report> {
  return simulate(scenario, seed, (random) => {
    const defaults = { attemptTimeout: scenario.attemptTimeoutMs ?? 'off', ...fields };
    const executor = createExecutor({ defaults, random });
    return (server) => executor.doValue('bench.Call', ({ signal }) => untilAborted(server(), signal));
  });
}

/** As with `fetch`, an abort ends the client's wait and not the server's work. */
function untilAborted(answer: Promise<void>, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    answer.then(resolve, reject);
  });
}
