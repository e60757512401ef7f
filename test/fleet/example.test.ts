import { expect, test } from 'vitest';
import { lacksRedis } from '../../packages/redis/src/redis-server.test-kit.js';
import { run } from '../support/process.js';
import { root } from '../support/repository.js';

const example = (args, env = {}) =>
  run(process.execPath, ['examples/fleet/main.js', ...args], { cwd: root, env, timeout: 80_000 });

test.skipIf(lacksRedis('The tests of the fleet example'))(
  'the fleet example shows each scene',
  { timeout: 90_000 },
  async () => {
    const { status, stdout, stderr } = await example(['1']);
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    expect(stdout.match(/ a second in all/g), stdout).toHaveLength(4);
    expect(stdout).toMatch(/([1-9]\d*) calls were made, and \1 succeeded/);
  },
);

test('the fleet example says how to get a missing redis-server', async () => {
  const { status, stderr } = await example([], { PATH: '' });
  expect([status, stderr]).toEqual([1, expect.stringContaining('apt-get install redis-server')]);
});
