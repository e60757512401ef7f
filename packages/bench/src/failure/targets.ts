import type { SimulationReport } from 'leeway/testing';

/** The figures of a report that a row can judge. */
export type Figures = Record<'successRate' | 'load' | 'recoverySeconds' | 'p999Ms', number>;

/** What never happened takes `Infinity`. A run that left calls behind is no measure, and throws. */
export function figuresOf({
  successRate,
  load,
  recovery,
  latency,
  unsettled,
  cutShort,
}: SimulationReport): Figures {
  if (cutShort || unsettled > 0) throw new Error(`The simulation ended with ${unsettled} calls unsettled.`);
  return {
    successRate,
    load,
    recoverySeconds: recovery?.seconds ?? Infinity,
    p999Ms: latency?.p999Ms ?? Infinity,
  };
}

/** One figure of a report, and what Leeway's must be. */
export interface Target {
  readonly figure: keyof Figures;
  readonly label: string;
  format(value: number): string;
  isMet(leeway: number, noRetries: number): boolean;
}

/** At least this share of calls succeeds. */
export const successAtLeast = (share: number): Target => ({
  figure: 'successRate',
  label: `success ≥ ${(share * 100).toFixed(1)}%`,
  format: (value) => `${(value * 100).toFixed(2)}%`,
  isMet: (leeway) => leeway >= share,
});

/** At most this many attempts go out for each call. */
export const loadAtMost = (load: number): Target => ({
  figure: 'load',
  label: `load ≤ ${load}`,
  format: (value) => value.toFixed(3),
  isMet: (leeway) => leeway <= load,
});

/** Recovery takes at most this much longer than it does with no retries. */
export const recoveryWithin = (seconds: number): Target => ({
  figure: 'recoverySeconds',
  label: `recovery within ${seconds} s of no retries`,
  format: formatRecovery,
  isMet: (leeway, noRetries) => leeway - noRetries <= seconds,
});

/** Recovery takes at most this long. */
export const recoveryAtMost = (seconds: number): Target => ({
  figure: 'recoverySeconds',
  label: `recovery ≤ ${seconds} s`,
  format: formatRecovery,
  isMet: (leeway) => leeway <= seconds,
});

/** At most one successful call in a thousand takes longer than this. */
export const tailAtMost = (latencyMs: number): Target => ({
  figure: 'p999Ms',
  label: `p99.9 ≤ ${latencyMs} ms`,
  format: (value) => `${Math.round(value).toLocaleString('en')} ms`,
  isMet: (leeway) => leeway <= latencyMs,
});

function formatRecovery(seconds: number): string {
  return Number.isFinite(seconds) ? `${seconds} s` : 'never';
}
