/** The answers that the proxy makes itself, which `Proxy-Status` (RFC 9209) tells from a server's own. */
import { type ServerResponse, STATUS_CODES } from 'node:http';
import { isLeewayError, type LeewayError, permanent, unprocessed } from 'leeway';
import { BadTarget } from '../config/routing.js';

/** The message goes to the client, so it repeats nothing of a request or of the settings. */
export class Fault extends Error {
  override readonly name = 'ProxyFault';
  /** Not named `status`, which a classifier would take for a server's. */
  readonly answer: number;
  /** One of RFC 9209's error types. */
  readonly type: string;
  readonly reason: string;
  readonly headers: readonly string[];

  constructor(
    answer: number,
    type: string,
    reason: string,
    message: string,
    headers: readonly string[] = [],
  ) {
    super(message);
    this.answer = answer;
    this.type = type;
    this.reason = reason;
    this.headers = headers;
  }
}

/** A 400. `message` must not quote the request. */
export const badRequest = (message: string): Fault =>
  new Fault(400, 'http_request_error', 'bad_request', message);

/** A 508, for a request that this proxy would send to itself. */
export const looped = (): Fault =>
  new Fault(508, 'proxy_loop_detected', 'loop', 'The request would come back to this proxy.');

/** Tells the executor what the proxy's own faults mean. Each comes before the server has been sent anything. */
export function marked(error: unknown): unknown {
  if (!(error instanceof Fault)) return error;
  return error.type === 'destination_unavailable' ? unprocessed(error) : permanent(error);
}

/** What the client is told of an upstream proxy's refusal. Only a 429 or a 5xx is worth another attempt. */
export function refusedByProxy(status: number): Fault {
  if (status === 508)
    return new Fault(508, 'proxy_loop_detected', 'loop', 'The upstream proxies form a loop.');
  const type = status >= 500 || status === 429 ? 'destination_unavailable' : 'proxy_configuration_error';
  return new Fault(502, type, `upstream_proxy_${status}`, `The upstream proxy answered ${status}.`);
}

const TOO_MANY = new Set(['rate_limited', 'queue_full', 'concurrency_limited', 'retry_after_too_long']);

const NETWORK_FAULTS: readonly (readonly [code: RegExp, answer: number, type: string])[] = [
  [/^ECONNREFUSED$/, 502, 'connection_refused'],
  [/^(?:ENOTFOUND|EAI_)/, 502, 'dns_error'],
  [/TIMEDOUT|TIMEOUT/, 504, 'connection_timeout'],
  [/^E(?:HOST|NET)(?:UNREACH|DOWN)$/, 502, 'destination_ip_unroutable'],
  [/^(?:ECONNRESET|ECONNABORTED|EPIPE)$/, 502, 'connection_terminated'],
  [/CERT|^UNABLE_TO_|^INVALID_(?:CA|PURPOSE)$/, 502, 'tls_certificate_error'],
  [/^(?:EPROTO$|ERR_SSL_|ERR_TLS_)/, 502, 'tls_protocol_error'],
  [/^(?:HPE_|ERR_HTTP_|ERR_INVALID_CHAR)/, 502, 'http_protocol_error'],
];

/** The answer for anything that was thrown. Of an error that is not Leeway's, it shows only the code. */
export function faultOf(error: unknown): Fault {
  if (error instanceof Fault) return error;
  if (error instanceof BadTarget) return badRequest(error.message);
  if (isLeewayError(error)) return faultOfCall(error);
  const given = String(Object(error).code);
  const code = /^[A-Z][A-Z\d_]{1,63}$/.test(given) ? given : 'error';
  const [, answer = 502, type = 'destination_unavailable'] =
    NETWORK_FAULTS.find(([is]) => is.test(code)) ?? [];
  return new Fault(answer, type, code, `The upstream request failed (${code}).`);
}

function faultOfCall({ code, message, attempts, retryAfterMs = 0 }: LeewayError): Fault {
  if (attempts > 0) return new Fault(504, 'http_response_timeout', code, message);
  if (code === 'invalid_call') return new Fault(500, 'proxy_configuration_error', code, message);
  const seconds = Number.isFinite(retryAfterMs) ? Math.max(1, Math.ceil(retryAfterMs / 1000)) : 1;
  const headers = ['Retry-After', String(seconds), 'Leeway-Refusal', code];
  return TOO_MANY.has(code)
    ? new Fault(429, 'http_request_denied', code, message, headers)
    : new Fault(503, 'destination_unavailable', code, message, headers);
}

/** Answers with a problem document (RFC 9457), or cuts a response that has begun. */
export function sendFault(response: ServerResponse, fault: Fault): void {
  if (response.headersSent) {
    response.destroy();
    return;
  }
  const { answer: status, type, reason, message } = fault;
  const title = STATUS_CODES[status];
  const body = Buffer.from(`${JSON.stringify({ title, status, detail: message, code: reason })}\n`);
  response.writeHead(status, title, [
    ...['Proxy-Status', `leeway; error=${type}; details="${reason}"`],
    ...['Content-Type', 'application/problem+json'],
    ...['Content-Length', String(body.length)],
    ...fault.headers,
  ]);
  response.end(body);
}
