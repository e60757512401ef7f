import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { beforeAll, expect, test, vi } from 'vitest';
import { root } from './support/repository.js';

let bundle = '';

beforeAll(async () => {
  // For this platform, esbuild refuses any import of Node's own modules.
  const { outputFiles } = await build({
    stdin: { contents: `export * from 'leeway';`, resolveDir: root },
    bundle: true,
    platform: 'browser',
    globalName: 'leeway',
    write: false,
  });
  bundle = outputFiles[0].text;
});

/** Runs the bundle where only web globals exist, with a spy on each source of timers and random numbers. */
function loadBundle() {
  const spies = {
    setTimeout: vi.fn(setTimeout),
    setInterval: vi.fn(setInterval),
    random: vi.fn(Math.random),
    randomUUID: vi.fn(() => crypto.randomUUID()),
    getRandomValues: vi.fn((array) => crypto.getRandomValues(array)),
  };
  const { randomUUID, getRandomValues, ...globals } = spies;
  const leeway = runInNewContext(`Math.random = random; ${bundle}; leeway`, {
    ...globals,
    crypto: { randomUUID, getRandomValues },
    AbortController,
    AbortSignal,
    clearInterval,
    clearTimeout,
    console,
    performance,
    queueMicrotask,
    TextDecoder,
    TextEncoder,
    URL,
  });
  return { leeway, used: () => Object.keys(spies).filter((name) => spies[name].mock.calls.length > 0) };
}

// Edge workers forbid both outside a request.
test('loading core and making an executor sets no timer and draws no random number', () => {
  const { leeway, used } = loadBundle();
  leeway.init(leeway.createExecutor({ defaults: { timeout: '1s', rateLimit: '10/s' } }));
  expect(used()).toEqual([]);
});

test('the bundle retries a call with no Node global', async () => {
  const { leeway, used } = loadBundle();
  const executor = leeway.createExecutor({ defaults: { backoff: { initial: '20ms', jitter: 'equal' } } });
  const value = await executor.doValue('search.Query', ({ attempt }) =>
    attempt === 1 ? Promise.reject(new Error('unavailable')) : attempt,
  );
  expect(value).toBe(2);
  expect(used()).toEqual(expect.arrayContaining(['setTimeout', 'random']));
});
