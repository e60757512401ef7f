import type { Timeline } from 'leeway';
import { legend } from './charts.js';
import { type Child, h, svg } from './dom.js';
import { count, dateTime, duration } from './format.js';
import { link, note, section, stopBadge, table, title } from './parts.js';
import { type Step, stepsOf } from './steps.js';
import { adviceOn, toneOf } from './stops.js';
import type { CallAnswer } from './wire.js';

/** The least share of the width, in percent, at which a bar can be seen. */
const THINNEST = 0.7;

/** Why one call stopped and what to look at, above its waterfall. */
export function callView({ timeline }: CallAnswer): Child {
  const { key, stop, detail, attempts, omittedAttempts = 0, omittedEvents, durationMs } = timeline;
  const [meaning, next] = adviceOn(stop);
  const ran = attempts.length + omittedAttempts;
  return [
    title(link({ key }, key), ' ', stopBadge(stop)),
    h(
      'div',
      { class: `card verdict ${toneOf(stop)}` },
      h('b', {}, meaning),
      h(
        'div',
        {},
        ran === 0 ? 'Nothing was sent, and it ended after ' : `It made ${count(ran, 'attempt')} in `,
        `${duration(durationMs)}. `,
        detail !== undefined && `Detail: ${detail}. `,
        next,
      ),
    ),
    section(
      'Waterfall',
      waterfall(timeline),
      note(
        legend(
          ['succeeded', 'succeeded'],
          ['failed', 'failed'],
          ['ended', 'final or cancelled'],
          ['queue', 'queue'],
          ['backoff', 'backoff'],
          ['event', 'event'],
        ),
        !!omittedEvents && `${count(omittedEvents, 'event')} not kept.`,
      ),
    ),
    section('Details', facts(timeline)),
  ];
}

function waterfall(timeline: Timeline): HTMLElement {
  const rows = stepsOf(timeline).map((step, index) => ({
    id: String(index),
    cells: [
      step.label,
      duration(step.atMs),
      step.durationMs !== undefined && duration(step.durationMs),
      bar(step, timeline.durationMs),
      [step.text, step.error !== undefined && h('div', { class: 'small text' }, step.error)],
    ],
  }));
  return table(
    'waterfall',
    ['Step', 'Start', 'Took', `0 to ${duration(timeline.durationMs)}`, 'Outcome'],
    rows,
  );
}

function bar({ atMs, durationMs = 0, kind }: Step, totalMs: number): SVGElement {
  const share = (ms: number) => (totalMs > 0 ? (ms / totalMs) * 100 : 0);
  const x = Math.min(share(atMs), 100 - THINNEST);
  const width = Math.max(share(durationMs), THINNEST);
  const [y, height] = kind === 'backoff' ? ['35%', '30%'] : [0, '100%'];
  const mark =
    kind === 'event'
      ? svg('circle', { class: kind, cx: `${x}%`, cy: '50%', r: 4 })
      : svg('rect', { class: kind, x: `${x}%`, width: `${width}%`, y, height, rx: 2 });
  return svg('svg', { class: 'bar', 'aria-hidden': 'true' }, mark);
}

function facts({ callId, startedAt, policy, traceId, attributes = {} }: Timeline): HTMLElement {
  const fact = (name: string, value: Child) => [h('dt', {}, name), h('dd', {}, value)];
  return h(
    'dl',
    { class: 'card' },
    fact('Call', link({ call: callId }, callId)),
    fact('Start', `${dateTime(startedAt)} UTC`),
    fact(
      'Policy',
      `${policy.source}, revision ${policy.revision}${policy.variant ? ` (${policy.variant})` : ''}`,
    ),
    traceId !== undefined && fact('Trace', link({ view: 'calls', id: traceId }, traceId)),
    Object.entries(attributes).map(([name, value]) => fact(name, String(value))),
  );
}
