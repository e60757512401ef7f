import { describe, expect, it } from 'vitest';
import { describeEvent } from './describe-event.js';

describe('describeEvent', () => {
  it('puts every problem of a rejected document on one line', () => {
    const problems = Array.from(
      { length: 50 },
      (_, line) => `policies.yaml:${line}: maxAttempts is not a number`,
    );
    const error = new Error(`50 problems:\n  ${problems.join('\n  ')}`);
    expect(describeEvent({ type: 'policy_rejected', source: 'policies.yaml', error })).toBe(
      `Rejected the policies from policies.yaml and changed nothing: 50 problems: | ${problems.join(' | ')}`,
    );
  });

  it('masks secrets and escapes control characters', () => {
    const event = {
      type: 'provider_failed',
      source: 'https://a:b@h/p?key=abc',
      error: new Error('x\n\u001b[2J'),
    };
    expect(describeEvent(event)).toBe(
      'Could not read the policies from https://***@h/p?key=*** and changed nothing: Error: x\\n\\u001b[2J',
    );
  });

  it('names an event that it does not know', () => {
    expect(describeEvent({ type: 'moon_rose' })).toBe('Event moon_rose');
  });
});
