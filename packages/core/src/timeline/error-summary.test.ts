import { describe, expect, it } from 'vitest';
import { summarizeError } from './error-summary.js';

describe('summarizeError', () => {
  it.each([
    ['oops /x?key=abc', { name: 'string', message: 'oops /x?key=***' }],
    [undefined, { name: 'undefined', message: 'undefined' }],
    [null, { name: 'null', message: 'null' }],
    [Symbol('s'), { name: 'symbol', message: 'Symbol(s)' }],
    [Object.create(null), { name: 'Object', message: '' }],
    [
      { body: 'SECRET', message: { card: 'SECRET' }, toString: () => 'SECRET' },
      { name: 'Object', message: '' },
    ],
    [Object.assign(new RangeError('far'), { code: 14 }), { name: 'RangeError', message: 'far', code: '14' }],
  ])('describes thrown value %#', (thrown, expected) => {
    expect(summarizeError(thrown)).toStrictEqual(expected);
  });

  it('survives a value that throws when it is read', () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    expect(summarizeError(proxy)).toEqual({ name: 'Object', message: '' });
  });

  it("finds the code behind fetch's error, and stops at a cycle", () => {
    const refused = Object.assign(new Error('refused'), { code: 'ECONNREFUSED' });
    const error = new TypeError('fetch failed', { cause: new AggregateError([refused]) });
    expect(summarizeError(error)).toEqual({
      name: 'TypeError',
      message: 'fetch failed',
      code: 'ECONNREFUSED',
    });

    const cycle = new Error('again');
    cycle.cause = cycle;
    expect(summarizeError(cycle)).toEqual({ name: 'Error', message: 'again' });
  });

  it('cuts a message to 1,000 characters, never inside one', () => {
    expect(summarizeError('x'.repeat(1000)).message).toBe('x'.repeat(1000));
    expect(summarizeError('x'.repeat(1e7)).message).toBe(`${'x'.repeat(999)}…`);
    expect(summarizeError('😀'.repeat(600)).message).toBe(`${'😀'.repeat(499)}…`);
  });

  it('shows no credentials that a cut parts from their @', () => {
    expect(summarizeError(`${'x'.repeat(975)} https://ann:SECRET${'s'.repeat(50)}@h`).message).not.toContain(
      'SEC',
    );
    expect(summarizeError(`https://ann:${'SECRET'.repeat(5000)}@h`).message).toBe('https://…');
    expect(summarizeError(`https://h/?key=${'SECRET'.repeat(5000)}`).message).toBe('https://h/?key=***…');
  });
});
