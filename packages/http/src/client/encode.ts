/** Validates and encodes a request's body, once for all attempts. */
import { isStream } from '../body.js';
import type { FetchInit } from '../types.js';
import { validate } from './schema.js';
import type { AnyRequestOptions } from './types.js';
import { encodeFields, type Fields } from './url.js';

const FORM_TYPE = 'application/x-www-form-urlencoded';
const SENDABLE = /^\[object (?:String|ArrayBuffer|Blob|File|FormData|URLSearchParams|(?:Async)?Function)\]$/;
/** What `JSON.stringify` would turn into `{}`, whatever it holds. */
const OPAQUE =
  /^\[object (?:Promise|Map|Set|ArrayBuffer|Blob|File|FormData|URLSearchParams|ReadableStream)\]$/;

/** The body to send, and its content type if that is known. */
export async function encodeBody(
  method: string,
  options: AnyRequestOptions,
  label: string,
): Promise<{ body?: FetchInit['body']; type?: string }> {
  const [kind, second] = (['json', 'form', 'body'] as const).filter((name) => options[name] !== undefined);
  if (second !== undefined) throw new TypeError(`${label}: give only one of json, form and body.`);
  if (kind !== undefined && (method === 'GET' || method === 'HEAD')) {
    throw new TypeError(`${label}: a ${method} request cannot have a body.`);
  }
  const { requestSchema, encode } = options;
  const given = kind && options[kind];
  // With no schema nothing is awaited, so a caller who then changes the value changes no request.
  const value = requestSchema ? await validate(requestSchema, given, 'request', label) : given;
  if (kind === undefined) return {};
  if (kind === 'form') {
    return { body: String(encodeFields(value as Fields, 'form')), type: FORM_TYPE };
  }
  if (kind === 'json') {
    const body =
      OPAQUE.test(Object.prototype.toString.call(value)) && !Object(value).toJSON
        ? undefined
        : JSON.stringify(value);
    if (body === undefined) throw new TypeError(`${label}: json is a value that JSON cannot hold.`);
    return { body, type: 'application/json' };
  }
  const body = encode ? await encode(value) : value;
  if (!isSendable(body)) {
    throw new TypeError(
      `${label}: body must be text, bytes, a form or a stream. For an object, use json or encode.`,
    );
  }
  // An encoder's type is named in `headers`.
  return body instanceof URLSearchParams && !encode ? { body, type: FORM_TYPE } : { body };
}

/** `fetch` would send anything else as "[object Object]". */
function isSendable(body: unknown): body is FetchInit['body'] {
  return (
    body === null ||
    ArrayBuffer.isView(body) ||
    isStream(body) ||
    SENDABLE.test(Object.prototype.toString.call(body))
  );
}
