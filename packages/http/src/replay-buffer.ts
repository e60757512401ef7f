/** The default of `maxReplayBytes`: 1 MiB. */
export const DEFAULT_REPLAY_BYTES = 2 ** 20;

/** A web stream, or anything else that yields bytes or text. */
export type ByteSource = ReadableStream<Uint8Array> | AsyncIterable<Uint8Array | string>;

function ignore(): void {}

/**
 * Lets the attempts of one call send a stream in turn. It keeps what has been read, up to a bound, and reads
 * only what an attempt asks for, so backpressure holds. Give the call its `vetoRetry` and `hedge: false`, and
 * end with `release` or `cancel`.
 *
 * @example
 * const body = new ReplayBuffer(stream);
 * await doValue(key, () => upload(body.open()), { hedge: false, vetoRetry: body.vetoRetry });
 */
export class ReplayBuffer {
  readonly #source: ByteSource;
  readonly #maxBytes: number;
  #iterator: AsyncIterator<unknown> | undefined;
  /** Holds the source's bytes from `#start` up to `#end`. One array, since tiny chunks would outweigh their bytes. */
  #kept: Uint8Array = new Uint8Array(0);
  #start = 0;
  #end = 0;
  #done = false;
  #failure: { readonly error: unknown } | undefined;
  #pulling: Promise<void> | undefined;
  /** Which `open` is the latest, and how many of its readers are part way through. */
  #turn = { reading: 0, left: false };
  /** While a retry is pending, the attempt before it may not read on past the bound. */
  #hold: { readonly ended: Promise<void>; end(): void } | undefined;
  #released = false;

  /** `maxBytes` is 1 MiB by default. The source is left untouched until an attempt reads. */
  constructor(source: ByteSource, maxBytes: number = DEFAULT_REPLAY_BYTES) {
    if (!(typeof maxBytes === 'number' && maxBytes >= 0)) {
      throw new TypeError('The bound of a ReplayBuffer must be a number of bytes, 0 or more.');
    }
    // A Node stream that fails with no listener ends the process. The first read gets the error instead.
    if ('on' in source && typeof source.on === 'function') source.on('error', ignore);
    this.#source = source;
    this.#maxBytes = maxBytes;
  }

  /** The body from its first byte, for one attempt. The reading of any earlier attempt fails. */
  open(): AsyncIterable<Uint8Array> {
    const turn = { reading: 0, left: false };
    this.#turn = turn;
    this.#endHold();
    return { [Symbol.asyncIterator]: () => this.#reader(turn) };
  }

  /** The call option of that name. It says `body_too_large` or `body_failed`, or else keeps the body for a retry. */
  readonly vetoRetry = (): string | undefined => {
    if (this.#failure !== undefined) return 'body_failed';
    if (this.#end > this.#maxBytes) return 'body_too_large';
    if (this.#hold === undefined) {
      let end = ignore;
      const ended = new Promise<void>((resolve) => {
        end = resolve;
      });
      this.#hold = { ended, end };
    }
    return undefined;
  };

  /** No attempt follows. The last may finish sending, and the source is cancelled if it stops short. */
  release(): void {
    this.#released = true;
    this.#endHold();
    if (this.#turn.left && this.#turn.reading === 0) this.cancel();
  }

  /** Fails every reader and cancels the source, unless nothing has been read from it. */
  cancel(reason?: unknown): void {
    if (this.#failure !== undefined) return;
    this.#failure = { error: reason ?? new Error('The request body was cancelled.') };
    this.#kept = new Uint8Array(0);
    this.#endHold();
    if (!this.#done) (async () => this.#iterator?.return?.(reason))().catch(ignore);
  }

  #endHold(): void {
    this.#hold?.end();
    this.#hold = undefined;
  }

  #reader(turn: { reading: number; left: boolean }): AsyncIterator<Uint8Array> {
    let offset = 0;
    let state: 'new' | 'reading' | 'closed' = 'new';
    return {
      next: async () => {
        if (state === 'new') {
          state = 'reading';
          turn.reading++;
        }
        while (state === 'reading') {
          if (turn !== this.#turn) throw new Error('A later attempt has taken over the request body.');
          if (this.#failure !== undefined) throw this.#failure.error;
          if (offset < this.#start) {
            throw new TypeError(`A streamed body of over ${this.#maxBytes} bytes can be read only once.`);
          }
          if (offset < this.#end) {
            const value = this.#kept.slice(offset - this.#start, this.#end - this.#start);
            offset = this.#end;
            return { done: false, value };
          }
          if (this.#done) break;
          await this.#more();
        }
        return { done: true, value: undefined };
      },
      // Not a generator's, which would queue behind a read of a stalled source.
      return: async () => {
        if (state === 'reading') {
          turn.reading--;
          turn.left = true;
          if (this.#released) this.release();
        }
        state = 'closed';
        return { done: true, value: undefined };
      },
    };
  }

  #more(): Promise<void> {
    if (this.#end > this.#maxBytes) {
      if (this.#hold !== undefined) return this.#hold.ended;
      this.#start = this.#end;
    }
    this.#pulling ??= this.#pull().finally(() => {
      this.#pulling = undefined;
    });
    return this.#pulling;
  }

  async #pull(): Promise<void> {
    try {
      this.#iterator ??= iteratorOf(this.#source);
      const { done, value } = await this.#iterator.next();
      if (done) this.#done = true;
      else if (this.#failure === undefined) this.#append(bytesOf(value));
    } catch (error) {
      this.cancel(error);
    }
  }

  #append(chunk: Uint8Array): void {
    const used = this.#end - this.#start;
    const needed = used + chunk.length;
    if (needed > this.#kept.length) {
      const grown = new Uint8Array(Math.max(needed, Math.min(2 * this.#kept.length, this.#maxBytes)));
      grown.set(this.#kept.subarray(0, used));
      this.#kept = grown;
    }
    this.#kept.set(chunk, used);
    this.#end += chunk.length;
  }
}

/** A web stream's reader, unlike its iterator, exists in every browser and can be cancelled during a read. */
function iteratorOf(source: ByteSource): AsyncIterator<unknown> {
  if (!('getReader' in source)) return source[Symbol.asyncIterator]();
  const reader = source.getReader();
  return {
    next: () => reader.read() as Promise<IteratorResult<unknown>>,
    return: (reason) => reader.cancel(reason).then(() => ({ done: true, value: undefined })),
  };
}

function bytesOf(chunk: unknown): Uint8Array {
  if (typeof chunk === 'string') return new TextEncoder().encode(chunk);
  if (ArrayBuffer.isView(chunk)) return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  if (chunk instanceof ArrayBuffer) return new Uint8Array(chunk);
  throw new TypeError(
    `A streamed body must yield bytes or text, and this one gave a value of type ${typeof chunk}.`,
  );
}
