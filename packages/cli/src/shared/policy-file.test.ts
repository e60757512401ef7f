import { expect, test } from 'vitest';
import { leeway } from '../cli.test-kit.js';

const files = {
  'cuttle.yml': `zones:
  - { host: "*.github.com", control: rps, rate: 20, shared: true }
  - { host: ads.example.com, control: ban }
  - { host: "*", control: noop }`,
  'proxy.yaml':
    'proxy: { auth: { env: UNSET }, routes: [{ key: api }] }\npolicies: { api: { maxAttempts: 2 } }',
  'bad.yml': 'zones: [{ control: rps }]',
};
const run = (line) => leeway(line.split(' '), { files });
const KEY = 'cuttle._.github.com';
const QUOTA = '--scenario quota --capacity 10 --headers retry-after --rate 15 --duration 20s';

test("a cuttle file's zones are keys to list and to explain", async () => {
  expect((await run('types cuttle.yml --json')).json().keys).toEqual(['cuttle._', KEY]);
  const { stdout } = await run(`explain cuttle.yml ${KEY}`);
  expect(stdout).toMatch(/every status is a final answer.*maxAttempts +1 .*holds attempts to 20\/s/s);
});

test('a cuttle zone is simulated at its own pace, whatever the server answers', async () => {
  const { report } = (await run(`simulate cuttle.yml ${KEY} ${QUOTA} --json`)).json();
  expect([report.load, Object.keys(report.stops)]).toEqual([1, ['success', 'non_retryable']]);
  expect(report.latency.p50Ms).toBe(100);
});

test.each(['explain cuttle.yml github', `simulate cuttle.yml github ${QUOTA}`])(
  '%s lists the keys',
  async (line) => {
    expect(await run(line)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`It has ${KEY}, cuttle._`),
    });
  },
);

test.each(['types bad.yml', 'explain bad.yml a', `simulate bad.yml a ${QUOTA}`])(
  '%s finds its errors',
  async (line) => {
    expect(await run(line)).toMatchObject({ status: 1, stderr: expect.stringContaining('zones[0].rate') });
  },
);

test("a proxy's file needs none of its secrets", async () => {
  expect((await run('explain proxy.yaml api --json')).json().policy.maxAttempts).toBe(2);
  expect((await run(`simulate proxy.yaml api ${QUOTA} --max-load 2`)).status).toBe(0);
});

test('a cuttle file is not published, and Redis is not asked for', async () => {
  expect(await run('publish cuttle.yml')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is a cuttle file'),
  });
});

test.each(['check - --base -', 'explain - a --base -', 'types - --base -'])('%s is refused', async (line) => {
  const result = await leeway(line.split(' '), { stdin: 'policies: { a: {} }' });
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('can be read only once') });
});
