/** The start of a call: its options, its observers, and the plan of its key. */
import { EPSILON_MS } from '../time/timers.js';
import { watchAbort } from './abort-watch.js';
import type { Call } from './call.js';
import { readCallOptions } from './call-options.js';
import { ABORTED, CLOSED, type Ending, TIMED_OUT } from './ending.js';
import { KeyState } from './key-state.js';
import { keyFault } from './keys.js';
import type { Latch } from './latch.js';
import type { CallOptions } from './types.js';
import { CallView } from './views.js';

/** Sets the call's ending if it cannot run at all. */
export function begin(call: Call, options: CallOptions<unknown, unknown> | undefined): void {
  const { runtime } = call;
  runtime.inFlight++;
  const optionsFault = options == null ? undefined : readOptions(call, options);
  const operationFault = typeof call.operation === 'function' ? undefined : OPERATION_FAULT;
  const why = keyFault(call.key) ?? operationFault ?? optionsFault;
  const { signal } = call.settings;
  if (why !== undefined) call.ending = { reason: 'invalid_call', why };
  else if (signal?.aborted) call.ending = ABORTED;
  else if (runtime.closed) call.ending = CLOSED;
  else {
    if (signal !== undefined) watchAbort(signal, call);
    if (!runtime.policies.startup?.holds(call.startMs)) findKey(call, call.startMs);
  }
  if (call.hooks.watchCalls) {
    call.view = new CallView(call);
    call.hooks.notify('onCallStart', call.view);
  }
}

/** Gives the call its plan or its ending, or else returns what it has to wait at for the provider. */
export function findPlan(call: Call, nowMs: number): Latch | undefined {
  if (call.ending !== undefined) return undefined;
  const { startup } = call.runtime.policies;
  if (call.state === undefined && !startup?.holds(nowMs)) findKey(call, nowMs);
  const { state } = call;
  const latch = state === undefined ? startup : state.lookup;
  if (call.ending === undefined && latch?.holds(nowMs)) {
    if (nowMs + EPSILON_MS < call.deadlineMs) return latch;
    call.ending = TIMED_OUT;
  } else if (state !== undefined) {
    state.lookup = undefined;
    call.plan = state.plan;
    call.ending = state.plan.refusal;
  }
  return undefined;
}

export async function waitAt(latch: Latch, call: Call): Promise<void> {
  latch.waiting.add(call);
  await call.wait(Math.min(latch.untilMs, call.deadlineMs));
  latch.waiting.delete(call);
}

const OPERATION_FAULT = 'its operation must be a function, so that it can be run again: write () => …';

function readOptions(call: Call, options: CallOptions<unknown, unknown>): string | undefined {
  try {
    const settings = readCallOptions(options);
    if (typeof settings === 'string') return settings;
    call.settings = settings;
    return undefined;
  } catch {
    return 'reading its options threw';
  }
}

function findKey(call: Call, nowMs: number): void {
  const found: KeyState | Ending = call.runtime.keys.get(call.key, nowMs);
  if (found instanceof KeyState) {
    call.state = found;
    found.inFlight++;
  } else call.ending = found;
}
