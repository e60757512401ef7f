import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PolicyError } from 'leeway';
import { parsePolicies } from 'leeway/providers';
import { expect, test } from 'vitest';
import { compile } from './support/compile.js';
import { readPage } from './support/markdown.js';
import { run } from './support/process.js';
import { root } from './support/repository.js';

const pagesIn = (folder, options = {}) =>
  readdirSync(join(root, folder), options)
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name));

const manual = pagesIn('docs', { recursive: true });
const pages = [...pagesIn('.'), ...manual];
const blocks = pages.flatMap((name) => readPage(name).blocks);

const POLICY_SECTION = /^(defaults|budgets|limits|policies):/m;
const yamlBlocks = blocks.filter(({ language }) => ['yaml', 'yml'].includes(language));

test('every TypeScript sample compiles against the built package', { timeout: 120_000 }, async () => {
  const samples = blocks.filter(({ language }) => ['ts', 'typescript'].includes(language));
  expect(samples).not.toEqual([]);
  expect(await compile(samples)).toEqual([]);
});

test.for(yamlBlocks.filter(({ code, invalid }) => !invalid && POLICY_SECTION.test(code)))(
  'the policy document at $name line $line is accepted',
  ({ code }) => {
    expect(() => parsePolicies(code)).not.toThrow();
  },
);

test.for(yamlBlocks.filter(({ invalid }) => invalid))(
  'the document marked invalid at $name line $line is refused',
  ({ code }) => {
    expect(() => parsePolicies(code)).toThrow(PolicyError);
  },
);

test('every relative link leads to a file, and to a heading if it names one', () => {
  const broken = pages.flatMap((name) =>
    readPage(name)
      .links.filter((link) => !/^[a-z]+:/i.test(link) && !leadsSomewhere(name, link))
      .map((link) => `${name}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test('the README links to every page of the manual', () => {
  const { links } = readPage('README.md');
  expect(manual.filter((name) => !links.includes(name))).toEqual([]);
});

test("the README's example runs as it is pasted", { timeout: 30_000 }, async () => {
  const { code } = readPage('README.md').blocks.find(({ language }) => language === 'ts');
  const args = ['--input-type=module', '--eval', code];
  const { stdout, stderr } = await run(process.execPath, args, { cwd: join(root, 'test') });
  expect(stderr).toBe('');
  expect(stdout).toMatch(/^payments\.Charge: success after 3 attempts/);
});

test('the page on architecture names every package', () => {
  const page = readFileSync(join(root, 'docs/architecture.md'), 'utf8');
  expect(readdirSync(join(root, 'packages')).filter((name) => !page.includes(`\n| \`${name}\` |`))).toEqual(
    [],
  );
});

function leadsSomewhere(page, link) {
  const [path, anchor] = link.split('#').map(decodeURIComponent);
  const target = path ? join(dirname(page), path) : page;
  if (!existsSync(join(root, target))) return false;
  return !anchor || !target.endsWith('.md') || readPage(target).anchors.includes(anchor);
}
