import type { Policy } from '../policy/policy.js';
import { auto, SUCCESS, UNRECOGNISED } from './auto.js';
import { BUILT_INS } from './built-ins.js';
import { checkOutcome } from './check-outcome.js';
import { grpcStatusOf, pushbackSaysStop } from './grpc.js';
import { httpReason } from './http.js';
import type { Marker } from './markers.js';
import type { Classifier, ClassifierContext, Outcome, Result } from './outcome.js';
import { compileMatcher } from './rules.js';
import { chainOf, field } from './shape.js';

/**
 * Judges one attempt. Where the operation threw a marker, `result` holds the error inside it.
 * Throws only if a user's classifier throws or returns a malformed outcome.
 */
export type Judge = (result: Result, context: ClassifierContext, marker?: Marker) => Outcome;

type Classify = (result: Result, context: ClassifierContext) => Outcome;

/** Compiles a policy's rules. The order is: a marker, `neverRetryOn`, `retryOn`, the named classifier, `auto`. */
export function createJudge(
  policy: Pick<Policy, 'classifier' | 'retryOn' | 'neverRetryOn'>,
  registered: ReadonlyMap<string, Classifier>,
): Judge {
  const classify = withRules(policy, named(policy.classifier, registered));
  return (result, context, marker) => {
    if (marker === undefined) return classify(result, context);
    if (!marker.unprocessed) return obey(marker, context);
    const outcome = marker.retryAfterMs === undefined ? classify(result, context) : obey(marker, context);
    return { ...outcome, unprocessed: true };
  };
}

/** Whether the policy takes every returned value that is not a `Response` for a success. */
export function judgesOnlyResponses(
  { classifier, retryOn, neverRetryOn }: Pick<Policy, 'classifier' | 'retryOn' | 'neverRetryOn'>,
  registered: ReadonlyMap<string, Classifier>,
): boolean {
  return classifier === 'auto' && !registered.has(classifier) && retryOn.length + neverRetryOn.length === 0;
}

function named(name: string, registered: ReadonlyMap<string, Classifier>): Classify {
  const classifier = registered.get(name);
  if (classifier === undefined) {
    const builtIn = BUILT_INS.get(name);
    if (builtIn === undefined) throw new TypeError(`No classifier is registered as "${name}".`);
    return builtIn;
  }
  return (result, context) => {
    const returned = classifier(result, context);
    const read = auto(result, context);
    if (returned === undefined || returned === null) return read;
    const own = checkOutcome(name, returned);
    const { retryAfterMs, exactWait, quota } = read;
    const takesWait =
      own.kind === 'retryable' && own.retryAfterMs === undefined && retryAfterMs !== undefined;
    // What the server said fills the gaps. Whether a repeat is safe stays the classifier's decision.
    return {
      ...(takesWait && { retryAfterMs, ...(exactWait && { exactWait }) }),
      ...(quota !== undefined && { quota }),
      ...own,
    };
  };
}

function withRules(policy: Pick<Policy, 'retryOn' | 'neverRetryOn'>, classify: Classify): Classify {
  if (policy.retryOn.length === 0 && policy.neverRetryOn.length === 0) return classify;
  const forbidden = compileMatcher(policy.neverRetryOn);
  const forced = compileMatcher(policy.retryOn);
  return (result, context) => {
    if (forbidden(result)) {
      const read = auto(result, context);
      return read.kind === 'retryable' ? { ...read, kind: 'non_retryable' } : read;
    }
    if (!forced(result)) return classify(result, context);
    const read = auto(result, context);
    if (!result.ok) return serverSaysStop(result.error) ? read : { ...read, kind: 'retryable' };
    const reason =
      read.kind === SUCCESS.kind ? httpReason(Number(field(result.value, 'status'))) : read.reason;
    return { ...read, kind: 'retryable', reason };
  };
}

/** In gRPC, `retryOn` lists the statuses that may be retried, and the server's pushback can still forbid it. */
function serverSaysStop(error: unknown): boolean {
  try {
    return chainOf(error).some((link) => grpcStatusOf(link) !== undefined && pushbackSaysStop(link));
  } catch {
    return false;
  }
}

function obey(marker: Marker, context: ClassifierContext): Outcome {
  const read = auto({ ok: false, error: marker.error }, context);
  if (marker.permanent) return { ...read, kind: 'non_retryable', reason: 'permanent' };
  return {
    ...read,
    kind: 'retryable',
    reason: read.kind === 'retryable' && read !== UNRECOGNISED ? read.reason : 'retry_after',
    // A marker gives the least wait, so a longer backoff still counts.
    ...(read.exactWait && { exactWait: false }),
    // A server's wait is never shortened.
    retryAfterMs: Math.max(marker.retryAfterMs ?? 0, read.retryAfterMs ?? 0),
  };
}
