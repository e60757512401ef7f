import type { Clock } from 'leeway';
import { quotaOver } from './quota-server.js';
import {
  percentiles,
  type QuotaUse,
  recovery,
  type SimulationReport,
  type SimulationSecond,
  sum,
} from './report.js';
import type { ScenarioSettings } from './scenario.js';

/** Counts what happens in a simulation. */
export class Tally {
  readonly #scenario: ScenarioSettings;
  readonly #clock: Clock;
  readonly #seconds: Record<keyof SimulationSecond, number>[] = [];
  readonly #durationsMs = { successes: [] as number[], failures: [] as number[] };
  readonly #stops = new Map<string, number>();
  readonly #servedByCaller: number[];
  #served = 0;
  #refused = 0;
  #drainedSeconds: number | null = null;

  constructor(scenario: ScenarioSettings, clock: Clock) {
    this.#scenario = scenario;
    this.#clock = clock;
    const callers = scenario.kind === 'quota' ? scenario.callers : 0;
    this.#servedByCaller = Array<number>(scenario.clients * Math.max(1, callers)).fill(0);
  }

  count(what: keyof SimulationSecond): void {
    this.#secondAt(this.#clock.now())[what]++;
  }

  settled(stop: string, durationMs: number): void {
    const what = stop === 'success' ? 'successes' : 'failures';
    this.count(what);
    this.#durationsMs[what].push(durationMs);
    this.#stops.set(stop, (this.#stops.get(stop) ?? 0) + 1);
  }

  /** Notes what a quota said to one attempt. */
  answered(caller: number, ok: boolean): void {
    const scenario = this.#scenario;
    if (scenario.kind !== 'quota' || this.#clock.now() >= scenario.durationMs) return;
    if (ok) {
      (this.#servedByCaller[caller] as number)++;
      if (++this.#served === scenario.burst) this.#drainedSeconds = this.#clock.now() / 1000;
    } else this.#refused++;
  }

  report(seed: number, cutShort: SimulationReport['cutShort']): SimulationReport {
    const endMs = this.#clock.now();
    const trafficMs = Math.max(1, Math.min(endMs, this.#scenario.durationMs));
    this.#secondAt(trafficMs - 1);
    const seconds = this.#seconds.map((second) => ({ ...second }));
    const calls = sum(seconds, 'calls');
    const attempts = sum(seconds, 'attempts');
    const successes = sum(seconds, 'successes');
    const failures = sum(seconds, 'failures');
    return {
      scenario: this.#scenario,
      seed,
      calls,
      attempts,
      successes,
      failures,
      unsettled: calls - successes - failures,
      successRate: successes / Math.max(1, calls),
      load: attempts / Math.max(1, calls),
      latency: percentiles(this.#durationsMs.successes),
      failureLatency: percentiles(this.#durationsMs.failures),
      stops: Object.fromEntries([...this.#stops].sort((a, b) => b[1] - a[1])),
      recovery: recovery(this.#scenario, seconds),
      quota: this.#quotaUse(trafficMs),
      cutShort,
      endMs,
      seconds,
    };
  }

  #secondAt(atMs: number): Record<keyof SimulationSecond, number> {
    const index = Math.floor(atMs / 1000);
    while (this.#seconds.length <= index)
      this.#seconds.push({ calls: 0, attempts: 0, successes: 0, failures: 0 });
    return this.#seconds[index] as SimulationSecond;
  }

  #quotaUse(trafficMs: number): QuotaUse | null {
    if (this.#scenario.kind !== 'quota') return null;
    const callers = this.#servedByCaller;
    const mean = this.#served / callers.length;
    const squares = callers.reduce((total, served) => total + (served - mean) ** 2, 0);
    return {
      refused: this.#refused / Math.max(1, this.#served + this.#refused),
      used: this.#served / quotaOver(this.#scenario, trafficMs),
      spread: Math.sqrt(squares / callers.length),
      drainedSeconds: this.#drainedSeconds,
    };
  }
}
