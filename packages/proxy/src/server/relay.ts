/** A response, on its way to the client. */
import type { IncomingMessage, InformationEvent, ServerResponse } from 'node:http';
import { Fault } from '../wire/fault.js';
import { headOf, responseHeaders, trailersOf } from '../wire/headers.js';
import { NO_BYTES } from './upload.js';

/** A client may be slow. One that reads nothing for `unreadMs` is cut, since it holds a slot. */
export function relay(message: IncomingMessage, response: ServerResponse, unreadMs: number): void {
  if (message.destroyed) {
    throw new Fault(502, 'http_response_incomplete', 'cut', 'The upstream response was cut short.');
  }
  const status = message.statusCode as number;
  if (status < 200)
    throw new Fault(502, 'http_protocol_error', 'bad_status', 'The upstream status is not valid.');
  response.sendDate = false;
  response.writeHead(status, message.statusMessage, responseHeaders(message, response.req));
  if (message.complete) {
    addTrailers(message, response);
    response.end(message.read() ?? undefined);
    message.resume();
    return;
  }
  if (message.readableLength === 0) response.write(NO_BYTES);
  let timer: NodeJS.Timeout | undefined;
  message.on('data', (chunk) => {
    if (response.write(chunk)) return;
    message.pause();
    timer ??= setTimeout(() => message.isPaused() && cut(response), unreadMs).unref();
    timer.refresh();
  });
  response.on('drain', () => message.resume());
  message.on('end', () => {
    addTrailers(message, response);
    response.end();
  });
  message.on('close', () => {
    clearTimeout(timer);
    if (!message.readableEnded) cut(response);
  });
}

function addTrailers(message: IncomingMessage, response: ServerResponse): void {
  if (message.rawTrailers.length > 0) response.addTrailers(trailersOf(message));
}

/** Where only the close ends a body, an orderly one would pass for its end. */
function cut(response: ServerResponse): void {
  const { socket } = response;
  if (socket && !socket.destroyed && !('encrypted' in socket) && response.req.httpVersion === '1.0') {
    socket.resetAndDestroy();
  }
  response.destroy();
}

/** Passes on a 1xx other than 100 and 101. They are hints, so a client that is not reading goes without. */
export function relayInterim(interim: InformationEvent, response: ServerResponse): void {
  const { socket, req } = response;
  if (response.headersSent || req.httpVersion !== '1.1' || !socket?.writable || socket.writableNeedDrain)
    return;
  const headers = responseHeaders(interim as IncomingMessage, req);
  socket.write(headOf(`HTTP/1.1 ${interim.statusCode} ${interim.statusMessage}`, headers));
}
