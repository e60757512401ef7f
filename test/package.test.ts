import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { output, run, temporaryFolder } from './support/process.js';
import { lacks } from './support/programs.js';
import { manifest, root } from './support/repository.js';

const INSTALL_TIMEOUT_MS = 240_000;
const folder = temporaryFolder();

/** Makes a project outside the checkout that holds the fixtures, and installs into it as a user would. */
async function install(project, ...packages) {
  cpSync(join(root, 'test/fixtures'), project, { recursive: true });
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  await output('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...packages], {
    cwd: project,
    timeout: INSTALL_TIMEOUT_MS,
  });
}

async function printedBy(project, ...args) {
  return JSON.parse(await output(process.execPath, args, { cwd: project }));
}

function behavesAsInstalled(project) {
  test.for(['import', 'require'])('a call is retried when the package is loaded by %s', async (way) => {
    expect(await printedBy(project, 'retried-call.cjs', way)).toEqual({ value: 'paid', attempts: 4 });
  });

  test('no optional peer is installed', () => {
    const peers = Object.keys(manifest.peerDependencies);
    expect(peers.filter((name) => existsSync(join(project, 'node_modules', name)))).toEqual([]);
  });

  test('the command runs, and asks for a Redis client when it needs one', async () => {
    const leeway = (...args) => run('npx', ['--no', '--', 'leeway', ...args], { cwd: project });
    expect(await leeway('--help')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^Usage: leeway/),
    });
    writeFileSync(join(project, 'empty.yaml'), 'policies: {}');
    expect(await leeway('publish', 'empty.yaml', '--redis', 'redis://127.0.0.1:1')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('npm install ioredis'),
    });
  });

  test('the JSON Schema is exported', () => {
    const schema = createRequire(join(project, 'package.json'))('leeway/policy.schema.json');
    expect(schema.properties).toHaveProperty('policies');
  });

  test('the package holds every export, and no source, test or build state', () => {
    const files = readdirSync(join(project, 'node_modules/leeway'), { recursive: true });
    expect(files.map((file) => `./${file}`)).toEqual(expect.arrayContaining(Object.values(manifest.exports)));
    expect(files.filter((file) => !/^(dist|node_modules)\b/.test(file)).sort()).toEqual([
      'LICENSE',
      'README.md',
      'package.json',
    ]);
    expect(files.filter((file) => /^dist.*(tsbuildinfo|\.test\.|(?<!\.d)\.ts$)/.test(file))).toEqual([]);
  });
}

describe('from a tarball', () => {
  const project = join(folder, 'from-tarball');
  const tarball = join(folder, `leeway-${manifest.version}.tgz`);
  const check = (tool, ...args) =>
    run(join(root, 'test/node_modules/.bin', tool), args, { timeout: 110_000 });

  beforeAll(async () => {
    // Other tests are reading dist/, which is built already.
    await output('npm', ['pack', '--ignore-scripts', '--pack-destination', folder], { cwd: root });
    await install(project, tarball, `leeway-copy@file:${tarball}`);
  }, INSTALL_TIMEOUT_MS);

  behavesAsInstalled(project);

  test('two copies agree on the process-wide executor, on markers and on errors', async () => {
    expect(await printedBy(project, 'two-copies.mjs')).toEqual({
      distinct: true,
      init: 5,
      wrappedEarlier: 5,
      permanent: { attempts: 1, unwrapped: true },
      retryAfter: 'retry_after_too_long',
      isLeewayError: true,
      leewayError: true,
      policyError: true,
    });
  });

  test('publint finds nothing', { timeout: 120_000 }, async () => {
    const { status, stdout } = await check('publint', 'run', tarball, '--strict');
    expect(status, stdout).toBe(0);
  });

  test('the types resolve for every kind of module resolution', { timeout: 120_000 }, async () => {
    // Node requires ESM, which this rule does not know. The schema is not a module.
    const allowed = ['--ignore-rules', 'cjs-resolves-to-esm', '--exclude-entrypoints', 'policy.schema.json'];
    const { status, stdout } = await check('attw', tarball, '--no-definitely-typed', ...allowed);
    expect(status, stdout).toBe(0);
  });
});

describe.skipIf(lacks('The tests of a git install', 'git'))('from a git URL', () => {
  const project = join(folder, 'from-git');

  beforeAll(async () => {
    const repository = join(folder, 'repository');
    mkdirSync(repository);
    const listed = await output('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
      cwd: root,
    });
    for (const file of listed.split('\0')) {
      if (file && existsSync(join(root, file))) cpSync(join(root, file), join(repository, file));
    }
    const settings = ['user.name=test', 'user.email=test@localhost', 'commit.gpgsign=false'];
    const git = (...args) =>
      output('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], { cwd: repository });
    await git('init');
    await git('add', '.');
    await git('commit', '--message', 'The working tree');
    await install(project, `git+${pathToFileURL(repository)}`);
  }, INSTALL_TIMEOUT_MS);

  behavesAsInstalled(project);
});
