import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { closedUrl, scripted, setUp } from './servers.test-kit.js';

const put = (body) => ({ method: 'PUT', duplex: 'half', body });

test('every stream of a body function is closed, though none was read', async () => {
  const made = [];
  const cancel = vi.fn();
  const url = await closedUrl();
  const node = () => made[made.push(new Readable({ read() {} })) - 1];
  await expect(setUp().fetch(url, put(node))).rejects.toThrow('fetch failed');
  await expect(
    setUp().fetch(
      url,
      put(() => new ReadableStream({ cancel })),
    ),
  ).rejects.toThrow('fetch failed');
  expect([made.map(({ destroyed }) => destroyed), cancel.mock.calls.length]).toEqual([[true, true, true], 3]);
});

test('a stream that is made after its attempt has ended is closed', async () => {
  const stream = Readable.from(['a']);
  const { fetch } = setUp({ attemptTimeout: 5, maxAttempts: 1 });
  const call = fetch(
    await closedUrl(),
    put(() => call.catch(() => stream)),
  );
  await expect(call).rejects.toMatchObject({ code: 'attempt_timeout' });
  await vi.waitFor(() => expect(stream.destroyed).toBe(true));
});

test('a body function that gives the same stream again sends no empty body', async () => {
  const { url, seen } = await scripted(503, 200);
  const stream = Readable.from(['whole']);
  await expect(
    setUp().fetch(
      url,
      put(() => stream),
    ),
  ).rejects.toThrow('a new stream');
  expect(seen.map(({ body }) => body)).toEqual(['whole']);
});

test('a file that cannot be opened fails the call, and not the process', async () => {
  const { url } = await scripted(200);
  const open = () => createReadStream(new URL('./no-such-file', import.meta.url));
  const { fetch } = setUp({}, { fetch: (...given) => sleep(20).then(() => globalThis.fetch(...given)) });
  await expect(fetch(url, put(open))).rejects.toMatchObject({ cause: { code: 'ENOENT' } });
  await expect(fetch(url, put(open()))).rejects.toMatchObject({ cause: { code: 'ENOENT' } });
});
