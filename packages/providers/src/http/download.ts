// On node:http, because a fetch in flight keeps the process alive and hides how a body was framed.
import { get as getHttp, type IncomingMessage } from 'node:http';
import { get as getHttps } from 'node:https';
import type { Socket } from 'node:net';
import { brotliDecompressSync, unzipSync } from 'node:zlib';
import { codeOf } from '../report.js';
import { MAX_BYTES } from '../text/limits.js';

const MAX_REDIRECTS = 5;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const UNKNOWN_ISSUER = /SELF_SIGNED_CERT|^UNABLE_TO_(GET_ISSUER_CERT|VERIFY_LEAF_SIGNATURE)/;
const TOO_LARGE = 'the body is larger than 4 MiB';

/** Why no document could be had. Its message holds nothing that the server or the user wrote. */
export class Unavailable extends Error {
  readonly retryAfterMs: number;

  constructor(message: string, retryAfterMs = 0) {
    super(message);
    this.retryAfterMs = retryAfterMs;
  }
}

/** One request for the document. */
export interface Request {
  readonly url: URL;
  /** The user's own, which only the origin of `url` may see. */
  readonly headers: Readonly<Record<string, string>>;
  readonly etag: string | undefined;
  readonly signal: AbortSignal;
  onSocket(socket: Socket): void;
}

/** A document as it was served. */
export interface Download {
  readonly bytes: Uint8Array;
  readonly etag: string | undefined;
  /** False if only the closing of the connection ended the body, so that a cut would not show. */
  readonly framed: boolean;
  readonly redirected: boolean;
}

/** The whole body of a 200, or `undefined` if `etag` still holds. */
export async function download(request: Request): Promise<Download | undefined> {
  let { url, headers } = request;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const response = await send({ ...request, url, headers });
    try {
      const { statusCode = 0, headers: answer } = response;
      if (statusCode === 200)
        return { ...(await readBody(response)), etag: answer.etag, redirected: redirects > 0 };
      if (statusCode === 304 && request.etag !== undefined) return undefined;
      if (!REDIRECTS.has(statusCode) || answer.location === undefined) {
        throw new Unavailable(`the server answered ${statusCode}`, retryAfterMs(response));
      }
      const next = redirectTarget(answer.location, url);
      if (next.origin !== url.origin) headers = {};
      url = next;
    } finally {
      response.destroy();
    }
  }
  throw new Unavailable(`the server redirected more than ${MAX_REDIRECTS} times`);
}

function send({ url, headers, etag, signal, onSocket }: Request): Promise<IncomingMessage> {
  const all = {
    accept: 'application/yaml, application/json, */*;q=0.1',
    'user-agent': 'leeway',
    ...headers,
    'accept-encoding': 'gzip',
    // Polls are far apart, and a connection kept between them would be closed just as it is reused.
    connection: 'close',
    ...(etag !== undefined && { 'if-none-match': etag }),
  };
  return new Promise((resolve, reject) => {
    const get = url.protocol === 'https:' ? getHttps : getHttp;
    get(url, { headers: all, signal }, resolve)
      .on('socket', onSocket)
      .on('error', (error) => reject(explained(error)))
      // Node gives neither a response nor an error for a 101.
      .on('upgrade', (_, socket) => {
        socket.destroy();
        reject(new Unavailable('the server answered 101'));
      });
  });
}

function explained(error: Error): Error {
  const code = codeOf(error);
  if (!UNKNOWN_ISSUER.test(code)) return error;
  return new Unavailable(
    `the server's certificate is not trusted (${code}): name your CA's file in NODE_EXTRA_CA_CERTS`,
  );
}

function redirectTarget(location: string, from: URL): URL {
  const next = URL.canParse(location, from.href) ? new URL(location, from) : undefined;
  if (next === undefined || (next.protocol !== 'https:' && next.protocol !== from.protocol)) {
    throw new Unavailable('the server redirected to an address that is invalid or less secure');
  }
  return next;
}

async function readBody(response: IncomingMessage): Promise<{ bytes: Uint8Array; framed: boolean }> {
  const { headers } = response;
  if (Number(headers['content-length']) > MAX_BYTES) throw new Unavailable(TOO_LARGE);
  const encoding = headers['content-encoding']?.toLowerCase() ?? '';
  const expand = encoding === 'br' ? brotliDecompressSync : /gzip|deflate/.test(encoding) && unzipSync;
  const chunks: Buffer[] = [];
  let sizeBytes = 0;
  try {
    for await (const chunk of response as AsyncIterable<Buffer>) {
      sizeBytes += chunk.length;
      if (sizeBytes > MAX_BYTES) throw new Unavailable(TOO_LARGE);
      chunks.push(chunk);
    }
    const bytes = Buffer.concat(chunks);
    if (expand) return { bytes: expand(bytes, { maxOutputLength: MAX_BYTES }), framed: true };
    return {
      bytes,
      framed: 'content-length' in headers || /chunked/i.test(headers['transfer-encoding'] ?? ''),
    };
  } catch (error) {
    if (error instanceof Unavailable) throw error;
    const code = codeOf(error);
    throw new Unavailable(
      code === 'ERR_BUFFER_TOO_LARGE' ? TOO_LARGE : `the body is cut short or damaged (${code})`,
    );
  }
}

/** A date is measured against the server's own clock, where it gives one. */
function retryAfterMs({ headers }: IncomingMessage): number {
  const text = headers['retry-after']?.trim() ?? '';
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text) * 1000;
  return Math.max(0, Date.parse(text) - (Date.parse(headers.date ?? '') || Date.now())) || 0;
}
