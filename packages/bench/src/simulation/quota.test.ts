import { expect, test } from 'vitest';
import { quota, simulateQuota } from './quota.js';

const unlimited = () => (server) => server();

test('with no limiter, ten callers use up a full bucket of 500 in 5 s', async () => {
  const report = await simulateQuota(quota({ size: 500, startsFull: true, durationMs: 6000 }), 1, unlimited);
  expect(report.drainedSeconds).toBeCloseTo(5.1, 0);
  expect(report.used).toBeGreaterThan(0.99);
  expect(report.refused).toBeGreaterThan(0.05);
});

test('a window counts down, announces its reset in whole seconds, and reopens', async () => {
  const seen = [];
  const scenario = quota({
    algorithm: 'fixed-window',
    size: 2,
    perSecond: 1,
    headers: 'all',
    clients: 1,
    callersPerClient: 1,
    durationMs: 4000,
  });
  const report = await simulateQuota(scenario, 1, () => async (server) => {
    const { headers } = await server();
    seen.push(['limit', 'remaining', 'reset'].map((name) => headers.get(`ratelimit-${name}`)).join());
  });
  expect(seen).toEqual(['2,1,2', '2,0,2', '2,1,2', '2,0,2']);
  expect(report.used).toBe(1);
});
