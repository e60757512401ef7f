import type { BudgetSnapshot, LimitSnapshot } from 'leeway';
import { meter, trafficChart, trafficLegend } from './charts.js';
import { type Child, h } from './dom.js';
import { eventTable } from './events.js';
import { amount, count, duration, percent } from './format.js';
import { badge, field, filters, link, note, section, table, title } from './parts.js';
import { toneOf } from './stops.js';
import type { KeyRow, KeysAnswer } from './wire.js';

/** The overview, whose title says how many keys are in trouble. */
export function keysView(answer: KeysAnswer, route: URLSearchParams): Child {
  const { keys, matching, troubled, events, live } = answer;
  const verdict =
    troubled > 0
      ? `${troubled.toLocaleString('en')} of ${count(matching, 'key')} in trouble`
      : count(matching, 'key');
  const none = route.has('match')
    ? 'No key matches.'
    : 'No calls are recorded. Is the recorder among the observers?';
  return [
    h('div', { class: 'heading' }, title(verdict), filters('keys', field('Key contains', 'match', route))),
    keys.length === 0 ? note(none) : [keyTable(keys, live), trafficNote(keys)],
    matching > keys.length &&
      note(`These are the first ${keys.length}, by trouble and then by name. Filter to find the rest.`),
    events.length > 0 &&
      section('Latest events', eventTable(events), note(link({ view: 'events' }, 'All events'))),
  ];
}

/** The legend, and the span of time that the figures of `keys` cover. */
export function trafficNote(keys: readonly KeyRow[]): HTMLElement {
  const series = keys.find((row) => row.calls > 0)?.series ?? [];
  const stepMs = (series[1]?.at ?? 1000) - (series[0]?.at ?? 0);
  const span = series.length > 1 ? ` (${duration(stepMs * series.length)})` : '';
  return note(
    trafficLegend(),
    `Figures span the chart${span}. `,
    'Load is attempts per call. Failed is any stop but success.',
  );
}

/** Budgets, limits and circuits have columns only if the page is `live`. */
export function keyTable(keys: readonly KeyRow[], live: boolean): HTMLElement {
  const columns = [
    'Key',
    'Traffic',
    'Failed',
    'Load',
    'Latency',
    'Stops',
    ...(live ? ['Budget', 'Limits and circuit'] : []),
  ];
  const rows = keys.map((row) => ({
    id: row.key,
    tone: row.troubles[0]?.level,
    cells: [
      [
        h('b', {}, link({ key: row.key }, row.key)),
        row.troubles.map(({ level, text }) => h('div', { class: `small ${level}` }, text)),
      ],
      [trafficChart(row.series), small(count(row.calls, 'call'))],
      figure(row.calls > 0 && percent(row.failed, row.calls), row.failed > 0 && failedLately(row)),
      figure(
        row.calls > 0 && `${(row.attempts / row.calls).toFixed(2)}×`,
        row.hedges > 0 && count(row.hedges, 'hedge'),
      ),
      [latency('p50', row.p50Ms), latency('p99', row.p99Ms)],
      stops(row),
      ...(live ? [row.state && budget(row.budget), gates(row)] : []),
    ],
  }));
  return table('keys', columns, rows);
}

function small(...children: Child[]): HTMLElement {
  return h('div', { class: 'small' }, children);
}

function figure(value: string | false, under: string | false): Child {
  return [h('div', { class: 'figure' }, value || '–'), under && small(under)];
}

function failedLately({ lately, failed }: KeyRow): string {
  return lately?.calls ? `now ${percent(lately.failed, lately.calls)}` : count(failed, 'call');
}

function latency(name: string, ms: number | undefined): Child {
  return (
    ms !== undefined && h('div', { class: 'tight' }, h('span', { class: 'small' }, name, ' '), duration(ms))
  );
}

function stops({ key, stops }: KeyRow): Child {
  return stops.map(([stop, calls]) =>
    h(
      'div',
      { class: `stop ${toneOf(stop)}`, 'data-id': stop },
      link({ view: 'calls', key, stop }, stop),
      h('span', {}, amount(calls)),
    ),
  );
}

function flags(of: { adaptive?: true; dryRun?: true; shared?: true; forced?: true }): string {
  const names = [
    of.adaptive && 'adaptive',
    of.dryRun && 'dry run',
    of.shared && 'shared',
    of.forced && 'forced',
  ];
  return names.map((name) => (name ? `, ${name}` : '')).join('');
}

function nameOf(name: string): string {
  return name.startsWith('key:') ? 'its own' : name;
}

function budget(budget: BudgetSnapshot | undefined): Child {
  if (budget === undefined) return small('unlimited');
  const { name, tokens, capacity } = budget;
  return [
    tokens !== undefined &&
      h(
        'div',
        { class: 'tight' },
        amount(Math.floor(tokens)),
        capacity !== undefined && ` of ${amount(capacity)}`,
      ),
    tokens !== undefined &&
      !!capacity &&
      meter(tokens / capacity, tokens < capacity / 5 ? 'failed' : 'calls'),
    small(nameOf(name), flags(budget)),
  ];
}

function gates({ state, limits }: KeyRow): Child {
  if (state === undefined) return small('no live state');
  const { inFlight, queued, circuit, hedgeAfterMs, canaryPercent } = state;
  const wait = circuit?.retryAfterMs ? `probe in ${duration(circuit.retryAfterMs)}` : '';
  const tone = circuit?.state === 'closed' ? 'good' : circuit?.state === 'half_open' ? 'warn' : 'bad';
  return [
    h(
      'div',
      {},
      `${amount(inFlight)} in flight, `,
      h(queued > 0 ? 'b' : 'span', {}, `${amount(queued)} queued`),
    ),
    limits.map(limit),
    circuit &&
      h(
        'div',
        {},
        badge(tone, `circuit ${circuit.state}${flags(circuit)}`),
        ' ',
        h('span', { class: 'small tight' }, wait),
      ),
    hedgeAfterMs !== undefined && small(`hedges after ${duration(hedgeAfterMs)}`),
    canaryPercent !== undefined && small(`canary takes ${canaryPercent}%`),
  ];
}

function limit(limit: LimitSnapshot): Child {
  const { name, kind, ratePerSecond, concurrency = 0, inUse = 0, available, partitions, pausedMs } = limit;
  const rate = ratePerSecond === undefined ? 'no rate known' : `rate ${amount(ratePerSecond)}/s`;
  const size = {
    rate,
    concurrency: `${amount(inUse)} of ${count(concurrency, 'slot')}`,
    custom: 'custom limit',
  };
  const details = [
    nameOf(name) + flags(limit),
    kind === 'rate' && typeof available === 'number' && `${amount(Math.floor(available))} free`,
    partitions !== undefined && count(partitions, 'partition'),
    pausedMs && `paused for ${duration(pausedMs)}`,
  ];
  return h('div', {}, size[kind], ' ', h('span', { class: 'small' }, details.filter(Boolean).join(', ')));
}
