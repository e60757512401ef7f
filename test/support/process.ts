import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

// pnpm's launchers set NODE_PATH, through which a child could find packages that it has not installed.
const { NODE_PATH, FORCE_COLOR, ...inherited } = process.env;

/** Runs a program to its end. `status` is `null` if it had to be stopped. */
export function run(command, args, { env = {}, ...options } = {}) {
  return new Promise((resolve, reject) => {
    const settings = { timeout: 25_000, ...options, env: { ...inherited, NO_COLOR: '1', ...env } };
    execFile(command, args, settings, (error, stdout, stderr) => {
      if (typeof error?.code === 'string') reject(error);
      else resolve({ status: error ? error.code : 0, stdout, stderr });
    });
  });
}

/** Runs a program that must succeed, and returns what it printed. */
export async function output(command, args, options = {}) {
  const { status, stdout, stderr } = await run(command, args, options);
  if (status === 0) return stdout;
  throw new Error(`${command} ${args.join(' ')} ended with status ${status}:\n${stdout}${stderr}`);
}

/** A new folder that is removed after the tests of the file. Call it at the top level. */
export function temporaryFolder(parent = tmpdir()) {
  mkdirSync(parent, { recursive: true });
  const folder = mkdtempSync(join(parent, 'leeway-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
