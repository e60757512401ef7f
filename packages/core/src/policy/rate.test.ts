import fc from 'fast-check';
import { expect, it } from 'vitest';
import { formatRate, parseRate } from './rate.js';

it.each([
  ['600/min', 600, 60_000],
  ['600 per minute', 600, 60_000],
  ['600 / Minute', 600, 60_000],
  ['100/10s', 100, 10_000],
  ['100 PER 10 seconds', 100, 10_000],
  ['5000/h', 5000, 3_600_000],
  ['1/day', 1, 86_400_000],
])('reads the rate %s', (text, count, perMs) => expect(parseRate(text)).toEqual({ count, perMs }));

it.each(['600', '0/s', '-1/s', '0.5/s', '1/0s', '1/10', '/s', '1/', '1/month', '1,000/s', '1/s/s', 600])(
  'refuses the rate %j',
  (text) => expect(parseRate(text)).toBeUndefined(),
);

it('reads back every rate that it writes', () => {
  const rates = fc.record({ count: fc.integer({ min: 1 }), perMs: fc.integer({ min: 1 }) });
  fc.assert(
    fc.property(rates, (rate) => {
      expect(parseRate(formatRate(rate))).toEqual({ ...rate });
    }),
    { seed: 600, numRuns: 1000 },
  );
});
