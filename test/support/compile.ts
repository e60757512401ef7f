import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './process.js';
import { root } from './repository.js';

const compilerOptions = {
  strict: true,
  target: 'es2023',
  module: 'nodenext',
  moduleDetection: 'force',
  types: ['node'],
  skipLibCheck: true,
  noEmit: true,
};

/**
 * Type-checks samples against the built package in one run of tsc, each as its own module, and returns
 * their errors as `name:line: message`. A sample is `{ name, code, line }`, where `line` is that of its first
 * line in the file `name`. Samples can import the dependencies of test/package.json and the root manifest.
 */
export async function compile(samples) {
  const cache = join(root, 'test/.cache');
  mkdirSync(cache, { recursive: true });
  const folder = mkdtempSync(join(cache, 'samples-'));
  try {
    const projects = new Map();
    for (const [index, { code }] of samples.entries()) {
      writeFileSync(join(folder, `${index}.ts`), code);
      // An augmentation reaches every file of its project, so a sample that has one is a project by itself.
      const project = /\bdeclare (module|global)\b/.test(code) ? `${index}.json` : 'common.json';
      projects.set(project, [...(projects.get(project) ?? []), `${index}.ts`]);
    }
    for (const [project, files] of projects) {
      writeFileSync(join(folder, project), JSON.stringify({ compilerOptions, files }));
    }

    const args = [
      join(root, 'node_modules/typescript/bin/tsc'),
      '-b',
      '--pretty',
      'false',
      ...projects.keys(),
    ];
    const { status, stdout, stderr } = await run(process.execPath, args, { cwd: folder, timeout: 110_000 });
    if (status === 0) return [];
    return `${stdout}${stderr}`
      .trim()
      .split(/\n(?=\S)/)
      .map((error) =>
        error.replace(/^(\d+)\.ts\((\d+),\d+\)/, (_, index, offset) => {
          const { name, line = 1 } = samples[index];
          return `${name}:${line + Number(offset) - 1}`;
        }),
      );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
