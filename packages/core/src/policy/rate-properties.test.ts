import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseDuration } from '../time/duration.js';
import { parseRate, wholeRate } from './rate.js';

const seeded = { seed: 600, numRuns: 5000 };
const number = fc.constantFrom('1', '30', '600', '0', '.5', '1.5', '', '-1', '1e3', 'NaN', '9'.repeat(400));
const unit = fc.constantFrom('ms', 's', ' s', 'min', 'H', ' days', '', 'constructor');
const joined = (...parts) => fc.tuple(...parts).map((list) => list.join(''));
const noise = fc.string({ unit: 'binary' });
const period = fc.oneof(joined(number, unit), joined(number, unit, number, unit), noise);

it('reads any text as a finite duration or not at all', () => {
  const read = fc.sample(period, seeded).map((text) => [text, parseDuration(text)]);
  const accepted = read.filter(([, ms]) => ms !== undefined);
  expect(accepted.filter(([, ms]) => !(Number.isFinite(ms) && ms >= 0))).toEqual([]);
  expect(accepted.length).toBeGreaterThan(100);
});

it('reads any text as a whole count in a finite period or not at all', () => {
  const texts = fc.oneof(joined(number, fc.constantFrom('/', ' / ', ' per ', 'per', '//'), period), noise);
  const read = fc.sample(texts, seeded).map((text) => [text, parseRate(text)]);
  const accepted = read.filter(([, rate]) => rate !== undefined);
  const isSound = ({ count, perMs }) =>
    Number.isSafeInteger(count) && count >= 1 && perMs >= 1 && perMs < 1 / 0;
  expect(accepted.filter(([, rate]) => !isSound(rate))).toEqual([]);
  expect(accepted.length).toBeGreaterThan(20);
});

// A parser that went back over its input would take hours.
it.each(['1', ' ', '1.', '/', ' per', 's', '1s'])('refuses a rate with a million of %j', (filler) => {
  for (const start of ['1', '1/', '1 per ']) {
    const text = `${start}${filler.repeat(1_000_000)}!`;
    expect([parseRate(text), wholeRate(text)]).toEqual([undefined, undefined]);
  }
});
