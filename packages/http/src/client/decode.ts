/** Reads response bodies. */

/** Turns a response into a value. */
export type Decoder = (response: Response) => unknown;

const MOST_ERROR_BYTES = 1_000_000;
const LONGEST_ERROR_READ_MS = 2000;
const JSON_TYPE = /^[^;]*[/+]json\s*(?:;|$)/i;

/** JSON where the content type says so, `undefined` for an empty body, and otherwise text. */
export async function decodeByType(response: Response, label: string): Promise<unknown> {
  const text = await response.text();
  if (text === '') return undefined;
  if (!JSON_TYPE.test(response.headers.get('content-type') ?? '')) return text;
  try {
    return JSON.parse(text);
  } catch {
    // Not the SyntaxError, which quotes the body and is final. A body with no length can be cut unnoticed.
    throw Object.assign(new Error(`${label}: the response is not valid JSON. It may have been cut short.`), {
      code: 'invalid_json',
    });
  }
}

/**
 * Reads the body of an unexpected answer, within bounds on bytes and time. Never rejects: the status has
 * already said what happened, and a broken body must not turn a 402 into something that is retried.
 */
export async function readErrorBody(
  response: Response,
  decode: Decoder,
  remainingMs: number,
): Promise<{ body: unknown; truncated: boolean }> {
  if (!response.body) return { body: undefined, truncated: false };
  const { chunks, whole } = await readSome(response.body, Math.min(LONGEST_ERROR_READ_MS, remainingMs / 2));
  const bytes = new Blob(chunks);
  try {
    const { status, headers } = response;
    if (whole) return { body: await decode(new Response(bytes, { status, headers })), truncated: false };
  } catch {
    // A gateway's error page is seldom in the API's format.
  }
  return { body: await bytes.text(), truncated: !whole };
}

/** Frees the socket of a body that nobody has read. */
export function dropBody(response: Response): void {
  response.body?.cancel().catch(ignore);
}

async function readSome(
  body: ReadableStream<Uint8Array>,
  withinMs: number,
): Promise<{ chunks: Uint8Array<ArrayBuffer>[]; whole: boolean }> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  if (body.locked) return { chunks, whole: false };
  const reader = body.getReader();
  let late = false;
  const timer = setTimeout(() => {
    late = true;
    reader.cancel().catch(ignore);
  }, withinMs);
  try {
    for (let room = MOST_ERROR_BYTES; room >= 0; ) {
      const { done, value } = await reader.read();
      if (done) return { chunks, whole: !late };
      chunks.push(value.slice(0, room));
      room -= value.byteLength;
    }
    reader.cancel().catch(ignore);
  } catch {
    // What came before the break is still worth having.
  } finally {
    clearTimeout(timer);
  }
  return { chunks, whole: false };
}

function ignore(): void {}
