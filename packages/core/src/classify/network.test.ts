import { once } from 'node:events';
import http from 'node:http';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { auto } from './auto.js';
import { neverConnected } from './network.js';

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

const server = http.createServer((request) => request.socket.resetAndDestroy());
let origin = '';
let closed = '';

beforeAll(async () => {
  origin = await listen(server);
  const gone = http.createServer();
  closed = await listen(gone);
  await once(gone.close(), 'close');
});

afterAll(() => server.close().closeAllConnections());

const judge = (error) => auto({ ok: false, error }, { wallMs: 0 });

it('knows that a bare connect error never left, but not what a wrapper did first', async () => {
  const [error] = await once(http.get(closed), 'error');
  expect(judge(error).unprocessed).toBe(true);
  expect(judge(new Error('step 2', { cause: error })).unprocessed).toBeUndefined();
});

it('finds a failure to connect behind fetch, and for every address of a host', async () => {
  const refused = await fetch(closed).catch((error) => error);
  const reset = await fetch(`${origin}/reset`).catch((error) => error);
  const both = (other) =>
    new TypeError('fetch failed', { cause: new AggregateError([refused.cause, other.cause]) });
  expect([refused, both(refused), reset, both(reset), undefined].map(neverConnected)).toEqual([
    true,
    true,
    false,
    false,
    false,
  ]);
});
