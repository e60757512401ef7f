/**
 * The file is opened for each batch, and all that matters is read from it then: its size, and whether its last
 * line is whole. So nothing goes stale when it is moved, truncated or deleted, or when the process restarts.
 */
import * as fs from 'node:fs';
import { type FileHandle, mkdir, open, realpath, rename, unlink } from 'node:fs/promises';
import { dirname } from 'node:path';

const { O_APPEND, O_CREAT, O_RDWR, O_NONBLOCK = 0 } = fs.constants;
/** Without O_NONBLOCK, a pipe that nobody reads would hold a thread, and the process, for good. */
const FLAGS = O_APPEND | O_CREAT | O_RDWR | O_NONBLOCK;
const NEWLINE = 0x0a;
/** Such a path may lead to a regular file, but not to one that is the log's to rename. */
const DESCRIPTOR = /^\/(?:dev\/(?:std|fd\/)|proc\/)/;

/** Lines to append. `written` rises with each that reaches the file whole, so it holds after a failure too. */
export interface Batch {
  readonly lines: readonly string[];
  written: number;
}

/** The file that a log appends to, and its rotation. */
export class LogFile {
  readonly #path: string;
  readonly #maxBytes: number;
  readonly #maxFiles: number;
  /** For a pipe or device, whose end can't be read back. */
  #leftTorn = false;

  constructor(path: string, maxBytes: number, maxFiles: number) {
    this.#path = path;
    this.#maxBytes = maxBytes;
    this.#maxFiles = maxFiles;
  }

  async append(batch: Batch): Promise<void> {
    while (batch.written < batch.lines.length) {
      const file = await this.#open();
      let isFull: boolean;
      try {
        isFull = await this.#fill(file, batch);
      } finally {
        await file.close();
      }
      if (isFull) await this.#rotate();
    }
  }

  /** For a process that is exiting, where nothing asynchronous runs. The file may pass its size by these lines. */
  appendNow(lines: readonly string[]): void {
    fs.mkdirSync(dirname(this.#path), { recursive: true, mode: 0o700 });
    const before = fs.statSync(this.#path, { throwIfNoEntry: false });
    if (before !== undefined && this.#roomIn(before) <= 0) {
      for (const [from, to] of this.#moves(fs.realpathSync(this.#path))) {
        if (!fs.existsSync(from)) continue;
        if (to === undefined) fs.unlinkSync(from);
        else fs.renameSync(from, to);
      }
    }
    const descriptor = fs.openSync(this.#path, FLAGS, 0o600);
    try {
      const stats = fs.fstatSync(descriptor);
      const last = Buffer.of(NEWLINE);
      if (stats.isFile() && stats.size > 0) fs.readSync(descriptor, last, 0, 1, stats.size - 1);
      const isTorn = stats.isFile() ? last[0] !== NEWLINE : this.#leftTorn;
      fs.writeFileSync(descriptor, (isTorn ? '\n' : '') + lines.join(''));
    } finally {
      fs.closeSync(descriptor);
    }
  }

  async #open(): Promise<FileHandle> {
    try {
      return await open(this.#path, FLAGS, 0o600);
    } catch (error) {
      ignoreMissing(error);
      await mkdir(dirname(this.#path), { recursive: true, mode: 0o700 });
      return open(this.#path, FLAGS, 0o600);
    }
  }

  /** Writes the lines that fit, and says whether any did not. An empty file takes one line of any size. */
  async #fill(file: FileHandle, batch: Batch): Promise<boolean> {
    const stats = await file.stat();
    const last = Buffer.of(NEWLINE);
    if (stats.isFile() && stats.size > 0) await file.read(last, 0, 1, stats.size - 1);
    const isTorn = stats.isFile() ? last[0] !== NEWLINE : this.#leftTorn;

    let text = isTorn ? '\n' : '';
    let size = text.length;
    const roomBytes = this.#roomIn(stats);
    const ends: number[] = [];
    for (const line of batch.lines.slice(batch.written)) {
      size += Buffer.byteLength(line);
      if (size > roomBytes && (stats.size > 0 || ends.length > 0)) break;
      text += line;
      ends.push(size);
    }

    const bytes = Buffer.from(text);
    let sent = 0;
    try {
      while (sent < bytes.length) sent += (await file.write(bytes, sent)).bytesWritten;
    } finally {
      if (sent > 0) this.#leftTorn = bytes[sent - 1] !== NEWLINE;
      // A line that lacks only its end can be read.
      batch.written += ends.filter((end) => end - 1 <= sent).length;
    }
    return batch.written < batch.lines.length;
  }

  #roomIn(stats: fs.Stats): number {
    return stats.isFile() && !DESCRIPTOR.test(this.#path) ? this.#maxBytes - stats.size : Infinity;
  }

  async #rotate(): Promise<void> {
    const path = await realpath(this.#path).catch(ignoreMissing);
    if (path === undefined) return;
    for (const [from, to] of this.#moves(path)) {
      await (to === undefined ? unlink(from) : rename(from, to)).catch(ignoreMissing);
    }
  }

  /** The renames of a rotation, oldest first. With one file allowed, it has nowhere to go. */
  #moves(path: string): [from: string, to?: string][] {
    if (this.#maxFiles === 1) return [[path]];
    const named = (age: number) => (age === 0 ? path : `${path}.${age}`);
    return Array.from({ length: this.#maxFiles - 1 }, (_, step) => {
      const age = this.#maxFiles - 1 - step;
      return [named(age - 1), named(age)];
    });
  }
}

function ignoreMissing(error: unknown): undefined {
  if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
  return undefined;
}
