/**
 * Asks the store for the permits of those waiters that lack nothing else. They hold nothing meanwhile. When a
 * grant comes, their local permits are taken at that instant, or else the grant goes back.
 */
import { type Lane, lanePrecedes, type Waiter } from '../limit/lane.js';
import type { Queue } from '../limit/queue.js';
import type { Exchange } from './exchange.js';
import type { SharedGate } from './shared-gate.js';
import type { StoreReply } from './store.js';

/** Where the walk through one lane has got to. */
interface Cursor {
  readonly lane: Lane;
  waiter: Waiter;
}

/** Waiters in a row that need the same. */
interface Run {
  readonly queue: Queue;
  readonly waiters: Waiter[];
}

const MOST_LANES = 64;

/** Adds asks for up to a batch of the waiters that are parked on `shared`, in their order. */
export function askForWaiters(shared: SharedGate, exchange: Exchange): void {
  const { gate } = shared;
  if (gate.firstLane === undefined) return;
  // The top of a heap holds its first lane, and most of those that come soon after.
  const lanes = gate.parked.items.slice(0, MOST_LANES).sort((a, b) => (lanePrecedes(a, b) ? -1 : 1));
  const cursors = lanes.map((lane): Cursor => ({ lane, waiter: lane.head as Waiter }));
  const runs: Run[] = [];
  for (let left = shared.batch; left > 0 && cursors.length > 0; left--) {
    const cursor = cursors.reduce(earlier);
    const { waiter, lane } = cursor;
    const ready = countIfClear(lane.queue, waiter, exchange);
    if (ready) addTo(runs, lane.queue, waiter);
    if (ready && waiter.next !== undefined) cursor.waiter = waiter.next;
    else cursors.splice(cursors.indexOf(cursor), 1);
  }
  for (const run of runs) ask(run, exchange);
}

function earlier(a: Cursor, b: Cursor): Cursor {
  return a.waiter.precedes(b.lane.priority, b.waiter.ticket) ? a : b;
}

/** Whether every gate would let the waiter through after those already asked for. If so, it is counted with them. */
function countIfClear({ gates }: Queue, { demand }: Waiter, { promised, sentMs }: Exchange): boolean {
  for (const gate of gates) {
    const ahead = promised.get(gate) ?? 0;
    if ((ahead > 0 && gate.oneAtATime) || gate.waitMs(demand, ahead, sentMs) > 0) return false;
  }
  for (const gate of gates) promised.set(gate, (promised.get(gate) ?? 0) + gate.costOf(demand.cost));
  return true;
}

function addTo(runs: Run[], queue: Queue, waiter: Waiter): void {
  const run = runs.at(-1);
  if (run?.queue === queue && run.waiters[0]?.demand.cost === waiter.demand.cost) run.waiters.push(waiter);
  else runs.push({ queue, waiters: [waiter] });
}

function ask({ queue, waiters }: Run, exchange: Exchange): void {
  const { cost } = (waiters[0] as Waiter).demand;
  const needs = queue.shared.map((shared) => ({
    limit: shared.indexIn(exchange),
    cost: shared.gate.costOf(cost),
  }));
  const probe = queue.shared.some(({ gate }) => gate.pausedMs(exchange.sentMs) > 0);
  const hear = ({ granted, blocked }: StoreReply['asks'][number], nowMs: number): void => {
    for (const waiter of waiters.slice(0, granted)) {
      if (admit(waiter, queue, nowMs)) continue;
      for (const shared of queue.shared) shared.giveBack(shared.gate.costOf(cost), nowMs);
    }
    for (const shared of queue.shared) shared.granted(granted, blocked === undefined, nowMs);
    if (blocked === undefined) return;
    const blocker = queue.shared[needs.findIndex(({ limit }) => limit === blocked.limit)];
    exchange.afterwards((laterMs) => blocker?.block(blocked.waitMs, laterMs));
  };
  exchange.ask({ count: waiters.length, needs, ...(probe && { probe }) }, hear);
}

function admit(waiter: Waiter, queue: Queue, nowMs: number): boolean {
  const { demand } = waiter;
  if (waiter.lane?.queue !== queue) return false;
  for (const gate of queue.gates) if (gate.waitMs(demand, 0, nowMs) > 0) return false;
  queue.admit(waiter, nowMs);
  return true;
}
