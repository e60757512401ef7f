/** The start of a call: its options, its observers, and the plan of its key. */
import type { Hooks } from '../observe/hooks.js';
import { withTaps } from '../observe/taps.js';
import { EPSILON_MS } from '../time/timers.js';
import { watchAbort } from './abort-watch.js';
import { Call } from './call.js';
import { type CallSettings, readCallOptions } from './call-options.js';
import { ABORTED, CLOSED, type Ending, TIMED_OUT } from './ending.js';
import { KeyState } from './key-state.js';
import { isKey, keyFault } from './keys.js';
import type { Runtime } from './runtime.js';
import type { CallOptions, Operation } from './types.js';
import { CallView } from './views.js';

/** A new call. It has its ending already if it cannot run at all. */
export function begin(
  runtime: Runtime,
  key: string,
  operation: Operation<unknown>,
  defaults: CallSettings,
  options: CallOptions<unknown, unknown> | undefined,
): Call {
  const call = new Call(runtime, key, operation, defaults);
  runtime.inFlight++;
  if (options != null || !isKey(key) || typeof operation !== 'function' || runtime.closed) vet(call, options);
  if (call.ending === undefined && runtime.policies.startup === undefined) findKey(call, call.startMs);
  const hooks = withTaps(runtime.observers.hooks);
  if (hooks.watchCalls) announce(call, hooks);
  return call;
}

function vet(call: Call, options: CallOptions<unknown, unknown> | undefined): void {
  const optionsFault = options == null ? undefined : readOptions(call, options);
  const why = keyFault(call.key) ?? (typeof call.operation === 'function' ? optionsFault : OPERATION_FAULT);
  const { signal } = call.settings;
  if (why !== undefined) call.ending = { reason: 'invalid_call', why };
  else if (signal?.aborted) call.ending = ABORTED;
  else if (call.runtime.closed) call.ending = CLOSED;
  else if (signal !== undefined) watchAbort(signal, call);
}

function announce(call: Call, hooks: Hooks): void {
  const view = new CallView(call);
  call.history.watch = { hooks, call: view };
  hooks.onCallStart?.(view);
}

/** Gives the call its plan or its ending, or else returns until when it has to wait for the provider. */
export function findPlan(call: Call): number | undefined {
  const { plan } = call;
  if (plan !== undefined && (plan.state.lookup ?? plan.refusal ?? plan.canary) === undefined)
    return undefined;
  return choosePlan(call);
}

function choosePlan(call: Call): number | undefined {
  const untilMs =
    call.plan === undefined || call.plan.state.lookup !== undefined ? waitForProvider(call) : undefined;
  if (untilMs !== undefined || call.plan === undefined) return untilMs;
  const { refusal, canary } = call.plan;
  call.ending ??= refusal;
  if (canary !== undefined && call.runtime.random() * 100 < canary.percent) call.plan = canary.plan;
  return undefined;
}

function waitForProvider(call: Call): number | undefined {
  const nowMs = call.now();
  const { startup } = call.runtime.policies;
  startup?.waiting.delete(call);
  if (call.ending === undefined && call.plan === undefined && !startup?.holds(nowMs)) findKey(call, nowMs);
  const state = call.plan?.state;
  const latch = state === undefined ? startup : state.lookup;
  latch?.waiting.delete(call);
  if (call.ending !== undefined) return undefined;
  if (latch?.holds(nowMs)) {
    const { timeout } = call.runtime.policies.resolve(call.key);
    const deadlineMs =
      call.startMs + Math.min(call.settings.timeoutMs, timeout === 'off' ? Infinity : timeout);
    if (nowMs + EPSILON_MS < deadlineMs) {
      latch.waiting.add(call);
      return Math.min(latch.untilMs, deadlineMs);
    }
    call.ending = TIMED_OUT;
  } else if (state !== undefined) {
    call.plan = state.plan;
    // A key that the provider follows keeps its open latch, which leads its calls here and no others.
    if (call.runtime.policies.tellUse(state)) return undefined;
    // Calls that are still to wake from this look-up need to find it here, and take the new plan too.
    if (state.inFlight === 1) state.lookup = undefined;
  }
  return undefined;
}

const OPERATION_FAULT = 'its operation must be a function, so that it can be run again: write () => …';

function readOptions(call: Call, options: CallOptions<unknown, unknown>): string | undefined {
  try {
    const settings = readCallOptions(options, call.settings.wantsResult);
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
    call.plan = found.plan;
    found.inFlight++;
  } else call.ending = found;
}
