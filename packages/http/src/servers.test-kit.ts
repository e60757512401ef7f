import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { createExecutor } from 'leeway';
import { onTestFinished } from 'vitest';
import { createFetch } from './index.js';

/** A loopback server for one test. Its handler gets the request, the response and the request's number from 1. */
export async function listen(handler) {
  let count = 0;
  const server = createServer((request, response) => handler(request, response, ++count));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => {
    server.closeAllConnections();
    return new Promise((resolve) => server.close(resolve));
  };
  onTestFinished(close);
  return { url: `http://127.0.0.1:${server.address().port}`, server, close, count: () => count };
}

/** Reads each request whole, then gives the next answer: a status, `[status, headers, body]` or a function. */
export async function scripted(...answers) {
  const seen = [];
  const listening = await listen((request, response) => {
    const chunks = [];
    request.on('data', (chunk) => chunks.push(chunk));
    request.on('end', () => {
      const { method, url, headers } = request;
      seen.push({ method, url, headers, body: Buffer.concat(chunks).toString('latin1') });
      const answer = answers[Math.min(seen.length, answers.length) - 1];
      if (typeof answer === 'function') return answer(response);
      const [status, sent = {}, body = `answer ${seen.length}`] = [answer].flat();
      response.writeHead(status, sent).end(body);
    });
  });
  return { ...listening, seen };
}

/** The address of a server that has just been closed. */
export async function closedUrl() {
  const { url, close } = await listen(() => {});
  await close();
  return url;
}

/** A fetch on an executor of its own, with no backoff unless `policy` has one. */
export function setUp(policy = {}, options = {}, document = {}) {
  const timelines = [];
  const executor = createExecutor({
    defaults: { backoff: 'none', ...policy },
    observers: [{ onCall: (timeline) => timelines.push(timeline) }],
    ...document,
  });
  return { fetch: createFetch({ executor, ...options }), executor, timelines };
}

export async function collectGarbage() {
  for (let round = 0; round < 4; round++) {
    await sleep(10);
    globalThis.gc();
  }
}
