import { once } from 'node:events';
import http from 'node:http';
import { onTestFinished } from 'vitest';

export const answer =
  (status, headers = {}) =>
  (_, response) =>
    response
      .writeHead(status, { 'content-type': 'application/json', ...headers })
      .end(JSON.stringify({ status }));
export const ok = answer(200);
export const hang = () => {};
export const reset = (request) => request.socket.resetAndDestroy();
export const raw = (text) => (request) => request.socket.end(text);

/** Listens on loopback until the test ends, and gives the origin. */
export async function listen(server, scheme = 'http') {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `${scheme}://127.0.0.1:${server.address().port}`;
}

/** A server that gives each answer in turn and then repeats the last. */
export async function serve(...answers) {
  const seen = [];
  const server = http.createServer((request, response) => {
    let body = '';
    request.on('data', (chunk) => {
      body += chunk;
    });
    request.on('end', () => {
      seen.push({ method: request.method, headers: request.headers, body });
      answers[Math.min(seen.length, answers.length) - 1](request, response);
    });
  });
  return { url: await listen(server), seen };
}

/** The origin of a server that has closed. */
export async function closedPort() {
  const server = http.createServer();
  const url = await listen(server);
  await once(server.close(), 'close');
  return url;
}
