import { readFile, stat } from 'node:fs/promises';
import { MAX_BYTES, TOO_LARGE } from '../text/limits.js';

/** What was at a path at one moment. */
export type Look =
  | {
      readonly bytes: Buffer;
      /** Differs after any write or swap, even one that keeps the size and the modification time. */
      readonly stamp: string;
      /** How long the file had been left alone, by the file system's clock against ours. */
      readonly ageMs: number;
    }
  | { readonly bytes?: undefined; readonly failure: string; readonly cause?: unknown };

const FAILURES: Readonly<Record<string, string>> = {
  ENOENT: 'the file does not exist',
  ENOTDIR: 'the file does not exist',
  EACCES: 'this process has no permission to read the file',
  EPERM: 'this process has no permission to read the file',
};

/** Reads the file, following links afresh. `known` is returned unread while its stamp holds. Never rejects. */
export async function look(path: string, known?: Look): Promise<Look> {
  try {
    const before = await stat(path);
    // Opening a named pipe would block for good.
    if (!before.isFile())
      return { failure: 'this is not a regular file: give the path of a YAML or JSON file' };
    if (before.size > MAX_BYTES) return { failure: TOO_LARGE };
    const stamp = [before.dev, before.ino, before.size, before.mtimeMs, before.ctimeMs].join();
    if (known?.bytes !== undefined && known.stamp === stamp) return known;

    const bytes = await readFile(path);
    // The age is taken after the read, in case a write began during it.
    return { bytes, stamp, ageMs: Date.now() - (await stat(path)).ctimeMs };
  } catch (cause) {
    const code = (cause as NodeJS.ErrnoException).code ?? 'unknown error';
    return { failure: `${FAILURES[code] ?? 'the file cannot be read'} (${code}, at ${path})`, cause };
  }
}

/** Whether two looks found the same bytes, or failed in the same way. */
export function sameContent(a: Look, b: Look | undefined): boolean {
  if (a === b) return true;
  if (b === undefined) return false;
  if (a.bytes === undefined) return b.bytes === undefined && a.failure === b.failure;
  return b.bytes !== undefined && a.bytes.equals(b.bytes);
}
