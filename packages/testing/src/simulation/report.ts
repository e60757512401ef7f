import type { ScenarioSettings } from './scenario.js';

/** What began or ended in one second of virtual time. */
export interface SimulationSecond {
  readonly calls: number;
  /** Attempts that reached the server. */
  readonly attempts: number;
  readonly successes: number;
  /** Calls that ended for any reason but `success`. */
  readonly failures: number;
}

/** How long calls took, queues and retries included. */
export interface Percentiles {
  readonly p50Ms: number;
  readonly p90Ms: number;
  readonly p99Ms: number;
  readonly p999Ms: number;
  readonly maxMs: number;
}

/** How a quota was used while calls were arriving. */
export interface QuotaUse {
  /** The share of attempts that were answered 429. */
  readonly refused: number;
  /** The share of the quota that was used. */
  readonly used: number;
  /** The standard deviation of successes per caller, or per client if there are no `callers`. */
  readonly spread: number;
  /** When `burst` attempts had been served, or `null` if they never were. */
  readonly drainedSeconds: number | null;
}

/** What happened in a simulation. `calls` is `successes + failures + unsettled`. */
export interface SimulationReport extends SimulationSecond {
  readonly scenario: ScenarioSettings;
  readonly seed: number;
  /** Calls that were still waiting or running at the end. */
  readonly unsettled: number;
  /** Successes per call, or 0 if no call arrived. */
  readonly successRate: number;
  /** Attempts per call, or 0 if no call arrived. */
  readonly load: number;
  /** Of the calls that succeeded, or `null` if none did. */
  readonly latency: Percentiles | null;
  /** Of the calls that failed, or `null` if none did. */
  readonly failureLatency: Percentiles | null;
  /** Settled calls by stop reason, the commonest first. A `client` has only `success` and `failed`. */
  readonly stops: Readonly<Record<string, number>>;
  /**
   * `seconds` runs from the end of the fault to the start of the first 5 s in which successes are at least 90% of
   * new calls, and is `null` if there is none. The whole is `null` unless 5 s of traffic follow the end of a fault.
   */
  readonly recovery: { readonly seconds: number | null } | null;
  /** `null` in other scenarios. */
  readonly quota: QuotaUse | null;
  /**
   * Why the run was stopped early, if it was: `attempts` passed 100,000 plus 20 for each call, or the `backlog` of
   * unsettled calls and their attempts passed 250,000. The figures then cover only the time until `endMs`.
   */
  readonly cutShort: 'attempts' | 'backlog' | null;
  /** When the run ended, in virtual time from its start. */
  readonly endMs: number;
  /** One entry for each second, until calls had stopped arriving and nothing more happened. */
  readonly seconds: readonly SimulationSecond[];
}

const HEALTHY_WINDOW_SECONDS = 5;
const HEALTHY_GOODPUT = 0.9;

/** By nearest rank, or `null` if there are no durations. */
export function percentiles(durationsMs: readonly number[]): Percentiles | null {
  if (durationsMs.length === 0) return null;
  const sorted = Float64Array.from(durationsMs).sort();
  const at = (share: number) => sorted[Math.ceil(share * sorted.length) - 1] as number;
  return { p50Ms: at(0.5), p90Ms: at(0.9), p99Ms: at(0.99), p999Ms: at(0.999), maxMs: at(1) };
}

/** `null` if the scenario has no fault, or ends too soon after it to tell. */
export function recovery(
  scenario: ScenarioSettings,
  seconds: readonly SimulationSecond[],
): SimulationReport['recovery'] {
  if (!('faultAtMs' in scenario)) return null;
  const healsAtMs = scenario.faultAtMs + scenario.faultForMs;
  const healed = seconds.slice(Math.ceil(healsAtMs / 1000), scenario.durationMs / 1000);
  if (healed.length < HEALTHY_WINDOW_SECONDS) return null;
  for (let from = 0; from + HEALTHY_WINDOW_SECONDS <= healed.length; from++) {
    const window = healed.slice(from, from + HEALTHY_WINDOW_SECONDS);
    const successes = sum(window, 'successes');
    if (successes > 0 && successes >= HEALTHY_GOODPUT * sum(window, 'calls')) return { seconds: from };
  }
  return { seconds: null };
}

/** One count, added up over `seconds`. */
export function sum(seconds: readonly SimulationSecond[], what: keyof SimulationSecond): number {
  return seconds.reduce((total, counts) => total + counts[what], 0);
}
