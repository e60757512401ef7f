/** The page's style sheet. Its text colours have a contrast of at least 4.5 to 1 in both schemes. */
export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f4f5f7; --card: #fff; --line: #d9dde3; --edge: #7c8694; --ink: #171c24; --soft: #545e6c; --link: #1552b8;
  --good: #14663a; --good-wash: #e0f3e7; --warn: #7d4e00; --warn-wash: #fdf0d2; --bad: #b01c22; --bad-wash: #fde8e8;
  --calls: #6690cc; --failed: #d6343a; --extra: #e0a020; --succeeded: #2b9358; --queue: #8a63d2;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #0f1218; --card: #181d26; --line: #2c3441; --edge: #6f7b8c; --ink: #e4e8ee; --soft: #a0aab9; --link: #8ab8ff;
    --good: #72d69b; --good-wash: #15301f; --warn: #f0c05c; --warn-wash: #362a0e; --bad: #ff9a96; --bad-wash: #3d1a1c;
    --calls: #4f78b3; --failed: #ee5a58; --extra: #e3ab3a; --succeeded: #41b273; --queue: #a487e6;
  }
}
* { box-sizing: border-box; }
html { scroll-padding-top: 4rem; }
body { margin: 0; background: var(--page); color: var(--ink); font: .875rem/1.45 system-ui, sans-serif;
  font-variant-numeric: tabular-nums; }
a { color: var(--link); text-underline-offset: 2px; text-decoration-thickness: 1px; }
:focus-visible { outline: 2px solid var(--link); outline-offset: 2px; }
h1:focus-visible { outline: none; }
h1 { font-size: 1.35rem; margin: 0 0 .75rem; overflow-wrap: anywhere; }
h2 { font-size: 1rem; margin: 1.5rem 0 .5rem; }
code { font: .8125rem ui-monospace, monospace; }
main { max-width: 96rem; margin: auto; padding: 1rem 1.25rem 3rem; }
.lost main svg { filter: grayscale(1); }
.lost header { background: var(--bad-wash); }

header { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; align-items: center; gap: .25rem 1rem;
  padding: .4rem 1.25rem; background: var(--card); border-bottom: 1px solid var(--line); }
header > b { font-size: 1.05rem; }
header button { min-width: 5.5rem; }
nav { display: flex; flex-wrap: wrap; gap: .25rem; }
nav a { padding: .35rem .6rem; color: var(--soft); text-decoration: none; border-bottom: 2px solid transparent; }
nav a[aria-current] { color: var(--ink); border-color: var(--link); }
.source { flex: 1 1 10rem; text-align: right; overflow-wrap: anywhere; }

form { display: flex; flex-wrap: wrap; align-items: end; gap: .5rem .75rem; margin-bottom: .75rem; }
form > a, .check { padding: .3rem 0; }
label { display: grid; gap: 2px; color: var(--soft); font-size: .8125rem; }
.check, .heading label { display: flex; align-items: center; gap: .4rem; }
input, button { font: inherit; color: var(--ink); background: var(--card); border: 1px solid var(--edge);
  border-radius: 5px; padding: .3rem .6rem; min-width: 0; }
::placeholder { color: var(--soft); font-size: .75rem; }
input:not([type], [size]) { width: 10.25rem; }
button { cursor: pointer; }
.heading { display: flex; flex-wrap: wrap; justify-content: space-between; align-items: center; column-gap: 1rem; }

.small, .note, .axis, dt, tr.quiet { color: var(--soft); }
.small, .note, .axis { font-size: .8125rem; }
.small.bad, .stop.bad a { color: var(--bad); }
.small.warn { color: var(--warn); }
.note { margin: .5rem 0; }
.text { white-space: pre-wrap; overflow-wrap: anywhere; }
.tight, .figure { white-space: nowrap; }
.figure { font-size: 1.1rem; font-weight: 600; }
.badge { display: inline-block; padding: 0 .45rem; border-radius: 4px; font-size: .8125rem; font-weight: 600;
  background: var(--line); overflow-wrap: anywhere; }
h1 .badge { font-size: 1rem; vertical-align: 2px; }
.badge.good { color: var(--good); background: var(--good-wash); }
.badge.warn { color: var(--warn); background: var(--warn-wash); }
.badge.bad { color: var(--bad); background: var(--bad-wash); }
.card, table { background: var(--card); border: 1px solid var(--line); border-radius: 6px; }
.card { margin: .75rem 0; padding: .6rem .9rem; overflow-wrap: anywhere; }
.card:first-child { margin-top: 0; }
.verdict { border-left: 4px solid var(--edge); }
.verdict.good { border-left-color: var(--succeeded); }
.verdict.bad { border-left-color: var(--failed); background: var(--bad-wash); }
dl { display: grid; grid-template-columns: fit-content(30%) 1fr; gap: .25rem 1.5rem; }
dd { margin: 0; }

table { width: 100%; border-spacing: 0; }
th, td { padding: .4rem .7rem; text-align: left; vertical-align: top; }
th { color: var(--soft); font-size: .75rem; white-space: nowrap; }
td { border-top: 1px solid var(--line); overflow-wrap: anywhere; }
tr.bad { box-shadow: inset 4px 0 var(--failed); }
tr.warn { box-shadow: inset 4px 0 var(--extra); }
tr.set td:nth-child(2) { font-weight: 600; }
.keys, .calls, .events, .waterfall, .policy { table-layout: fixed; }
.keys td { padding-block: .55rem; }
.keys th:nth-child(2) { width: 14%; }
.keys th:nth-child(6) { width: 13rem; }
.keys th:nth-child(3) { width: 7rem; }
.keys th:nth-child(4) { width: 6rem; }
.keys th:nth-child(5), .keys th:nth-child(7) { width: 6.75rem; }
.policy th:nth-child(-n + 2) { width: 27%; }
.stop { display: flex; justify-content: space-between; gap: .5rem; font-size: .8125rem; }
.stop a { color: var(--ink); text-decoration-color: var(--edge); }
.stop span { white-space: nowrap; }
table.calls th:is(:nth-child(1), :nth-child(5), :nth-child(6)) { width: 6.5rem; }
table.calls th:is(:nth-child(2), :nth-child(4)), .events th:nth-child(-n + 2) { width: 11.5rem; }
table.calls th:nth-child(3) { width: 16%; }
table.calls tbody tr:hover { background: var(--page); }
.waterfall th:nth-child(-n + 3) { width: 6.5rem; }
.waterfall th:nth-child(4) { width: 42%; }

svg { display: block; width: 100%; }
.chart { height: 2.4rem; border-bottom: 1px solid var(--edge); }
.large .chart { height: 8rem; }
.axis { display: flex; justify-content: space-between; gap: 1rem; }
.meter { height: 6px; margin: 2px 0; background: var(--line); border-radius: 3px; }
.bar { height: 1rem; margin-top: 2px; overflow: visible; background: var(--page); }
.legend span { display: inline-block; margin-right: 1rem; }
.legend i { display: inline-block; width: .7rem; height: .7rem; margin-right: .3rem; border-radius: 2px;
  background: var(--mark); forced-color-adjust: none; }
.legend .backoff { height: .25rem; vertical-align: 3px; }
.legend .event { border-radius: 50%; }
path, rect, circle { fill: var(--mark); }
.calls { --mark: var(--calls); }
.failed { --mark: var(--failed); }
.extra, .backoff { --mark: var(--extra); }
.succeeded { --mark: var(--succeeded); }
.queue { --mark: var(--queue); }
.ended { --mark: var(--edge); }
.event { --mark: var(--ink); }

@media (max-width: 70rem) {
  header { position: static; }
  .lost header { position: sticky; }
  main, header { padding-inline: .75rem; }
  .source { text-align: left; }
  table:not(.policy) :is(tbody, td), table:not(.policy) { display: block; }
  table:not(.policy) thead { display: none; }
  table:not(.policy) tr { display: grid; grid-template-columns: repeat(6, 1fr); padding: .3rem 0; }
  table:not(.policy) tr + tr { border-top: 1px solid var(--line); }
  table:not(.policy) td { grid-column: span 2; border: 0; padding-block: .2rem; }
  table:not(.policy) td:empty { display: none; }
  table.keys td:nth-child(-n + 2), table.keys td:nth-child(8), table.calls td:nth-child(7), table.events td:nth-child(3),
  table.waterfall td:nth-child(n + 4) { grid-column: 1 / -1; }
  table.keys td:nth-child(n + 6):nth-child(-n + 7), table.calls td:nth-child(-n + 4), table.events td:nth-child(-n + 2) {
    grid-column: span 3; }
  .keys td:nth-child(n + 3)::before, .calls td:nth-child(n + 5)::before,
  .waterfall td:is(:nth-child(2), :nth-child(3))::before {
    content: attr(data-label); display: block; color: var(--soft); font-size: .75rem; }
  label { flex: 1 1 9rem; }
  label input:not([type], [size]) { width: 100%; }
  .heading label { white-space: nowrap; }
  .policy th:nth-child(-n + 2) { width: 33%; }
}
`;
