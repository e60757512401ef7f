/** Warms up, makes the given number of mixed calls on one executor, and prints a `Soak` as JSON. */
import { getEventListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { createExecutor, type Timeline } from 'leeway';
import { recorder } from 'leeway/inspect';
import { prometheus } from 'leeway/prometheus';
import { Registry } from 'prom-client';
import { mixedCalls, policies } from './mix.js';
import { countTimers } from './timers.js';

/** What one soak measured. */
export interface Soak {
  readonly warmBytes: number;
  /** After each fifth of the calls, so that a slow leak can be told from a level. */
  readonly laterBytes: readonly number[];
  /** How many of each thing that should be gone are left. */
  readonly left: Readonly<Record<string, number>>;
  /** The calls after warm-up, by why they stopped. */
  readonly stops: Readonly<Record<string, number>>;
  /** What else happened after warm-up, by the timelines and events. */
  readonly mix: Readonly<Record<string, number>>;
}

const CALLERS = 200;
const CALLS_PER_RELOAD = 20_000;
const CALLS_PER_SCRAPE = 250_000;

const calls = Number(process.argv[2]);
const countHandles = () => process.getActiveResourcesInfo().length;
const countProcessListeners = () =>
  process.eventNames().reduce((sum, name) => sum + getEventListeners(process, name).length, 0);
// The loading of this module is itself a resource until the event loop has turned.
await sleep(10);
const atStart = { handles: countHandles(), listeners: countProcessListeners() };
const pendingTimers = countTimers();

let stops: Record<string, number> = {};
let mix: Record<string, number> = {};
function add(counts: Record<string, number>, name: string): void {
  counts[name] = (counts[name] ?? 0) + 1;
}

function tally({ key, stop, attempts }: Timeline): void {
  add(stops, stop);
  if (key.startsWith('churn.') && stop === 'success') add(mix, 'new_key');
  if (key === 'tenant' && stop === 'success') add(mix, 'partitioned');
  for (const { attempt, hedge, queuedMs, outcome } of attempts) {
    if (attempt > 1) add(mix, hedge ? 'hedge' : 'retry');
    if (queuedMs > 0) add(mix, 'queued');
    if (outcome.reason === 'attempt_timeout') add(mix, 'attempt_timeout');
  }
}

const registry = new Registry();
const lifetime = new AbortController();
const executor = createExecutor({
  observers: [prometheus({ registry }), recorder(), { onEvent: ({ type }) => add(mix, type) }],
});
const call = mixedCalls(executor, lifetime.signal);

let next = 0;
async function run(count: number): Promise<void> {
  const end = next + count;
  const caller = async (): Promise<void> => {
    while (next < end) {
      const index = next++;
      if (index % CALLS_PER_RELOAD === 0) executor.update(policies(index / CALLS_PER_RELOAD));
      if (index % CALLS_PER_SCRAPE === 0) await registry.metrics();
      tally((await call(index)).timeline);
    }
  };
  await Promise.all(Array.from({ length: CALLERS }, caller));
}

async function settledBytes(): Promise<number> {
  if (!globalThis.gc) throw new Error('Measuring the heap needs --expose-gc.');
  await registry.metrics();
  // Operations that outlive their calls end meanwhile.
  await sleep(100);
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

// At full size, this fills what is bounded: the live keys, the label values and the recorder.
await run(Math.ceil(calls / 10));
const warmBytes = await settledBytes();
stops = {};
mix = {};
const laterBytes: number[] = [];
while (laterBytes.length < 5) {
  await run(Math.ceil(calls / 5));
  laterBytes.push(await settledBytes());
}

// All but the timers are read before `close()`, which a service calls only as it exits.
const open = {
  handles: countHandles() - atStart.handles,
  listeners: getEventListeners(lifetime.signal, 'abort').length + countProcessListeners() - atStart.listeners,
  calls: executor.snapshot().keys.reduce((sum, { inFlight, queued }) => sum + inFlight + queued, 0),
};
await executor.close();
const soak: Soak = { warmBytes, laterBytes, left: { ...open, timers: pendingTimers() }, stops, mix };
// A handle that is left is reported, and must not keep the report waiting.
process.stdout.write(JSON.stringify(soak), () => process.exit());
