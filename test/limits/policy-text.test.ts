import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../support/process.js';
import { underCap } from './capped.js';

const folder = temporaryFolder();

test('a file of 4 MiB of policies loads, and one byte more leaves it in force', {
  timeout: 90_000,
}, async () => {
  const scenario = async ({ createExecutor, load }, file) => {
    const { fileProvider } = await load('leeway/providers');
    const { renameSync, writeFileSync } = await load('node:fs');
    function save(maxAttempts, bytes) {
      let text = 'policies:\n';
      for (let n = 0; text.length < bytes - 200; n++) {
        text += `  service${n}.${'Method'.repeat(10)}:\n    maxAttempts: ${maxAttempts}\n    timeout: 10s\n`;
      }
      writeFileSync(`${file}.new`, `${text.padEnd(bytes - 1, '#')}\n`);
      renameSync(`${file}.new`, file);
    }
    // Watching a file does not hold a process.
    const alive = setInterval(() => {}, 1000);
    save(7, 4 * 2 ** 20);
    const executor = createExecutor({ provider: fileProvider(file) });
    const nextEvent = () => new Promise((onEvent) => executor.observe({ onEvent }));
    const inForce = () => executor.explain(`service30000.${'Method'.repeat(10)}`).policy.maxAttempts;
    const at = { type: (await nextEvent()).type, maxAttempts: inForce() };
    save(8, 4 * 2 ** 20 + 1);
    const { error } = await nextEvent();
    clearInterval(alive);
    return { at, past: { message: error?.message, maxAttempts: inForce() } };
  };
  expect(await underCap(384, scenario, join(folder, 'policies.yaml'))).toEqual({
    at: { type: 'policy_reloaded', maxAttempts: 7 },
    past: { message: expect.stringContaining('larger than 4 MiB'), maxAttempts: 7 },
  });
});

// The executor passes over `proxy`, so any shape may stand there and only the limit can refuse it.
test('32 levels are read, and 33 or 400,000 are refused', async () => {
  const scenario = async ({ load }) => {
    const { parsePolicies } = await load('leeway/providers');
    return [32, 33, 400_000].map((levels) => {
      try {
        parsePolicies(`proxy: ${'['.repeat(levels - 1)}1${']'.repeat(levels - 1)}`);
        return 'read';
      } catch (error) {
        return `${error.name}: ${error.message}`;
      }
    });
  };
  const refused = expect.stringMatching(/^PolicyError: .*more than 32 levels/s);
  expect(await underCap(64, scenario)).toEqual(['read', refused, refused]);
});

test('aliases may stand for a million values, and one more or billions are refused', async () => {
  const scenario = async ({ load }) => {
    const { parsePolicies } = await load('leeway/providers');
    const list = (item, count) => `[${Array(count).fill(item).join(', ')}]`;
    // A list counts as a value too.
    const million = `proxy:\n  one: &one 1\n  a: &a ${list(1, 999)}\n  b: ${list('*a', 1000)}\n`;
    const tenfold = Array.from({ length: 10 }, (_, n) => `  a${n + 1}: &a${n + 1} ${list(`*a${n}`, 10)}\n`);
    return [million, `${million}  c: *one\n`, `proxy:\n  a0: &a0 1\n${tenfold.join('')}`].map((text) => {
      try {
        parsePolicies(text);
        return 'read';
      } catch (error) {
        return `${error.name}: ${error.message}`;
      }
    });
  };
  const refused = expect.stringMatching(/^PolicyError: .*expand to more than 1000000 values/s);
  expect(await underCap(64, scenario)).toEqual(['read', refused, refused]);
});
