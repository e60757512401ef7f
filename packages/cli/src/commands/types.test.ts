import { expect, test } from 'vitest';
import { compile } from '../../../../test/support/compile.js';
import { leeway } from '../cli.test-kit.js';

const KEYS = ['payments.Charge', `it's \\ "odd"\u202e`, 'search.*', 'a`$' + '{b}\\.*'];
const stdin = JSON.stringify({ policies: Object.fromEntries(KEYS.map((key) => [key, {}])) });

test('the module compiles, and lets only keys of the file be called', { timeout: 120_000 }, async () => {
  const { stdout } = await leeway(['types', '-'], { stdin });
  const keys = [...KEYS.map((key) => key.replace('*', 'eu.Query')), 'payments.Chrage', 'search'];
  const calls = keys.map((key) => `doValue(${JSON.stringify(key)}, () => 1);`);
  const code = `${stdout}import { doValue } from 'leeway';\n${calls.join('\n')}`;
  expect(await compile([{ name: 'keys', code }])).toEqual([
    expect.stringContaining(`'"payments.Chrage"'`),
    expect.stringContaining(`'"search"'`),
  ]);
});

test('--json lists keys and prefixes, those in code too', async () => {
  const files = { 'code.yaml': 'policies: { b: {} }', 'p.yaml': 'policies: { c.*: {}, a: {}, b: {} }' };
  const { json } = await leeway(['types', 'p.yaml', '--base', 'code.yaml', '--json'], { files });
  expect(json()).toEqual({ version: 1, keys: ['a', 'b'], prefixes: ['c.'] });
});

test('a file with no keys gives no type that nothing could satisfy', async () => {
  const result = await leeway(['types', '-'], { stdin: 'policies: {}' });
  expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('names no key') });
});
