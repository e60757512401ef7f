/**
 * A call made inside an operation may know that repeating it is unsafe, and the call outside has to hear so.
 * The word travels with the error or response. One object can reach unrelated calls, so it counts only for an
 * attempt that was already running when the inner one started.
 */
import type { Outcome, Result } from '../classify/outcome.js';
import { isResponse } from '../classify/response.js';
import { chainOf } from '../classify/shape.js';
import type { Attempt } from './attempt.js';

interface Warning {
  /** Of the inner call's last attempt. */
  readonly serial: number;
  /** The reason, if the inner call must not be repeated. Otherwise it only may have taken effect. */
  readonly final: string | undefined;
}

// Under a registered symbol, so that two copies of the package share it.
const NESTING = Symbol.for('leeway.nesting');
const holder = globalThis as { [NESTING]?: { serial: number; warnings: WeakMap<object, Warning> } };
holder[NESTING] ??= { serial: 0, warnings: new WeakMap() };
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
