import type { Explanation } from 'leeway';
import { callList } from './calls.js';
import { timeAxis, trafficChart } from './charts.js';
import { type Child, h } from './dom.js';
import { duration } from './format.js';
import { keyTable, trafficNote } from './keys.js';
import { link, note, section, table, title } from './parts.js';
import type { KeyAnswer } from './wire.js';

const DURATION =
  /(^|\.)(attemptTimeout|timeout|retryFor|maxRetryAfter|maxWait|backoff\.(initial|max|delays?)|slowCall|cooldown|after|latency)$/;

/** One key's traffic and latest calls, and its effective policy if there is an executor. */
export function keyView(answer: KeyAnswer): Child {
  const { row, explanation, live } = answer;
  return [
    title(row.key),
    keyTable([row], live),
    row.calls > 0 && h('div', { class: 'card large' }, trafficChart(row.series), timeAxis(row.series)),
    trafficNote([row]),
    section(
      'Latest calls',
      callList(answer),
      note(link({ view: 'calls', key: row.key }, 'All calls of this key')),
    ),
    explanation && section('Effective policy', policyTable(explanation)),
  ];
}

function policyTable({ policy, origins }: Explanation): HTMLElement {
  const { canary, ...baseline } = policy;
  const base = new Map(fieldsOf(baseline, ''));
  const changed =
    canary === 'off'
      ? []
      : fieldsOf(canary.policy, '').filter(([path, value]) => path !== 'canary' && base.get(path) !== value);
  const fields = [
    ...base,
    canary === 'off' ? ['canary', 'off'] : ['canary.percent', String(canary.percent)],
    ...changed.map(([path, value]) => [`canary.${path}`, value]),
  ];
  const rows = fields.map(([path = '', value]) => {
    const origin = originOf(path, origins);
    return {
      id: path,
      tone: origin === 'built-in' ? 'quiet' : 'set',
      cells: [h('code', {}, path), value, origin],
    };
  });
  // What someone chose is more likely to matter than what they left alone.
  rows.sort((a, b) => Number(a.tone === 'quiet') - Number(b.tone === 'quiet'));
  return table('policy', ['Field', 'Value', 'Origin'], rows);
}

/** Each field's path, and its value as a document would spell it. */
function fieldsOf(value: unknown, path: string): [string, string][] {
  if (typeof value !== 'object' || value === null) {
    return [[path, typeof value === 'number' && DURATION.test(path) ? duration(value) : String(value)]];
  }
  if ('perMs' in value && 'count' in value)
    return [[path, `${value.count} per ${duration(Number(value.perMs))}`]];
  if ('percentile' in value) return [[path, `p${value.percentile}`]];
  if ('ms' in value) return [[path, duration(Number(value.ms))]];
  if (!Array.isArray(value)) {
    return Object.entries(value).flatMap(([name, part]) =>
      fieldsOf(part, path === '' ? name : `${path}.${name}`),
    );
  }
  if (value.some((item) => typeof item === 'object')) {
    return value.flatMap((item, index) => fieldsOf(item, value.length === 1 ? path : `${path}.${index + 1}`));
  }
  const items = value.map((item) => fieldsOf(item, path)[0]?.[1]);
  return [[path, items.join(', ') || (path === 'rateLimit' ? 'off' : 'none')]];
}

/** A part with no origin of its own came with the whole. */
function originOf(path: string, origins: Explanation['origins']): string {
  const dot = path.lastIndexOf('.');
  return origins[path] ?? (dot < 0 ? 'built-in' : originOf(path.slice(0, dot), origins));
}
