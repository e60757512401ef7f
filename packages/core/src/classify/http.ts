import type { WallTime } from './dates.js';
import { headerReader } from './headers.js';
import type { Outcome } from './outcome.js';
import { readQuota } from './quota.js';
import { causeOf, field, isObject, textField } from './shape.js';
import { readWaitMs } from './wait.js';

/** What a server answered, whichever client brought it. */
export interface HttpAnswer {
  readonly status: number;
  readonly headers: unknown;
  /** The answer is to a later request than the one that the operation sent. */
  readonly redirected: boolean;
  /** The body says that this is throttling, whatever the status. */
  readonly throttled?: boolean;
}

const STATUS_PATHS = [
  ['response', 'status'], // axios, ky, Octokit
  ['response', 'statusCode'], // got
  ['status'], // OpenAI
  ['statusCode'], // undici, Stripe
  ['$metadata', 'httpStatusCode'], // AWS
] as const;

/** AWS services throttle with 400 or 503 and one of these names. */
const AWS_THROTTLING = new Set([
  'EC2ThrottledException',
  'ProvisionedThroughputExceededException',
  'RequestLimitExceeded',
  'RequestThrottled',
  'RequestThrottledException',
  'SlowDown',
  'ThrottledException',
  'Throttling',
  'ThrottlingException',
  'TooManyRequestsException',
]);

/** The HTTP status that this very error carries, leaving its causes aside. */
export function statusOf(error: object): number | undefined {
  if (hasMadeUpStatus(error)) return undefined;
  for (const path of STATUS_PATHS) {
    const found = field(error, ...path);
    const status = typeof found === 'string' && /^\d{3}$/.test(found) ? Number(found) : found;
    if (typeof status === 'number' && Number.isInteger(status) && status >= 200 && status <= 599)
      return status;
  }
  return undefined;
}

/** Octokit makes up a 500 for a request that got no answer, and writes one on an abort's own error. */
function hasMadeUpStatus(error: object): boolean {
  if (field(error, 'status') !== 500 || field(error, 'response') !== undefined) return false;
  const name = field(error, 'name');
  return (
    name === 'AbortError' ||
    (name === 'HttpError' && isObject(field(error, 'request')) && isObject(causeOf(error)))
  );
}

/** The answer with `status` in a chain of errors. A wrapper often copies the status and not the headers. */
export function answerOf(chain: readonly object[], status: number): HttpAnswer {
  const links = chain.filter((link) => statusOf(link) === status);
  return {
    status,
    headers: links.map(headersOf).find(isObject),
    redirected: links.some(mayFollowRedirect),
    throttled: links.some(isAwsThrottling),
  };
}

function headersOf(error: object): unknown {
  return (
    field(error, 'response', 'headers') ?? field(error, 'headers') ?? field(error, '$response', 'headers')
  );
}

function mayFollowRedirect(error: object): boolean {
  const askedUrl = textField(error, 'request', 'url');
  const answeredUrl = textField(error, 'response', 'url');
  return (
    field(error, 'redirected') === true || // a thrown Response
    field(error, 'response', 'redirected') === true || // ky
    field(error, 'response', 'redirectUrls', 0) !== undefined || // got
    Number(field(error, 'response', 'retryCount')) > 0 || // got's own retries forget earlier redirects
    field(error, 'request', '_redirectable', '_isRedirect') === true || // axios
    mayHideRedirect(error) ||
    (askedUrl !== '' && answeredUrl !== '' && pathOf(askedUrl) !== pathOf(answeredUrl)) // Octokit
  );
}

/** With its fetch adapter, axios keeps no trace of a redirect. That matters only where a request has an effect. */
function mayHideRedirect(error: object): boolean {
  return (
    field(error, 'isAxiosError') === true &&
    field(error, 'request', 'redirect') === 'follow' &&
    !['GET', 'HEAD'].includes(textField(error, 'request', 'method'))
  );
}

/** Octokit redacts the query of the request that it reports. */
function pathOf(url: string): string | undefined {
  return url.split(/[?#]/, 1)[0];
}

function isAwsThrottling(error: object): boolean {
  return (
    field(error, '$retryable', 'throttling') === true ||
    AWS_THROTTLING.has(textField(error, 'name')) ||
    AWS_THROTTLING.has(textField(error, 'code'))
  );
}

/** The stable reason for a status. */
export function httpReason(status: number): string {
  return Number.isInteger(status) && status >= 100 && status <= 599 ? `http_${status}` : 'http_other';
}

/** Judges an answer that is not a success. */
export function judgeHttpFailure(answer: HttpAnswer, now: WallTime): Outcome {
  const { status } = answer;
  const header = headerReader(answer.headers);
  const quota = readQuota(header, now);
  const spent = quota?.remaining === 0;
  const askedMs = readWaitMs(header, now);
  const retryAfterMs = askedMs ?? (spent ? quota.resetMs : undefined);
  const throttled =
    status === 429 || answer.throttled === true || (status === 403 && (spent || askedMs !== undefined));

  const advice = (header('x-should-retry') ?? header('stripe-should-retry'))?.toLowerCase();
  const retryable = advice === 'true' || (advice !== 'false' && (throttled || isPassing(status)));
  return {
    kind: retryable ? 'retryable' : 'non_retryable',
    reason: httpReason(status),
    ...(retryAfterMs !== undefined && { retryAfterMs }),
    // A POST may have been committed and then redirected to a page that throttled.
    ...(throttled && !answer.redirected && { throttled: true, unprocessed: true }),
    ...(quota !== undefined && { quota }),
  };
}

function isPassing(status: number): boolean {
  return (
    status === 408 || status === 425 || (status >= 500 && status <= 599 && status !== 501 && status !== 505)
  );
}
