import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scenarioSettings } from 'leeway/testing';
import { expect, test } from 'vitest';
import { leeway } from '../cli.test-kit.js';
import { FLAGS, KINDS } from './simulate/flags.js';

const files = {
  'new.yaml': 'policies: { pay.*: { maxAttempts: 1 } }',
  '<b>.yaml': 'policies: { pay.*: { maxAttempts: 4, budget: unlimited } }',
  'code.yaml': `policies:
  pay.*:
    { classifier: c, backoff: b, budget: u, rateLimit: l, circuit: { breaker: k, shared: true }, chaos: { errorRate: 0.1 } }`,
};
const simulate = (line) => leeway(['simulate', ...line.split(' ')], { files });
const OUTAGE = 'pay.Charge --scenario outage --rate 20';

test.each(KINDS)('the options of %s are exactly its settings', (kind) => {
  const settings = FLAGS.filter(({ kinds }) => kinds?.includes(kind) ?? true).map(({ setting }) => setting);
  expect(['kind', ...settings].sort()).toEqual(Object.keys(scenarioSettings({ kind })).sort());
});

test('an outage heals, and two files meet the same calls', async () => {
  const { version, report, against } = (
    await simulate(`new.yaml ${OUTAGE} --against <b>.yaml --json`)
  ).json();
  expect([version, report.load, report.recovery]).toEqual([1, 1, { seconds: 0 }]);
  expect(against.report.calls).toBe(report.calls);
  expect(against.report.load).toBeCloseTo(2, 0);
});

test('the same seed prints the same report', async () => {
  const print = async (seed) =>
    (await simulate(`<b>.yaml ${OUTAGE} --seed ${seed} --json`)).json().report.seconds;
  expect(await print(1)).toEqual(await print(1));
  expect(await print(1)).not.toEqual(await print(2));
});

test.each([
  ['--max-load 1 --min-success 50%', 0, '--min-success 0.5 passed'],
  ['--min-success 99.9%', 1, '--min-success 0.999 FAILED'],
  ['--max-load 0.9 --min-success 0.5', 1, '--max-load 0.9 FAILED: load is 1'],
])('%s exits with %i', async (gates, status, text) => {
  expect(await simulate(`new.yaml ${OUTAGE} ${gates}`)).toMatchObject({
    status,
    stdout: expect.stringContaining(text),
  });
});

test.each([
  ['--capacity 5', '--capacity does not apply to outage'],
  ['--min-success 99', '--min-success needs a share'],
  ['--duration 30', '--duration needs a duration'],
  ['--fault-at 2m', '--fault-at must be less than --duration'],
  ['--rate 100000', 'lower --rate or --duration'],
  ['--seed 1.5', '--seed needs a whole number'],
  ['--against new.yaml --against code.yaml', '--against can be given only once'],
  ['--base new.yaml --base code.yaml', '--base can be given only once'],
  ['--html ./new.yaml', 'would overwrite'],
])('%s is refused', async (option, text) => {
  expect(await simulate(`new.yaml ${OUTAGE} ${option}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(text),
  });
});

test('calls that a server never answers are reported', async () => {
  const { stdout } = await simulate('new.yaml pay.Charge --scenario stall --rate 20 --fault-for forever');
  expect(stdout).toMatch(/1,\d+ calls had not settled 5m after the traffic ended/);
});

test('names in code get stand-ins, and every assumption is stated', async () => {
  expect((await simulate(`code.yaml ${OUTAGE}`)).stderr).toContain('name it with --classifier');
  const names = '--classifier c --backoff b --budget u --limit l --breaker k';
  const { assumptions, report } = (await simulate(`code.yaml ${OUTAGE} ${names} --json`)).json();
  expect(assumptions.join()).toMatch(/"c".*"b".*"k".*"u".*"l".*shared.*chaos/);
  expect(Object.keys(report.stops)).toEqual(expect.arrayContaining(['success', 'circuit_open']));
});

test('the page keeps text as text, and a key with no entry is pointed out', async () => {
  const { cwd } = await simulate('<b>.yaml <script> --scenario flaky --duration 2s --html out.html');
  const page = readFileSync(join(cwd, 'out.html'), 'utf8');
  expect(page).toContain('no entry matches &#60;script&#62;');
  expect(page).not.toMatch(/<script|<b>|NaN|undefined/);
});
