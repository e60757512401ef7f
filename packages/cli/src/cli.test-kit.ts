import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { run } from './run.js';

/** The built command. */
export const bin = fileURLToPath(new URL('../../../dist/cli/main.js', import.meta.url));

/** A folder that holds `files`, by relative path, and is removed after the test. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'leeway-cli-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Runs the command from source, in this process and in a folder that holds `files`. */
export async function leeway(
  args,
  { files = {}, cwd = folderWith(files), env = {}, stdin = '', tty = false } = {},
) {
  const printed = { stdout: '', stderr: '' };
  const output = (name) => ({
    isTTY: tty,
    columns: tty ? 100 : undefined,
    write(text) {
      printed[name] += text;
      return true;
    },
  });
  const status = await run(args, {
    stdin: Readable.from([Buffer.from(stdin)]),
    stdout: output('stdout'),
    stderr: output('stderr'),
    env,
    cwd: () => cwd,
  });
  return { status, ...printed, cwd, json: () => JSON.parse(printed.stdout) };
}

/** Starts the built command as a process, which is stopped after the test. `ended` gives what it printed. */
export function spawnLeeway(args, { files = {}, cwd = folderWith(files), env = {} } = {}) {
  const child = spawn(process.execPath, [bin, ...args], { cwd, env: { PATH: process.env.PATH, ...env } });
  onTestFinished(() => void child.kill('SIGKILL'));
  const printed = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      printed[name] += text;
    });
  }
  const ended = new Promise((resolve) => child.on('close', (status) => resolve({ status, ...printed })));
  return { child, printed, ended };
}
