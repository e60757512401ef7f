import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { follow } from './follow.js';

// The file is real. The timers are stepped by hand, so that a busy machine cannot reorder writes and looks.
const timers = vi.hoisted(() => []);
vi.mock('node:timers', () => ({
  setTimeout(run, delayMs) {
    const timer = {
      run,
      delayMs,
      keepsAlive: true,
      unref: () => Object.assign(timer, { keepsAlive: false }),
    };
    timers.push(timer);
    return timer;
  },
  clearTimeout: () => timers.splice(0),
}));

async function start(content, { ageMs = 0 } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'leeway-follow-'));
  const path = join(folder, 'policies.yaml');
  const seen = [];
  const write = (text) => writeFileSync(path, text);
  vi.setSystemTime(Date.now() + ageMs);
  if (content !== undefined) write(content);
  const stop = follow(path, (found) => seen.push(found.bytes?.toString()));
  onTestFinished(() => {
    stop();
    vi.useRealTimers();
    rmSync(folder, { recursive: true });
  });
  while (timers.length === 0) await new Promise(setImmediate);
  const advance = async (ms) => {
    for (let leftMs = ms; leftMs >= timers[0].delayMs; ) {
      const { run, delayMs } = timers.shift();
      leftMs -= delayMs;
      await run();
    }
  };
  return { seen, write, advance };
}

it('applies only the whole of a file that is truncated, half written at 100 ms and whole at 200 ms', async () => {
  const { seen, write, advance } = await start('old', { ageMs: 60_000 });
  for (const stage of ['', 'ha', 'half and half']) {
    write(stage);
    await advance(100);
  }
  await advance(500);
  expect(seen).toEqual(['old', 'half and half']);
});

it('delivers an old or a missing file at the first look, and then lets the process go', async () => {
  expect((await start('old', { ageMs: 60_000 })).seen).toEqual(['old']);
  expect(timers.pop().keepsAlive).toBe(false);
  expect((await start(undefined)).seen).toEqual([undefined]);
  expect(timers.pop().keepsAlive).toBe(false);
});

it('keeps the process alive while a file that is being written at start-up settles', async () => {
  const { seen, write, advance } = await start('ha');
  await advance(100);
  write('half and half');
  expect(timers[0].keepsAlive).toBe(true);
  await advance(600);
  expect(seen).toEqual(['half and half']);
  expect(timers[0].keepsAlive).toBe(false);
});

it('lets the process go after 5 s if the file never settles', async () => {
  const { seen, write, advance } = await start('0');
  for (let n = 1; n <= 50; n++) {
    write(`${n}`);
    await advance(100);
  }
  expect(seen).toEqual([]);
  expect(timers[0].keepsAlive).toBe(false);
});
