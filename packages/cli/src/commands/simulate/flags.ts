import type { Scenario } from 'leeway/testing';

type Kind = Scenario['kind'];

/** What `--scenario` takes. */
export const KINDS: readonly Kind[] = ['flaky', 'outage', 'shedding', 'stall', 'quota', 'stragglers'];

/** An option that sets one setting of a scenario. */
export interface Flag {
  readonly flag: string;
  /** Absent for a switch, which turns its setting off. */
  readonly value: 'number' | 'share' | 'duration' | 'name' | undefined;
  readonly setting: string;
  readonly help: string;
  /** The scenarios that have it. Default: all. */
  readonly kinds: readonly Kind[] | undefined;
}

const option = (
  flag: string,
  value: Flag['value'],
  setting: string,
  help: string,
  ...kinds: Kind[]
): Flag => ({
  flag,
  value,
  setting,
  help,
  kinds: kinds.length > 0 ? kinds : undefined,
});

/** Every setting of every scenario. */
// biome-ignore format: a table
export const FLAGS: readonly Flag[] = [
  option('--rate', 'number', 'callsPerSecond', 'calls a second (200; stall 280, quota 120)'),
  option('--duration', 'duration', 'durationMs', 'how long calls keep arriving (1m; stall 90s)'),
  option('--drain', 'duration', 'drainMs', 'how long after that they may take to settle (5m)'),
  option('--clients', 'number', 'clients', 'executors that take the calls in turn, with one store (1)'),
  option('--latency', 'duration', 'latencyMs', 'the time to answer (10ms; quota 100ms)', 'flaky', 'outage', 'shedding', 'quota', 'stragglers'),
  option('--failure-rate', 'share', 'failureRate', 'attempts that fail (10%)', 'flaky'),
  option('--fault-at', 'duration', 'faultAtMs', 'when the fault starts (10s)', 'outage', 'stall'),
  option('--fault-for', 'duration', 'faultForMs', 'how long it lasts, or forever (20s; stall 10s)', 'outage', 'stall'),
  option('--capacity', 'number', 'capacity', 'attempts served a second (100; stall 300)', 'shedding', 'stall', 'quota'),
  option('--backlog', 'number', 'backlog', 'attempts that the server holds (600)', 'stall'),
  option('--burst', 'number', 'burst', "the size of the bucket or window (a second's worth)", 'quota'),
  option('--algorithm', 'name', 'algorithm', 'token-bucket or fixed-window (token-bucket)', 'quota'),
  option('--headers', 'name', 'headers', 'none, retry-after, remaining or all (all)', 'quota'),
  option('--starts-empty', undefined, 'startsFull', 'the bucket starts empty', 'quota'),
  option('--jitter', 'share', 'jitter', 'how much the latency varies either way (0)', 'quota'),
  option('--callers', 'number', 'callers', "each client's back-to-back callers, in place of --rate", 'quota'),
  option('--slow-rate', 'share', 'slowRate', 'attempts that straggle (1%)', 'stragglers'),
  option('--slow-latency', 'duration', 'slowMs', 'how long those take (1s)', 'stragglers'),
];
