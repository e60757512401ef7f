/**
 * The underlying `fetch` may be a wrapper, such as a cookie jar, that reads or changes the headers where it finds
 * them. So each attempt has its own, in the form that the caller used.
 */
import type { Outgoing } from './outgoing.js';

/** The header's name, in lower case. */
export const IDEMPOTENCY_KEY = 'idempotency-key';

/** Puts `headers` into `init`, or into a copy of the caller's `Request`, and gives the input to send. */
export function placeHeaders(outgoing: Outgoing, init: RequestInit, headers: Headers): string | Request {
  const { input, request, givenHeaders } = outgoing;
  if (request === undefined) {
    init.headers = givenHeaders instanceof Headers ? headers : toRecord(headers, givenHeaders);
    return input;
  }
  const copy = copyOf(request, headers);
  // A wrapper that replaces `init.headers` must not lose the key that makes a repeat safe.
  if (copy === undefined || givenHeaders !== undefined || headers.has(IDEMPOTENCY_KEY)) {
    init.headers = copy?.headers ?? headers;
  }
  return copy ?? input;
}

/** Names are spelt as the caller spelt them. */
function toRecord(headers: Headers, given: Outgoing['givenHeaders']): Record<string, string> {
  const spelling = new Map(Object.keys(given ?? {}).map((name) => [name.toLowerCase(), name]));
  return Object.fromEntries([...headers].map(([name, value]) => [spelling.get(name) ?? name, value]));
}

/** `undefined` for a class that cannot be copied in the standard way. */
function copyOf(request: Request, headers: Headers): Request | undefined {
  // The body has been taken and goes in `init`, but a used one cannot be copied.
  const hasBody = request.body !== null && !/^(?:GET|HEAD)$/.test(request.method);
  try {
    const Class = request.constructor as typeof Request;
    const copy = new Class(request, { headers, signal: null, ...(hasBody && { body: new Uint8Array(0) }) });
    return copy !== request && copy.url === request.url ? copy : undefined;
  } catch {
    return undefined;
  }
}
