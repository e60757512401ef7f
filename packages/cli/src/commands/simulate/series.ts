import type { Result } from './result.js';

/** What a chart shows. */
export const SERIES = ['calls', 'attempts', 'successes', 'failures'] as const;

/** Every run's rates over time, on one scale. */
export interface Chart {
  /** The seconds that each point is the mean of. */
  readonly stepSeconds: number;
  readonly points: number;
  readonly peak: number;
  /** A run that was cut short has no points past its end. */
  readonly runs: readonly Record<(typeof SERIES)[number], number[]>[];
  /** In seconds, within the chart. */
  readonly fault: { readonly from: number; readonly to: number } | undefined;
}

/** The runs' seconds, grouped into at most `maxPoints` steps. */
export function chartOf({ runs }: Result, maxPoints: number): Chart {
  const total = Math.max(...runs.map(({ report }) => report.seconds.length));
  const stepSeconds = Math.ceil(total / maxPoints);
  const points = Math.ceil(total / stepSeconds);
  const rates = runs.map(({ report: { seconds, cutShort } }) => {
    const known = cutShort ? seconds.length : total;
    const rate = (name: (typeof SERIES)[number]) =>
      Array.from({ length: Math.ceil(known / stepSeconds) }, (_, point) => {
        const from = point * stepSeconds;
        const sum = seconds.slice(from, from + stepSeconds).reduce((all, second) => all + second[name], 0);
        return sum / Math.min(stepSeconds, known - from);
      });
    return {
      calls: rate('calls'),
      attempts: rate('attempts'),
      successes: rate('successes'),
      failures: rate('failures'),
    };
  });
  const { scenario } = runs[0].report;
  const within = (ms: number) => Math.min(ms / 1000, points * stepSeconds);
  return {
    stepSeconds,
    points,
    peak: Math.max(...rates.flatMap((run) => Object.values(run).flat())),
    runs: rates,
    fault:
      'faultAtMs' in scenario
        ? { from: within(scenario.faultAtMs), to: within(scenario.faultAtMs + scenario.faultForMs) }
        : undefined,
  };
}
