import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { run, temporaryFolder } from './support/process.js';
import { root } from './support/repository.js';

const folder = temporaryFolder();

function runScript(body) {
  const script = `
    import { createExecutor } from 'leeway';
    import { fileProvider } from 'leeway/providers';
    ${body}`;
  return run(process.execPath, ['--input-type=module', '--eval', script], { cwd: root });
}

const printed = (text) => ({ status: 0, stdout: `${text}\n`, stderr: '' });

test('a process exits after one short call under a long timeout, with a watched file and no close()', async () => {
  const file = join(folder, 'policies.yaml');
  writeFileSync(file, 'defaults: { timeout: 60s, attemptTimeout: 60s }');
  const result = await runScript(`
    const executor = createExecutor({ provider: fileProvider(${JSON.stringify(file)}) });
    await executor.ready();
    await executor.doValue('a', () => new Promise((resolve) => setTimeout(resolve, 10)));
    console.log(executor.explain('a').policy.timeout);
    // This timer does not hold the process, so it fires only if something else does.
    setTimeout(() => {
      console.error('Still alive after 1 s:', process.getActiveResourcesInfo());
      process.exit(1);
    }, 1000).unref();`);
  expect(result).toEqual(printed(60_000));
});

test('a process stays while its only pending work is a backoff', async () => {
  const result = await runScript(`
    createExecutor({ defaults: { backoff: { kind: 'constant', delay: '200ms', jitter: 'none' } } })
      .doValue('a', ({ attempt }) => (attempt < 3 ? Promise.reject(new Error('unavailable')) : attempt))
      .then(console.log);`);
  expect(result).toEqual(printed(3));
});

test('a process stays while its only pending work is a queue', async () => {
  const result = await runScript(`
    const executor = createExecutor({ defaults: { rateLimit: '1/200ms' } });
    Promise.all([1, 2, 3].map((n) => executor.doValue('a', () => n))).then((all) => console.log(all.join()));`);
  expect(result).toEqual(printed('1,2,3'));
});

test('a process stays until the timeout of an operation that never settles', async () => {
  const result = await runScript(`
    const executor = createExecutor({ defaults: { timeout: '300ms' } });
    await executor.doValue('a', async () => 1);
    executor.doValue('a', () => new Promise(() => {})).catch((error) => console.log(error.code));`);
  expect(result).toEqual(printed('timeout'));
});
