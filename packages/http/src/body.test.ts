import { Readable } from 'node:stream';
import { createExecutor, timelineOf } from 'leeway';
import { expect, test, vi } from 'vitest';
import { ReplayBuffer } from './index.js';
import { collectGarbage, listen, scripted, setUp } from './servers.test-kit.js';

const bytes = (text) => new TextEncoder().encode(text);
const stream = (...texts) => ReadableStream.from(texts.map(bytes));
const put = (body) => ({ method: 'PUT', body, duplex: 'half' });

test.for([
  ['a string', (url) => [url, put('a=b')], '3'],
  ['bytes', (url) => [url, put(bytes('-a=b-').subarray(1, 4))], '3'],
  ['an ArrayBuffer', (url) => [url, put(bytes('a=b').buffer)], '3'],
  ['a Blob', (url) => [url, put(new Blob(['a=b']))], '3'],
  ['URLSearchParams', (url) => [url, put(new URLSearchParams({ a: 'b' }))], '3'],
  ['a Request', (url) => [new Request(url, put('a=b'))], '3'],
  ['a Request with a stream', (url) => [new Request(url, put(stream('a', '=b')))], undefined],
  ['a small stream', (url) => [url, put(stream('a', '', '=b'))], undefined],
  ['a Node stream', (url) => [url, put(Readable.from(['a', Buffer.from('=b')]))], undefined],
  ['a function', (url) => [url, put(async () => stream('a=b'))], undefined],
])('a PUT of %s arrives the same three times', async ([, argumentsFor, length]) => {
  const { url, seen } = await scripted(503, 503, 200);
  expect((await setUp().fetch(...argumentsFor(url))).status).toBe(200);
  expect(seen).toEqual(Array(3).fill(seen[0]));
  expect([seen[0].body, seen[0].headers['content-length']]).toEqual(['a=b', length]);
});

test('a form keeps its boundary', async () => {
  const { url, seen } = await scripted(503, 200);
  const form = new FormData();
  form.set('file', new Blob(['text']), 'a.txt');
  await setUp().fetch(url, put(form));
  expect(seen[1]).toEqual(seen[0]);
  const parsed = await new Response(seen[0].body, { headers: seen[0].headers }).formData();
  expect(await parsed.get('file').text()).toBe('text');
});

test('what the caller changes after the call reaches no attempt', async () => {
  const { url, seen } = await scripted(503, 200);
  const init = { ...put(Buffer.from('one')), headers: { a: 'one' } };
  const address = new URL('/one', url);
  const pending = setUp().fetch(address, init);
  init.body.write('two');
  init.headers.a = address.pathname = 'two';
  await pending;
  expect(seen).toMatchObject(Array(2).fill({ url: '/one', body: 'one', headers: { a: 'one' } }));
});

test('the body of a Request follows a 307, and is used up', async () => {
  const { url, seen } = await scripted([307, { location: '/b' }], 200);
  const request = new Request(url, put('text'));
  await setUp().fetch(request);
  expect(seen[1]).toMatchObject({ url: '/b', body: 'text' });
  await expect(setUp().fetch(request)).rejects.toThrow('already been used');
});

test('a stream that has been read from is refused', async () => {
  const { url, seen } = await scripted(200);
  const body = stream('a', 'b');
  const reader = body.getReader();
  await reader.read();
  reader.releaseLock();
  await expect(setUp().fetch(url, put(body))).rejects.toBeInstanceOf(TypeError);
  expect(seen).toEqual([]);
});

test.for([
  [4, 3, undefined],
  [3, 1, 'body_too_large'],
  [0, 1, 'body_too_large'],
])('4 bytes under a maxReplayBytes of %i are sent %i times', async ([maxReplayBytes, times, detail]) => {
  const { url, seen } = await scripted(503);
  const response = await setUp({}, { maxReplayBytes }).fetch(url, put(stream('ab', 'cd')));
  expect(seen.map(({ body }) => body)).toEqual(Array(times).fill('abcd'));
  expect(timelineOf(response).detail).toBe(detail);
  expect(await response.text()).toBe(`answer ${times}`);
});

test('an outer call does not repeat a body that was too large', async () => {
  const { url, seen } = await scripted(503);
  const { fetch } = setUp({}, { maxReplayBytes: 1 });
  await createExecutor().doValue('outer', () => fetch(url, put(stream('ab'))));
  expect(seen).toHaveLength(1);
});

test.for([
  ['a stream', (make) => make(), { stop: 'not_repeatable', detail: 'body_too_large' }, 1],
  ['a function', (make) => make, { stop: 'attempts_exhausted' }, 2],
])('256 MiB from %s go up in flat memory', async ([, bodyOf, ending, attempts]) => {
  let received = 0;
  const { url } = await listen((request, response) => {
    request.on('data', (chunk) => {
      received += chunk.length;
    });
    request.on('end', () => response.writeHead(503).end());
  });
  await collectGarbage();
  const before = process.memoryUsage().arrayBuffers;
  let grown = Number.NaN;
  async function* make() {
    for (let count = 0; count < 1024; count++) yield new Uint8Array(2 ** 18);
    await collectGarbage();
    grown = process.memoryUsage().arrayBuffers - before;
  }
  const timeline = timelineOf(await setUp({ maxAttempts: 2 }).fetch(url, put(bodyOf(make))));
  expect(timeline).toMatchObject(ending);
  expect(received).toBe(attempts * 2 ** 28);
  expect(grown).toBeLessThan(2 ** 25);
});

test('a stream that is refused part way is sent whole by the retry, however large', async () => {
  const bodies = [];
  const { url } = await listen(async (request, response, number) => {
    if (number === 1) return request.once('data', () => response.writeHead(503).flushHeaders());
    bodies.push(Buffer.concat(await request.toArray()).toString());
    response.end();
  });
  const { fetch, executor } = setUp({ backoff: { kind: 'constant', delay: 30 } }, { maxReplayBytes: 4 });
  const retrying = new Promise((onRetry) => executor.observe({ onRetry }));
  async function* body() {
    yield 'ab';
    await retrying;
    yield* ['cd', 'ef', 'gh', 'ij'];
  }
  expect((await fetch(url, put(body()))).status).toBe(200);
  expect(bodies).toEqual(['abcdefghij']);
});

test('a stream goes on after the response has begun', async () => {
  const { url } = await listen((request, response) => request.pipe(response));
  const { readable, writable } = new TransformStream();
  const writer = writable.getWriter();
  writer.write(bytes('a'));
  const response = await setUp().fetch(url, put(readable));
  writer.write(bytes('b'));
  writer.close();
  expect(await response.text()).toBe('ab');
});

test('a stream that fails is not sent again, and never arrives as if whole', async () => {
  const { url, seen } = await scripted(200);
  async function* body() {
    yield 'a';
    throw Object.assign(new Error('The source was cut'), { code: 'ECONNRESET' });
  }
  const error = await setUp()
    .fetch(url, put(body()))
    .catch((thrown) => thrown);
  expect(timelineOf(error)).toMatchObject({ stop: 'not_repeatable', detail: 'body_failed' });
  expect(seen).toEqual([]);
});

test.for([
  ['a stream', (make) => make(), 1],
  ['a function', (make) => make, 3],
])('a stalled source from %s is cancelled when the call fails', async ([, bodyOf, times]) => {
  const { url } = await scripted(200);
  const cancel = vi.fn();
  const make = () => new ReadableStream({ start: (controller) => controller.enqueue(bytes('a')), cancel });
  const pending = setUp({ attemptTimeout: 200 }).fetch(url, put(bodyOf(make)));
  await expect(pending).rejects.toMatchObject({ code: 'attempt_timeout' });
  await vi.waitFor(() => expect(cancel).toHaveBeenCalledTimes(times));
});

test('a refused call leaves its stream unread', async () => {
  const { url } = await scripted(200);
  const body = stream('a');
  await expect(setUp({ circuit: { force: 'open' } }).fetch(url, put(body))).rejects.toThrow('refused');
  expect(await new Response(body).text()).toBe('a');
});

test('a ReplayBuffer copies a source that reuses its chunk, and ends the reader before', async () => {
  async function* source() {
    const chunk = Buffer.alloc(1);
    for (const letter of 'abc') yield chunk.fill(letter);
  }
  const buffer = new ReplayBuffer(source());
  const first = buffer.open()[Symbol.asyncIterator]();
  await first.next();
  await first.next();
  expect(Buffer.concat(await Readable.from(buffer.open()).toArray()).toString()).toBe('abc');
  await expect(first.next()).rejects.toThrow('A later attempt');
});
