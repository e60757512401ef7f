import { describe, expect, test } from 'vitest';
import { leeway } from '../cli.test-kit.js';
import { WARNING_CODES } from './check/options.js';

const check = (text, ...args) => leeway(['check', 'p.yaml', ...args], { files: { 'p.yaml': text } });
const policies = (...lines) => `policies:\n${lines.map((line) => `  ${line}\n`).join('')}`;
const GITHUB = 'limits: { github: 5000/h }\ndefaults: { maxWait: 1s }\n';

async function warningsOf(text, ...args) {
  const [{ errors, warnings }] = (await check(text, '--json', ...args)).json().files;
  expect(errors).toEqual([]);
  return warnings.map(({ code, line, column }) => `${code} ${line}:${column}`);
}

describe('errors', () => {
  test('all are listed, of shape and of names alike, each with its place', async () => {
    const { status, stdout } = await check(
      policies('a: { timeout: 30 }', 'b: { maxAtempts: 2, classifier: payment }'),
    );
    expect(status).toBe(1);
    expect(stdout.split('\n')).toEqual([
      'p.yaml:2:17: error: policies.a.timeout is 30: a duration needs a unit: write 30ms or 30s',
      'p.yaml:3:8: error: policies.b.maxAtempts: unknown field. Did you mean "maxAttempts"?',
      expect.stringMatching(/^p.yaml:3:35: error: policies.b.classifier is "payment": unknown classifier/),
      '  If the service registers that classifier in code, name it with --classifier.',
      'Checked 1 file: 3 errors, 0 warnings.',
      '',
    ]);
  });

  test('names in code and chaos can be declared, and shared settings need no store', async () => {
    const text = policies(
      'a: { classifier: c, backoff: b, circuit: { breaker: k, shared: true }, budget: u, rateLimit: [l, m],',
      '     timeout: 1s, chaos: { errorRate: 0.1 } }',
    );
    expect((await check(text, '--json')).json().files[0].errors).toHaveLength(7);
    const names = '--classifier c --backoff b --breaker k --budget u --limit x,l --limit m --allow-chaos';
    expect(await warningsOf(text, ...names.split(' '))).toEqual([]);
  });

  test('a file that cannot be read is status 2, and the rest are still checked', async () => {
    const { status, json } = await leeway(['check', 'gone.yaml', '-', '--json'], { stdin: 'defaults: 3' });
    expect(status).toBe(2);
    expect(json()).toMatchObject({
      version: 1,
      ok: false,
      unread: ['gone.yaml'],
      files: [{ file: '<stdin>', errors: [{ path: 'defaults', line: 1, column: 11 }] }],
    });
  });

  test('an oversized file is refused, not checked in part', async () => {
    const { status, stdout } = await check(`policies: {}\n${'#'.repeat(5 * 2 ** 20)}`);
    expect([status, stdout]).toEqual([1, expect.stringContaining('4 MiB')]);
  });
});

const routes = (...lines) => `proxy:\n  routes:\n${lines.map((line) => `    - ${line}\n`).join('')}`;
const PER_TOKEN = policies('a: { rateLimit: { rate: 5/s, partitioned: true }, maxWait: 1s }');

describe('proxy files', () => {
  test('problems of the section and of the policies are listed together', async () => {
    const { status, stdout } = await check(
      routes('{ hots: x, key: a }') + policies('a: { classifier: mine }'),
    );
    expect(status).toBe(1);
    expect(stdout).toContain('p.yaml:3:9: error: proxy.routes[0].hots: unknown field. Did you mean "host"?');
    expect(stdout).toMatch(/p.yaml:5:20: error: .* unknown classifier/);
  });

  test('a cuttle file is checked as one', async () => {
    expect(await warningsOf('zones: [{ control: rps, rate: 2 }]')).toEqual([]);
    expect((await check('zones: [{ control: rps }]')).stdout).toContain('zones[0].rate: is missing');
  });

  test('secrets and CA files need not be at hand', async () => {
    const section = routes('{ host: x, path: /a, key: a, partition: { header: authorization } }');
    const rest = [
      'listen: ":3128"',
      'auth: { env: NOT_SET_HERE }',
      'upstreamProxy: { env: NOT_SET_HERE }',
      'ca: { certFile: a, keyFile: b }',
    ];
    expect(await warningsOf(section + rest.map((line) => `  ${line}\n`).join('') + PER_TOKEN)).toEqual([]);
  });
});

const WARNED = [
  ['open_proxy 1:10', 'proxy: { listen: ":3128", routes: [] }'],
  ['open_proxy 2:1', 'zones: []\naddr: :3128'],
  ['unreachable_route 4:7', routes('{ key: a }', '{ host: x, deny: true }') + policies('a: {}')],
  ['route_without_policy 3:9', routes('{ key: gihtub }') + policies('github: {}')],
  ['partition_mismatch 3:17', routes('{ key: a, partition: host }') + policies('a: {}')],
  ['partition_mismatch 3:9', routes('{ key: a }') + PER_TOKEN],
  ['route_needs_ca 3:7', routes('{ path: /admin/*, deny: true }')],
  ['no_room_for_retry 2:28', policies('a: { attemptTimeout: 5s, timeout: 5s }')],
  ['no_room_for_retry 2:8', policies('a: { retry_for: 1s, backoff: { delay: 2s } }')],
  ['no_room_for_retry 2:43', policies('a: { timeout: 5s, canary: { percent: 1, attemptTimeout: 9s } }')],
  ['unlimited_retries 2:8', policies('a: { maxAttempts: unlimited, budget: off }')],
  ['unlimited_retries 2:8', policies('a: { maxAttempts: unlimited, budget: { dryRun: true } }')],
  [
    'unlimited_retries 2:8',
    policies('a: { maxAttempts: unlimited, budget: unlimited, backoff: none, timeout: 1m }'),
  ],
  ['unbounded_wait 2:8', policies('a: { Rate-Limit: 5/s, retryFor: 1m }')],
  ['no_timeout 2:8', policies('a: { circuit: {} }')],
  ['no_timeout 2:8', policies('a: { concurrency: 4, maxWait: 0 }')],
  ['hedge_never_due 2:8', policies('a: { hedge: 2s, attemptTimeout: 2s }')],
  ['limit_per_key 2:10', policies('a.*: { rateLimit: 5/s, maxWait: 1s }')],
  ['limit_per_key 1:13', 'defaults: { concurrency: 5, timeout: 1s }'],
  ['limit_dropped 5:10', GITHUB + policies('a.*: { rateLimit: github }', 'a.b: { rateLimit: 30/min }')],
  [
    'force_dropped 3:10',
    policies('a.*: { circuit: { force: open }, timeout: 1s }', 'a.b: { circuit: { failureRatio: 0.5 } }'),
  ],
  [
    'force_dropped 2:12',
    policies(
      'a.b.*: { circuit: off }',
      'a.*: { circuit: { force: open }, timeout: 1s }',
      'a.b.c: { circuit: {} }',
    ),
  ],
  ['empty_canary 2:8', policies('a: { canary: { percent: 5 } }')],
  ['empty_canary 2:8', policies('a: { canary: { percent: 5, maxAttempts: 3 } }')],
  ['unused_name 1:12', 'budgets: { spare: { capacity: 5 } }'],
  ['unused_name 1:11', 'limits: { spare: 5/s }'],
];

describe('warnings', () => {
  test.for(WARNED)('%s for %j', async ([warning, text]) => {
    expect(await warningsOf(text)).toEqual([warning]);
  });

  test('every code has a case', () => {
    expect(new Set(WARNED.map(([warning]) => warning.split(' ')[0]))).toEqual(new Set(WARNING_CODES));
  });

  test.for([
    policies('a: { attemptTimeout: 5s, timeout: 5s, maxAttempts: 1 }'),
    policies('a: { retryFor: 2s, backoff: { delay: 2s } }'),
    policies('a: { maxAttempts: unlimited }'),
    policies('a: { maxAttempts: unlimited, budget: unlimited, timeout: 2m }'),
    policies('a: { rateLimit: 5/s, maxQueue: 0 }', 'b: { rateLimit: { rate: 5/s, dryRun: true } }'),
    policies('a: { circuit: { force: open } }'),
    policies('a: { hedge: p99, attemptTimeout: 1ms }', 'b: { hedge: 1s, retryFor: 1s }'),
    policies('a.*: { rateLimit: adaptive, concurrency: adaptive, timeout: 1s }'),
    GITHUB +
      policies('a.*: { rateLimit: github }', 'a.b: { rateLimit: [github, 1/s] }', 'a.c: { rateLimit: off }'),
    policies('a.*: { circuit: { force: open }, timeout: 1s }', 'a.b: { circuit: { cooldown: 1s } }'),
    policies(
      'a.*: { circuit: { force: open }, timeout: 1s }',
      'a.b: { circuit: { failureRatio: 1, force: off } }',
    ),
    policies('a.*: { canary: { percent: 5 } }', 'a.b: { canary: { maxAttempts: 5 } }'),
  ])('none for %j', async (text) => {
    expect(await warningsOf(text)).toEqual([]);
  });

  test('an inherited fault is told once, with its mend, and fails only under --strict', async () => {
    const text = policies('a.*: { circuit: {} }', 'a.b: { maxAttempts: 2 }', 'a.c: { timeout: 1s }');
    expect(await check(text)).toMatchObject({
      status: 0,
      stdout:
        'p.yaml:2:10: warning: for "a.*", with no timeout, an attempt that hangs never opens the circuit ' +
        '(likewise for 1 more entry) [no_timeout]\n  Set attemptTimeout.\nChecked 1 file: 0 errors, 1 warning.\n',
    });
    expect((await check(text, '--strict')).status).toBe(1);
    expect((await check(text, '--strict', '--ignore', 'no_timeout')).status).toBe(0);
    expect((await check(text, '--ignore', 'no_timout')).status).toBe(2);
  });

  test('the policies in code count, and may use names that the file defines', async () => {
    const files = {
      'code.yaml': `version: 1\n$schema: x\ndefaults: { timeout: 1s }\n${policies('a: { rateLimit: github }')}`,
      'p.yaml': `limits: { github: 1/s }\n${policies('a: { rateLimit: 5/s, circuit: {} }')}`,
    };
    const { json } = await leeway(['check', 'p.yaml', '--base', 'code.yaml', '--json'], { files });
    expect(json().files).toMatchObject([
      { errors: [], warnings: [{ code: 'limit_dropped', file: 'p.yaml', line: 3 }] },
    ]);
  });

  test('a key stays text', async () => {
    const { stdout } = await check(policies('"a\\u202e\\u009b2J": { circuit: {} }'));
    expect(stdout).toContain('a\\u202e\\u009b2J');
    expect(stdout).not.toMatch(/[\u202e\u009b]/);
  });
});
