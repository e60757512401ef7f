import type { ClientRequest, IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import type { CallContext } from 'leeway';
import { ignore } from '../ignore.js';
import { marked } from '../wire/fault.js';

/**
 * One attempt's request, and then its response, unread. It has as much of the shape of a `Response` as the
 * executor needs to judge its status and headers.
 */
export class Flight {
  status = 0;
  readonly request: ClientRequest;
  /** Resolves at the response's headers. */
  readonly answered: Promise<Flight>;
  /** Present once it is answered. */
  message!: IncomingMessage;
  /** The connection, after a 101. */
  upgraded: Socket | undefined;
  /** Gives back the attempt's concurrency slot. */
  release: () => void = ignore;
  #reject: (error: unknown) => void = ignore;

  constructor(request: ClientRequest, context: CallContext, upgrade: boolean) {
    this.request = request;
    this.answered = new Promise((resolve, reject) => {
      this.#reject = reject;
      const answer = (message: IncomingMessage): void => {
        this.message = message;
        this.status = message.statusCode as number;
        this.release = context.hold();
        resolve(this);
      };
      request.on('response', answer);
      request.on('error', (error) => reject(marked(error)));
      // Node closes without an error after a 101 that was not asked for.
      request.on('close', () => this.status === 0 && reject(unanswered()));
      if (!upgrade) return;
      request.on('upgrade', (message, socket, head) => {
        this.upgraded = socket.on('error', ignore);
        if (head.length > 0) socket.unshift(head);
        answer(message);
      });
    });
    // A signal is dear, and only a timeout needs it: whoever made the flight frees it when the call ends.
    if (context.remainingMs < Infinity) context.signal.addEventListener('abort', () => this.free());
  }

  get headers(): { get(name: string): string | string[] | undefined } {
    const { headers } = this.message;
    return { get: (name) => headers[name.toLowerCase()] };
  }

  async arrayBuffer(): Promise<never> {
    throw new TypeError("The body of a proxied response is the client's to read.");
  }

  /** Ends whatever is left of it. The connection is kept if both messages are whole. */
  free(): void {
    if (this.upgraded !== undefined) this.upgraded.destroy();
    else if (this.status !== 0 && this.message.complete && this.request.writableFinished)
      this.message.resume();
    else this.request.destroy();
    if (this.status === 0) this.#reject(unanswered());
    this.release();
  }
}

function unanswered(): Error {
  return Object.assign(new Error('The connection closed without a response.'), { code: 'ECONNRESET' });
}
