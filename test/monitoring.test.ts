import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createExecutor, memoryStore } from 'leeway';
import { prometheus } from 'leeway/prometheus';
import { Registry } from 'prom-client';
import { describe, expect, test, vi } from 'vitest';
import { parse } from 'yaml';
import { output, temporaryFolder } from './support/process.js';
import { root } from './support/repository.js';

const cwd = join(root, 'examples/monitoring');
const scratch = temporaryFolder();
const read = (name) => parse(readFileSync(join(cwd, name), 'utf8'));
const alerts = read('alerts.yaml').groups.flatMap(({ rules }) => rules);
const dashboard = read('dashboard.json');
const targets = dashboard.panels.flatMap((panel) => panel.targets ?? []);
const variables = dashboard.templating.list.filter(({ type }) => type === 'query');

/** The samples of a scrape, after calls that use every feature. Prometheus adds `job`. */
async function scrape() {
  vi.useFakeTimers();
  const registry = new Registry();
  const executor = createExecutor({
    defaults: { classifier: 'always', attemptTimeout: '1s' },
    policies: {
      down: { circuit: { consecutiveFailures: 3 }, canary: { percent: 100 }, chaos: { errorRate: 1 } },
      slow: { hedge: { after: '10ms', max: 2 }, concurrency: 2, rateLimit: { rate: '1/h', dryRun: true } },
      fine: { rateLimit: { rate: '100/s', shared: true }, canary: { percent: 100 } },
    },
    allowChaos: true,
    store: memoryStore(),
    observers: [prometheus({ registry })],
  });
  const operation = () => new Promise((resolve) => setTimeout(resolve, 50));
  const calls = ['down', 'slow', 'fine'].map((key) => executor.doResult(key, operation));
  await vi.advanceTimersByTimeAsync(2000);
  await Promise.all(calls);
  const text = await registry.metrics();
  vi.useRealTimers();
  await executor.close();
  return [...text.matchAll(/^(\w+)(?:\{(.*)\})? /gm)].map(([, name, labels = '']) => ({
    name,
    labels: Object.fromEntries([
      ['job', 'shop'],
      ...[...labels.matchAll(/(\w+)="(.*?)"/g)].map((pair) => pair.slice(1)),
    ]),
  }));
}

/** What a query, and the text that goes with it, name that the samples lack. */
function missingFrom(samples, query, text = '') {
  const missing = [];
  const labelsOf = (name) => samples.filter((sample) => sample.name === name).map(({ labels }) => labels);
  const selectors = [...query.matchAll(/(leeway_\w+)(?:\{(.*?)\})?/g)];
  const grouped = [...query.matchAll(/by \((.*?)\)|, (\w+)\)$/g)].flatMap(([, by, last]) =>
    (by ?? last).split(', '),
  );
  for (const [, name, matchers = ''] of selectors) {
    const series = labelsOf(name);
    if (series.length === 0) missing.push(name);
    for (const label of grouped)
      if (!series.some((labels) => label in labels)) missing.push(`${name} by ${label}`);
    for (const [matcher, label, operator, value] of matchers.matchAll(/(\w+)(=~|!~|!=|=)"(.*?)"/g)) {
      const matches = (labels) => (operator.includes('~') ? label in labels : labels[label] === value);
      if (!series.some(matches)) missing.push(`${name} ${matcher}`);
    }
  }
  for (const [, label] of text.matchAll(/\{\{ ?(?:\$labels\.)?(\w+)/g))
    if (!grouped.includes(label)) missing.push(label);
  return selectors.length === 0 ? [`any metric in ${query}`] : missing;
}

test('every metric, label and value that the rules and the dashboard name is in a real scrape', async () => {
  const samples = await scrape();
  expect([
    ...alerts.flatMap(({ expr, annotations }) => missingFrom(samples, expr, annotations.summary)),
    ...targets.flatMap(({ expr, legendFormat }) => missingFrom(samples, expr, legendFormat)),
    ...variables.flatMap(({ query }) => missingFrom(samples, query)),
  ]).toEqual([]);
  expect(
    missingFrom(samples, 'sum by (kye) (leeway_calls_total{stop="ok"}) + leeway_x', '{{stop}}'),
  ).toHaveLength(5);
});

test('every alert has a test and a row in the README', () => {
  const names = alerts.map(({ alert }) => alert);
  expect(read('alerts.test.yaml').tests.map((each) => each.alert_rule_test[0].alertname)).toEqual(names);
  expect(readFileSync(join(cwd, 'README.md'), 'utf8').match(/Leeway[A-Z]\w+/g)).toEqual(names);
});

const skipped =
  spawnSync('promtool', ['--version']).error !== undefined && process.env.LEEWAY_TEST_ALL !== '1';
if (skipped)
  console.warn('The PromQL tests are skipped. promtool is not on the PATH: `apt-get install prometheus`.');

describe.skipIf(skipped)('promtool', () => {
  test('accepts the rules, which fire as their tests say', async () => {
    expect(await output('promtool', ['check', 'rules', 'alerts.yaml'], { cwd })).toContain(
      `${alerts.length} rules`,
    );
    expect(await output('promtool', ['test', 'rules', 'alerts.test.yaml'], { cwd })).toContain('SUCCESS');
  });

  test("parses each of the dashboard's queries", async () => {
    const rules = targets.map(({ expr }, index) => ({
      record: `query_${index}`,
      expr: expr.replaceAll('$__rate_interval', '5m'),
    }));
    const file = join(scratch, 'queries.json');
    writeFileSync(file, JSON.stringify({ groups: [{ name: 'dashboard', rules }] }));
    expect(await output('promtool', ['check', 'rules', file])).toContain(`${targets.length} rules`);
  });
});
