import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from './support/process.js';
import { root } from './support/repository.js';

const folder = temporaryFolder();

test('with --serve the example prints its page, keeps calling, and ends cleanly at Ctrl-C', async () => {
  const env = { ...process.env, TMPDIR: folder };
  const child = spawn(process.execPath, ['examples/incident/main.js', '--serve'], { cwd: root, env });
  onTestFinished(() => void child.kill('SIGKILL'));
  let printed = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (printed += chunk));

  const patience = { timeout: 20_000 };
  await expect.poll(() => printed, patience).toContain('Policies');
  const [url] = printed.match(/http:\S+/);
  expect(await (await fetch(url)).text()).toContain("modules['main.js']");
  const busyKeys = async () =>
    (await (await fetch(`${url}?api=keys`)).json()).keys.filter(({ calls }) => calls > 0);
  await expect.poll(busyKeys, patience).toHaveLength(4);

  child.kill('SIGINT');
  expect(await once(child, 'close'), printed).toEqual([0, null]);
  expect(readdirSync(folder)).toEqual([]);
});
