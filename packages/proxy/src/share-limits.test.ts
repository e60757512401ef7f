import { resolvePolicies } from 'leeway';
import { parsePolicies } from 'leeway/providers';
import { expect, test } from 'vitest';
import { shareLimits } from './share-limits.js';

test('every way to write a limit is shared, and names, off and shared: false are kept', () => {
  const document = parsePolicies(`
limits: { short: 5/s, learnt: adaptive, slots: { max: 2 }, own: { rate: 1/s, shared: false } }
defaults: { concurrency: 3 }
policies:
  a: { rate_limit: [short, 600 per minute] }
  b: { rateLimit: false, concurrency: slots }
`);
  shareLimits(document);
  expect(document).toMatchObject({
    limits: {
      short: { rate: '5/s', shared: true },
      learnt: { adaptive: true, shared: true },
      slots: { max: 2, shared: true },
      own: { shared: false },
    },
    defaults: { concurrency: { max: 3, shared: true } },
    policies: {
      a: { rateLimit: ['short', { shared: true }] },
      b: { rateLimit: 'off', concurrency: 'slots' },
    },
  });
  expect(() => resolvePolicies(document)).not.toThrow();
});
