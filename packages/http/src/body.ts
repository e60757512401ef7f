/** Puts a request's body into a form that every attempt can send, byte for byte. */
import type { Outgoing } from './outgoing.js';
import { type ByteSource, ReplayBuffer } from './replay-buffer.js';
import type { FetchInit, RequestBody } from './types.js';

/** A fixed body, a stream that is kept as it is sent, or the caller's function. */
export type Replayable = FetchInit['body'] | ReplayBuffer;

/** Takes the body as it is now, as `fetch` does. It is a promise only for a form or the body of a `Request`. */
export function replayable(outgoing: Outgoing, maxBytes: number): Replayable | Promise<Blob> {
  const { body, request } = outgoing;
  if (body == null) return request === undefined ? undefined : bodyOfRequest(outgoing, request, maxBytes);
  if (typeof body !== 'object') return body;
  if (isStream(body)) {
    if ('locked' in body && body.locked) throw new TypeError('The request body is a locked stream.');
    // The platform refuses a stream that has been read from, and would not see that through the buffer.
    if (body instanceof ReadableStream) new Response(body);
    return new ReplayBuffer(body, maxBytes);
  }
  if (ArrayBuffer.isView(body)) return new Uint8Array(body.buffer, body.byteOffset, body.byteLength).slice();
  switch ((body as { [Symbol.toStringTag]?: string })[Symbol.toStringTag]) {
    case 'ArrayBuffer':
      return (body as ArrayBuffer).slice(0);
    case 'URLSearchParams':
      return new URLSearchParams(String(body));
    case 'FormData':
      return encodeForm(outgoing, body as FormData);
    default:
      return body;
  }
}

/** Whether `fetch` would read this body as a stream. */
export function isStream(body: unknown): body is ByteSource {
  return typeof body === 'object' && body !== null && ('getReader' in body || Symbol.asyncIterator in body);
}

/** Once for all attempts, since each encoding draws a new boundary. */
function encodeForm(outgoing: Outgoing, form: FormData): Promise<Blob> {
  const encoded = new Response(form);
  outgoing.headers ??= new Headers();
  if (!outgoing.headers.has('content-type')) {
    outgoing.headers.set('content-type', encoded.headers.get('content-type') as string);
  }
  return untypedBlob(encoded);
}

function bodyOfRequest(outgoing: Outgoing, request: Request, maxBytes: number): Replayable | Promise<Blob> {
  // Where `body` is not implemented it is undefined, and only the method can tell.
  if (request.body === null || (request.body === undefined && /^(?:GET|HEAD)$/.test(request.method)))
    return undefined;
  if (request.bodyUsed || request.body?.locked) {
    throw new TypeError('The body of this Request has already been used.');
  }
  const fixed = request.body === undefined ? request : withFixedBody(request);
  if (fixed !== undefined) return untypedBlob(fixed);
  Object.assign(outgoing.init, { duplex: 'half' });
  return new ReplayBuffer(request.body as ByteSource, maxBytes);
}

/**
 * A `Request` shows every body as a stream, but one made from text or bytes has to keep its `Content-Length` and
 * survive a 307. The standard tells them apart in one place: `no-cors` refuses a real stream, and leaves it unread.
 */
function withFixedBody(request: Request): Request | undefined {
  const Class = request.constructor as typeof Request;
  const probe = { method: 'POST', mode: 'no-cors', cache: 'default', signal: null } as const;
  const takes = (input: Request): Request | undefined => {
    try {
      return new Class(input, probe);
    } catch {
      return undefined;
    }
  };
  if (!discerning.has(Class)) {
    const streamed = { method: 'POST', body: new ReadableStream(), duplex: 'half' } as const;
    discerning.set(Class, takes(new Class(request.url, streamed)) === undefined);
  }
  return discerning.get(Class) ? takes(request) : undefined;
}

/** Whether a class of `Request` applies that rule. Where not, a stream of any size would be read into memory. */
const discerning = new WeakMap<object, boolean>();

/** The type of a blob is in lower case, which would spoil a boundary, so the header is left to say it. */
async function untypedBlob(source: Request | Response): Promise<Blob> {
  return new Blob([await source.blob()]);
}

/**
 * One attempt's view of a kept stream. Node's `fetch` tees a body and never reads one branch, which then holds the
 * whole upload in memory. These branches share the bounded buffer instead.
 */
export function streamOf(bytes: AsyncIterable<Uint8Array>): RequestBody {
  const reader = bytes[Symbol.asyncIterator]();
  const stream = new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        const { done, value } = await reader.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel: async () => void (await reader.return?.()),
    },
    { highWaterMark: 0 },
  );
  return Object.defineProperty(stream, 'tee', { value: () => [streamOf(bytes), streamOf(bytes)] });
}
