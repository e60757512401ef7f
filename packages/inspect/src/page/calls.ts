import { type Child, h } from './dom.js';
import { amount, count, duration, time } from './format.js';
import { field, filters, link, note, stopBadge, table, title } from './parts.js';
import { STOPS } from './stops.js';
import type { CallsAnswer } from './wire.js';

/** The kept calls that pass the filters in the address. */
export function callsView(answer: CallsAnswer, route: URLSearchParams): Child {
  return [title('Calls'), callFilters(route), callList(answer)];
}

/** The form, filled in from the address. It is also shown above the refusal of a bad filter. */
export function callFilters(route: URLSearchParams): HTMLElement {
  const retried = {
    type: 'checkbox',
    name: 'retried',
    value: 'true',
    checked: route.get('retried') === 'true' && '',
  };
  const options = ['failed', ...Object.keys(STOPS)].map((value) => h('option', { value }));
  return filters(
    'calls',
    field('Key', 'key', route, { placeholder: 'payments.*' }),
    field('Stop', 'stop', route, { list: 'stops' }),
    h('datalist', { id: 'stops' }, options),
    field('Call or trace id', 'id', route),
    field('Since (UTC)', 'since', route, { placeholder: '5m or 2026-01-31 03:00' }),
    field('Until (UTC)', 'until', route),
    field('At least (ms)', 'minDurationMs', route, { inputmode: 'decimal', size: 8 }),
    h('label', { class: 'check' }, h('input', retried), 'Retried'),
  );
}

/** It holds still while the pointer or the focus is in it. */
export function callList({ calls, hasMore }: CallsAnswer): Child {
  if (calls.length === 0) return note('No recorded call matches.');
  const rows = calls.map(({ callId, key, startedAt, durationMs, stop, attempts, last }) => ({
    id: callId,
    cells: [
      h('code', {}, link({ call: callId }, callId.slice(0, 8) || '(no id)')),
      time(startedAt),
      key,
      stopBadge(stop),
      amount(attempts),
      duration(durationMs),
      last,
    ],
  }));
  const columns = ['Call', 'Start (UTC)', 'Key', 'Stop', 'Attempts', 'Took', 'Last failure'];
  const extent = hasMore ? `The latest ${calls.length} that match.` : `${count(calls.length, 'call')}.`;
  return h(
    'div',
    { 'data-steady': '', 'data-id': 'calls' },
    table('calls', columns, rows),
    note(extent, ' The recorder favours failed, retried and slow calls, so this is not a fair sample.'),
  );
}
