import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { leeway, spawnLeeway } from './cli.test-kit.js';

const { version } = JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8'));
const files = { 'p.yaml': 'policies: { a: { rateLimit: 5/s } }' };

test("--version gives the package's, from source and when built", async () => {
  const printed = { status: 0, stdout: `${version}\n`, stderr: '' };
  expect(await leeway(['--version'])).toMatchObject(printed);
  expect(await spawnLeeway(['--version']).ended).toEqual(printed);
});

test('help that is asked for is status 0, and no command at all is status 2', async () => {
  expect(await leeway(['check', '--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('--strict'),
  });
  expect(await leeway([])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('Commands:'),
  });
});

test.for([
  [['chekc'], "unknown command 'chekc' (Did you mean check?)"],
  [['explain', 'p.yaml'], "missing required argument 'key'"],
  [['explain', 'nope.yaml', 'a'], 'cannot read nope.yaml: there is no such file'],
  [['types', '.'], 'cannot read .: it is a folder'],
  [['types', 'a\u001b[2J\n'], 'cannot read a\\u001b[2J\\n: there is no such file'],
  [['publish', 'p.yaml', '--reddis=redis://:se/cret@h'], "unknown option '--reddis'"],
])('%j is one line and status 2', async ([args, message]) => {
  expect(await leeway(args, { files })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: `leeway: ${message}\n`,
  });
});

test.for([
  [{ tty: true }, true],
  [{ tty: false }, false],
  [{ tty: true, env: { NO_COLOR: '1' } }, false],
])('colour with %j: %s', async ([options, coloured]) => {
  const { stdout } = await leeway(['check', 'p.yaml'], { files, ...options });
  expect(stdout.includes('\u001b[')).toBe(coloured);
});

test('a reader that leaves early changes neither the status nor standard error', async () => {
  const text = `policies:\n${Array.from({ length: 2000 }, (_, n) => `  k${n}: { timeout: 5 }\n`).join('')}`;
  const { child, ended } = spawnLeeway(['check', 'p.yaml'], { files: { 'p.yaml': text } });
  child.stdout.destroy();
  expect(await ended).toMatchObject({ status: 1, stderr: '' });
});
