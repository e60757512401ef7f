import { once } from 'node:events';
import { createServer } from 'node:http';
import express from 'express';
import { createExecutor, memoryStore } from 'leeway';
import { inspector, recorder } from 'leeway/inspect';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { chromiumPath, launchChromium, NO_CHROMIUM } from './support/chromium.js';

const skipped = chromiumPath === undefined && process.env.LEEWAY_TEST_ALL !== '1';
if (skipped) console.warn(`The inspector's browser tests are skipped. ${NO_CHROMIUM}`);

const HOSTILE = `</script><img src=x onerror=alert(1)>"'&\u202e`;
const fail = () => Promise.reject(Object.assign(new Error('try again'), { status: 503 }));

describe.skipIf(skipped)('the inspector in Chromium', () => {
  let browser = null;
  beforeAll(async () => {
    browser = await launchChromium();
  }, 60_000);
  afterAll(() => browser?.close());

  /** A failed call, a server and a tab. The test fails if the page throws, breaks its CSP or asks another origin. */
  async function setUp({ mount = (handler) => handler, token, isLog = false, tab = {} } = {}) {
    const calls = recorder();
    const executor = createExecutor({
      policies: {
        'pay.*': { backoff: { kind: 'constant', delay: 5, jitter: 'none' }, concurrency: 4 },
        'pay.Charge': { rateLimit: { rate: '600/min', shared: true }, circuit: { consecutiveFailures: 3 } },
      },
      store: memoryStore(),
      observers: [calls],
    });
    const { timeline } = await executor.doResult('pay.Charge', fail);
    const server = createServer(mount(inspector(isLog ? undefined : executor, { recorder: calls, token })));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const url = `http://127.0.0.1:${server.address().port}`;

    const page = await browser.newPage(tab);
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (line) => line.text().startsWith('Failed to load') || faults.push(line.text()));
    page.on('request', (request) => request.url().startsWith(url) || faults.push(request.url()));
    await page.clock.install();
    onTestFinished(async () => {
      await page.close();
      server.close();
      await executor.close();
      expect(faults).toEqual([]);
    });
    const sees = (text) => expect.poll(() => page.innerText('body'), { timeout: 15_000 }).toContain(text);
    return { calls, executor, timeline, page, url, sees };
  }

  test('it shows trouble, live state, the policy with origins and a rejected reload', async () => {
    const { page, url, executor, sees } = await setUp();
    await executor.doValue('a.Healthy', () => 1);
    expect(() => executor.update({ defaults: { maxAtempts: 2 } })).toThrow();
    await page.goto(url);
    await sees('1 of 2 keys in trouble');
    expect(await page.innerText('.keys tbody tr')).toMatch(
      /pay\.Charge.*Circuit is open.*100%.*3\.00×.*attempts_exhausted.*of 100.*0 queued.*rate 10\/s.*0 of 4 slots/s,
    );
    await sees('store up');
    await sees('was rejected');
    await page.click('text=pay.Charge >> nth=0');
    await sees('backoff.delay\t5 ms\tpay.*');
    await sees('maxAttempts\t3\tbuilt-in');
    await page.click('nav >> text=Reloads');
    await sees('Other events');
    expect(await page.innerText('section')).toMatch(/policy_rejected.*maxAtempts/s);
  });

  test('a link opens one call, with its waterfall to scale and why it stopped', async () => {
    const { page, url, calls, timeline, sees } = await setUp();
    const attempt = { ...timeline.attempts[0], startMs: 0, durationMs: 100, backoffMs: 0, queuedMs: 0 };
    const attempts = [
      attempt,
      { ...attempt, attempt: 2, startMs: 500, durationMs: 500, backoffMs: 100, queuedMs: 300 },
      { ...attempt, attempt: 3, startMs: 750, durationMs: 250, hedge: true },
    ];
    const events = [{ type: 'budget_allowed', budget: 'pay', atMs: 100 }];
    calls.add({ ...timeline, callId: 'one', durationMs: 1000, attempts, events });
    await page.goto(`${url}/#call=one`);
    await sees('the policy allows no more');
    const labels = await page.locator('.waterfall td:first-child').allInnerTexts();
    expect(labels).toEqual(['attempt 1', 'budget', 'backoff', 'queue', 'attempt 2', 'hedge 3']);
    const spans = await page.$$eval('.bar rect', (bars) =>
      bars.map((bar) => `${bar.getAttribute('x')}+${bar.getAttribute('width')}`),
    );
    expect(spans).toEqual(['0%+10%', '10%+10%', '20%+30%', '50%+50%', '75%+25%']);
    await page.goto(`${url}/#call=gone`);
    await sees('That call is not kept here');
  });

  test('hostile text in every field stays text, and fits a narrow screen', async () => {
    const { page, url, calls, executor, sees } = await setUp({
      tab: { viewport: { width: 360, height: 700 } },
    });
    const text = HOSTILE + 'w'.repeat(100);
    executor.update({ budgets: { [text]: {} }, defaults: { budget: text } });
    expect(() => executor.update({ [text]: text })).toThrow();
    await executor.doValue(text, () => 1);
    const outcome = { kind: text, reason: text };
    const error = { name: text, message: text, code: text };
    calls.add({
      ...{ callId: text, key: text, stop: text, detail: text, traceId: text, attributes: { [text]: text } },
      ...{ startedAt: Date.now(), durationMs: 1, policy: { source: text, revision: text, variant: text } },
      attempts: [{ attempt: 1, startMs: 0, durationMs: 1, backoffMs: 0, queuedMs: 0, outcome, error }],
      events: [text, 'refused', 'chaos'].map((type) => ({
        type,
        atMs: 1,
        reason: text,
        limit: text,
        fault: text,
      })),
    });
    for (const [route, heading] of [
      [{}, 'in trouble'],
      [{ view: 'calls', key: text }, 'fair sample'],
      [{ key: text }, 'Effective policy'],
      [{ call: text }, 'Waterfall'],
      [{ view: 'events' }, 'Other events'],
    ]) {
      await page.goto(`${url}/#${new URLSearchParams(route)}`);
      await sees(heading);
      await sees('</script><img src=x onerror=alert(1)>');
      expect(await page.innerText('body')).not.toContain('\u202e');
      expect(await page.locator('img').count()).toBe(0);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), heading).toBe(360);
    }
  });

  test('the keyboard alone filters the calls, opens one and goes back', async () => {
    const { page, url, executor, timeline, sees } = await setUp();
    await executor.doValue('a.Healthy', () => 1);
    const focused = () =>
      page.evaluate(() => document.activeElement.name || document.activeElement.textContent);
    const tabTo = async (name) => {
      for (let presses = 0; presses < 30 && (await focused()) !== name; presses++)
        await page.keyboard.press('Tab');
      expect(await focused()).toBe(name);
    };
    await page.goto(url);
    await sees('in trouble');
    await tabTo('Calls');
    await page.keyboard.press('Enter');
    await sees('2 calls.');
    await tabTo('stop');
    await page.keyboard.type('failed\n');
    await sees('1 call.');
    expect(await focused()).toBe('stop');
    await tabTo(timeline.callId.slice(0, 8));
    await page.keyboard.press('Enter');
    await sees('Waterfall');
    expect(await focused()).toBe('pay.Charge attempts_exhausted');
    await page.goBack();
    await sees('1 call.');
    expect(await page.inputValue('[name=stop]')).toBe('failed');
  });

  test('a refresh keeps the focus, a selection and typed text, even as rows change places', async () => {
    const { page, url, executor, sees } = await setUp();
    await executor.doValue('q.Other', () => 1);
    await page.goto(url);
    await page.fill('[name=match]', 'half typed');
    await page.focus('a:text("q.Other")');
    await page.$eval('[data-id="q.Other"] .figure', (figure) => getSelection().selectAllChildren(figure));
    executor.circuit('pay.Charge').reset();
    for (const key of ['q.Other', 'a.New']) await executor.doResult(key, fail);
    await sees('a.New');
    expect(await page.evaluate(() => [document.activeElement.textContent, String(getSelection())])).toEqual([
      'q.Other',
      '0%',
    ]);
    expect(await page.inputValue('[name=match]')).toBe('half typed');
    await page.evaluate(() => getSelection().empty());
    await sees('50%');
  });

  test('it can be paused, says when it has lost the server, and recovers', async () => {
    let isUp = true;
    const mount = (handler) => (request, response) =>
      isUp ? handler(request, response) : response.destroy();
    const { page, url, executor, sees } = await setUp({ mount });
    await page.goto(url);
    await sees('pay.Charge');
    await page.click('text=Pause');
    await sees('Paused.');
    await executor.doValue('a.New', () => 1);
    await page.clock.runFor(5000);
    await page.evaluate(() => fetch('?api=keys').then((response) => response.text()));
    expect(await page.innerText('main')).not.toContain('a.New');
    isUp = false;
    await page.click('text=Resume');
    await sees('Lost the server.');
    await sees('pay.Charge');
    isUp = true;
    await sees('a.New');
    expect(await page.innerText('[role=status]')).toBe('Live');
  });

  test('it works under any path, whether or not the prefix is stripped', async () => {
    const mount = (handler) => express().use('/ops/leeway', handler).get('/exact', handler);
    const { page, url, sees } = await setUp({ mount });
    for (const path of ['/ops/leeway', '/ops/leeway/', '/ops/leeway/deeper?from=chat', '/exact']) {
      await page.goto(url + path);
      await sees('Circuit is open');
    }
  });

  test.for(['?token=a+b/c=#view=calls', '#view=calls&token=a%2Bb/c='])(
    'the token of %s leaves the address, and outlasts a reload',
    async (suffix) => {
      const { page, url, sees } = await setUp({ token: 'a+b/c=' });
      await page.goto(`${url}/${suffix}`);
      await sees('1 call.');
      expect(page.url()).toBe(`${url}/#view=calls`);
      await page.reload();
      await sees('1 call.');
    },
  );

  test('without its token it asks for it, and then opens the call that was linked', async () => {
    const { page, url, timeline, sees } = await setUp({ token: 'right' });
    await page.goto(`${url}/#call=${timeline.callId}`);
    await sees('needs its token');
    await page.keyboard.type('wrong\n');
    await sees('missing or wrong');
    await page.fill('input', 'right');
    await page.keyboard.press('Enter');
    await sees('Waterfall');
  });

  test('with no executor it leaves out what a log cannot know', async () => {
    const { page, url, sees } = await setUp({ isLog: true });
    await page.goto(`${url}/#key=pay.Charge`);
    await sees('From a log');
    await sees('attempts_exhausted');
    expect(await page.innerText('body')).not.toMatch(/Budget|queued|Effective policy|revision|Reloads/);
  });

  test.for(['light', 'dark'])('all text has a contrast of 4.5 to 1 in %s', async (colorScheme) => {
    const { page, url, executor, sees } = await setUp({ tab: { colorScheme } });
    expect(() => executor.update({ typo: 1 })).toThrow();
    await page.goto(url);
    await sees('Latest events');
    const { ratios, background } = await page.evaluate(() => {
      const luminance = (colour) =>
        colour
          .match(/\d+/g)
          .slice(0, 3)
          .map((byte) => (byte <= 10 ? byte / 3294.6 : ((byte / 255 + 0.055) / 1.055) ** 2.4))
          .reduce((sum, part, index) => sum + part * [0.2126, 0.7152, 0.0722][index], 0);
      const behind = (element) => {
        const colour = getComputedStyle(element).backgroundColor;
        return colour === 'rgba(0, 0, 0, 0)' ? behind(element.parentElement) : luminance(colour);
      };
      const ratios = [...document.querySelectorAll('body :not(svg, svg *, i)')].map((element) => {
        const pair = [luminance(getComputedStyle(element).color) + 0.05, behind(element) + 0.05];
        return Math.max(...pair) / Math.min(...pair);
      });
      return { ratios, background: behind(document.body) };
    });
    expect(Math.min(...ratios)).toBeGreaterThanOrEqual(4.5);
    expect(background > 0.5).toBe(colorScheme === 'light');
  });
});
