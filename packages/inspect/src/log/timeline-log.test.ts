import { execFile, execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { createExecutor } from 'leeway';
import { expect, onTestFinished, test, vi } from 'vitest';
import { call, readAll, scratch } from '../capture.test-kit.js';
import { formatLine } from './line.js';
import { timelineLog } from './timeline-log.js';

const LINE_BYTES = formatLine(call(), 1).length;
const onLinux = test.runIf(process.platform === 'linux');

function setUp(options = {}, name = 'calls.jsonl') {
  const folder = scratch();
  const path = join(folder, name);
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const log = timelineLog(path, options);
  const write = async (count, fields = {}) => {
    const calls = Array.from({ length: count }, () => call(fields));
    for (const timeline of calls) log.onCall(timeline);
    await log.flush();
    return calls;
  };
  return { folder, path, warn, log, write };
}

/** Runs `body` against the built package, after the shell command `before`. */
function inChild(path, body, before = ':') {
  const script = `
    import { createExecutor } from 'leeway';
    import { timelineLog } from 'leeway/inspect';
    const log = timelineLog(process.argv[1]);
    const executor = createExecutor({ observers: [log] });
    const calls = async (count) => { while (count--) await executor.doValue('a', () => 1); };
    ${body}`;
  const args = [
    '-c',
    `${before}; exec "$@"`,
    'sh',
    process.execPath,
    '--input-type=module',
    '-e',
    script,
    path,
  ];
  const options = { cwd: new URL('../../../..', import.meta.url), timeout: 25_000 };
  return new Promise((resolve) => {
    execFile('sh', args, options, (error, stdout, stderr) =>
      resolve({ status: error ? error.code : 0, stdout, stderr }),
    );
  });
}

test('close() leaves every call in a file that only its owner can read, in a folder that was missing', async () => {
  const { path, log } = setUp({}, 'new/logs/calls.jsonl');
  const executor = createExecutor({ observers: [log], defaults: { backoff: 'none' } });
  const results = [
    await executor.doResult('a', () => Promise.reject(new Error('down\nagain')), { attributes: { n: 1 } }),
    await executor.doResult('', () => 1),
  ];
  await executor.close();
  expect(log.stats()).toEqual({ written: 2, pending: 0, sampledOut: 0, dropped: 0, lastError: undefined });
  expect((await readAll(path)).all).toEqual(results.map(({ timeline }) => timeline));
  expect(fs.statSync(path).mode & 0o777).toBe(0o600);
});

test('lines are written without a flush, under fake timers too', async () => {
  const { log } = setUp();
  vi.useFakeTimers();
  log.onCall(call());
  vi.useRealTimers();
  await expect.poll(() => log.stats().written, { timeout: 20_000 }).toBe(1);
});

test('sampling thins plain successes only, and the reader knows by how much', async () => {
  let draws = 0;
  const random = vi.spyOn(Math, 'random').mockImplementation(() => (draws++ % 4) / 4);
  onTestFinished(() => random.mockRestore());
  const { path, log, write } = setUp({ sample: 0.25 });
  await write(40);
  await write(4, { stop: 'timeout' });
  await write(4, { tries: 2 });
  expect(log.stats()).toMatchObject({ written: 18, sampledOut: 30 });
  expect(await readAll(path)).toMatchObject({ timelines: 18, sampledOut: 30 });
});

test('a sample function decides for failures too, and a faulty one loses nothing', async () => {
  const { log, write } = setUp({ sample: ({ key }) => ({ a: 0, b: 1 })[key] });
  await write(3, { stop: 'timeout' });
  expect(() => log.onCall(call({ key: 'c' }))).toThrow('what sample returns');
  await write(1, { key: 'b' });
  expect(log.stats()).toMatchObject({ written: 2, sampledOut: 3 });
});

test.each([1, 3])('rotation keeps the latest lines in %i files of bounded size', async (maxFiles) => {
  const { folder, write } = setUp({ maxBytes: 4.5 * (LINE_BYTES + (LINE_BYTES % 2)), maxFiles });
  const calls = [...(await write(3)), ...(await write(19))];
  const files = fs.readdirSync(folder).sort().reverse();
  expect(files).toEqual(['calls.jsonl.2', 'calls.jsonl.1', 'calls.jsonl'].slice(-maxFiles));
  const logs = await Promise.all(files.map((file) => readAll(join(folder, file))));
  expect(logs.flatMap(({ all }) => all)).toEqual(calls.slice(2 - 4 * maxFiles));
});

test('a file that is moved, truncated or deleted with its folder is followed', async () => {
  const { folder, path, write } = setUp();
  await write(1);
  const move = () => fs.renameSync(path, `${path}.old`);
  for (const change of [move, () => fs.truncateSync(path), () => fs.rmSync(folder, { recursive: true })]) {
    change();
    const calls = await write(2);
    expect((await readAll(path)).all).toEqual(calls);
  }
});

test('a full buffer drops successes before failures, and a huge timeline is dropped', async () => {
  const { log, warn, write } = setUp({ maxBufferBytes: 20 * LINE_BYTES });
  for (let n = 0; n < 100; n++) log.onCall(call());
  await write(100, { stop: 'timeout' });
  expect(log.stats()).toMatchObject({ written: 20, dropped: 180, pending: 0 });
  await write(1, { attributes: { text: 'x'.repeat(2 ** 20) } });
  expect(log.stats()).toMatchObject({ dropped: 181, lastError: expect.stringContaining('too long') });
  expect(warn).toHaveBeenCalledOnce();
});

onLinux('a full disk is counted and warned of once, and writing resumes', async () => {
  const { path, log, warn, write } = setUp();
  fs.symlinkSync('/dev/full', path);
  await write(2);
  await write(3);
  fs.unlinkSync(path);
  await write(1);
  expect(log.stats()).toMatchObject({ written: 1, dropped: 5 });
  expect(warn.mock.calls).toEqual([[expect.stringContaining('ENOSPC')]]);
});

onLinux('a pipe that nobody reads holds nothing up', async () => {
  const { path, log, write } = setUp();
  execFileSync('mkfifo', [path]);
  await write(10_000);
  expect(log.stats()).toMatchObject({ pending: 0, lastError: expect.stringContaining('EAGAIN') });
});

onLinux('a line torn by a limit on file size is counted, and nothing is glued to it', async () => {
  const { path, write } = setUp();
  fs.writeFileSync(path, formatLine(call(), 1));
  const body = 'await calls(50); await log.flush(); console.log(JSON.stringify(log.stats()));';
  const { status, stdout, stderr } = await inChild(path, body, 'ulimit -f 1');
  expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringContaining('EFBIG') });
  expect(JSON.parse(stdout)).toMatchObject({ written: 0, dropped: 50 });
  await write(2);
  expect(await readAll(path)).toMatchObject({ timelines: 3, skipped: { torn: 1 } });
});

test.each([
  ['a natural exit', '', 0],
  ['process.exit()', 'process.exit(3)', 3],
  ['an uncaught error', 'throw new Error("crash")', 1],
])('%s writes what is waiting', async (_, ending, status) => {
  const { path } = setUp();
  fs.writeFileSync(path, '{"leeway":1,"ca');
  expect(await inChild(path, `await calls(5); ${ending}`)).toMatchObject({ status });
  expect(await readAll(path)).toMatchObject({ timelines: 5, skipped: { torn: 1 } });
});

test('waiting lines hold no timer that keeps the process alive, and written ones no listener', async () => {
  const body = `
    const listeners = () => process.listenerCount('exit') + process.listenerCount('beforeExit');
    const before = listeners();
    await calls(1);
    const held = process.getActiveResourcesInfo().includes('Timeout');
    await log.flush();
    console.log(JSON.stringify([held, listeners() - before]));`;
  expect(await inChild(setUp().path, body)).toMatchObject({ status: 0, stdout: '[false,0]\n' });
});

test('bad options are refused by name', () => {
  expect(() => timelineLog('')).toThrow('its path');
  expect(() => timelineLog('a', { sample: 10 })).toThrow('sample to be a number from 0 to 1, but got 10');
  expect(() => timelineLog('a', { maxBytes: '1MB' })).toThrow('maxBytes');
  expect(() => timelineLog('a', { maxSize: 1 })).toThrow('no option "maxSize"');
});
