import { attachTimeline, isLeewayError, type LeewayError, timelineOf } from 'leeway';

/** The caller is asking for too much, as against the dependency being out of reach. */
const TOO_MANY = new Set(['rate_limited', 'queue_full', 'concurrency_limited', 'retry_after_too_long']);

/** Whether a call that started no attempt was refused. A mistake in the call is no refusal, and nor is an abort. */
export function isRefusal(error: unknown, signal: AbortSignal | undefined): error is LeewayError {
  return isLeewayError(error) && error.code !== 'invalid_call' && !signal?.aborted;
}

/** A made-up 429 or 503 with a problem document (RFC 9457), which `Leeway-Refusal` tells from a server's own. */
export function refusalResponse(
  error: LeewayError,
  method: string,
  waitHeader: string | undefined,
): Response {
  const { code, message, retryAfterMs = 0 } = error;
  const [status, title] = TOO_MANY.has(code) ? [429, 'Too Many Requests'] : [503, 'Service Unavailable'];
  const seconds = String(Number.isFinite(retryAfterMs) ? Math.max(1, Math.ceil(retryAfterMs / 1000)) : 1);
  const headers = new Headers({
    'content-type': 'application/problem+json',
    'leeway-refusal': code,
    'retry-after': seconds,
  });
  if (waitHeader !== undefined) headers.set(waitHeader, seconds);
  const body = method === 'HEAD' ? null : JSON.stringify({ title, status, detail: message, code });
  const response = new Response(body, { status, statusText: title, headers });
  const timeline = timelineOf(error);
  if (timeline !== undefined) attachTimeline(response, timeline);
  return response;
}
