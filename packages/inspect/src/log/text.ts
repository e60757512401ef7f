/** From the bytes of a log, however they were saved, to its lines, in flat memory. */
import { pipeline, Readable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import { constants, createGunzip } from 'node:zlib';
import { MAX_LINE_LENGTH } from './line.js';

type Bytes = AsyncIterable<Uint8Array>;

/** Gives the lines chunk by chunk, without their ends. One that is too long is given cut, yet still too long. */
export async function* linesOf(source: Bytes): AsyncGenerator<string[]> {
  let decode: ((chunk?: Uint8Array) => string) | undefined;
  let open = '';
  let afterCr = false;
  for await (const chunk of withWholeHead(gunzipped(source))) {
    decode ??= decoderFor(chunk);
    const decoded = decode(chunk);
    if (decoded === '') continue;
    const text: string = afterCr && decoded.startsWith('\n') ? decoded.slice(1) : decoded;
    afterCr = text.endsWith('\r');
    // A crash or a truncation under another writer leaves a run of zeros, which may be of any length.
    const clean = text.includes('\0') ? text.replace(/\0+/g, '') : text;
    const lines = clean.split(clean.includes('\r') ? /\r\n?|\n/ : '\n');
    lines[0] = open.length > MAX_LINE_LENGTH ? open : open + lines[0];
    open = lines.pop() as string;
    yield lines;
  }
  open += decode?.() ?? '';
  if (open !== '') yield [open];
}

function decoderFor([first, second]: Uint8Array): (chunk?: Uint8Array) => string {
  const little = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const big = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  if (little || big) {
    const utf16 = new TextDecoder(little ? 'utf-16le' : 'utf-16be');
    return (chunk) => utf16.decode(chunk, { stream: chunk !== undefined });
  }
  const utf8 = new StringDecoder('utf8');
  return (chunk) => (chunk === undefined ? utf8.end() : utf8.write(chunk));
}

async function* gunzipped(source: Bytes): AsyncGenerator<Uint8Array> {
  const chunks = withWholeHead(source);
  try {
    const { value: head, done } = await chunks.next();
    if (done) return;
    const all = (async function* () {
      yield head;
      yield* chunks;
    })();
    if (head[0] !== 0x1f || head[1] !== 0x8b) return yield* all;
    // With this flush, a file that was cut short gives what it holds. Errors reach the loop through the stream.
    const gunzip = createGunzip({ finishFlush: constants.Z_SYNC_FLUSH, chunkSize: 2 ** 16 });
    yield* pipeline(Readable.from(all, { objectMode: false }), gunzip, () => {});
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code?.startsWith('Z_')) throw error;
    throw new Error(`The gzip data is damaged (${message}).`, { cause: error });
  } finally {
    // Not awaited, since a read of a silent pipe may be ahead of it.
    chunks.return().catch(() => {});
  }
}

/** The same bytes, with the two that tell the encoding together in the first chunk. */
async function* withWholeHead(source: Bytes): AsyncGenerator<Uint8Array, void> {
  let head: Uint8Array | undefined = new Uint8Array();
  for await (const chunk of source) {
    if (head === undefined) {
      yield chunk;
      continue;
    }
    head = Buffer.concat([head, chunk]);
    if (head.length < 2) continue;
    yield head;
    head = undefined;
  }
  if (head?.length) yield head;
}
