import { expect, test } from 'vitest';
import { run } from './support/process.js';
import { root } from './support/repository.js';

async function output(example) {
  const { status, stdout, stderr } = await run(process.execPath, [`examples/${example}/main.js`], {
    cwd: root,
    timeout: 25_000,
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout;
}

test('the GitHub example pages past a failure and keeps each token within its quota', async () => {
  const stdout = await output('github-client');
  expect(stdout).toContain('95 issues in 5 calls and 6 requests');
  expect(stdout).toContain('notFound: true. Attempts: 1.');
  expect(stdout).toMatch(/quiet token: 5 calls.*\n.*busy token: 15 calls/);
  expect(stdout).toContain('Refused by the server: 0.');
});

test('the LLM example is held back by requests in one batch and by tokens in the other', async () => {
  const stdout = await output('llm-client');
  const seconds = (pattern) => Number(stdout.match(pattern)?.[1]);
  expect(seconds(/20 requests and 400 tokens in ([\d.]+) s/), stdout).toBeGreaterThanOrEqual(2);
  expect(seconds(/6 requests and 4200 tokens in ([\d.]+) s/), stdout).toBeGreaterThanOrEqual(2);
});
