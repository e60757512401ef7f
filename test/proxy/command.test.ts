import { createPrivateKey, X509Certificate } from 'node:crypto';
import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test as always, describe, expect } from 'vitest';
import { folderWith, leeway as inProcess } from '../../packages/cli/src/cli.test-kit.js';
import { run } from '../support/process.js';
import { lacks } from '../support/programs.js';
import { manifest, root } from '../support/repository.js';
import { curl, leeway, proxyFile, startProxy, until, upstream } from './support.js';

const test = always.skipIf(lacks("The proxy's command tests", 'curl', 'openssl'));

const CUTTLE = 'addr: 127.0.0.1:0\nzones: [{ host: 127.0.0.1, control: noop }]\n';

describe('a proxy that cannot start', () => {
  test.for([
    [[], /^leeway: cannot read .*cuttle.yml: there is no such file. -f names the proxy's file\n$/],
    [['good.yaml'], /For a file, write -f FILE/],
    [['ann:SECRET@nowhere'], /proxy takes no argument/],
    [['ca', 'extra'], /too many arguments/],
    [['-f=other.yml'], /cannot read other.yml/],
    [['--drain', '5'], /--drain needs a duration with a unit/],
    [['--admin', 'localhost'], /--admin is "localhost"/],
    [['--admin', '70000'], /--admin is "70000"/],
    [['--prefix', 'a'], /need --redis/],
    [['--redis', 'ann:SECRET@nowhere'], /Redis URL is not valid/],
    [['-f', 'good.yaml', '--listen', 'a:b:c'], /listen/],
  ])('says why for %j', async ([args, message]) => {
    const { status, stderr } = await inProcess(['proxy', ...args], { files: { 'good.yaml': proxyFile() } });
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(message) });
    expect(stderr).not.toContain('SECRET');
  });

  test('names the line of a bad file, and leaves no admin server behind', async () => {
    const cwd = folderWith({ 'p.yaml': 'proxy:\n  routes:\n    - { hots: 127.0.0.1, key: api }\n' });
    const { status, stderr } = await leeway(['proxy', '-f', 'p.yaml', '--admin', '0'], { cwd }).ended;
    expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(/p\.yaml:3:.*hots/) });
  });

  test.for(['--listen', '--admin'])('says that the port of %s is in use', async (flag) => {
    const { port } = await upstream();
    const cwd = folderWith({ 'cuttle.yml': proxyFile() });
    const { status, stderr } = await leeway(['proxy', flag, `127.0.0.1:${port}`], { cwd }).ended;
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(`${port}.* in use`) });
  });
});

test('an edit to the routes is a new revision, and a misspelt key is a warning', async () => {
  const { file, printed } = await startProxy(proxyFile({}, { auth: 'ann:one' }));
  const revisions = () => printed.stderr.match(/(?<=Loaded policy revision )\w+/g) ?? [];
  const save = async (section) => {
    const before = revisions().length;
    writeFileSync(file, proxyFile({}, section));
    await until(() => expect(revisions().length).toBeGreaterThan(before));
    return new Set(revisions()).size;
  };
  // A revision must not help anyone to guess the password.
  expect(await save({ auth: 'ann:two' })).toBe(1);
  expect(printed.stderr).not.toContain('no entry of policies');
  expect(await save({ routes: [{ host: '127.0.0.1', key: 'aip' }] })).toBe(2);
  await until(() =>
    expect(printed.stderr).toMatch(/warn .*cuttle.yml:1:\d+: no entry of policies matches "aip"/),
  );
});

test('the admin port is on loopback, serves the CA and metrics, and guards the inspector', async () => {
  const api = await upstream();
  const env = { LEEWAY_ADMIN_TOKEN: 'sesame', LOGLEVEL: 'ERR' };
  const proxy = await startProxy(CUTTLE, { args: ['--admin', ':0'], env });
  const get = (path, headers = {}) => fetch(proxy.admin + path, { headers });
  await curl(proxy.url, api.url);

  expect(proxy.admin).toMatch('http://127.0.0.1:');
  expect(new X509Certificate(await (await get('/ca.pem')).text()).ca).toBe(true);
  expect(await (await get('/metrics')).text()).toMatch(/^leeway_calls_total\{.*success.*\} 1$/m);
  expect((await get('/?api=calls')).status).toBe(401);
  expect(await (await get('/?api=calls', { authorization: 'Bearer sesame' })).text()).toContain('success');
  expect((await get('/health')).status).toBe(404);
  expect(proxy.printed.stderr).toBe('');
});

test('without the optional peers it still serves, and names what to install', async () => {
  const folder = folderWith({ 'package.json': JSON.stringify(manifest) });
  cpSync(join(root, 'dist'), join(folder, 'dist'), { recursive: true });
  for (const name of Object.keys(manifest.dependencies)) {
    mkdirSync(dirname(join(folder, 'node_modules', name)), { recursive: true });
    symlinkSync(join(root, 'node_modules', name), join(folder, 'node_modules', name));
  }
  const command = join(folder, manifest.bin.leeway);
  const api = await upstream();
  const proxy = await startProxy(proxyFile(), { command, args: ['--admin', '0'] });

  expect(await curl(proxy.url, api.url)).toMatchObject({ status: 200 });
  expect((await fetch(`${proxy.admin}/metrics`)).status).toBe(501);
  expect(proxy.printed.stderr).toContain('npm install prom-client');
  expect(await leeway(['proxy', 'ca'], { command }).ended).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/npm install .*@peculiar\/x509/),
  });
});

describe('leeway proxy ca', () => {
  const read = (cwd, name) => readFileSync(join(cwd, name), 'utf8');

  test.for([
    ['in an empty folder', [], {}],
    ['over a readable key, with --force', ['--force'], { 'leeway-ca.key': 'old' }],
  ])("writes a pair whose key is the owner's alone, %s", async ([, args, files]) => {
    const { status, stdout, cwd } = await inProcess(['proxy', 'ca', ...args], { files });
    const key = createPrivateKey(read(cwd, 'leeway-ca.key'));
    expect(status).toBe(0);
    expect(new X509Certificate(read(cwd, 'leeway-ca.pem')).checkPrivateKey(key)).toBe(true);
    expect(statSync(join(cwd, 'leeway-ca.key')).mode & 0o777).toBe(0o600);
    expect(readdirSync(cwd)).toHaveLength(2);
    expect(stdout).toContain(`NODE_EXTRA_CA_CERTS=${join(cwd, 'leeway-ca.pem')}`);
  });

  test.for([
    [['--key', 'old'], /old exists/],
    [['--cert', 'old'], /old exists/],
    [['--cert', 'a', '--key', './a'], /two files/],
    [['--cert', 'missing/a'], /folder does not exist/],
    [['--force', '--key', 'old', '--cert', 'missing/a'], /folder does not exist/],
  ])('changes nothing for %j', async ([args, message]) => {
    const { status, stderr, cwd } = await inProcess(['proxy', 'ca', ...args], { files: { old: 'kept' } });
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(message) });
    expect([readdirSync(cwd), read(cwd, 'old')]).toEqual([['old'], 'kept']);
  });
});

test('the example gets every request through a vendor that refuses them when sent direct', async () => {
  const { status, stdout, stderr } = await run(process.execPath, ['examples/proxy/main.js'], { cwd: root });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout).toMatch(/Direct\n.*alice.* [1-9]\d* refused/);
  expect(stdout).toMatch(/proxy\n.*alice: 15 of 15 .*\n.*bob: 15 of 15 /);
});
