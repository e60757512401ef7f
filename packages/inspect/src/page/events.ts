import { type Child, h } from './dom.js';
import { time } from './format.js';
import { badge, note, section, table, title } from './parts.js';
import type { EventRow, EventsAnswer } from './wire.js';

const RELOADS = ['policy_reloaded', 'policy_rejected', 'provider_failed'];

/** Reloads and denied retries have tables of their own, so that neither buries the rest. */
export function eventsView({ events }: EventsAnswer): Child {
  const list = (rows: readonly EventRow[]) =>
    rows.length === 0 ? note('None is recorded.') : eventTable(rows);
  return [
    title('Reloads and events'),
    section('Reloads', list(events.filter(({ type }) => RELOADS.includes(type)))),
    section('Other events', list(events.filter(({ type }) => ![...RELOADS, 'budget_denied'].includes(type)))),
    section('Denied retries', list(events.filter(({ type }) => type === 'budget_denied'))),
  ];
}

/** In the order given. */
export function eventTable(events: readonly EventRow[]): HTMLElement {
  const rows = events.map(({ at, type, text }) => ({
    id: `${at} ${type}`,
    cells: [time(at), badge(toneOfEvent(type), type), h('span', { class: 'text' }, lines(text))],
  }));
  return table('events', ['Time (UTC)', 'Event', 'What happened'], rows);
}

function toneOfEvent(type: string): string {
  if (type === 'policy_reloaded' || type === 'store_up') return 'good';
  return /_(rejected|failed|down)$/.test(type) ? 'bad' : 'warn';
}

/** The problems of a rejected document are recorded on one line. */
export function lines(text: string): string {
  return text.replaceAll(' | ', '\n');
}
