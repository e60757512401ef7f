import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { folderWith, leeway, spawnLeeway } from '../cli.test-kit.js';

const sample = readFileSync(new URL('../../../inspect/src/log/version-1.jsonl', import.meta.url), 'utf8');
const base = JSON.parse(sample.split('\n')[0]);
const logOf = (length, make) =>
  Array.from({ length }, (_, n) => JSON.stringify({ ...base, callId: `c${n}`, ...make(n) })).join('\n');
const timeline = (args, log = sample, options = {}) =>
  leeway(['timeline', 'log', ...args], { files: { log }, ...options });

test('the summary is by key and stop reason, and says what it leaves out', async () => {
  const { status, stdout, stderr } = await timeline([], `${sample}hello\n{"leeway":1,"ca`);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^3 calls, from 2026-03-01T09:30:00.000Z to 2026-03-01T09:30:02.008Z/);
  expect(stdout).toMatch(
    /payments.Charge +2 +1.00 .*\n {2}success +1 +50.0% +2.00 +313ms .*\n {2}rate_limited +1/,
  );
  expect(stderr).toBe(
    'leeway: log: skipped 2 lines (1 torn, 1 foreign), the first at line 4\n' +
      'leeway: sampling left about 9 calls out of the log, and of these figures\n',
  );
});

test('percentiles are within 1%, and the slowest and latest calls are found', async () => {
  const log = logOf(1000, (n) => ({ durationMs: 1000 - n, startedAt: n }));
  const { keys, timelines } = (await timeline(['--json', '--slowest', '--show', '2'], log)).json();
  for (const [field, ms] of Object.entries({ p50Ms: 500, p90Ms: 900, p99Ms: 990, maxMs: 1000 })) {
    expect(Math.abs(keys[0][field] / ms - 1)).toBeLessThan(0.01);
  }
  expect(timelines).toMatchObject([{ callId: 'c0' }, { callId: 'c1' }]);
  const latest = (await timeline(['--json', '--show', '2'], log)).json();
  expect(latest.timelines).toMatchObject([{ callId: 'c998' }, { callId: 'c999' }]);
});

test('keys are bounded, and every call is still counted', async () => {
  const { keys } = (
    await timeline(
      ['--json'],
      logOf(700, (n) => ({ key: `k${n}` })),
    )
  ).json();
  expect(keys).toHaveLength(501);
  expect(keys[0]).toMatchObject({ key: '(other)', calls: 200 });
});

test.each([
  [['--key', 'payments.*'], 2],
  [['--stop', 'failed'], 1],
  [['--stop', 'success', '--stop', 'Rate-Limited'], 3],
  [['--since', '2026-03-01 10:30:01 +01:00'], 2],
  [['--until', '2026-03-01T09:30Z'], 1],
  [['--since', '36500d'], 3],
  [['--slower-than', '50ms'], 2],
  [['--retried'], 1],
  [['--trace', base.traceId], 1],
  [['--call', 'none'], 0],
])('%j picks %i calls', async (args, calls) => {
  expect((await timeline([...args, '--json'])).json().calls).toBe(calls);
});

test('a part of an id matches nothing, and the reason is given', async () => {
  const hint = '--call needs the whole id';
  expect((await timeline(['--call', '0f8fad5b'])).stdout).toContain(hint);
  expect((await timeline(['--call', '0f8fad5b-d9cb-469f-a165-70867728950e'])).stdout).not.toContain(hint);
});

test('one call is drawn without being asked, and its text stays text', async () => {
  const log = logOf(1, () => ({ key: 'a\u001b[2J', detail: '\u001b[31m' }));
  const { stdout } = await timeline(['--call', 'c0'], log);
  expect(stdout).toMatch(/attempt 1 \|█+ +\|.*socket hang up/);
  expect(stdout).toContain('a\\u001b[2J');
  expect(stdout).not.toContain('\u001b');
});

test('standard input and gzip are read, and a file that is named twice counts once', async () => {
  const { json } = await timeline(['-', './log', '--json'], gzipSync(sample), { stdin: sample });
  expect(json()).toMatchObject({ version: 1, calls: 6, logs: [{ timelines: 3 }, { file: '<stdin>' }] });
});

test('progress is shown on a terminal', async () => {
  expect((await timeline([], sample, { tty: true })).stderr).toContain('Read 0 MB (100%)');
});

test.each([
  [['missing'], 'cannot read missing: there is no such file'],
  [['.'], 'it is a folder'],
  [['--stop', 'timeouts'], 'no reason "timeouts"'],
  [['--since', '2026-03-01T09:30'], 'needs a time with its zone'],
  [['--since', '2026-02-30T09:30Z'], 'needs a time with its zone'],
  [['--since', '1m', '--until', '1h'], 'later than --until'],
  [['--slower-than', '500'], 'with a unit'],
  [['--key', 'payments.*', '--key', 'b'], '--key can be given only once'],
  [['--call', 'a', '--call', 'b'], '--call can be given only once'],
  [['--trace', ''], '--trace is empty'],
  [['--show', 'all'], 'whole number'],
  [[], 'no line is a timeline', 'policies: {}'],
])('%j is refused: %s', async (args, message, log = sample) => {
  expect(await timeline(args, log)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test('a log that is also named by a link counts once', async () => {
  const cwd = folderWith({ log: sample });
  symlinkSync('log', join(cwd, 'current'));
  expect((await leeway(['timeline', 'log', './log', 'current', '--json'], { cwd })).json().calls).toBe(3);
});

test('inspect serves the page for a log on loopback, and says when its port is taken', async () => {
  const files = { log: sample };
  const { printed } = spawnLeeway(['inspect', 'log', '--key', 'payments.*', '--json'], { files });
  await expect.poll(() => printed.stdout, { timeout: 20_000 }).toMatch(/^}$/m);
  const { url, calls } = JSON.parse(printed.stdout);
  expect([new URL(url).hostname, calls]).toEqual(['127.0.0.1', 2]);
  expect(await (await fetch(url)).text()).toMatch(/<!doctype html>/i);
  expect(await (await fetch(`${url}?api=calls`)).text()).toContain(base.callId);
  const second = await leeway(['inspect', 'log', '--port', new URL(url).port], { files });
  expect(second).toMatchObject({ status: 2, stderr: expect.stringContaining('it is in use') });
});

test('the field that makes a line invalid is named', async () => {
  const { stderr } = await leeway(['timeline', '-'], { stdin: '\n{"leeway":1,"callId":7}' });
  expect(stderr).toContain('leeway: <stdin>:2: callId is missing or not valid\n');
});
