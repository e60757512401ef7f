// What the terminal and the page both say.
import type { Percentiles, SimulationReport } from 'leeway/testing';
import { count, duration } from '../../shared/text.js';

/** One policy file's run. */
export interface Run {
  readonly file: string;
  readonly assumptions: readonly string[];
  readonly report: SimulationReport;
}

/** A bound from the command line, and how the first run did. */
export interface Gate {
  readonly option: '--max-load' | '--min-success';
  readonly limit: number;
  readonly actual: number;
  readonly passed: boolean;
}

/** All that the command found. Text in it is not yet `safe`. */
export interface Result {
  readonly title: string;
  readonly settings: string;
  /** The file's, and then that of `--against`. */
  readonly runs: readonly [Run, ...Run[]];
  readonly gates: readonly Gate[];
}

/** Rounds down, so that 100% means every call. */
const percent = (share: number) => `${(Math.floor(share * 10_000 + 1e-9) / 100).toFixed(2)}%`;

/** With commas, and with one decimal only below 10. */
export const number = (value: number) =>
  value.toLocaleString('en-US', { maximumFractionDigits: value < 10 ? 1 : 0 });

/** A label, and a cell for each run. Rows that no run has are left out. */
export function figures({ runs }: Result): string[][] {
  const latency = (name: keyof Percentiles) => (report: SimulationReport) =>
    report.latency ? duration(report.latency[name]) : undefined;
  const stops = new Set(runs.flatMap(({ report }) => Object.keys(report.stops)));
  const rows: [string, (report: SimulationReport) => string | undefined][] = [
    ['Calls', ({ calls }) => number(calls)],
    ['Success', ({ successRate }) => percent(successRate)],
    ['Load (attempts per call)', ({ load }) => load.toFixed(3)],
    ['Recovery', ({ recovery }) => (recovery ? recoveryText(recovery.seconds) : undefined)],
    ['Attempts answered 429', ({ quota }) => (quota ? percent(quota.refused) : undefined)],
    ['Quota used', ({ quota }) => (quota ? percent(quota.used) : undefined)],
    ['Time to succeed, p50', latency('p50Ms')],
    ['Time to succeed, p99', latency('p99Ms')],
    ['Time to succeed, p99.9', latency('p999Ms')],
    [
      'Time to fail, p99',
      ({ failureLatency }) => (failureLatency ? duration(failureLatency.p99Ms) : undefined),
    ],
    ...[...stops].map((stop): (typeof rows)[number] => [
      `Stop: ${stop}`,
      ({ stops }) => number(stops[stop] ?? 0),
    ]),
    ['Never settled', ({ unsettled }) => number(unsettled)],
  ];
  return rows.flatMap(([label, cell]) => {
    const cells = runs.map(({ report }) => cell(report));
    return cells.some(Boolean) ? [[label, ...cells.map((text) => text ?? '-')]] : [];
  });
}

function recoveryText(seconds: number | null): string {
  return seconds === null ? 'not in this run' : `${seconds}s`;
}

/** What a reader must know to trust the figures. */
export function notes({ runs }: Result): string[] {
  return runs.flatMap(({ file, assumptions, report }) =>
    [...caveats(report), ...assumptions].map((note) => `${file}: ${note}`),
  );
}

function caveats({ cutShort, unsettled, endMs, scenario, recovery }: SimulationReport): string[] {
  const left = `${count(unsettled, 'call')} had not settled`;
  if (cutShort) {
    const why =
      cutShort === 'attempts' ? 'retries were running away' : 'too many calls and attempts had piled up';
    return [`the run was cut short at ${duration(endMs)} because ${why}. ${left}, and the figures end there`];
  }
  const found = [];
  if (unsettled > 0) {
    found.push(
      `${left} ${duration(scenario.drainMs)} after the traffic ended. A timeout would end such calls`,
    );
  }
  if ('faultAtMs' in scenario && !recovery)
    found.push('recovery is not measured: it needs 5s of traffic after the fault');
  return found;
}

/** Says whether a run met a threshold of the command line. */
export function gateText({ option, limit, actual, passed }: Gate, { runs }: Result): string {
  const verdict = passed ? 'passed' : 'FAILED';
  if (runs[0].report.cutShort) return `${option} ${limit} ${verdict}: the run was cut short`;
  const rounded =
    option === '--max-load' ? Number(actual.toFixed(3)) : Math.floor(actual * 10_000 + 1e-9) / 10_000;
  // Rounding must not make a miss look like a pass.
  const shown = Math.sign(rounded - limit) === Math.sign(actual - limit) ? rounded : actual;
  return `${option} ${limit} ${verdict}: ${option === '--max-load' ? 'load' : 'success'} is ${shown}`;
}
