import { describe, expect, it } from 'vitest';
import { formatTimeline } from './format.js';

const attempt = (number, startMs, durationMs, fields = {}) => ({
  attempt: number,
  hedge: false,
  startMs,
  durationMs,
  backoffMs: 0,
  queuedMs: 0,
  outcome: { kind: 'retryable', reason: 'http_503' },
  ...fields,
});

const timeline = (fields) => ({
  callId: 'c1',
  key: 'payments.Charge',
  startedAt: 0,
  durationMs: 1000,
  policy: { source: 'policies.yaml', revision: 'r1' },
  stop: 'success',
  attempts: [],
  events: [],
  ...fields,
});

const labels = (text) => [...text.matchAll(/ (?:ms|s) {2}(.+?) +\|/g)].map((match) => match[1]);

describe('formatTimeline', () => {
  it('draws waits, attempts, hedges and events to scale', () => {
    const text = formatTimeline(
      timeline({
        traceId: 't1',
        attributes: { order: 7 },
        attempts: [
          attempt(1, 100, 200, {
            queuedMs: 100,
            error: { name: 'Error', message: 'reset', code: 'ECONNRESET' },
          }),
          attempt(2, 600, 400, { backoffMs: 300, outcome: { kind: 'abort', reason: 'hedge_lost' } }),
          attempt(3, 800, 200, { hedge: true, outcome: { kind: 'success', reason: 'success' } }),
        ],
        events: [{ atMs: 300, type: 'budget_allowed', budget: 'payments' }],
      }),
      { barWidth: 10 },
    );
    expect(text.split('\n')).toEqual([
      'payments.Charge: success after 3 attempts in 1 s',
      '  call c1 at 1970-01-01T00:00:00.000Z',
      '  policy policies.yaml, revision r1',
      '  trace t1',
      '  order=7',
      '      0 ms  queue     |░         |   100 ms',
      '    100 ms  attempt 1 | ██       |   200 ms  retryable (http_503) Error: reset (ECONNRESET)',
      '    300 ms  budget    |   ◆      |           allowed by payments',
      '    300 ms  backoff   |   ···    |   300 ms',
      '    600 ms  attempt 2 |      ████|   400 ms  abort (hedge_lost)',
      '    800 ms  hedge 3   |        ██|   200 ms  success',
      '  success: the operation succeeded',
    ]);
  });

  it('shows the queue and the limit behind a refusal', () => {
    const refused = { atMs: 1000, type: 'refused', reason: 'rate_limited', limit: 'github', queuedMs: 1000 };
    const text = formatTimeline(
      timeline({ stop: 'rate_limited', events: [{ ...refused, retryAfterMs: 180_000 }] }),
    );
    expect(labels(text)).toEqual(['queue', 'refused']);
    expect(text).toContain('rate_limited by github, try again in 3 min');
  });

  it('accounts for a wait that no attempt followed', () => {
    const text = formatTimeline(timeline({ stop: 'aborted', attempts: [attempt(1, 0, 100)] }));
    expect(text).toMatch(/100 ms {2}waiting .* 900 ms/);
  });

  it('keeps the order of things that happen at one instant', () => {
    const allowed = { atMs: 0, type: 'budget_allowed', budget: 'b' };
    const attempts = [1, 2, 3].map((number) => attempt(number, 0, 0));
    const events = [allowed, allowed, { atMs: 0, type: 'fallback' }];
    expect(labels(formatTimeline(timeline({ durationMs: 0, attempts, events })))).toEqual([
      'attempt 1',
      'budget',
      'attempt 2',
      'budget',
      'attempt 3',
      'fallback',
    ]);
  });

  it('counts what was omitted', () => {
    const attempts = [attempt(1, 0, 10), attempt(9, 990, 10)];
    const text = formatTimeline(timeline({ attempts, omittedAttempts: 7, omittedEvents: 1 }));
    expect(text).toMatch(/after 9 attempts.*attempt 1.*7 attempts omitted.*attempt 9.*1 event omitted/s);
  });

  it('shows events and stop reasons that it does not know', () => {
    const events = [{ atMs: 1000, type: 'moon_rose', phase: 'full' }];
    const text = formatTimeline(timeline({ stop: 'eclipsed', detail: 'total', events }));
    expect(text).toMatch(/moon_rose .* phase="full"\n {2}eclipsed \(total\)$/);
  });

  it("prints users' text as text, with no secret", () => {
    const text = formatTimeline(
      timeline({ key: 'a\n\u001b[2J', attributes: { url: '/x?key=SECRET', '\u202e': 1 } }),
    );
    expect(text).toContain('a\\n\\u001b[2J: success');
    expect(text).toContain('url=/x?key=*** \\u202e=1');
  });

  it('names what is wrong with its arguments', () => {
    expect(() => formatTimeline(undefined)).toThrow(/needs a timeline/);
    expect(() => formatTimeline(timeline({}), { barWidth: 0 })).toThrow(/barWidth .* got 0/);
  });
});

describe('formatTimeline, of protection and rollout', () => {
  it('draws dry runs, chaos, skipped hedges and overlapping attempts in the order of their starts', () => {
    const text = formatTimeline(
      timeline({
        attempts: [attempt(2, 500, 100, { hedge: true }), attempt(1, 0, 1000)],
        events: [
          { atMs: 0, type: 'would_refuse', reason: 'rate_limited', limit: 'github', retryAfterMs: 2000 },
          { atMs: 0, type: 'chaos', fault: 'latency', attempt: 1 },
          { atMs: 900, type: 'hedge_skipped', reason: 'budget_denied' },
        ],
      }),
    );
    expect(labels(text)).toEqual(['dry run', 'attempt 1', 'chaos', 'hedge 2', 'hedge']);
    expect(text).toContain('would refuse: rate_limited by github, try again in 2 s');
    expect(text).toContain('latency injected into attempt 1');
    expect(text).toContain('skipped: budget_denied');
  });
});
