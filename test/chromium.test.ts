import { once } from 'node:events';
import { createServer } from 'node:http';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { chromiumPath, launchChromium, NO_CHROMIUM } from './support/chromium.js';
import { root } from './support/repository.js';

const skipped = chromiumPath === undefined && process.env.LEEWAY_TEST_ALL !== '1';
if (skipped) console.warn(`The browser tests are skipped. ${NO_CHROMIUM}`);

const seen = {};

/** `/<name>/503,200` gives those statuses in turn. A 303 leads to `?to=`, and `stall` never ends its body. */
const server = createServer(async (request, response) => {
  const url = new URL(request.url, 'http://localhost');
  const [, name, script] = url.pathname.split('/');
  if (script === undefined) return response.writeHead(200, { 'content-type': 'text/html' }).end();
  const body = Buffer.concat(await request.toArray()).toString();
  seen[name] = [...(seen[name] ?? []), { body, headers: request.headers }];
  const step = script.split(',')[seen[name].length - 1] ?? '500';
  if (step === 'stall') return response.writeHead(200, { 'content-type': 'application/json' }).write('[');
  response.writeHead(Number(step), { location: url.searchParams.get('to') ?? '/' }).end(`answer ${step}`);
});

async function closedUrl() {
  const closed = createServer();
  await once(closed.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${closed.address().port}/`;
  await once(closed.close(), 'close');
  return url;
}

describe.skipIf(skipped)('in Chromium', () => {
  let browser = null;
  let page = null;

  beforeAll(async () => {
    const { outputFiles } = await build({
      stdin: { contents: `export * from 'leeway'; export * from 'leeway/http';`, resolveDir: root },
      bundle: true,
      platform: 'browser',
      globalName: 'leeway',
      write: false,
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    browser = await launchChromium();
    page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await page.addScriptTag({ content: outputFiles[0].text });
    await page.evaluate(() =>
      leeway.init(leeway.createExecutor({ defaults: { backoff: { initial: '5ms' } } })),
    );
  }, 60_000);

  afterAll(async () => {
    await browser?.close();
    server.closeAllConnections();
    server.close();
  }, 60_000);

  test('core times out, retries and paces', async () => {
    const { value, timeline } = await page.evaluate(() => {
      const defaults = {
        attemptTimeout: '20ms',
        backoff: 'none',
        rateLimit: { rate: '1/300ms', partitioned: true },
      };
      const operation = ({ attempt }) => (attempt === 1 ? new Promise(() => {}) : 'done');
      return leeway.createExecutor({ defaults }).doResult('k', operation, { partition: 'tenant' });
    });
    expect(value).toBe('done');
    expect(timeline.attempts.map(({ outcome }) => outcome.reason)).toEqual(['attempt_timeout', 'success']);
    expect(timeline.durationMs).toBeGreaterThanOrEqual(299);
  });

  test('a relative URL is retried under the key of its host', async () => {
    const result = await page.evaluate(async () => {
      const response = await leeway.createFetch()('/get/503,429,200');
      return [await response.text(), leeway.timelineOf(response).key];
    });
    expect(result).toEqual(['answer 200', `http.127.0.0.1:${server.address().port}`]);
  });

  test.for(['text', 'form', 'request'])('a keyed POST of a %s is replayed exactly', async (kind) => {
    await page.evaluate((name) => {
      const form = new FormData();
      form.set('field', 'payload');
      const init = { method: 'POST', body: name === 'text' ? 'payload' : form };
      const url = `/${name}/503,503,200`;
      const send = leeway.createFetch({ idempotencyKey: true });
      return name === 'request' ? send(new Request(url, init)) : send(url, init);
    }, kind);
    const [{ body, headers }] = seen[kind];
    expect(seen[kind]).toEqual(Array(3).fill({ body, headers }));
    const sent = new Response(body, { headers });
    expect(kind === 'text' ? body : (await sent.formData()).get('field')).toBe('payload');
  });

  test('a POST follows a redirect, and one to a closed port is sent once', async () => {
    const results = await page.evaluate(
      async (closed) => {
        const send = leeway.createFetch();
        const attempts = (error) => leeway.timelineOf(error).attempts.length;
        return [
          (await send('/moved/303', { method: 'POST' })).redirected,
          await send(`/post/303?to=${closed}`, { method: 'POST' }).catch(attempts),
          await send(closed).catch(attempts),
        ];
      },
      await closedUrl(),
    );
    expect(results).toEqual([true, 1, 3]);
    expect(seen.post).toHaveLength(1);
  });

  test("the caller's signal aborts a stalled body, after a collection too", async () => {
    await page.evaluate(async () => {
      globalThis.controller = new AbortController();
      const response = await leeway.createFetch()('/stalled/stall', { signal: controller.signal });
      globalThis.reading = response.text().catch((error) => error.name);
    });
    await page.requestGC();
    await page.requestGC();
    const outcome = await page.evaluate(() => {
      controller.abort();
      return Promise.race([reading, new Promise((resolve) => setTimeout(resolve, 5000, 'still reading'))]);
    });
    expect(outcome).toBe('AbortError');
  });
});
