import type { Scenario } from 'leeway/testing';
import { type Benchmark, median } from '../benchmark.js';
import { type Contender, contenders, runContender } from './contenders.js';
import { protectionBenchmarks } from './protection.js';
import { loadAtMost, recoveryWithin, successAtLeast, type Target } from './targets.js';

/** How calls fare when their dependency fails, in virtual time. The default policy runs beside its peers. */
export const failureBenchmarks: readonly Benchmark[] = [
  row('flaky-10', { kind: 'flaky', failureRate: 0.1 }, successAtLeast(0.998)),
  row('flaky-25', { kind: 'flaky', failureRate: 0.25 }, successAtLeast(0.98)),
  row('outage', { kind: 'outage', faultAtMs: 0, faultForMs: Infinity }, loadAtMost(1.02)),
  row('shedding', { kind: 'shedding' }, loadAtMost(1.15)),
  row('stall', { kind: 'stall' }, recoveryWithin(5)),
  ...protectionBenchmarks,
];

/** Shows each contender's median, and counts the target as met only if it is met on every seed. */
function row(name: string, scenario: Scenario, target: Target): Benchmark {
  return {
    name: `failure/${name}`,
    async run({ seeds }) {
      const figures = {} as Record<Contender, number[]>;
      const cells: Record<string, string> = {};
      for (const contender of Object.keys(contenders) as Contender[]) {
        const values: number[] = [];
        for (const seed of seeds) values.push((await runContender(contender, scenario, seed))[target.figure]);
        figures[contender] = values;
        cells[contender] = target.format(median(values));
      }
      const ours = figures.Leeway;
      const met = ours.filter((value, at) => target.isMet(value, figures['No retries'][at] ?? Number.NaN));
      cells.Leeway += ` (${target.format(Math.min(...ours))} to ${target.format(Math.max(...ours))})`;
      cells.Target = target.label;
      cells['Seeds met'] = `${met.length} of ${seeds.length}`;
      return { cells, met: met.length === seeds.length };
    },
  };
}
