import { auto, UNRECOGNISED } from './auto.js';
import type { WallTime } from './dates.js';
import type { Outcome, Result } from './outcome.js';

/** A classifier of ours. It always has an outcome, and never throws. */
export type BuiltIn = (result: Result, now: WallTime) => Outcome;

/** Retries whatever is thrown, short of a cancellation. */
function always(result: Result, now: WallTime): Outcome {
  const outcome = auto(result, now);
  return !result.ok && outcome.kind === 'non_retryable' ? { ...outcome, kind: 'retryable' } : outcome;
}

/** Retries only what HTTP or the network says is passing. */
function http(result: Result, now: WallTime): Outcome {
  const outcome = auto(result, now);
  return outcome === UNRECOGNISED || isGrpc(outcome) ? final(outcome) : outcome;
}

/** Retries only what a gRPC status says is passing. */
function grpc(result: Result, now: WallTime): Outcome {
  const outcome = auto(result, now);
  return isGrpc(outcome) ? outcome : final(outcome);
}

function isGrpc(outcome: Outcome): boolean {
  return outcome.reason.startsWith('grpc_');
}

function final(outcome: Outcome): Outcome {
  return outcome.kind === 'retryable' ? { ...outcome, kind: 'non_retryable' } : outcome;
}

/** The classifiers that a policy can name without registering them. */
export const BUILT_INS: ReadonlyMap<string, BuiltIn> = new Map([
  ['auto', auto],
  ['always', always],
  ['http', http],
  ['grpc', grpc],
]);
