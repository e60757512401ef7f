import type { Socket } from 'node:net';
import { ignore } from '../ignore.js';
import type { Origin } from '../wire/target.js';

/** The most that is read ahead from a client whose tunnel is not yet open. */
const MOST_EARLY_BYTES = 2 ** 16;

/** A client's connection. Its requests are served in turn, so one signal does for them all. */
export class Client {
  /** The TLS socket, once a tunnel is intercepted. */
  socket: Socket;
  /** The CONNECT that its requests come through. */
  tunnel: { readonly origin: Origin; readonly authorization: string | undefined } | undefined;
  /** How many requests or tunnels it is owed. */
  pending = 0;
  readonly #controller = new AbortController();
  /** Aborts when the client has left. */
  readonly signal: AbortSignal = this.#controller.signal;

  constructor(socket: Socket) {
    this.socket = socket;
    socket.on('error', ignore).on('close', () => this.abandon());
  }

  abandon(reason?: unknown): void {
    this.#controller.abort(reason);
  }

  /**
   * Reads on while a tunnel waits, since only a socket that is read tells when its peer has left. Returns the
   * function that stops, and puts the bytes back.
   */
  readAhead(head: Buffer): () => void {
    const { socket } = this;
    const chunks = [head];
    let bytes = head.length;
    const keep = (chunk: Buffer): void => {
      chunks.push(chunk);
      bytes += chunk.length;
      if (bytes > MOST_EARLY_BYTES) socket.pause();
    };
    const leave = (): void => {
      this.abandon();
      socket.destroy();
    };
    socket.on('data', keep).on('end', leave).resume();
    return () => {
      socket.off('data', keep).off('end', leave).pause();
      if (bytes > 0) socket.unshift(Buffer.concat(chunks));
    };
  }
}
