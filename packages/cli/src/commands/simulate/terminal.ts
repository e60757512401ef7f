import type { Context } from '../../shared/context.js';
import { duration, safe, table } from '../../shared/text.js';
import { figures, gateText, notes, number, type Result } from './result.js';
import { chartOf, SERIES } from './series.js';

const BARS = ' ▁▂▃▄▅▆▇█';
const COLOURS = { calls: 'dim', attempts: 'yellow', successes: 'green', failures: 'red' } as const;
/** The columns that a chart's labels take. */
const MARGIN = 30;

/** Prints the figures, a chart for each run, the notes and the gates. */
export function printResult(context: Context, result: Result): void {
  const files = result.runs.map(({ file }) => context.paint('bold', safe(file)));
  context.print(context.paint('bold', safe(result.title)));
  context.print(context.paint('dim', result.settings));
  context.print(`\n${table([['', ...files], ...figures(result)], { right: [1, 2] })}`);

  const width = Math.max(20, (context.io.stdout.columns || 100) - MARGIN);
  const { runs, peak, points, stepSeconds, fault } = chartOf(result, width);
  const bar = (rate: number) => BARS[rate > 0 ? Math.max(1, Math.round((rate / peak) * 8)) : 0];
  const end = duration(points * stepSeconds * 1000);
  const axis = Array.from({ length: points }, (_, point) =>
    fault && (point + 1) * stepSeconds > fault.from && point * stepSeconds < fault.to ? '×' : '─',
  );
  for (const [index, run] of runs.entries()) {
    context.print(`\n${files[index]}, per second (█ is ${number(peak)}${fault ? ', × is the fault' : ''})`);
    const rows = SERIES.map((name) => [
      name,
      context.paint(COLOURS[name], run[name].map(bar).join('')),
      `peak ${number(Math.max(...run[name]))}`,
    ]);
    context.print(table([...rows, ['0'.padStart(9), axis.join(''), end]], { indent: '  ' }));
  }

  const lines = [
    ...notes(result).map((note) => `${context.paint('yellow', 'Note:')} ${safe(note)}.`),
    ...result.gates.map((gate) => context.paint(gate.passed ? 'green' : 'red', gateText(gate, result))),
  ];
  if (lines.length > 0) context.print(`\n${lines.join('\n')}`);
}
