import { isLeewayError, isRefusal } from '../error/leeway-error.js';
import type { WallTime } from './dates.js';
import { grpcStatusOf, judgeGrpc } from './grpc.js';
import { headerReader } from './headers.js';
import { answerOf, httpReason, judgeHttpFailure, statusOf } from './http.js';
import {
  isAxiosNetworkError,
  isBadRequest,
  isCertificateError,
  isCutBody,
  isFetchFailure,
  neverLeft,
  transientCodeOf,
} from './network.js';
import type { Outcome, OutcomeKind, Result } from './outcome.js';
import { readQuota } from './quota.js';
import { isResponse } from './response.js';
import { causeOf, chainOf, field, isNamed, membersOf } from './shape.js';

const shared = (kind: OutcomeKind, reason: string): Outcome => Object.freeze({ kind, reason });

/** The outcome of every success that has no quota to report. */
export const SUCCESS = shared('success', 'success');
/** The outcome of an error that says nothing about itself. */
export const UNRECOGNISED = shared('retryable', 'error');
const ABORTED = shared('abort', 'aborted');
const TIMEOUT = shared('retryable', 'timeout');
const NETWORK = shared('retryable', 'network_error');
const CERTIFICATE = shared('non_retryable', 'certificate_error');
const PROGRAMMING = shared('non_retryable', 'programming_error');

const ABORT_NAMES = new Set(['AbortError', 'CanceledError', 'CancelError', 'APIUserAbortError']);
const TIMEOUT_NAMES = new Set(['TimeoutError', 'APIConnectionTimeoutError']);
const PROGRAMMING_NAMES = new Set(['TypeError', 'ReferenceError', 'RangeError', 'SyntaxError']);

/** The `auto` classifier. Never throws. */
export function auto(result: Result, now: WallTime): Outcome {
  if (result.ok) return isResponse(result.value) ? judgeResponse(result.value, now) : SUCCESS;
  try {
    return judgeError(result.error, now);
  } catch {
    return UNRECOGNISED; // A revoked proxy, say, which throws at any touch.
  }
}

function judgeResponse(response: Response, now: WallTime): Outcome {
  const status = Number(field(response, 'status'));
  const headers = field(response, 'headers');
  if (status >= 400) {
    return judgeHttpFailure({ status, headers, redirected: field(response, 'redirected') === true }, now);
  }
  const quota = readQuota(headerReader(headers), now);
  return quota === undefined ? SUCCESS : { kind: 'success', reason: SUCCESS.reason, quota };
}

/** The outermost error that says what went wrong decides. Vaguer signs count only if none does. */
function judgeError(error: unknown, now: WallTime): Outcome {
  const chain = chainOf(error);
  for (const link of chain) {
    const outcome = judgeLink(link, chain, now);
    if (outcome === undefined) continue;
    // Several requests failed together, and all must have had no effect for a repeat to be safe.
    const mixed =
      outcome.unprocessed && chain.flatMap(membersOf).some((member) => !isUnprocessed(member, now));
    return mixed ? { ...outcome, throttled: false, unprocessed: false } : outcome;
  }
  if (chain.some(isFetchFailure) || chain.some(isAxiosNetworkError) || chain.some(isCutBody)) return NETWORK;
  // The server accepted the request, and the client then failed on the answer or would not follow it.
  const status = chain.map(statusOf).find((found) => found !== undefined);
  if (status !== undefined) return { kind: 'non_retryable', reason: httpReason(status) };
  return chain.some(isProgrammingError) ? PROGRAMMING : UNRECOGNISED;
}

function isUnprocessed(member: unknown, now: WallTime): boolean {
  const chain = chainOf(member);
  return chain.some((link) => judgeLink(link, chain, now)?.unprocessed);
}

function judgeLink(link: object, chain: readonly object[], now: WallTime): Outcome | undefined {
  if (isRefusal(link)) {
    const { retryAfterMs } = link;
    const known = retryAfterMs !== undefined && Number.isFinite(retryAfterMs);
    return { kind: 'non_retryable', reason: 'inner_refusal', ...(known && { retryAfterMs }) };
  }
  if (isLeewayError(link)) return TIMEOUT;

  const grpcStatus = grpcStatusOf(link);
  // A status that stands for an inner call's refusal or timeout came from no server, and its cause decides.
  if (grpcStatus !== undefined) return isLeewayError(causeOf(link)) ? undefined : judgeGrpc(link, grpcStatus);

  const status = statusOf(link);
  if (status !== undefined && status >= 400) return judgeHttpFailure(answerOf(chain, status), now);

  if (isCertificateError(link)) return CERTIFICATE;
  const reason = transientCodeOf(link);
  if (reason !== undefined) {
    return { kind: 'retryable', reason, ...(neverLeft(chain[0]) && { unprocessed: true }) };
  }
  if (isNamed(link, TIMEOUT_NAMES)) return TIMEOUT;
  if (isNamed(link, ABORT_NAMES)) return abortedByTimeout(link) ? TIMEOUT : ABORTED;
  return undefined;
}

/** Node and axios report a fired `AbortSignal.timeout()` as an abort, with the real reason behind it. */
function abortedByTimeout(error: object): boolean {
  const behind = [...chainOf(error), field(error, 'config', 'signal', 'reason')];
  return behind.some((reason) => isNamed(reason, TIMEOUT_NAMES));
}

function isProgrammingError(error: object): boolean {
  return isNamed(error, PROGRAMMING_NAMES) || isBadRequest(error);
}
