import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scenarioSettings } from 'leeway/testing';
import { expect, test } from 'vitest';
import { leeway } from '../cli.test-kit.js';
import { FLAGS, KINDS } from './simulate/flags.js';

const files = {
  'keys.yaml': 'policies: { pay.*: {}, pay.Charge: {}, pay.List: {}, pay.eu.*: {}, search.Query: {} }',
  'defaults.yaml': 'defaults: { maxAttempts: 2 }',
  'new.yaml': 'policies: { pay.*: { maxAttempts: 1 } }',
  '<b>.yaml': 'policies: { pay.*: { maxAttempts: 4, budget: unlimited } }',
  'storm.yaml': `defaults: { maxAttempts: 10, budget: unlimited, backoff: none, timeout: 10s }
policies: { window: { rateLimit: 600/min }, bucket: { rateLimit: { rate: 10/s, burst: 5 } } }`,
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
  ['--max-load 1 --max-load 5', '--max-load can be given only once'],
  ['--html none/out.html', 'its folder does not exist'],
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

const GATE = '--scenario flaky --duration 1s --max-load 5';

test.each([
  ['mail.Send', ', so the gate would judge the defaults'],
  ['serach.Query', ' (did you mean search.Query?), so the gate would judge the defaults'],
  ['Pay.Refund', ' (did you mean pay.*?), so the gate would judge the defaults'],
  ['pay.Chrage', ' (did you mean pay.Charge?), so the gate would judge pay.*'],
  ['pay.charge', ' (did you mean pay.Charge?), so the gate would judge pay.*'],
  ['pay.Lsit', ' (did you mean pay.List?), so the gate would judge pay.*'],
  ['pay.EU.Refund', ' (did you mean pay.eu.*?), so the gate would judge pay.*'],
])('a gate on %s is refused, unless the key is meant to inherit', async (key, text) => {
  expect(await simulate(`keys.yaml ${key} ${GATE}`)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(`keys.yaml has no entry for ${key}${text}`),
  });
  expect((await simulate(`keys.yaml ${key} ${GATE} --allow-inherited`)).status).toBe(0);
});

test.each([
  ['keys.yaml pay.Charge', []],
  ['keys.yaml pay.*', []],
  ['keys.yaml pay.Refund', ['pay.Refund has no entry of its own, so it runs under pay.*']],
  ['keys.yaml pay.us.Charge', ['pay.us.Charge has no entry of its own, so it runs under pay.*']],
  ['defaults.yaml mail.Send', ['no entry matches mail.Send, so it has the defaults']],
  ['defaults.yaml pay.Charge --base keys.yaml', []],
  ['keys.yaml search.Query --against new.yaml', []],
])('a gate on %s is judged', async (line, assumptions) => {
  const { status, json } = await simulate(`${line} ${GATE} --json`);
  expect([status, json().assumptions]).toEqual([0, assumptions]);
});

test('standard input is the base of both files, but cannot be two inputs', async () => {
  const run = (line) =>
    leeway(['simulate', ...`${line} pay.Charge ${GATE}`.split(' ')], { files, stdin: 'policies: {}' });
  expect((await run('--base - --against keys.yaml new.yaml')).status).toBe(0);
  expect(await run('--base - -')).toMatchObject({ status: 2, stderr: expect.stringContaining('only once') });
});

test.each([
  ['window', 600],
  ['bucket', 605],
])('a load gate is refused where the %s limit would hide a storm', async (key, allowed) => {
  const run = (flags) => simulate(`storm.yaml ${key} --scenario outage --duration 60s ${flags}`);
  expect(await run('--rate 30 --max-load 1.2')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(`allows ${allowed} attempts while .* --rate`),
  });
  expect((await run('--rate 2 --max-load 1.2')).status).toBe(1);
  expect((await run('--rate 30')).status).toBe(0);
});
