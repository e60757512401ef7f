import { expect, test, vi } from 'vitest';
import { createExecutor, permanent, retryAfter, unprocessed } from '../index.js';

const setUp = (policy = {}) => createExecutor({ defaults: { backoff: 'none', ...policy } });
const error = new Error('No connection');
const failing = (thrown) => () => Promise.reject(thrown);

test.for([
  ['unprocessed', unprocessed(error), 3],
  ['unprocessed with a wait', retryAfter(unprocessed(error), 1), 3],
  ['a wait alone', retryAfter(error, 1), 1],
  ['unprocessed but permanent', unprocessed(permanent(error)), 1],
])('a call that is not idempotent, after an error marked %s', async ([, thrown, attempts]) => {
  const result = await setUp().doResult('k', failing(thrown), { idempotent: false });
  expect(result.error).toBe(error);
  expect(result.timeline.attempts).toHaveLength(attempts);
});

test('the policy still judges an unprocessed error', async () => {
  const { timeline } = await setUp({ neverRetryOn: ['Error'] }).doResult('k', failing(unprocessed(error)));
  expect(timeline.stop).toBe('non_retryable');
});

test('a veto ends the call with its word, and one that throws is a veto', async () => {
  const vetoRetry = vi.fn().mockReturnValueOnce(undefined).mockReturnValue('spent');
  const { timeline } = await setUp().doResult('k', failing(error), { vetoRetry });
  expect(timeline).toMatchObject({ stop: 'not_repeatable', detail: 'spent', attempts: [{}, {}] });

  vetoRetry.mockThrow(new Error('Broken'));
  const broken = await setUp().doResult('k', failing(error), { vetoRetry });
  expect(broken).toMatchObject({ error, timeline: { detail: 'veto_threw', attempts: [{}] } });
});

test('a named header gives the wait of a thrown error too', async () => {
  const thrown = { response: { status: 503, headers: { 'x-wait': '120' } } };
  const { timeline } = await setUp().doResult('k', failing(thrown), { retryAfterHeader: 'X-Wait' });
  expect(timeline.stop).toBe('retry_after_too_long');
});

test.for([
  [{}, {}, false],
  [{ attemptTimeout: '1s' }, {}, true],
  [{ hedge: { after: '1s' } }, {}, true],
  [{}, { timeout: '1s' }, true],
  [{}, { signal: new AbortController().signal }, true],
])('under %o and %o, abortable is %s', async ([policy, options, expected]) => {
  expect(await setUp(policy).doValue('k', ({ abortable }) => abortable, options)).toBe(expected);
});
