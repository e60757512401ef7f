import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { run, temporaryFolder } from './support/process.js';
import { root } from './support/repository.js';

const folder = temporaryFolder();

test('the incident example shows each of its scenes and cleans up', { timeout: 120_000 }, async () => {
  const { status, stdout, stderr } = await run(process.execPath, ['examples/incident/main.js'], {
    cwd: root,
    env: { TMPDIR: folder },
    timeout: 110_000,
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });

  const figure = (pattern) => Number(stdout.match(pattern)?.[1]);
  expect(figure(/([\d.]+)% in the end/), stdout).toBeGreaterThan(figure(/([\d.]+)% went through at once/));
  expect(stdout).toContain('"card declined". Requests sent: 1.');
  expect(figure(/Load over the outage: ([\d.]+)×/), stdout).toBeLessThan(1.15);
  expect(figure(/After the edit.* (\d+) requests a second/), stdout).toBeLessThan(110);
  expect(stdout).toMatch(/leeway_calls_total\{key="payments.Charge",stop="budget_denied"\} [1-9]/);

  expect(stdout).toContain(folder);
  expect(readdirSync(folder)).toEqual([]);
});
