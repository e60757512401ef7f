import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { createExecutor } from 'leeway';
import { onTestFinished } from 'vitest';
import { createClient } from './client.js';

/** A step that answers with JSON. */
export const reply =
  (status, body = {}, headers = {}) =>
  (response) =>
    response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(body));

/** A client of a server on loopback that plays `steps` in turn. The last repeats. */
export async function setUp(steps = [reply(200)], options = {}, policy = {}) {
  const seen = [];
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    const closed = new Promise((resolve) => response.once('close', resolve));
    const count = seen.push({ method, url, headers, closed, body: await text(request) });
    steps[Math.min(count, steps.length) - 1](response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const host = `127.0.0.1:${server.address().port}`;
  const baseUrl = `http://${host}`;
  const timelines = [];
  const executor = createExecutor({
    defaults: { backoff: 'none', ...policy },
    observers: [{ onCall: (timeline) => void timelines.push(timeline) }],
  });
  return { api: createClient({ baseUrl, executor, ...options }), seen, timelines, executor, baseUrl, host };
}

/** What a promise rejects with. */
export const failure = (promise) =>
  promise.then(
    () => Promise.reject(new Error('It did not fail.')),
    (error) => error,
  );
