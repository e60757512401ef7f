import { flakyServer, type Server, sheddingServer, stallingServer, stragglingServer } from './servers.js';

/** Traffic, and the server that it meets. */
export interface Scenario {
  readonly callsPerSecond: number;
  /** How long calls keep arriving. */
  readonly durationMs: number;
  /** The timeout that a client needs, where the server may never answer. */
  readonly attemptTimeoutMs?: number;
  /** When the fault ends, if it does. */
  readonly healsAtMs?: number;
  server(random: () => number): Server;
}

const STEADY = { callsPerSecond: 200, durationMs: 60_000 };

/** Each attempt fails with the chance `failureRate`. */
export function flaky(failureRate: number): Scenario {
  return { ...STEADY, server: (random) => flakyServer(failureRate, random) };
}

/** Every attempt fails. */
export function outage(): Scenario {
  return flaky(1);
}

/** The server has room for half of the calls. */
export function shedding(): Scenario {
  return { ...STEADY, server: () => sheddingServer(STEADY.callsPerSecond / 2) };
}

/** One attempt in a hundred takes a hundred times as long. */
export function stragglers(): Scenario {
  return { ...STEADY, server: (random) => stragglingServer(0.01, random) };
}

/** A server with little headroom stops for 10 s, and is then watched for 70 s. */
export function stall(): Scenario {
  const untilMs = 20_000;
  return {
    callsPerSecond: 280,
    durationMs: 90_000,
    attemptTimeoutMs: 1000,
    healsAtMs: untilMs,
    server: () => stallingServer({ perSecond: 300, maxQueue: 600, fromMs: 10_000, untilMs }),
  };
}
