import { h, svg } from './dom.js';
import { count, time } from './format.js';
import type { Point } from './wire.js';

const HEIGHT = 100;

/** A bar for each step: failed calls at its foot, the other calls on them, and above those the extra attempts. */
export function trafficChart(series: readonly Point[]): SVGElement {
  const peak = Math.max(1, ...series.map(({ calls, attempts }) => Math.max(calls, attempts)));
  const layer = (name: string, heightOf: (point: Point) => number) => {
    const bars = series.map((point, x) => {
      const height = ((heightOf(point) / peak) * HEIGHT).toFixed(1);
      return `M${x} ${HEIGHT}v-${height}h.8v${height}z`;
    });
    return svg('path', { class: name, d: bars.join('') });
  };
  return svg(
    'svg',
    {
      class: 'chart',
      viewBox: `0 0 ${Math.max(1, series.length)} ${HEIGHT}`,
      preserveAspectRatio: 'none',
      role: 'img',
      'aria-label': `Calls over time, with a peak of ${count(peak, 'attempt')} or calls in a step`,
    },
    layer('extra', (point) => point.attempts),
    layer('calls', (point) => point.calls),
    layer('failed', (point) => point.failures),
  );
}

/** Each `name` is the class that gives a mark its colour. */
export function legend(...items: (readonly [name: string, label: string])[]): HTMLElement {
  const entries = items.map(([name, label]) => h('span', {}, h('i', { class: name }), label));
  return h('span', { class: 'legend' }, entries);
}

/** The colours of `trafficChart`. */
export function trafficLegend(): HTMLElement {
  return legend(['calls', 'calls'], ['failed', 'failed'], ['extra', 'retries and hedges']);
}

/** The first and last times of a chart, with its peak between them. */
export function timeAxis(series: readonly Point[]): HTMLElement {
  const ends = [series[0], series.at(-1)].map((point) => h('span', {}, point && time(point.at)));
  const peak = Math.max(0, ...series.map(({ calls }) => calls));
  return h(
    'div',
    { class: 'axis' },
    ends[0],
    h('span', {}, `at most ${count(peak, 'call')} in a bar`),
    ends[1],
  );
}

/** It repeats a figure that stands beside it. */
export function meter(share: number, tone: string): SVGElement {
  const width = `${Math.round(Math.max(0, Math.min(1, share)) * 100)}%`;
  return svg(
    'svg',
    { class: 'meter', 'aria-hidden': 'true' },
    svg('rect', { class: tone, width, height: '100%' }),
  );
}
