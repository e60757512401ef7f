import { seededRandom } from './random.js';
import type { Scenario } from './scenarios.js';
import type { Server } from './servers.js';
import { inVirtualTime, sleep } from './virtual-time.js';

/** Makes one call, in as many requests to `server` as it likes. */
export type Client = (server: Server) => Promise<unknown>;

/** Calls that began, requests that were sent and calls that succeeded, in some span of time. */
export interface Counts {
  calls: number;
  attempts: number;
  successes: number;
}

/** What happened in a simulation. */
export interface Report {
  readonly successRate: number;
  /** Attempts per call. */
  readonly load: number;
  /** From the end of the fault to the start of the first healthy window. `Infinity` if there is none. */
  readonly recoverySeconds: number;
  /** Percentiles of the time that successful calls took, queues and retries included. `NaN` if there are none. */
  readonly p50Ms: number;
  readonly p99Ms: number;
  readonly p999Ms: number;
  /** One entry for each second of virtual time. */
  readonly seconds: readonly Counts[];
}

const HEALTHY_WINDOW_SECONDS = 5;
const HEALTHY_GOODPUT = 0.9;

/**
 * Sends a scenario's calls through a client in virtual time, as Poisson arrivals. One seed gives every client
 * the same arrivals. `makeClient` runs once time is virtual, and is handed the numbers for its jitter.
 */
export function simulate(
  scenario: Scenario,
  seed: number,
  makeClient: (random: () => number) => Client,
): Promise<Report> {
  return inVirtualTime(async () => {
    const arrivals = seededRandom(seed, 1);
    const server = scenario.server(seededRandom(seed, 2));
    const client = makeClient(seededRandom(seed, 3));

    const seconds: Counts[] = [];
    const count = (what: keyof Counts) => {
      const second = Math.floor(performance.now() / 1000);
      while (seconds.length <= second) seconds.push({ calls: 0, attempts: 0, successes: 0 });
      (seconds[second] as Counts)[what]++;
    };
    const countedServer = () => {
      count('attempts');
      return server();
    };

    const gapMs = () => (-Math.log(1 - arrivals()) * 1000) / scenario.callsPerSecond;
    const latenciesMs: number[] = [];
    const calls: Promise<void>[] = [];
    for (let atMs = gapMs(); atMs < scenario.durationMs; atMs += gapMs()) {
      if (atMs > performance.now()) await sleep(atMs - performance.now());
      count('calls');
      const startMs = performance.now();
      const succeed = () => {
        count('successes');
        latenciesMs.push(performance.now() - startMs);
      };
      calls.push(client(countedServer).then(succeed, () => {}));
    }
    await Promise.all(calls);
    latenciesMs.sort((a, b) => a - b);
    const percentileMs = (share: number) =>
      latenciesMs[Math.ceil(share * latenciesMs.length) - 1] ?? Number.NaN;

    return {
      successRate: sum(seconds, 'successes') / calls.length,
      load: sum(seconds, 'attempts') / calls.length,
      recoverySeconds: recovery(seconds.slice((scenario.healsAtMs ?? 0) / 1000, scenario.durationMs / 1000)),
      p50Ms: percentileMs(0.5),
      p99Ms: percentileMs(0.99),
      p999Ms: percentileMs(0.999),
      seconds,
    };
  });
}

function recovery(seconds: readonly Counts[]): number {
  for (let from = 0; from + HEALTHY_WINDOW_SECONDS <= seconds.length; from++) {
    const window = seconds.slice(from, from + HEALTHY_WINDOW_SECONDS);
    if (sum(window, 'successes') >= HEALTHY_GOODPUT * sum(window, 'calls')) return from;
  }
  return Number.POSITIVE_INFINITY;
}

function sum(seconds: readonly Counts[], what: keyof Counts): number {
  return seconds.reduce((total, counts) => total + counts[what], 0);
}
