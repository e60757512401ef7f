import { describe, expect, it } from 'vitest';
import { LeewayError } from '../error/leeway-error.js';
import { createJudge } from './judge.js';
import { markerOf, permanent, retryAfter } from './markers.js';

const context = { key: 'k', attempt: 1, hedge: false, wallMs: 0 };
const judgeOf = (policy = {}, mine?) =>
  createJudge(
    { classifier: mine ? 'mine' : 'auto', retryOn: [], neverRetryOn: [], ...policy },
    new Map(mine ? [['mine', mine]] : []),
  );
const thrown = (error, policy?, mine?) => {
  const marker = markerOf(error);
  return judgeOf(policy, mine)({ ok: false, error: marker ? marker.error : error }, context, marker);
};
const returned = (value, policy?, mine?) => judgeOf(policy, mine)({ ok: true, value }, context);
const reply = (status, headers = {}) => new Response(null, { status, headers });
const failure = (fields) => Object.assign(new Error('failed'), fields);
const grpc = (code, details = '', pushback?) =>
  failure({
    code,
    details,
    metadata: { get: (name) => (pushback && name === 'grpc-retry-pushback-ms' ? [pushback] : []) },
  });

describe('auto', () => {
  it('gives plain values one frozen outcome without touching the context', () => {
    const untouchable = new Proxy(context, { get: () => expect.unreachable() });
    const values = [1, undefined, null, { status: 503 }, { status: 503, headers: new Headers() }, reply(200)];
    const outcomes = new Set(values.map((value) => judgeOf()({ ok: true, value }, untouchable)));
    expect([...outcomes]).toEqual([{ kind: 'success', reason: 'success' }]);
    expect(Object.isFrozen([...outcomes][0])).toBe(true);
  });

  it('retries 408, 425, 429 and 5xx, but not 501 or 505', () => {
    for (let status = 400; status < 600; status++) {
      const passing = [408, 425, 429].includes(status) || (status >= 500 && ![501, 505].includes(status));
      const expected = { kind: passing ? 'retryable' : 'non_retryable', reason: `http_${status}` };
      expect(returned(reply(status))).toMatchObject(expected);
      expect(thrown(failure({ statusCode: status }))).toMatchObject(expected);
    }
  });

  it('takes a 403 for throttling only with a wait or an empty quota, and a 503 never', () => {
    expect(returned(reply(403, { 'x-ratelimit-remaining': '7' })).kind).toBe('non_retryable');
    const throttled = { kind: 'retryable', throttled: true, unprocessed: true, retryAfterMs: 9000 };
    expect(returned(reply(403, { 'retry-after': '9' }))).toMatchObject(throttled);
    expect(returned(reply(403, { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': '9' }))).toMatchObject(
      throttled,
    );
    expect(returned(reply(503, { 'retry-after': '9' }))).toEqual({
      kind: 'retryable',
      reason: 'http_503',
      retryAfterMs: 9000,
    });
  });

  it('lets the server overrule the status of a failure', () => {
    expect(returned(reply(409, { 'x-should-retry': 'true' })).kind).toBe('retryable');
    expect(returned(reply(500, { 'stripe-should-retry': 'false' })).kind).toBe('non_retryable');
    expect(returned(reply(200, { 'stripe-should-retry': 'true' })).kind).toBe('success');
  });

  it.each([
    [
      'Octokit',
      { name: 'HttpError', status: 429, response: { status: 429, headers: { 'retry-after': '2' } } },
    ],
    ['OpenAI', { status: 429, headers: new Headers({ 'retry-after-ms': '2000' }) }],
    ['Stripe', { statusCode: 429, headers: { 'Retry-After': 2 } }],
    [
      'AWS',
      {
        name: 'ThrottlingException',
        $metadata: { httpStatusCode: 400 },
        $response: { headers: { 'x-amz-retry-after': '2000' } },
      },
    ],
    ['a wrapper', { status: 429, cause: failure({ status: 429, headers: { 'retry-after': ['2'] } }) }],
    ['gRPC', { cause: grpc(8, 'quota', '2000') }],
  ])('reads throttling from an error shaped like that of %s', (_, fields) => {
    expect(thrown(failure(fields))).toMatchObject({ kind: 'retryable', throttled: true, retryAfterMs: 2000 });
  });

  it.each([
    ['a bug', new TypeError('x is not a function'), 'non_retryable', 'programming_error'],
    ['a wrapped bug', failure({ cause: new RangeError('bad') }), 'non_retryable', 'programming_error'],
    ['Chrome offline', new TypeError('Failed to fetch'), 'retryable', 'network_error'],
    [
      'Firefox offline',
      new TypeError('NetworkError when attempting to fetch resource.'),
      'retryable',
      'network_error',
    ],
    ['Safari offline', new TypeError('Load failed'), 'retryable', 'network_error'],
    ['an abort', new DOMException('', 'AbortError'), 'abort', 'aborted'],
    ['a timeout', new DOMException('', 'TimeoutError'), 'retryable', 'timeout'],
    [
      'an abort by timeout',
      failure({ name: 'AbortError', cause: new DOMException('', 'TimeoutError') }),
      'retryable',
      'timeout',
    ],
    [
      'an inner refusal',
      new LeewayError('', { code: 'rate_limited', key: 'i', attempts: 0 }),
      'non_retryable',
      'inner_refusal',
    ],
    [
      'an inner timeout',
      new LeewayError('', { code: 'attempt_timeout', key: 'i', attempts: 1 }),
      'retryable',
      'timeout',
    ],
    ['an unknown code', failure({ code: 'order 81 failed' }), 'retryable', 'error'],
    ['an exit status', failure({ status: 1 }), 'retryable', 'error'],
    [
      "Octokit's made-up 500",
      failure({ name: 'HttpError', status: 500, request: {}, cause: failure({ code: 'CERT_HAS_EXPIRED' }) }),
      'non_retryable',
      'certificate_error',
    ],
    [
      'a lost Stripe connection',
      failure({ type: 'StripeConnectionError', detail: failure({ code: 'EPIPE' }) }),
      'retryable',
      'EPIPE',
    ],
    ['UNAVAILABLE', grpc(14), 'retryable', 'grpc_unavailable'],
    ['DEADLINE_EXCEEDED', grpc(4), 'non_retryable', 'grpc_deadline_exceeded'],
    ['CANCELLED', grpc(1), 'abort', 'grpc_cancelled'],
    ['a negative pushback', grpc(14, '', '-1'), 'non_retryable', 'grpc_unavailable'],
    ['an unreadable pushback', grpc(8, '', 'soon'), 'non_retryable', 'grpc_resource_exhausted'],
    [
      'an oversized gRPC reply',
      grpc(8, 'Received message larger than max (9 vs 4)'),
      'non_retryable',
      'grpc_resource_exhausted',
    ],
  ])('judges %s', (_, error, kind, reason) => {
    expect(thrown(error)).toEqual({ kind, reason });
  });

  it('survives anything that can be thrown or returned', () => {
    const cyclic = failure({});
    cyclic.cause = cyclic;
    const endless = () => ({
      get cause() {
        return endless();
      },
    });
    const revoked = Proxy.revocable({}, {});
    revoked.revoke();
    const hostile = new Proxy(
      {},
      {
        get: () => {
          throw new Error('no');
        },
      },
    );
    for (const odd of [
      'text',
      undefined,
      null,
      1n,
      Symbol(),
      Object.create(null),
      cyclic,
      endless(),
      revoked.proxy,
      hostile,
    ]) {
      for (const policy of [{}, { retryOn: ['X'], neverRetryOn: [404] }]) {
        expect(thrown(odd, policy)).toEqual({ kind: 'retryable', reason: 'error' });
        expect(returned(odd, policy).kind).toBe('success');
      }
    }
  });

  it('keeps the status when the headers cannot be read', () => {
    const headers = {
      get: () => {
        throw new Error('no');
      },
    };
    expect(thrown(failure({ status: 402, headers }))).toEqual({ kind: 'non_retryable', reason: 'http_402' });
    expect(returned({ status: 402, headers, arrayBuffer() {} }).kind).toBe('non_retryable');
  });
});

it.each([
  ['always', ['retryable', 'retryable', 'retryable', 'retryable', 'abort']],
  ['http', ['non_retryable', 'non_retryable', 'retryable', 'non_retryable', 'abort']],
  ['grpc', ['non_retryable', 'non_retryable', 'non_retryable', 'retryable', 'abort']],
])('the %s classifier retries its own range of errors', (classifier, kinds) => {
  const errors = [
    new TypeError('bug'),
    failure({}),
    failure({ status: 503 }),
    grpc(14),
    failure({ name: 'AbortError' }),
  ];
  expect(errors.map((error) => thrown(error, { classifier }).kind)).toEqual(kinds);
});

describe('retryOn and neverRetryOn', () => {
  it.each([404, '404', '4xx', '400-404', 'E_GONE', 'NotFound'])(
    '%s forces a retry that keeps the wait',
    (rule) => {
      const error = failure({
        cause: failure({ status: 404, code: 'E_GONE', name: 'NotFound', headers: { 'retry-after': '1' } }),
      });
      expect(thrown(error, { retryOn: [rule] })).toEqual({
        kind: 'retryable',
        reason: 'http_404',
        retryAfterMs: 1000,
      });
      expect(thrown(failure({ status: 501 }), { retryOn: [rule] }).kind).toBe('non_retryable');
    },
  );

  it('can poll on a 202, and never reads plain data', () => {
    expect(returned(reply(202), { retryOn: [202] })).toEqual({ kind: 'retryable', reason: 'http_202' });
    expect(returned({ status: 202 }, { retryOn: [202] }).kind).toBe('success');
  });

  it('names gRPC statuses, and yields to a pushback that says stop', () => {
    expect(thrown(grpc(10), { retryOn: ['ABORTED'] }).kind).toBe('retryable');
    expect(thrown(grpc(10, '', '-1'), { retryOn: ['ABORTED'] }).kind).toBe('non_retryable');
  });

  it('ranks a marker, then neverRetryOn, then retryOn, then the classifier', () => {
    const policy = { retryOn: ['5xx'], neverRetryOn: [503] };
    const mine = () => ({ kind: 'success', reason: 'mine' });
    const kinds = [
      retryAfter(failure({ status: 503 }), 1),
      failure({ status: 503 }),
      failure({ status: 501 }),
      permanent(failure({ status: 501 })),
      failure({}),
    ].map((error) => thrown(error, policy, mine).kind);
    expect(kinds).toEqual(['retryable', 'non_retryable', 'retryable', 'non_retryable', 'success']);
  });
});

describe("a user's classifier", () => {
  it('defers with undefined', () => {
    expect(returned(reply(503), {}, () => undefined).reason).toBe('http_503');
  });

  it("honours the server's wait unless it gives its own", () => {
    const busy = reply(409, { 'retry-after': '3' });
    expect(
      returned(busy, {}, () => ({ kind: 'retryable', reason: 'busy', retryAfterMs: undefined })).retryAfterMs,
    ).toBe(3000);
    expect(
      returned(busy, {}, () => ({ kind: 'retryable', reason: 'busy', retryAfterMs: 5 })).retryAfterMs,
    ).toBe(5);
  });

  it.each([
    [() => ({ kind: 'retry', reason: 'r' }), /unknown kind/],
    [() => ({ kind: 'retryable' }), /no reason/],
    [() => ({ kind: 'retryable', reason: 'r', retryAfterMs: Number.NaN }), /retryAfterMs/],
    [() => ({ kind: 'retryable', reason: 'r', unprocessed: 'false' }), /true or false/],
    [() => ({ kind: 'success', reason: 'r', quota: { remaining: -1 } }), /quota/],
    [() => Promise.reject(new Error('late')), /"mine" returned a promise/],
    [() => true, /a boolean/],
  ])('is refused a malformed outcome: %s', (mine, message) => {
    expect(() => returned(1, {}, mine)).toThrow(message);
  });
});

describe('markers', () => {
  it('unwrap to the very error, with permanent sticking', () => {
    for (const error of [Object.freeze(new Error('x')), 'text', undefined]) {
      expect(markerOf(retryAfter(permanent(error), 5))).toEqual({ error, permanent: true });
      expect(markerOf(retryAfter(retryAfter(error, '2s'), 5))).toEqual({
        error,
        permanent: false,
        retryAfterMs: 2000,
      });
      expect(markerOf(permanent(error))?.error).toBe(error);
      expect(markerOf(error)).toBeUndefined();
    }
  });

  it('are known by a registered symbol, as another copy of the package makes them', () => {
    expect(thrown({ [Symbol.for('leeway.Marker')]: { error: 'x', permanent: true } }).reason).toBe(
      'permanent',
    );
  });

  it("never shorten the server's wait", () => {
    const error = failure({ status: 429, headers: { 'retry-after': '3' } });
    expect(thrown(retryAfter(error, '1s'))).toMatchObject({ retryAfterMs: 3000, throttled: true });
    expect(thrown(retryAfter(error, '5s')).retryAfterMs).toBe(5000);
  });

  it.each([Number.NaN, -1, 'soon'])('refuse the delay %s and keep the error as the cause', (delay) => {
    expect(() => retryAfter('x', delay)).toThrow(expect.objectContaining({ name: 'TypeError', cause: 'x' }));
  });
});
