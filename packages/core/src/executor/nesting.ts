/**
 * A call made inside an operation may know that repeating it is unsafe, and the call outside has to hear so.
 * The word travels with the error or response. One object can reach unrelated calls, so it counts only for an
 * attempt that was already running when the inner one started. An attempt that times out gets no such object, so
 * the word also travels back along the signal that it lent.
 */
import type { Outcome, Result } from '../classify/outcome.js';
import { isResponse } from '../classify/response.js';
import { chainOf } from '../classify/shape.js';
import type { Attempt } from './attempt.js';
import type { Call } from './call.js';
import { mayHaveTakenEffect } from './outcomes.js';

interface Warning {
  /** Of the inner call's last attempt. */
  readonly serial: number;
  /** The reason, if the inner call must not be repeated. Otherwise it only may have taken effect. */
  readonly final: string | undefined;
}

interface Shared {
  serial: number;
  readonly warnings: WeakMap<object, Warning>;
  /** The signals, and their reasons, under which something that must not be repeated may have taken effect. */
  readonly spent: WeakSet<object>;
}

// Under a registered symbol, so that two copies of the package share it.
const NESTING = Symbol.for('leeway.nesting');
const holder = globalThis as { [NESTING]?: Shared };
holder[NESTING] ??= { serial: 0, warnings: new WeakMap(), spent: new WeakSet() };
const shared = holder[NESTING];

/** Rises with each attempt in the process. */
export function nextSerial(): number {
  return ++shared.serial;
}

/** Marks what a call is ending with, for any call outside it. */
export function warnOuterCall(last: Attempt, notRepeatable: boolean, tookEffect: boolean): void {
  const final = notRepeatable
    ? 'inner_not_repeatable'
    : (innerWarning(last)?.final ?? (last.outcome?.reason === 'permanent' ? 'permanent' : undefined));
  const [subject] = subjectsOf(last.result as Result);
  if (subject !== undefined && (final !== undefined || tookEffect))
    shared.warnings.set(subject, { serial: last.serial, final });
}

/** The outcome of a failed attempt, given what a call inside it has said. */
export function heedInnerCall(attempt: Attempt, outcome: Outcome): Outcome {
  const warning = outcome.kind === 'retryable' ? innerWarning(attempt) : undefined;
  if (warning === undefined) return outcome;
  if (warning.final !== undefined) return { ...outcome, kind: 'non_retryable', reason: warning.final };
  return attempt.call.settings.idempotent ? outcome : { ...outcome, throttled: false, unprocessed: false };
}

/** Marks the signal of a call that is ending, if running the call again might do something twice. */
export function warnSignalOwner(call: Call, signal: AbortSignal): void {
  const attempt = call.running ?? call.last;
  if (attempt === undefined) return;
  const unsafe = !call.settings.idempotent && mayHaveTakenEffect(attempt.outcome);
  if (!unsafe && !isSpent(attempt)) return;
  shared.spent.add(signal);
  // A signal that follows the outer attempt's is another object, with the same reason.
  if (signal.aborted && Object(signal.reason) === signal.reason) shared.spent.add(signal.reason);
}

/** Whether a call that had the attempt's signal must not be repeated, and may have taken effect. */
export function isSpent({ lentSignal: signal }: Attempt): boolean {
  return signal !== undefined && (shared.spent.has(signal) || shared.spent.has(signal.reason));
}

function innerWarning({ result, serial }: Attempt): Warning | undefined {
  return subjectsOf(result as Result)
    .map((subject) => shared.warnings.get(subject))
    .find((warning) => warning !== undefined && warning.serial > serial);
}

function subjectsOf(result: Result): readonly object[] {
  if (result.ok) return isResponse(result.value) ? [result.value] : [];
  try {
    return chainOf(result.error);
  } catch {
    return [];
  }
}
