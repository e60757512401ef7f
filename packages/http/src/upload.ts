import { type ByteSource, ReplayBuffer } from './replay-buffer.js';

const taken = new WeakSet<ByteSource>();

/**
 * A stream that a body function made for one attempt. It goes through a buffer for its flat memory. Nobody else
 * holds it, so cancelling closes it even if it was never read.
 */
export class Upload extends ReplayBuffer {
  readonly #source: ByteSource;

  constructor(source: ByteSource) {
    // What an earlier attempt left of it would pass for the whole body.
    if (taken.has(source))
      throw new TypeError('A body function must make a new stream each time it is called.');
    super(source);
    taken.add(source);
    this.#source = source;
    this.release();
  }

  override cancel(reason?: unknown): void {
    super.cancel(reason);
    const source = this.#source;
    if ('destroy' in source && typeof source.destroy === 'function') source.destroy();
    else if (source instanceof ReadableStream && !source.locked) source.cancel(reason).catch(() => {});
  }
}
