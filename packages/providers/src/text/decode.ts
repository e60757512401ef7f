import { isUtf8 } from 'node:buffer';
import { Unreadable } from './fault.js';
import { MAX_BYTES, TOO_LARGE } from './limits.js';

/** Bytes 0x80 to 0x9f. Node 20's own `windows-1252` decoder reads them as Latin-1 control characters. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Text with `\n` line ends, and without the invisible things that editors and pasting leave in it. */
export function decode(input: string | Uint8Array): string {
  const sizeBytes = typeof input === 'string' ? Buffer.byteLength(input) : input.byteLength;
  if (sizeBytes > MAX_BYTES) throw new Unreadable({ message: TOO_LARGE });
  const text = typeof input === 'string' ? input : decodeBytes(input);
  if (text.includes('\0')) {
    throw new Unreadable({ message: 'this is not text, as it holds NUL bytes: save YAML or JSON as UTF-8' });
  }
  return (
    text
      // Files that were joined have a byte-order mark at the start of each part.
      .replace(/^\ufeff+/gm, '')
      .replace(/\r{0,2}\n|[\r\x85\u2028\u2029]/g, '\n')
      .replace(/[\xa0\u2007\u202f]/g, ' ')
      // biome-ignore lint/suspicious/noControlCharactersInRegex: the end-of-file mark that `copy` appends on Windows
      .replace(/\x1a\n?$/, '')
  );
}

function decodeBytes(bytes: Uint8Array): string {
  const known = encodingOf(bytes);
  try {
    return new TextDecoder(known ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    if (known !== undefined) {
      const message = `the text starts as ${known.toUpperCase()} but is cut short or damaged: save it again`;
      throw new Unreadable({ message });
    }
    // Line by line, so that one line saved by an old editor does not garble the UTF-8 of the others.
    return Buffer.from(bytes)
      .toString('latin1')
      .replace(/[^\r\n]+/g, decodeLine);
  }
}

function decodeLine(latin1: string): string {
  const bytes = Buffer.from(latin1, 'latin1');
  if (isUtf8(bytes)) return bytes.toString();
  return latin1.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252.charAt(character.charCodeAt(0) - 0x80));
}

/** The encoding that the bytes announce. Policy text is mostly ASCII, whose zero bytes give UTF-16 away. */
function encodingOf(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const firstZero = bytes.subarray(0, 4).indexOf(0);
  if (firstZero === -1) return undefined;
  return firstZero % 2 === 0 ? 'utf-16be' : 'utf-16le';
}
