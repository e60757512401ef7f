// Imported, so that an application's fake timers don't hold its log back.
import { clearTimeout, setTimeout } from 'node:timers';
import { flushAtExit, forgetAtExit } from './at-exit.js';
import type { LogFile } from './log-file.js';

const BATCH_DELAY_MS = 100;
const BATCH_BYTES = 64 * 1024;

/** Lines on their way to a file. One batch is written at a time, and the next gathers meanwhile. */
export class LineBuffer {
  written = 0;
  dropped = 0;
  /** Lines that are waiting or being written. */
  pending = 0;
  #pendingBytes = 0;
  #lines: string[] = [];
  #timer: NodeJS.Timeout | undefined;
  /** The end of the last batch that was asked for, and whether that one has yet to take its lines. */
  #tail = Promise.resolve();
  #isQueued = false;
  readonly #file: LogFile;
  readonly #maxBytes: number;
  readonly #onDrop: (why: unknown) => void;

  constructor(file: LogFile, maxBytes: number, onDrop: (why: unknown) => void) {
    this.#file = file;
    this.#maxBytes = maxBytes;
    this.#onDrop = onDrop;
  }

  /** A routine line may use only half of the buffer, which leaves the rest for failures. */
  push(line: string, isRoutine: boolean): void {
    const bytes = this.#pendingBytes + Buffer.byteLength(line);
    if (bytes > (isRoutine ? this.#maxBytes / 2 : this.#maxBytes)) {
      this.drop(1, 'calls are ending faster than they can be written, and maxBufferBytes is reached');
      return;
    }
    this.#pendingBytes = bytes;
    this.#lines.push(line);
    if (this.pending++ === 0) flushAtExit(this);
    if (bytes >= Math.min(BATCH_BYTES, this.#maxBytes / 4)) this.flush();
    else this.#timer ??= setTimeout(() => this.flush(), BATCH_DELAY_MS).unref();
  }

  drop(count: number, why: unknown): void {
    this.dropped += count;
    this.#onDrop(why);
  }

  /** Resolves when every line so far is written or dropped. Later ones don't delay it. */
  flush(): Promise<void> {
    if (this.#lines.length > 0 && !this.#isQueued) {
      this.#isQueued = true;
      this.#tail = this.#tail.then(() => this.#write());
    }
    return this.#tail;
  }

  flushNow(): void {
    const lines = this.#lines.splice(0);
    try {
      if (lines.length > 0) this.#file.appendNow(lines);
    } catch (error) {
      this.drop(lines.length, error);
    }
  }

  async #write(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#isQueued = false;
    const batch = { lines: this.#lines, written: 0 };
    const bytes = this.#pendingBytes;
    this.#lines = [];
    try {
      await this.#file.append(batch);
    } catch (error) {
      this.drop(batch.lines.length - batch.written, error);
    }
    this.written += batch.written;
    this.pending -= batch.lines.length;
    this.#pendingBytes -= bytes;
    if (this.pending === 0) forgetAtExit(this);
  }
}
