import { describe, expect, test, vi } from 'vitest';
import { advance, executorWith, script, settle, useVirtualTime } from './calls.test-kit.js';

useVirtualTime();

/** A 503 whose body the test writes. */
function streaming() {
  const body = { cancelled: false };
  const stream = new ReadableStream({
    start(controller) {
      body.write = (bytes) => controller.enqueue(new Uint8Array(bytes));
      body.end = () => controller.close();
    },
    cancel() {
      body.cancelled = true;
    },
  });
  return Object.assign(body, { response: new Response(stream, { status: 503 }) });
}

/** Gives the body to a call whose retry is refused after `delay`, so that the caller gets it. */
const refusedAfter = (delay, { response }) =>
  executorWith({ backoff: { delay }, rateLimit: '1/h', maxWait: 0 }).doValue('k', () => response);

describe('the body of a response that is to be retried', () => {
  test.each([
    [2 ** 20, false],
    [2 ** 20 + 1, true],
  ])('at %i bytes is cancelled: %s', async (bytes, cancelled) => {
    const body = streaming();
    refusedAfter('10m', body);
    body.write(1);
    body.write(bytes - 1);
    await advance(10);
    expect(body.cancelled).toBe(cancelled);
  });

  test('is cancelled if it is still coming after a second', async () => {
    const body = streaming();
    refusedAfter('10m', body);
    await advance(999);
    expect(body.cancelled).toBe(false);
    await advance(1);
    expect(body.cancelled).toBe(true);
  });

  test('is kept through a long backoff once it has all come', async () => {
    const body = streaming();
    const pending = refusedAfter('10m', body);
    body.write(10);
    body.end();
    expect((await (await settle(pending)).arrayBuffer()).byteLength).toBe(10);
  });

  test("is the caller's to read, however long and large, if the retry is refused meanwhile", async () => {
    const body = streaming();
    const pending = refusedAfter(100, body);
    await advance(5000);
    body.write(2 ** 21);
    body.end();
    expect((await (await pending).arrayBuffer()).byteLength).toBe(2 ** 21);
  });

  test('is cancelled when the retry starts, and leaves no timer', async () => {
    const body = streaming();
    const pending = executorWith({ backoff: { delay: 100 } }).doValue('k', script(body.response, 1));
    await advance(100);
    expect([await pending, body.cancelled, vi.getTimerCount()]).toEqual([1, true, 0]);
  });

  test('is destroyed if it is a Node stream', async () => {
    const body = { destroy: vi.fn() };
    const response = { status: 503, headers: new Headers(), arrayBuffer() {}, clone: vi.fn(), body };
    await settle(executorWith().doValue('k', script(response, 1)));
    expect([body.destroy.mock.calls.length, response.clone.mock.calls.length]).toEqual([1, 0]);
  });
});

test('a discard that throws is reported, and the retry goes on', async () => {
  const error = new Error('cannot free');
  const executor = executorWith();
  const discard = () => {
    throw error;
  };
  expect(await settle(executor.doValue('k', script(streaming().response, 1), { discard }))).toBe(1);
  expect(executor.events).toEqual([{ type: 'callback_failed', callback: 'discard', key: 'k', error }]);
});
