import { type Child, h } from './dom.js';
import { count, time } from './format.js';
import { address, showFilters, title } from './parts.js';
import { heldList, patch } from './patch.js';
import { Refused, takeTokenFromAddress } from './server.js';
import { load, refusalView, TABS, tabOf } from './views.js';
import type { Status } from './wire.js';

const REFRESH_MS = 1000;

const tabs = Object.entries(TABS).map(([view, name]) =>
  h('a', { href: address({ view }), 'data-id': view }, name),
);
const source = h('span', { class: 'small source' });
const state = h('span', { role: 'status' });
const pause = h('button', { type: 'button' }, 'Pause');
const main = h('main');

let isPaused = false;
let isLost = false;
let isLog = false;
let isRefused = false;
let answeredAt: number | undefined;
let shownHash: string | undefined;
let latestRequest = 0;
let timer: number | undefined;

async function refresh(): Promise<void> {
  clearTimeout(timer);
  const request = ++latestRequest;
  const route = new URLSearchParams(location.hash.slice(1));
  const result = await load(route).catch((error: unknown) => (error instanceof Refused ? error : undefined));
  if (request !== latestRequest) return;

  const isNew = shownHash !== location.hash;
  isLost = result === undefined;
  isRefused = result instanceof Refused && result.status !== 400 && result.status !== 404;
  if (result === undefined) {
    if (isNew) patch(main, h('main', {}, title('Waiting for the server')));
  } else if (!(result instanceof Refused)) {
    answeredAt = Date.now();
    showSource(result.status);
    show(result.content, route);
  } else if (isNew || result.status !== 404) {
    // A call that someone is reading stays, even once the recorder has let it go.
    show(refusalView(result, route, refresh), route);
  }
  showState();
  const needsToken = result instanceof Refused && result.status === 401;
  if (needsToken) {
    shownHash = undefined;
    main.querySelector('input')?.focus();
  } else if (!isPaused) timer = setTimeout(tick, REFRESH_MS);
}

function tick(): void {
  if (document.hidden) timer = setTimeout(tick, REFRESH_MS);
  else void refresh();
}

function show(content: Child, route: URLSearchParams): void {
  const isNew = shownHash !== location.hash;
  const isFirst = main.childElementCount === 0;
  const fresh = h('main', {}, content);
  const form = main.querySelector('form');
  const staysInForm =
    form?.contains(document.activeElement) &&
    form.role === 'search' &&
    form.dataset.id === fresh.querySelector('form')?.dataset.id;
  shownHash = location.hash;

  if (isNew && !staysInForm) {
    main.replaceChildren(...fresh.childNodes);
    scrollTo(0, 0);
    if (!isFirst) main.querySelector('h1')?.focus({ preventScroll: true });
  } else {
    if (isNew && form) showFilters(form, route);
    if (isNew) heldList()?.remove();
    patch(main, fresh);
  }
  document.title = `${main.querySelector('h1')?.textContent} · Leeway`;
  for (const tab of tabs) tab.ariaCurrent = tab.dataset.id === tabOf(route) ? 'page' : null;
}

function showSource({ live, policy, store }: Status): void {
  isLog = !live;
  // A log holds calls alone.
  for (const tab of tabs) tab.hidden = isLog && tab.dataset.id === 'events';
  const fleet = store && ` · store ${store.up ? `up, ${count(store.members, 'member')}` : 'down'}`;
  patch(source, h('span', {}, policy && `${policy.source} · revision ${policy.revision}`, fleet));
}

function showState(): void {
  const since = answeredAt === undefined ? '' : ` Showing ${time(answeredAt)} UTC.`;
  let text = isLog ? 'From a log' : 'Live';
  if (isLost) text = `Lost the server.${since}${isPaused ? '' : ' Trying again.'}`;
  else if (isRefused) text = 'Refused';
  else if (isPaused) text = `Paused.${since}`;
  else if (!isLog && heldList()) text = 'Live, with the list held still';
  state.className = `badge ${isLost || isRefused ? 'bad' : isPaused ? 'warn' : isLog ? 'plain' : 'good'}`;
  patch(state, h('span', {}, text));
  document.body.classList.toggle('lost', isLost);
}

pause.addEventListener('click', () => {
  isPaused = !isPaused;
  pause.textContent = isPaused ? 'Resume' : 'Pause';
  if (!isPaused) return void refresh();
  clearTimeout(timer);
  // An answer that is on its way is dropped, unless it is for a view that has yet to be drawn.
  if (shownHash === location.hash) latestRequest++;
  showState();
});

addEventListener('hashchange', () => {
  takeTokenFromAddress();
  void refresh();
});

document.body.append(
  h('header', {}, h('b', {}, 'Leeway'), h('nav', { 'aria-label': 'Views' }, tabs), source, state, pause),
  main,
);
takeTokenFromAddress();
void refresh();
