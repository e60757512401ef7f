/** The gates that an attempt passes before it starts: the clock, the circuit, and then its limits. */
import type { Circuit } from '../circuit/circuit.js';
import type { Admission } from '../limit/admission.js';
import type { Refusal } from '../limit/demand.js';
import { Waiter } from '../limit/lane.js';
import { Permit } from '../limit/permit.js';
import { Queue } from '../limit/queue.js';
import { waitTooLong } from '../limit/refusals.js';
import { EPSILON_MS } from '../time/timers.js';
import { roundMs } from '../timeline/trail.js';
import type { Attempt } from './attempt.js';
import type { Call } from './call.js';
import { BUDGET_DENIED, CLOSED, type Ending, RETRY_TIME_OVER, TIMED_OUT } from './ending.js';
import type { Plan } from './key-state.js';
import { pay } from './pay.js';

/** A permit that comes at the very instant of the deadline is of no use. */
const USEFUL_MS = 0.001;
const STORE_SLACK_MS = 10;

/**
 * Admits the attempt, or refuses it, or puts it in line. In the last case, returns when its wait is up, and
 * `afterWait` follows.
 */
export function admit(call: Call, attempt: Attempt): number | undefined {
  if (call.ending !== undefined) return undefined;
  const { circuit, admission } = (call.plan as Plan).state;
  const open = (circuit ?? admission) === undefined && call.justBegun && !call.interruptible;
  return open ? undefined : passGates(call, attempt);
}

function passGates(call: Call, attempt: Attempt): number | undefined {
  call.ending = tooLate(call, attempt.startMs);
  if (call.ending !== undefined) return undefined;
  const { circuit, admission } = (call.plan as Plan).state;
  const refusal = circuit && askCircuit(call, attempt, circuit);
  if (refusal !== undefined) return refuse(call, attempt, refusal);
  return admission?.limits.length ? takePermits(call, attempt, admission) : undefined;
}

/** Takes up what the queue decided, and asks the circuit again. Whatever was taken goes back on a refusal. */
export function afterWait(call: Call, attempt: Attempt): undefined {
  const verdict = call.line as Queue | Refusal | undefined;
  const nowMs = call.now();
  call.line = undefined;
  attempt.queuedMs = nowMs - attempt.startMs;
  attempt.startMs = nowMs;
  call.ending ??= tooLate(call, nowMs);
  if (!(verdict instanceof Queue)) {
    if (verdict !== undefined) refuse(call, attempt, verdict);
    return;
  }
  const { circuit } = (call.plan as Plan).state;
  const rehearsed = circuit?.dryRun && attempt.pass === undefined;
  const refusal =
    call.ending === undefined
      ? ((circuit && !rehearsed ? askCircuit(call, attempt, circuit) : undefined) ??
        shed(call, attempt, verdict))
      : undefined;
  if (refusal !== undefined) refuse(call, attempt, refusal);
  if (call.ending === undefined) grant(call, attempt, verdict);
  else verdict.refund(call, nowMs);
}

/**
 * Admits a hedge at once, or returns why it cannot be. Under a shared limit it has to ask the store, and gets a
 * place in line that lasts for that alone. `settleHedge` then follows.
 */
export function admitHedge(call: Call, attempt: Attempt): Ending | Waiter | undefined {
  const nowMs = attempt.startMs;
  const { admission } = (call.plan as Plan).state;
  const refusal = barsHedge(call, attempt);
  const queue = refusal ?? admission?.enter(call, nowMs);
  if (!(queue instanceof Queue)) return queue ?? payForHedge(call, attempt, undefined);
  if (queue.tryTake(call, nowMs)) return payForHedge(call, attempt, queue);
  return queue.admission.wait(queue, call, nowMs, Infinity, nowMs);
}

/** Takes up the store's answer for a hedge. */
export function settleHedge(call: Call, attempt: Attempt, verdict: Queue | Refusal): Ending | undefined {
  if (!(verdict instanceof Queue)) return verdict;
  const refusal = barsHedge(call, attempt);
  if (refusal === undefined) return payForHedge(call, attempt, verdict);
  verdict.refund(call, attempt.startMs);
  return refusal;
}

function barsHedge(call: Call, attempt: Attempt): Ending | undefined {
  const { circuit } = (call.plan as Plan).state;
  return tooLate(call, attempt.startMs) ?? (circuit && askCircuit(call, attempt, circuit));
}

function payForHedge(call: Call, attempt: Attempt, queue: Queue | undefined): Ending | undefined {
  if (pay(call, attempt.startMs) !== undefined) return queue && grant(call, attempt, queue);
  queue?.refund(call, attempt.startMs);
  return BUDGET_DENIED;
}

/** The latest that `retryFor` lets the next attempt start. It does not bind the first. */
export function lastStartMs(call: Call): number {
  return call.attempts === 0 ? Infinity : call.startMs + call.rules.retryForMs;
}

function tooLate(call: Call, nowMs: number): Ending | undefined {
  if (call.runtime.closed) return CLOSED;
  if (call.attempts === 0 && !call.hasDeadline) return undefined;
  if (nowMs + EPSILON_MS >= call.deadlineMs) return TIMED_OUT;
  return nowMs > lastStartMs(call) + EPSILON_MS ? RETRY_TIME_OVER : undefined;
}

function askCircuit(call: Call, attempt: Attempt, circuit: Circuit): Refusal | undefined {
  const nowMs = attempt.startMs;
  // A probe is there to learn whether the dependency is back, and a hedge would only double its load.
  if (!attempt.hedge || circuit.state(nowMs) === 'closed') attempt.pass = circuit.ask(attempt.pass, nowMs);
  return attempt.pass === undefined ? circuitRefusal(call, circuit, nowMs) : undefined;
}

function circuitRefusal(call: Call, circuit: Circuit, nowMs: number): Refusal | undefined {
  const leftMs = circuit.cooldownLeftMs(nowMs);
  const hint = leftMs === undefined ? {} : { retryAfterMs: Math.ceil(leftMs) };
  const state = circuit.state(nowMs);
  const why = `its circuit is ${state === 'half_open' ? 'half-open, and another call is probing' : state}`;
  if (!circuit.dryRun) return { reason: 'circuit_open', why, ...hint };
  call.note({ type: 'would_refuse', reason: 'circuit_open', ...hint }, nowMs);
  return undefined;
}

function shed(
  call: Call,
  { queuedMs = 0, startMs }: Attempt,
  { admission, gates }: Queue,
): Refusal | undefined {
  const gate = gates.find(({ limit }) => limit.holdsSlots) ?? gates[0];
  if (gate === undefined || !admission.congestion.sheds(queuedMs, call.deadlineMs - call.startMs, startMs))
    return undefined;
  return { ...waitTooLong(gate, 0), detail: 'too_little_time' };
}

function takePermits(call: Call, attempt: Attempt, admission: Admission): number | undefined {
  const nowMs = attempt.startMs;
  if (typeof call.cost === 'object') call.runtime.commons.checkCostNames(call.label, call.cost);
  const queue = admission.enter(call, nowMs);
  if (!(queue instanceof Queue)) return refuse(call, attempt, queue);
  return queue.tryTake(call, nowMs) ? grant(call, attempt, queue) : joinLine(call, attempt, queue);
}

function joinLine(call: Call, attempt: Attempt, queue: Queue): number | undefined {
  const nowMs = attempt.startMs;
  const patienceMs = Math.min(nowMs + call.rules.maxWaitMs, lastStartMs(call));
  const expiresAtMs = Math.min(patienceMs, call.deadlineMs - USEFUL_MS);
  const waiter = queue.admission.wait(queue, call, expiresAtMs, call.rules.maxQueue, nowMs);
  if (!(waiter instanceof Waiter)) return refuse(call, attempt, waiter);
  call.line = waiter;
  // However little patience it has, the store gets time to answer: the exchange on its way, and then its own.
  const answerMs = queue.needsStore
    ? nowMs + 2 * (call.runtime.fleet?.store.timeoutMs ?? 0) + STORE_SLACK_MS
    : nowMs;
  return Math.min(Math.max(patienceMs, answerMs), call.deadlineMs);
}

function grant(call: Call, attempt: Attempt, queue: Queue): undefined {
  attempt.permit = new Permit(queue, call);
  if (queue.dryGates.length > 0) rehearse(call, attempt.permit, attempt.startMs);
}

function rehearse(call: Call, permit: Permit, nowMs: number): void {
  for (const refusal of permit.rehearse(nowMs)) {
    call.note({ type: 'would_refuse', reason: refusal.reason, ...particulars(refusal) }, nowMs);
  }
}

function refuse(call: Call, { queuedMs = 0, startMs }: Attempt, refusal: Refusal): undefined {
  call.ending ??= refusal;
  const queued = queuedMs > 0 && { queuedMs: roundMs(queuedMs) };
  call.note({ type: 'refused', reason: call.ending.reason, ...particulars(refusal), ...queued }, startMs);
}

function particulars({ limit, retryAfterMs }: Refusal): { limit?: string; retryAfterMs?: number } {
  return { ...(limit !== undefined && { limit }), ...(retryAfterMs !== undefined && { retryAfterMs }) };
}
