import { expect, test } from 'vitest';
import { flaky, shedding, stall, stragglers } from './scenarios.js';
import { simulate } from './simulate.js';
import { inVirtualTime, sleep } from './virtual-time.js';

const once = () => (server) => server();
const twice = () => (server) => server().catch(server);
const brief = (scenario) => ({ ...scenario, durationMs: 10_000 });

test('success and load agree with arithmetic', async () => {
  const report = await simulate(brief(flaky(0.5)), 1, twice);
  expect(report.successRate).toBeCloseTo(0.75, 1);
  expect(report.load).toBeCloseTo(1.5, 1);
});

test('a seed decides the whole run', async () => {
  const run = (seed) => simulate(brief(flaky(0.5)), seed, once);
  expect(await run(1)).toEqual(await run(1));
  expect(await run(1)).not.toEqual(await run(2));
});

test('a shedding server serves no more for being asked twice', async () => {
  expect((await simulate(brief(shedding()), 1, twice)).successRate).toBeCloseTo(0.5, 1);
});

test('a stalled server answers nothing, and then has a backlog to clear', async () => {
  const impatient = () => (server) => Promise.race([server(), sleep(1000).then(() => Promise.reject())]);
  const { seconds, recoverySeconds } = await simulate({ ...stall(), durationMs: 55_000 }, 1, impatient);
  expect(seconds.slice(11, 20).map(({ successes }) => successes)).toEqual(Array(9).fill(0));
  // 300 requests too many, cleared at 20 a second.
  expect(recoverySeconds).toBeGreaterThan(5);
  expect(recoverySeconds).toBeLessThan(30);
});

test('stragglers show in the tail of the latencies and not in their middle', async () => {
  const { p50Ms, p999Ms } = await simulate(brief(stragglers()), 1, once);
  expect(p50Ms).toBeGreaterThanOrEqual(10);
  expect(p50Ms).toBeLessThanOrEqual(11);
  expect(p999Ms).toBe(1000);
});

test('work that can never finish is an error, and the real clock comes back', async () => {
  const realSetTimeout = setTimeout;
  await expect(inVirtualTime(() => new Promise(() => {}))).rejects.toThrow('no timer is left');
  expect(setTimeout).toBe(realSetTimeout);
});
