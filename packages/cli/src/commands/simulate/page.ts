import { duration, safe } from '../../shared/text.js';
import { figures, gateText, notes, number, type Result } from './result.js';
import { type Chart, chartOf, SERIES } from './series.js';

const STYLE = `
:root { color-scheme: light dark; --page: #fff; --text: #1c2128; --soft: #59636e; --rule: #d8dee4;
  --calls: #59636e; --attempts: #b35c00; --successes: #0969da; --failures: #cf222e }
@media (prefers-color-scheme: dark) { :root { --page: #11151a; --text: #e6edf3; --soft: #9aa5b1; --rule: #30363d;
  --calls: #9aa5b1; --attempts: #f0b13c; --successes: #58a6ff; --failures: #ff7b72 } }
body { max-width: 56rem; margin: 2rem auto; padding: 0 1rem; background: var(--page); color: var(--text);
  font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere }
h1 { font-size: 1.5rem; margin: 0 } h2 { font-size: 1.05rem; margin: 1.75rem 0 .25rem }
code { color: var(--soft); font-size: .85rem }
table { border-collapse: collapse; margin-top: 1rem; font-variant-numeric: tabular-nums }
th, td { padding: .2rem 0 .2rem 2rem; border-bottom: 1px solid var(--rule); text-align: right }
tbody th { padding-left: 0; text-align: left; font-weight: 400 }
.note, .gate { margin: .5rem 0; padding-left: .75rem; border-left: 3px solid var(--attempts) }
.gate { font-weight: 600; border-color: currentColor }
.legend { margin: 0 } .legend span { margin-right: 1rem }
svg { width: 100% } text { fill: var(--soft); font-size: 12px } line { stroke: var(--rule) }
rect { fill: var(--failures); opacity: .1 }
polyline { fill: none; stroke: currentColor; stroke-width: 2; stroke-linejoin: round; stroke-linecap: round }
polyline.calls { stroke-dasharray: 2 5 } polyline.attempts { stroke-width: 3.5 }
${SERIES.map((name) => `.${name} { color: var(--${name}) }`).join(' ')}`;

const PLOT = { left: 56, top: 20, width: 810, height: 190 };

/** The report as a page that loads nothing and runs nothing. */
export function pageOf(result: Result): string {
  const chart = chartOf(result, 400);
  const legend = SERIES.map((name) => `<span class="${name}">${name === 'calls' ? '┄' : '━'} ${name}</span>`);
  const rows = figures(result).map(
    ([label = '', ...cells]) =>
      `<tr><th scope="row">${text(label)}</th>${cells.map((cell) => `<td>${text(cell)}</td>`).join('')}</tr>`,
  );
  const gates = result.gates.map(
    (gate) => `<p class="gate ${gate.passed ? 'successes' : 'failures'}">${text(gateText(gate, result))}</p>`,
  );
  const charts = result.runs.map(
    ({ file }, index) =>
      `<h2>${text(file)}, per second</h2>\n<p class="legend">${legend.join('')}</p>\n${svg(chart, index)}`,
  );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${text(result.title)}</title>
<style>${STYLE}</style>
<main>
<h1>${text(result.title)}</h1>
<code>${text(result.settings)}</code>
${[...gates, ...notes(result).map((note) => `<p class="note">${text(note)}.</p>`)].join('\n')}
<table>
<thead><tr><td></td>${result.runs.map(({ file }) => `<th scope="col">${text(file)}</th>`).join('')}</tr></thead>
<tbody>${rows.join('\n')}</tbody>
</table>
${charts.join('\n')}
</main>
</html>
`;
}

function svg({ runs, peak, points, stepSeconds, fault }: Chart, index: number): string {
  const { left, top, width, height } = PLOT;
  const seconds = points * stepSeconds;
  const rateStep = roundStep(peak / 4);
  const ceiling = Math.ceil(peak / rateStep) * rateStep;
  const x = (second: number) => Math.round(left + (second / seconds) * width);
  const y = (rate: number) => Math.round(top + height - (rate / ceiling) * height);
  const timeStep = seconds > 240 ? 60 * roundStep(seconds / 480) : roundStep(seconds / 10);
  const parts = [
    ...ticks(ceiling, rateStep).map(
      (rate) =>
        `<line x1="${left}" x2="${left + width}" y1="${y(rate)}" y2="${y(rate)}"/>` +
        `<text x="${left - 8}" y="${y(rate) + 4}" text-anchor="end">${number(rate)}</text>`,
    ),
    ...ticks(seconds, timeStep).map(
      (at) =>
        `<text x="${x(at)}" y="${top + height + 18}" text-anchor="middle">${at && duration(at * 1000)}</text>`,
    ),
  ];
  if (fault) {
    parts.push(
      `<rect x="${x(fault.from)}" y="${top}" width="${x(fault.to) - x(fault.from)}" height="${height}"/>`,
      `<text x="${x(fault.from)}" y="${top - 6}">fault</text>`,
    );
  }
  for (const name of ['attempts', 'failures', 'successes', 'calls'] as const) {
    const line = (runs[index]?.[name] ?? []).map(
      (rate, point) => `${x((point + 0.5) * stepSeconds)},${y(rate)}`,
    );
    // The first point is doubled, so that a line of one point shows as a dot.
    parts.push(`<polyline class="${name}" points="${line[0]} ${line.join(' ')}"/>`);
  }
  const label = 'Calls, attempts, successes and failures per second';
  return `<svg viewBox="0 0 896 236" role="img" aria-label="${label}">\n${parts.join('\n')}\n</svg>`;
}

/** The next of 1, 2, 5, 10, 20… */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, least)));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

function ticks(last: number, step: number): number[] {
  return Array.from({ length: Math.floor(last / step) + 1 }, (_, index) => index * step);
}

function text(raw: string): string {
  return safe(raw).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
