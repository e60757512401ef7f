/** A request's body, on its way from the client to each attempt. */
import type { ClientRequest, IncomingMessage } from 'node:http';
import { Socket } from 'node:net';
import { ignore } from '../ignore.js';
import { trailersOf } from '../wire/headers.js';

/** Sends a message's head ahead of its body. `flushHeaders` would re-encode bytes above 127 in some versions. */
export const NO_BYTES = Buffer.alloc(0);

/** How much of a body is kept, for a retry or while its request waits. */
export const KEPT_BYTES = 2 ** 20;

/**
 * Only time spent waiting for the client counts as a stall, and not while it `awaitsContinue` itself. Giving up
 * leaves its socket open for the answer.
 */
export async function* chunksOf(
  request: IncomingMessage,
  stallMs: number,
  awaitsContinue: () => boolean,
  onStall: () => void,
): AsyncGenerator<Uint8Array> {
  let excused = awaitsContinue();
  let timer: NodeJS.Timeout = setTimeout(() => {
    if (!excused || request.destroyed) return onStall();
    excused = awaitsContinue();
    timer.refresh();
  }, stallMs).unref();
  try {
    for await (const chunk of request.iterator({ destroyOnReturn: false })) {
      clearTimeout(timer);
      yield chunk;
      timer = setTimeout(onStall, stallMs).unref();
    }
  } finally {
    clearTimeout(timer);
  }
}

/** Reads the start of a waiting request's body into its buffer. Until then, it hides that the client has left. */
export async function preload(body: AsyncIterable<Uint8Array>): Promise<void> {
  let bytes = 0;
  try {
    for await (const chunk of body) {
      bytes += chunk.length;
      if (bytes > KEPT_BYTES) return;
    }
  } catch {
    // An attempt has taken the body over, or will meet the same error.
  }
}

/** Never rejects. A body that fails cuts the request, so that the server can't take a part for the whole. */
export async function upload(
  body: AsyncIterable<Uint8Array>,
  from: IncomingMessage,
  to: ClientRequest,
): Promise<void> {
  let wake = ignore;
  to.on('drain', () => wake()).on('close', () => wake());
  try {
    if (from.readableLength === 0) to.write(NO_BYTES);
    for await (const chunk of body) {
      if (!to.destroyed && !to.write(chunk)) {
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      }
      if (to.destroyed) return;
    }
    if (from.rawTrailers.length > 0) to.addTrailers(trailersOf(from));
    to.end();
  } catch {
    to.destroy();
  }
}

/**
 * Node closes with `destroySoon` after a connection's last response. With a body still arriving that is a reset, and
 * a client that reads only once it has sent everything loses the answer. `dropRest` bounds the wait.
 */
export function closeAfterBody(request: IncomingMessage): void {
  const { socket } = request;
  const close = () => Socket.prototype.destroySoon.call(socket);
  const linger = (): void => {
    if (request.complete) close();
    else {
      request.once('end', close);
      socket.end();
    }
  };
  socket.destroySoon = linger;
  // An idle connection must not keep the request alive.
  request.once('end', () => {
    if (socket.destroySoon === linger) socket.destroySoon = Socket.prototype.destroySoon;
  });
}

/** Drops the rest of a body that has been answered. Closing at once could reset the answer before it is read. */
export function dropRest(request: IncomingMessage, withinMs: number): void {
  request.on('data', ignore).resume();
  if (request.complete) return;
  const timer = setTimeout(() => request.complete || request.socket.destroy(), withinMs).unref();
  request.once('close', () => clearTimeout(timer));
}
