import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createExecutor, timelineOf } from '../index.js';

async function serve(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

test('the last response is returned unread, with its timeline', async () => {
  let count = 0;
  const url = await serve((_, response) => response.writeHead(500).end(`{"count":${++count}}`));
  const response = await createExecutor({ defaults: { backoff: { delay: 1 } } }).doValue('k', () =>
    fetch(url),
  );
  expect(await response.json()).toEqual({ count: 3 });
  expect(timelineOf(response).stop).toBe('attempts_exhausted');
});

test('a response whose retry is refused after its backoff is still readable', async () => {
  const body = 'x'.repeat(300_000);
  const url = await serve((_, response) => response.writeHead(503).end(body));
  const executor = createExecutor({ defaults: { backoff: { delay: 50 }, rateLimit: '1/h', maxWait: 0 } });
  const response = await executor.doValue('k', () => fetch(url));
  globalThis.gc();
  await new Promise((resolve) => setTimeout(resolve, 10));
  expect(await response.text()).toBe(body);
});

test.each([
  [
    'endless',
    (response) => {
      const more = () => {
        while (response.write('x'.repeat(65_536)));
      };
      response.on('drain', more);
      more();
    },
  ],
  ['stalled', (response) => response.write('x')],
])('the socket of an %s body is freed during a long backoff', async (_, write) => {
  const closed = vi.fn();
  const url = await serve((_, response) => write(response.writeHead(503).on('close', closed)));
  const executor = createExecutor({ defaults: { backoff: { delay: '1h' } } });
  const pending = executor.doResult('k', () => fetch(url));
  await vi.waitFor(() => expect(closed).toHaveBeenCalled(), 10_000);
  await executor.close();
  expect((await pending).value.status).toBe(503);
});
