import { getEventListeners } from 'node:events';
import { expect, test, vi } from 'vitest';
import { collectGarbage, listen, scripted, setUp } from './servers.test-kit.js';

test.for([
  ['init', (url, signal) => [url, { signal }]],
  ['a POST', (url, signal) => [url, { signal, method: 'POST' }]],
  ['a Request', (url, signal) => [new Request(url, { signal })]],
  ['a Request as init', (url, signal) => [url, new Request(url, { signal })]],
])('the signal of %s aborts a stalled body, after a collection too', async ([, argumentsFor]) => {
  const closed = vi.fn();
  const { url } = await scripted(429, (response) => response.on('close', closed).write('a'));
  const controller = new AbortController();
  const reader = (await setUp().fetch(...argumentsFor(url, controller.signal))).body.getReader();
  await reader.read();
  const reading = reader.read();
  await collectGarbage();
  const reason = new Error('No longer wanted');
  controller.abort(reason);
  await expect(reading).rejects.toBe(reason);
  await vi.waitFor(() => expect(closed).toHaveBeenCalled(), 5000);
});

test('AbortSignal.timeout covers a body', async () => {
  const { url } = await scripted((response) => response.write('a'));
  const reading = setUp()
    .fetch(url, { signal: AbortSignal.timeout(500) })
    .then((response) => response.text());
  const [error] = await Promise.all([reading.catch((thrown) => thrown), collectGarbage()]);
  expect(error.name).toBe('TimeoutError');
});

test('an abort before the headers closes the request', async () => {
  const controller = new AbortController();
  const closed = vi.fn();
  const { url } = await scripted((response) => {
    response.on('close', closed);
    controller.abort('stop');
  });
  await expect(setUp().fetch(url, { signal: controller.signal })).rejects.toBe('stop');
  await vi.waitFor(() => expect(closed).toHaveBeenCalled(), 5000);
});

test('a healthy body outlasts the attempt timeout', async () => {
  const { url } = await scripted((response) => {
    response.write('a');
    setTimeout(() => response.end('b'), 600);
  });
  const response = await setUp({ attemptTimeout: 200, maxAttempts: 20 }).fetch(url);
  expect(await response.text()).toBe('ab');
});

test('2,000 requests on one signal share one listener, and leave none', async () => {
  const { url } = await listen((_, response) => response.end('a'));
  const { fetch } = setUp();
  const { signal } = new AbortController();
  let most = 0;
  const caller = async () => {
    for (let count = 0; count < 100; count++) {
      const response = await fetch(url, { signal });
      most = Math.max(most, getEventListeners(signal, 'abort').length);
      await response.text();
    }
  };
  await Promise.all(Array.from({ length: 20 }, caller));
  // The executor has the other.
  expect(most).toBeLessThanOrEqual(2);
  await vi.waitFor(async () => {
    await collectGarbage();
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  }, 10_000);
});
