import type { PolicyFields } from 'leeway';
import type { Scenario } from 'leeway/testing';
import { type Benchmark, median } from '../benchmark.js';
import { runContender } from './contenders.js';
import { loadAtMost, recoveryAtMost, type Target, tailAtMost } from './targets.js';

const STALL: Scenario = { kind: 'stall' };
const STRAGGLERS: Scenario = { kind: 'stragglers' };
const HEDGE: PolicyFields = { hedge: { after: 'p95' } };

/** What one field of a policy does for a dependency in trouble. */
export const protectionBenchmarks: readonly Benchmark[] = [
  row('stall-circuit', STALL, { circuit: { consecutiveFailures: 5, cooldown: '1s' } }, recoveryAtMost(3)),
  row('stall-adaptive', STALL, { concurrency: { adaptive: true } }, recoveryAtMost(3)),
  row('stragglers', STRAGGLERS, HEDGE, tailAtMost(40)),
  row('stragglers-load', STRAGGLERS, HEDGE, loadAtMost(1.07)),
];

/** Shows medians, and counts the target as met only if it is met on every seed. */
function row(name: string, scenario: Scenario, fields: PolicyFields, target: Target): Benchmark {
  const { figure, format } = target;
  return {
    name: `failure/${name}`,
    async run({ seeds }) {
      const ours: number[] = [];
      const plain: number[] = [];
      for (const seed of seeds) {
        ours.push((await runContender('Leeway', scenario, seed, fields))[figure]);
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
