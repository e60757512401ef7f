// docs/reference.md against the code, in both directions: each list must equal what the source or a scrape holds.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from '@babel/parser';
import { MeterProvider, MetricReader } from '@opentelemetry/sdk-metrics';
import { memoryStore, statsd } from 'leeway';
import { otel } from 'leeway/otel';
import { prometheus } from 'leeway/prometheus';
import { createTestExecutor, virtualClock } from 'leeway/testing';
import { Registry } from 'prom-client';
import { beforeAll, describe, expect, test } from 'vitest';
import { root } from './support/repository.js';

const page = readFileSync(join(root, 'docs/reference.md'), 'utf8');
const sorted = (words) => [...new Set(words)].sort();
const codesIn = (cell) => [...cell.matchAll(/`([^`]+)`/g)].map(([, code]) => code);

/** The cells of each row of the table under a heading. */
function table(heading) {
  const section = page.split(/^#+ /m).find((text) => text.startsWith(`${heading}\n`));
  const rows = section.split('\n').filter((line) => line.startsWith('| '));
  return rows.slice(1).map((row) => row.slice(1, -1).split('|'));
}

const listed = (heading) => sorted(table(heading).flatMap(([first]) => codesIn(first)));

function* descend(node) {
  if (typeof node !== 'object' || node === null) return;
  if (node.type) yield node;
  for (const [name, child] of Object.entries(node)) if (name !== 'loc') yield* descend(child);
}

/** Every syntax node of a package's source. */
function sourceOf(name) {
  const folder = join(root, 'packages', name, 'src');
  return readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith('.ts') && !file.includes('.test'))
    .map((file) => readFileSync(join(folder, file), 'utf8'))
    .flatMap((text) => [...descend(parse(text, { sourceType: 'module', plugins: ['typescript'] }).program)]);
}

const core = sourceOf('core');
const proxy = sourceOf('proxy');
const source = [...core, ...proxy, ...sourceOf('http'), ...sourceOf('grpc')];

const nameOf = (node) => (node.key ?? node.id)?.name;
const declared = (name) => core.find((node) => node.id?.name === name);
const ofType = (type, nodes) => nodes.filter((node) => node.type === type);
const stringsIn = (node) => ofType('StringLiteral', [...descend(node)]).map(({ value }) => value);
const property = (object, name) => object.properties.find((node) => nameOf(node) === name)?.value;

/** The literal words that an expression can give. */
function wordsOf(node) {
  if (node?.type === 'ConditionalExpression') return [node.consequent, node.alternate].flatMap(wordsOf);
  return node?.type === 'StringLiteral' ? [node.value] : [];
}

const stopReasons = sorted(stringsIn(declared('StopReason')));

describe('reason codes', () => {
  test('the stop reasons are those of the type', () => {
    expect(listed('Stop reasons')).toEqual(stopReasons);
  });

  test('the error codes are the stop reasons, and what the type adds', () => {
    const added = listed('Error codes').filter((code) => !stopReasons.includes(code));
    expect(added).toEqual(sorted(stringsIn(declared('LeewayErrorCode'))));
  });

  test('the details are those that endings and vetoes give', () => {
    const endings = ofType('ObjectExpression', core).flatMap((object) => wordsOf(property(object, 'detail')));
    const vetoes = source
      .filter((node) => /^(veto[A-Z]|sendOnce)/.test(nameOf(node)))
      .map((node) => node.value ?? node.init)
      .filter((value) => value?.type === 'ArrowFunctionExpression')
      .flatMap(stringsIn);
    expect(listed('Details')).toEqual(sorted([...endings, ...vetoes]));
  });

  test('the outcome reasons are those that the source gives', () => {
    const outcomes = ofType('ObjectExpression', source)
      .filter((object) => property(object, 'kind') || object.properties[0]?.type === 'SpreadElement')
      .flatMap((object) => wordsOf(property(object, 'reason')))
      .filter((word) => word !== 'other_partition'); // Only Leeway's own meters are told it.
    const constants = core
      .filter((node) => node.callee?.name === 'shared')
      .flatMap((call) => wordsOf(call.arguments[1]));
    const prefixed = core.flatMap((node) => {
      if (node.type === 'TemplateLiteral') return node.quasis[0].value.raw.match(/^(?:http|grpc)_$/) ?? [];
      return wordsOf(node).filter((word) => /^(?:inner_|http_other)/.test(word));
    });
    const families = prefixed.map((word) => word.replace(/_$/, '_<status>'));
    const network = stringsIn(declared('TRANSIENT_CODES'));
    expect(listed('Outcome reasons')).toEqual(sorted([...outcomes, ...constants, ...families, ...network]));
  });

  test.for([
    ['Timeline events', 'TimelineEventBody'],
    ['Executor events', 'ExecutorEvent'],
  ])('%s have the types and fields of %s', ([heading, union]) => {
    const documented = table(heading).flatMap(([types, fields]) =>
      codesIn(types).map((type) => [type, sorted(codesIn(fields))]),
    );
    const actual = declared(union).typeAnnotation.types.flatMap(({ members: [type, ...fields] }) =>
      stringsIn(type).map((name) => [name, sorted(fields.map(nameOf))]),
    );
    expect(Object.fromEntries(documented)).toEqual(Object.fromEntries(actual));
  });

  test("the proxy's reasons and statuses are those of its faults", () => {
    const actual = ofType('NewExpression', proxy)
      .filter(({ callee }) => callee.name === 'Fault')
      .flatMap(({ arguments: [status, , reason] }) =>
        wordsOf(reason).map((word) => `${word} ${status.value}`),
      );
    const documented = table('Proxy reasons').map(
      ([reason, status]) => `${codesIn(reason)} ${status.trim()}`,
    );
    expect(sorted(documented)).toEqual(sorted(actual));
  });
});

describe('metrics', () => {
  class Reader extends MetricReader {
    async onForceFlush() {}
    async onShutdown() {}
  }

  let scraped = [];
  let collected = [];
  const sent = { count: [], timing: [] };

  // Traffic that gives every metric a sample.
  beforeAll(async () => {
    const registry = new Registry();
    const reader = new Reader();
    const clock = virtualClock();
    const store = memoryStore({ clock });
    let down = false;
    const executor = createTestExecutor({
      clock,
      store: {
        ...store,
        exchange: (request) => (down ? Promise.reject(new Error('down')) : store.exchange(request)),
      },
      observers: [
        prometheus({ registry }),
        otel({ meterProvider: new MeterProvider({ readers: [reader] }) }),
        statsd({ increment: (name) => sent.count.push(name), timing: (name) => sent.timing.push(name) }),
      ],
    });
    const policies = {
      failing: { chaos: { errorRate: 1 }, circuit: { consecutiveFailures: 2 } },
      hedged: { hedge: '10ms', concurrency: 1, canary: { percent: 100, maxAttempts: 2 } },
      paced: { rateLimit: { rate: '1/s', shared: true } },
      rehearsed: { rateLimit: { rate: '1/h', dryRun: true } },
    };
    executor.update({ policies });
    const operation = executor.script({ value: 'done', after: '50ms' });
    for (const key of Object.keys(policies).flatMap((name) => [name, name])) {
      await executor.run(executor.doResult(key, operation));
    }
    for (down of [true, false]) await executor.advance('10s');

    scraped = await registry.getMetricsAsJSON();
    collected = (await reader.collect()).resourceMetrics.scopeMetrics.flatMap(({ metrics }) => metrics);
    await executor.run(executor.close());
  });

  const namesByType = (heading) =>
    table(heading).map(([type, names]) => [type.match(/\w+/)[0], sorted(codesIn(names))]);

  test('a Prometheus scrape has the listed names, types and labels', () => {
    const documented = table('Prometheus metrics').map(([name, type, labels]) => [
      codesIn(name)[0],
      { type: type.trim(), labels: sorted(codesIn(labels)) },
    ]);
    const actual = scraped.map(({ name, type, values }) => {
      const labels = values.flatMap((sample) => Object.keys(sample.labels)).filter((label) => label !== 'le');
      return [name, { type, labels: sorted(labels) }];
    });
    expect(Object.fromEntries(documented)).toEqual(Object.fromEntries(actual));
  });

  test('an OpenTelemetry reader collects the listed names and types', () => {
    const typeOf = ({ dataPoints, isMonotonic }) => {
      if (isMonotonic) return 'counter';
      return dataPoints[0].value.buckets ? 'histogram' : 'gauge';
    };
    const actual = ['counter', 'histogram', 'gauge'].map((type) => [
      type,
      sorted(collected.filter((metric) => typeOf(metric) === type).map(({ descriptor }) => descriptor.name)),
    ]);
    expect(namesByType('OpenTelemetry metrics')).toEqual(actual);
  });

  test('a StatsD client is sent the listed names and types', () => {
    const actual = Object.entries(sent).map(([type, names]) => [type, sorted(names)]);
    expect(namesByType('StatsD metrics')).toEqual(actual);
  });
});
