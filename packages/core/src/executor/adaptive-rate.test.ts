import { describe, expect, test } from 'vitest';
import { advance, elapsed, executorWith, httpError, sleep, times, useVirtualTime } from './calls.test-kit.js';

useVirtualTime();

/** A server that answers in 100 ms. `decide` gives whether a request is served, and the headers. */
function serverOf(decide) {
  const server = { served: [], refused: [] };
  server.answer = async () => {
    await sleep(50);
    const { ok, headers } = decide();
    (ok ? server.served : server.refused).push(elapsed());
    await sleep(50);
    if (!ok) throw httpError(429, headers);
    return new Response(null, { headers });
  };
  return server;
}

function bucket({ size, tokens = size, perSecond, price = 1, headers = () => ({}) }) {
  let atMs = 0;
  return serverOf(() => {
    tokens = Math.min(size, tokens + ((elapsed() - atMs) * perSecond()) / 1000);
    atMs = elapsed();
    const ok = tokens >= price;
    if (ok) tokens -= price;
    return { ok, headers: headers(Math.floor(tokens), ((size - tokens) * 1000) / perSecond()) };
  });
}

function gitHub(size, windowMs) {
  const used = new Map();
  return serverOf(() => {
    const reset = ((Math.floor(Date.now() / windowMs) + 1) * windowMs) / 1000;
    const ok = (used.get(reset) ?? 0) < size;
    if (ok) used.set(reset, (used.get(reset) ?? 0) + 1);
    const headers = {
      date: new Date().toUTCString(),
      'x-ratelimit-limit': `${size}`,
      'x-ratelimit-remaining': `${size - used.get(reset)}`,
      'x-ratelimit-reset': `${reset}`,
    };
    return { ok, headers };
  });
}

/** Calls back to back for `durationMs`. */
async function drive(server, durationMs, { executors = 1, callers = 5, cost = 1 } = {}) {
  const all = times(executors, () => executorWith({ rateLimit: 'adaptive', maxAttempts: 'unlimited' }));
  const loops = all.flatMap((executor) =>
    times(callers, async () => {
      while (elapsed() < durationMs && (await executor.doResult('k', server.answer, { cost })).ok);
    }),
  );
  await advance(durationMs);
  const closed = all.map((executor) => executor.close());
  await advance(200);
  await Promise.all([...loops, ...closed]);
}

const between = (list, fromMs, untilMs) => list.filter((atMs) => atMs >= fromMs && atMs < untilMs).length;
const remainingOnly = (left) => ({ 'ratelimit-remaining': `${left}` });

describe('a fixed window', () => {
  test.each([
    [1, 5, 300],
    [1, 30, 300],
    [2, 5, 290],
  ])('%i executors of %i callers stop before it runs out', async (executors, callers, atLeast) => {
    const server = gitHub(100, 30_000);
    await drive(server, 89_000, { executors, callers });
    expect(server.refused).toEqual([]);
    expect(server.served.length).toBeGreaterThanOrEqual(atLeast);
  });

  test('a client far from its quota is not slowed', async () => {
    const server = gitHub(5000, 5000);
    await drive(server, 12_000);
    expect(server.served).toHaveLength(600);
  });
});

describe('a bucket', () => {
  const openAi = (unit, size) => (left, fullInMs) => ({
    [`x-ratelimit-limit-${unit}`]: `${size}`,
    [`x-ratelimit-remaining-${unit}`]: `${left}`,
    [`x-ratelimit-reset-${unit}`]: `${Math.ceil(fullInMs)}ms`,
  });
  const shopify = (left) => ({ 'x-shopify-shop-api-call-limit': `${40 - left}/40` });

  test.each([
    ['Heroku', { size: 200, headers: remainingOnly }, 1],
    ['Shopify', { size: 40, headers: shopify }, 1],
    ['OpenAI requests', { size: 120, headers: openAi('requests', 120) }, 1],
    ['OpenAI tokens', { size: 60_000, price: 500, headers: openAi('tokens', 60_000) }, 1],
    ['OpenAI tokens, given as costs', { size: 60_000, price: 500, headers: openAi('tokens', 60_000) }, 500],
  ])('%s: it is used steadily, with no refusal and no stall', async (_name, settings, cost) => {
    const server = bucket({ ...settings, perSecond: () => 2 * (settings.price ?? 1) });
    await drive(server, 120_000, { cost });
    expect(server.refused).toEqual([]);
    for (let atMs = 40_000; atMs < 120_000; atMs += 20_000) {
      expect(between(server.served, atMs, atMs + 20_000)).toBeGreaterThanOrEqual(35);
    }
  });
});

describe.each([
  ['a count', remainingOnly, 10_000],
  ['no header', () => ({}), 90_000],
])('with %s', (_name, headers, findsWithinMs) => {
  test('a raised limit is found', async () => {
    const server = bucket({ size: 30, perSecond: () => (elapsed() < 60_000 ? 5 : 15), headers });
    const foundMs = 60_000 + findsWithinMs;
    await drive(server, foundMs + 20_000);
    expect(between(server.served, foundMs, foundMs + 20_000)).toBeGreaterThan(0.85 * 300);
  });

  test('a lowered limit costs few refusals', async () => {
    const server = bucket({ size: 30, perSecond: () => (elapsed() < 30_000 ? 20 : 2), headers });
    await drive(server, 90_000);
    expect(between(server.refused, 30_000, 90_000)).toBeLessThanOrEqual(10);
    expect(between(server.served, 30_000, 90_000)).toBeGreaterThan(100);
  });
});

test.each([0, 200])('a stray 429 after %i requests is over within seconds', async (before) => {
  let count = 0;
  const server = serverOf(() => ({ ok: count++ !== before, headers: {} }));
  await drive(server, 15_000);
  expect(between(server.served, 10_000, 15_000)).toBeGreaterThanOrEqual(245);
});

test('each partition learns its own rate', async () => {
  const executor = executorWith({ rateLimit: { adaptive: true, partitioned: true }, maxAttempts: 1 });
  await executor.doResult('k', () => Promise.reject(httpError(429)), { partition: 'a' });
  const starts = Promise.all(['a', 'b'].map((partition) => executor.doValue('k', elapsed, { partition })));
  await advance(2000);
  expect(await starts).toEqual([1000, 0]);
});
