/** Headers as flat lists of names and values, which keep their case, order and repeats. */
import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';

const HOP_BY_HOP = new Set([
  'connection',
  'keep-alive',
  'proxy-authenticate',
  'proxy-authentication-info',
  'proxy-authorization',
  'proxy-connection',
  'te',
  'transfer-encoding',
  'upgrade',
]);

/** Without a length, Node frames a request of any other method in chunks. */
const BODILESS_METHODS = new Set(['GET', 'HEAD', 'DELETE', 'OPTIONS', 'TRACE']);

/** Whether a request's head announces a body. A length of 0 is none. */
export function hasBody({ headers }: IncomingMessage): boolean {
  return headers['transfer-encoding'] !== undefined || Number(headers['content-length']) > 0;
}

/** Node's own `headers` joins some repeats and drops others, where a route must see each value that is sent on. */
export function routedHeaders(request: IncomingMessage): NodeJS.Dict<string | string[]> {
  const { headers, rawHeaders } = request;
  return Object.keys(headers).length * 2 < rawHeaders.length ? request.headersDistinct : headers;
}

/** Node writes a head that has an `Expect` in the socket's default encoding, and UTF-8 would change its bytes. */
export function keepHeadBytes(socket: Socket): void {
  socket.setDefaultEncoding('latin1');
}

/** The headers that `Connection` names. */
export function namedHeaders({ headers: { connection } }: IncomingMessage): string[] | undefined {
  if (connection === undefined || connection === 'keep-alive') return undefined;
  return connection.split(',').map((name) => name.trim().toLowerCase());
}

/** `chunked` says whether the next hop gets chunks. With an `authority`, that is the one `Host`. */
function endToEnd(message: IncomingMessage, chunked: boolean, authority?: string): string[] {
  const raw = message.rawHeaders;
  const named = namedHeaders(message);
  const kept: string[] = [];
  let hostAt = -1;
  let lengthAt = -1;
  for (let i = 0; i < raw.length; i += 2) {
    const name = raw[i] as string;
    const value = raw[i + 1] as string;
    const lower = name.toLowerCase();
    if (lower === 'host' && authority !== undefined) {
      if (hostAt < 0) hostAt = kept.push(name, authority);
    } else if (lower === 'content-length') {
      // Kept even if `Connection` names it, or the body would be read as another message.
      lengthAt = kept.push(name, value) - 2;
    } else if (!HOP_BY_HOP.has(lower) && !named?.includes(lower) && (chunked || lower !== 'trailer')) {
      kept.push(name, value);
      // Node re-encodes a file name that comes after the length.
      if (lower === 'content-disposition' && lengthAt >= 0 && /[\x80-\xff]/.test(value)) {
        lengthAt = kept.push(...kept.splice(lengthAt, 2)) - 2;
      }
    }
  }
  if (authority !== undefined && hostAt < 0) kept.unshift('Host', authority);
  return kept;
}

/** What goes to the server: the client's headers less those of its hop, with `authority` as `Host`. */
export function requestHeaders(request: IncomingMessage, authority: string): string[] {
  const coding = request.headers['transfer-encoding'];
  const headers = endToEnd(request, coding !== undefined, authority);
  if (coding !== undefined) headers.push('Transfer-Encoding', coding);
  else if (
    !BODILESS_METHODS.has(request.method as string) &&
    request.headers['content-length'] === undefined
  ) {
    headers.push('Content-Length', '0');
  }
  return headers;
}

/** What goes to the client: the server's headers less those of its hop, framed as `request` allows. */
export function responseHeaders(message: IncomingMessage, request: IncomingMessage): string[] {
  const coding = message.headers['transfer-encoding'];
  const status = message.statusCode as number;
  const bodiless = request.method === 'HEAD' || status < 200 || status === 204 || status === 304;
  const chunked = coding !== undefined && !bodiless && request.httpVersion === '1.1';
  const headers = endToEnd(message, chunked);
  // Node undoes only the chunks, so any other coding is still on the bytes.
  if (chunked) headers.push('Transfer-Encoding', /chunked\s*$/i.test(coding) ? coding : `${coding}, chunked`);
  return headers;
}

/** Turns `[name, value, name, value]` into pairs, in order. */
export function pairsOf(raw: readonly string[]): [string, string][] {
  return raw.flatMap((name, i) => (i % 2 === 0 ? [[name, raw[i + 1]] as [string, string]] : []));
}

/** The trailers to pass on. They are there only once the message has ended. */
export function trailersOf(message: IncomingMessage): [string, string][] {
  return pairsOf(message.rawTrailers).filter(([name]) => !HOP_BY_HOP.has(name.toLowerCase()));
}

/** The bytes of a message's head. Its parts must have come through Node's parser, which lets no line end by. */
export function headOf(firstLine: string, headers: readonly string[]): Buffer {
  const lines = pairsOf(headers).map(([name, value]) => `${name}: ${value}\r\n`);
  return Buffer.from(`${firstLine}\r\n${lines.join('')}\r\n`, 'latin1');
}
