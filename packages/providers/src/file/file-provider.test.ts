import { mkdirSync, mkdtempSync, renameSync, rmSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { checkPolicies, PolicyError } from 'leeway';
import { describe, expect, it, vi } from 'vitest';
import { fileProvider } from './file-provider.js';

const version = (n) => `defaults:\n  maxAttempts: ${n}\n`;

/** A scratch folder, and a sink that lists each version's `maxAttempts` and each error's message. */
function setUp({ onTestFinished }) {
  const folder = mkdtempSync(join(tmpdir(), 'leeway-file-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'policies.yaml');
  const seen = [];
  const sink = {
    update: (document) => void seen.push(checkPolicies(document).defaults.maxAttempts),
    error: (error) => seen.push(error instanceof PolicyError ? error.message : error),
  };
  const watch = (target = path, to = sink) => {
    const stop = fileProvider(target).watch(to);
    onTestFinished(stop);
    return stop;
  };
  const saw = (...expected) => vi.waitFor(() => expect(seen).toEqual(expected), { timeout: 15_000 });
  return { folder, path, seen, watch, saw };
}

describe.concurrent('fileProvider', () => {
  it('follows saves by rename', async (test) => {
    const { path, watch, saw } = setUp(test);
    writeFileSync(path, version(1));
    watch(pathToFileURL(path));
    await saw(1);
    for (const n of [2, 3, 4]) {
      writeFileSync(`${path}.tmp`, version(n));
      renameSync(`${path}.tmp`, path);
      await saw(...[1, 2, 3, 4].slice(0, n));
    }
  });

  it('reports a deleted file once, and applies it again when it is back', async (test) => {
    const { path, watch, saw } = setUp(test);
    const missing = expect.stringContaining('does not exist');
    writeFileSync(path, version(1));
    watch();
    await saw(1);
    rmSync(path);
    await saw(1, missing);
    await sleep(700);
    writeFileSync(path, version(1));
    await saw(1, missing, 1);
  });

  it('follows a ConfigMap swap with equal size and mtime, after a quiet spell too', async (test) => {
    const { folder, path, watch, saw } = setUp(test);
    const publish = (n) => {
      mkdirSync(join(folder, `v${n}`));
      writeFileSync(join(folder, `v${n}/policies.yaml`), version(n));
      utimesSync(join(folder, `v${n}/policies.yaml`), 1000, 1000);
      symlinkSync(`v${n}`, join(folder, '..data_tmp'));
      renameSync(join(folder, '..data_tmp'), join(folder, '..data'));
    };
    publish(1);
    symlinkSync('..data/policies.yaml', path);
    watch();
    await saw(1);
    publish(2);
    await saw(1, 2);
    await sleep(3000);
    publish(3);
    await saw(1, 2, 3);
  });

  it('reports bad content once however often it is saved, and recovers', async (test) => {
    const { path, watch, saw } = setUp(test);
    const bad = expect.stringMatching(/policies\.yaml:\d+:\d+: invalid YAML/);
    writeFileSync(path, 'defaults: [');
    watch();
    await saw(bad);
    writeFileSync(path, 'defaults: [');
    await sleep(700);
    writeFileSync(path, version(2));
    await saw(bad, 2);
  });

  it('names a folder and an oversized file for what they are', async (test) => {
    const { folder, path, watch, saw } = setUp(test);
    watch(folder);
    await saw(expect.stringContaining('not a regular file'));
    writeFileSync(path, Buffer.alloc(4 * 1024 * 1024 + 1));
    watch();
    await saw(expect.any(String), expect.stringContaining('4 MiB'));
  });

  it('sends nothing once stopped', async (test) => {
    const { path, seen, watch } = setUp(test);
    writeFileSync(path, version(1));
    watch()();
    await sleep(800);
    expect(seen).toEqual([]);
  });

  it('goes on following after the sink throws', async (test) => {
    const { path, seen, watch, saw } = setUp(test);
    const fail = (what) => () => {
      seen.push(what);
      throw new Error(what);
    };
    writeFileSync(path, version(1));
    watch(path, { update: fail('update'), error: fail('error') });
    await saw('update', 'error');
    writeFileSync(path, version(2));
    await saw('update', 'error', 'update', 'error');
  });

  it.each([undefined, '', new URL('http://127.0.0.1/p.yaml'), 'http://127.0.0.1/p.yaml'])(
    'refuses the path %s',
    (path) => {
      expect(() => fileProvider(path)).toThrow(/path of a policy file/);
    },
  );
});
