import type { Scenario } from 'leeway/testing';
import { type Benchmark, median } from '../benchmark.js';
import { type Contender, type QuotaReport, runContender } from './contenders.js';

/** One figure of a report, and what Leeway's must be. */
interface Target {
  readonly figure: keyof QuotaReport;
  readonly label: string;
  format(value: number): string;
  isMet(value: number): boolean;
}

const refusedAtMost = (percent: number): Target => ({
  figure: 'refused',
  label: `refused ≤ ${percent}%`,
  format: (value) => `${(value * 100).toFixed(2)}%`,
  isMet: (value) => value * 100 <= percent,
});

const usedAtLeast = (percent: number): Target => ({
  figure: 'used',
  label: `used ≥ ${percent}%`,
  format: (value) => `${(value * 100).toFixed(1)}%`,
  isMet: (value) => value * 100 >= percent,
});

const spreadAtMost = (spread: number): Target => ({
  figure: 'spread',
  label: `spread ≤ ${spread}`,
  format: (value) => value.toFixed(0),
  isMet: (value) => value <= spread,
});

const drainedWithin = (seconds: number): Target => ({
  figure: 'drainedSeconds',
  label: `used up in ≤ ${seconds} s`,
  format: (value) => (Number.isFinite(value) ? `${value.toFixed(1)} s` : 'never'),
  isMet: (value) => value <= seconds,
});

/** By default, a model of Heroku's API: an empty bucket of 4,500 that refills at 75 a minute. */
const quota = (changes: Partial<Extract<Scenario, { kind: 'quota' }>> = {}): Scenario => ({
  kind: 'quota',
  capacity: 1.25,
  burst: 4500,
  startsFull: false,
  headers: 'remaining',
  clients: 2,
  callers: 5,
  durationMs: 1_800_000,
  drainMs: 0,
  ...changes,
});

const INFORMED = [refusedAtMost(1), usedAtLeast(98), spreadAtMost(40)];
const BLIND = [refusedAtMost(2), usedAtLeast(95)];

// Ten callers ask for only 100 a second, so the faster quota needs more of them. Over this duration each has
// about twice as many successes as in the slower rows, so the same spread is a stricter target.
const FAST = { capacity: 125, callers: 25, durationMs: 180_000 };
const WINDOW = { algorithm: 'fixed-window', headers: 'all', jitter: 0.5 } as const;

/** How `rateLimit: adaptive` fares against a quota that it has not been told, in virtual time. */
export const quotaBenchmarks: readonly Benchmark[] = [
  row('remaining', quota(), INFORMED),
  row('no-header', quota({ headers: 'none' }), BLIND),
  row('full-bucket', quota({ startsFull: true, durationMs: 60_000 }), [drainedWithin(49.5)]),
  row('remaining-100x', quota(FAST), INFORMED),
  row('no-header-100x', quota({ ...FAST, headers: 'none' }), BLIND),
  row('window', quota({ ...WINDOW, burst: 75 }), INFORMED),
  row('window-100x', quota({ ...WINDOW, ...FAST, burst: 7500 }), INFORMED),
];

/** Shows each contender's medians, and counts the targets as met only if all are met on every seed. */
function row(name: string, scenario: Scenario, targets: readonly Target[]): Benchmark {
  return {
    name: `quota/${name}`,
    async run({ seeds }) {
      const run = async (contender: Contender) => {
        const reports: QuotaReport[] = [];
        for (const seed of seeds) reports.push(await runContender(contender, scenario, seed));
        return reports;
      };
      const show = (reports: QuotaReport[], pick: (values: number[], target: Target) => number) =>
        targets
          .map((target) =>
            target.format(
              pick(
                reports.map((report) => report[target.figure]),
                target,
              ),
            ),
          )
          .join(', ');
      const ours = await run('Leeway');
      const met = ours.filter((report) => targets.every(({ figure, isMet }) => isMet(report[figure])));
      const cells = {
        Leeway: show(ours, median),
        'Its worst': show(ours, (values, { figure }) => (figure === 'used' ? Math.min : Math.max)(...values)),
        cockatiel: show(await run('cockatiel'), median),
        'AWS SDK adaptive': show(await run('AWS SDK adaptive'), median),
        Target: targets.map(({ label }) => label).join(', '),
        'Seeds met': `${met.length} of ${seeds.length}`,
      };
      return { cells, met: met.length === seeds.length };
    },
  };
}
