import { callView } from './call.js';
import { callFilters, callsView } from './calls.js';
import { type Child, h } from './dom.js';
import { eventsView, lines } from './events.js';
import { time } from './format.js';
import { keyView } from './key.js';
import { keysView } from './keys.js';
import { link, note, title } from './parts.js';
import { ask, hasToken, type Refused, useToken } from './server.js';
import type { Status } from './wire.js';

/** The label of each `view` that the header links to. */
export const TABS = { keys: 'Keys', calls: 'Calls', events: 'Reloads and events' };

/** A single call or key belongs to the tab that lists it. */
export function tabOf(route: URLSearchParams): string {
  return route.has('call') ? 'calls' : (route.get('view') ?? 'keys');
}

/** Fetches and draws what an address names. */
export function load(route: URLSearchParams): Promise<{ status: Status; content: Child }> {
  const { view, call, ...query } = Object.fromEntries(route);
  async function draw<Answer extends Status>(
    api: string,
    parameters: Record<string, string>,
    render: (answer: Answer, route: URLSearchParams) => Child,
  ) {
    const answer = await ask<Answer>(api, parameters);
    return { status: answer, content: [alerts(answer), render(answer, route)] };
  }
  if (call !== undefined) return draw('call', { id: call }, callView);
  if (view === 'calls') return draw('calls', query, callsView);
  if (view === 'events') return draw('events', {}, eventsView);
  if (query.key !== undefined) return draw('key', { key: query.key }, keyView);
  return draw('keys', query.match === undefined ? {} : { match: query.match }, keysView);
}

/** Shown in place of a view. For a 401 it asks for the token, and then calls `retry`. */
export function refusalView({ status, message }: Refused, route: URLSearchParams, retry: () => void): Child {
  const cause = h('p', { class: 'card verdict bad', role: 'alert' }, message);
  if (status === 401) return [title('This page needs its token'), hasToken() && cause, tokenForm(retry)];
  if (status === 400 && route.get('view') === 'calls') return [title('Calls'), callFilters(route), cause];
  return [title(status === 404 ? 'Not found' : 'No answer'), cause, note(link({ view: 'keys' }, 'All keys'))];
}

function tokenForm(retry: () => void): HTMLElement {
  const input = h('input', { type: 'password', autocomplete: 'off', required: '' });
  const form = h('form', { 'data-id': 'token' }, h('label', {}, 'Token', input), h('button', {}, 'Open'));
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    useToken(input.value);
    retry();
  });
  return form;
}

function alerts({ store, failedReload, live }: Status): Child {
  const alert = (id: string, headline: string, text: string) =>
    h(
      'div',
      { class: 'card verdict bad', 'data-id': id },
      h('b', {}, headline),
      h('div', { class: 'text' }, text),
    );
  return [
    store?.up === false &&
      alert('store', 'The store is down.', 'What is shared follows onOutage until it is back.'),
    live &&
      failedReload &&
      alert(
        'reload',
        `The latest reload, at ${time(failedReload.at)} UTC, was rejected.`,
        lines(failedReload.text),
      ),
  ];
}
