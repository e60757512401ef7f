import { causeOf, chainOf, field, isObject, membersOf, textField } from './shape.js';

const TRANSIENT_CODES = new Set([
  'EADDRNOTAVAIL',
  'EAI_AGAIN',
  'ECONNABORTED',
  'ECONNREFUSED',
  'ECONNRESET',
  'EHOSTDOWN',
  'EHOSTUNREACH',
  'ENETDOWN',
  'ENETUNREACH',
  'ENOTFOUND',
  'EPIPE',
  'ETIMEDOUT',
  'ERR_NETWORK',
  'ERR_SOCKET_CONNECTION_TIMEOUT',
  'UND_ERR_BODY_TIMEOUT',
  'UND_ERR_CONNECT_TIMEOUT',
  'UND_ERR_HEADERS_TIMEOUT',
  'UND_ERR_SOCKET',
]);

/** OpenSSL's verification results and Node's own. Trying again meets the same certificate. */
const CERTIFICATE_CODE =
  /^(?:(?:CERT|CRL)_(?:HAS_EXPIRED|NOT_YET_VALID|SIGNATURE_FAILURE|REVOKED|UNTRUSTED|REJECTED|CHAIN_TOO_LONG)$|ERROR_IN_(?:CERT|CRL)_|UNABLE_TO_(?:GET_ISSUER|GET_CRL|VERIFY_LEAF|DECRYPT_C|DECODE_ISSUER)|(?:DEPTH_ZERO_)?SELF_SIGNED_CERT|ERR_TLS_CERT_|ERR_SSL_.*(?:CERTIFICATE|UNKNOWN_CA)|(?:INVALID_CA|INVALID_PURPOSE|PATH_LENGTH_EXCEEDED|HOSTNAME_MISMATCH)$)/;

/** A request that the client would not send as written. */
const BAD_REQUEST_CODE =
  /^(?:ERR_INVALID_(?:URL|ARG|CHAR|HTTP_TOKEN|PROTOCOL)|ERR_UNESCAPED_CHARACTERS|UND_ERR_(?:INVALID_ARG|NOT_SUPPORTED|REQ_CONTENT_LENGTH_MISMATCH))/;

/** Outside Node, the message of its `TypeError` is all that fetch says about a network failure. */
const FETCH_FAILURE_MESSAGE =
  /^(?:Failed to fetch(?:$| \()|NetworkError when attempting|Load failed|network error$|Network request (?:failed|timed out)|Network connection lost|The network connection was lost|The Internet connection appears to be offline|error sending request|terminated$)/;

/** The code of this very error, if it is one of a passing network failure. */
export function transientCodeOf(error: object): string | undefined {
  const code = textField(error, 'code');
  // axios has one code for whatever its fetch adapter fails on, a bad certificate included. The cause knows better.
  if (code === 'ERR_NETWORK' && textField(causeOf(error), 'code') !== '') return undefined;
  return TRANSIENT_CODES.has(code) ? code : undefined;
}

/** Whether this very error is axios's report that fetch or the browser got no answer. */
export function isAxiosNetworkError(error: object): boolean {
  return textField(error, 'code') === 'ERR_NETWORK' && !chainOf(error).some(isBadRequest);
}

/** Whether this very error is a failed check of a certificate. */
export function isCertificateError(error: object): boolean {
  return CERTIFICATE_CODE.test(textField(error, 'code'));
}

/** Whether this very error is a client's complaint about a URL, a header or an option. */
export function isBadRequest(error: object): boolean {
  return BAD_REQUEST_CODE.test(textField(error, 'code'));
}

/** Whether this very error is axios's report of a body that the network cut short. It has no code of its own. */
export function isCutBody(error: object): boolean {
  return textField(error, 'code') === 'ERR_BAD_RESPONSE' && /aborted/.test(textField(error, 'message'));
}

/** Whether this very error is the `TypeError` with which fetch reports a network failure. */
export function isFetchFailure(error: object): boolean {
  if (textField(error, 'name') !== 'TypeError') return false;
  const message = textField(error, 'message');
  if (message !== 'fetch failed') return FETCH_FAILURE_MESSAGE.test(message);
  // Node uses the same words for a blocked port, an unknown scheme or a redirect loop, whose causes have no code.
  const cause = causeOf(error);
  if (!isObject(cause) || textField(cause, 'name') === 'HTTPParserError') return true;
  return textField(cause, 'code') !== '' && !isBadRequest(cause);
}

/**
 * Whether connecting or resolving failed, anywhere behind `error`. That proves that the request never left
 * only to a caller who knows that no redirect was followed. Never throws.
 */
export function neverConnected(error: unknown): boolean {
  try {
    // One address that failed to connect proves nothing while another may have been reached.
    const ends = chainOf(error).filter((link) => membersOf(link).length === 0);
    const members = chainOf(error).flatMap(membersOf);
    return ends.some(isConnectFailure) && members.every((member) => chainOf(member).some(isConnectFailure));
  } catch {
    return false;
  }
}

/** Whether `error` itself proves that the first hop never connected, so that nothing was sent. */
export function neverLeft(error: unknown): boolean {
  if (field(error, 'isAxiosError') === true) {
    return field(error, 'request', '_redirectCount') === 0 && neverConnected(error);
  }
  const gotRedirects = field(error, 'request', 'redirectUrls', 'length');
  if (gotRedirects !== undefined) {
    return gotRedirects === 0 && !field(error, 'request', 'retryCount') && neverConnected(error);
  }
  // The AWS SDK throws the bare error of its last try, and an earlier one may have arrived.
  const sdkAttempts = field(error, '$metadata', 'attempts');
  if (sdkAttempts !== undefined && sdkAttempts !== 1) return false;

  const members = membersOf(error);
  return members.length > 0 ? members.every(isBareConnectFailure) : isBareConnectFailure(error);
}

/** Straight from the socket. A client that wraps or decorates it may have followed a redirect first. */
function isBareConnectFailure(error: unknown): boolean {
  return (
    isConnectFailure(error) &&
    ['Error', 'ConnectTimeoutError'].includes(textField(error, 'name')) &&
    ['request', 'response', 'config', 'options'].every((name) => field(error, name) === undefined) &&
    (causeOf(error) === undefined || textField(error, 'code') === 'UND_ERR_CONNECT_TIMEOUT')
  );
}

function isConnectFailure(error: unknown): boolean {
  const syscall = textField(error, 'syscall');
  if (syscall !== '') return syscall === 'connect' || syscall === 'getaddrinfo';
  return /^(?:ECONNREFUSED|ENOTFOUND|EAI_AGAIN|UND_ERR_CONNECT_TIMEOUT|ERR_SOCKET_CONNECTION_TIMEOUT)$/.test(
    textField(error, 'code'),
  );
}
