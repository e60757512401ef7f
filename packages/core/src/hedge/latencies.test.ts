import { expect, test } from 'vitest';
import { Latencies } from './latencies.js';

function add(latencies, count, latencyMs) {
  for (let index = 0; index < count; index++) latencies.add(latencyMs);
  return latencies;
}

test.each([
  [50, 20],
  [95, 20],
  [99, 100],
  [99.99, 1000],
])('p%d needs %i samples', (percentile, count) => {
  const latencies = add(new Latencies(), count - 1, 10);
  expect(latencies.percentileMs(percentile)).toBeUndefined();
  expect(add(latencies, 1, 10).percentileMs(percentile)).toBe(10);
});

test('a percentile is worked out afresh only once a twentieth of the samples is new', () => {
  const latencies = add(new Latencies(), 1000, 10);
  expect(latencies.percentileMs(99)).toBe(10);
  expect(add(latencies, 49, 500).percentileMs(99)).toBe(10);
  expect(add(latencies, 1, 500).percentileMs(99)).toBe(500);
});
