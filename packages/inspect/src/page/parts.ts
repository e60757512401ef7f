import { type Child, h } from './dom.js';
import { toneOf } from './stops.js';

/** An address within the page. A lone surrogate, which `encodeURIComponent` throws on, is safe here. */
export function address(route: Record<string, string>): string {
  return `#${new URLSearchParams(route)}`;
}

/** Leads to another view without loading the page again. */
export function link(route: Record<string, string>, ...children: Child[]): HTMLElement {
  return h('a', { href: address(route) }, children);
}

/** `tone` is `good`, `warn`, `bad` or `plain`. */
export function badge(tone: string, text: string): HTMLElement {
  return h('span', { class: `badge ${tone}` }, text);
}

/** A stop reason, in the colour of `toneOf`. */
export function stopBadge(stop: string): HTMLElement {
  return badge(toneOf(stop), stop);
}

/** A view's one heading, which takes the focus when the view opens. */
export function title(...children: Child[]): HTMLElement {
  return h('h1', { tabindex: -1 }, children);
}

/** Small print under a table, or in place of an empty one. */
export function note(...children: Child[]): HTMLElement {
  return h('p', { class: 'note' }, children);
}

/** `name` also identifies it from one refresh to the next. */
export function section(name: string, ...children: Child[]): HTMLElement {
  return h('section', { 'data-id': name }, h('h2', {}, name), children);
}

/** A cell carries its column's name, which a narrow screen shows in place of the table's head. */
export function table(
  kind: string,
  columns: readonly string[],
  rows: readonly { readonly id: string; readonly tone?: string; readonly cells: readonly Child[] }[],
): HTMLTableElement {
  const body = rows.map(({ id, tone, cells }) =>
    h(
      'tr',
      { 'data-id': id, class: tone },
      cells.map((cell, index) => h('td', { 'data-label': columns[index] }, cell)),
    ),
  );
  const head = columns.map((column) => h('th', { scope: 'col' }, column));
  return h('table', { class: kind }, h('thead', {}, h('tr', {}, head)), h('tbody', {}, body));
}

/** A labelled input that starts with the value of `name` in the address. */
export function field(label: string, name: string, route: URLSearchParams, more = {}): HTMLElement {
  const attributes = {
    name,
    value: route.get(name) ?? '',
    autocomplete: 'off',
    spellcheck: 'false',
    ...more,
  };
  return h('label', {}, label, h('input', attributes));
}

/** The filters of a view live in the address, so that a link carries them. */
export function filters(view: string, ...controls: Child[]): HTMLElement {
  const form = h(
    'form',
    { role: 'search', 'data-id': view },
    controls,
    h('button', {}, 'Filter'),
    link({ view }, 'Clear'),
  );
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    const filled = [...new FormData(form)].map(([name, value]) => [name, String(value).trim()]);
    location.hash = address({ view, ...Object.fromEntries(filled.filter(([, value]) => value !== '')) });
  });
  return form;
}

/** Shows the address's filters after Back, or a link. */
export function showFilters(form: HTMLFormElement, route: URLSearchParams): void {
  for (const input of form.querySelectorAll('input')) {
    if (input.type === 'checkbox') input.checked = route.get(input.name) === 'true';
    else input.value = route.get(input.name) ?? '';
  }
}
