import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createExecutor } from 'leeway';
import { expect, it } from 'vitest';
import { parseMappingText } from '../text/parse-policies.js';
import { fileProvider } from './file-provider.js';

it('follows a file in a format of its own', async ({ onTestFinished }) => {
  const folder = mkdtempSync(join(tmpdir(), 'leeway-parse-'));
  const path = join(folder, 'own.yaml');
  writeFileSync(path, '# ours\ntries: 7\n');
  const parse = (bytes, file) => {
    const { data, source } = parseMappingText(bytes, { file });
    expect([source.file, source.locate(['tries'])]).toEqual([path, { line: 2, column: 8 }]);
    return { defaults: { maxAttempts: data.tries } };
  };
  const executor = createExecutor({ provider: fileProvider(path, { parse }) });
  onTestFinished(() => executor.close().then(() => rmSync(folder, { recursive: true })));
  await executor.ready();
  expect(executor.explain('any').policy.maxAttempts).toBe(7);
});

it('refuses a bad option', () => {
  expect(() => fileProvider('p.yaml', { parse: 'yaml' })).toThrow('parse to be a function');
  expect(() => fileProvider('p.yaml', { parser() {} })).toThrow('no option "parser"');
});
