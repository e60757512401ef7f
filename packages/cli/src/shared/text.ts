import { stripVTControlCharacters } from 'node:util';
import { printable, redact } from 'leeway';

/** Users' text as it may be printed: without secrets, line breaks or escape sequences. */
export function safe(text: string): string {
  return printable(redact(text));
}

/** `1 key`, `1,200 keys`. */
export function count(amount: number, one: string, many = `${one}s`): string {
  return `${amount.toLocaleString('en-US')} ${amount === 1 ? one : many}`;
}

const UNITS = [
  ['d', 86_400_000],
  ['h', 3_600_000],
  ['m', 60_000],
] as const;

/** A duration as a policy file spells it, to a tenth of a millisecond: `250ms`, `1.5s`, `2m30s`. */
export function duration(ms: number): string {
  let restMs = Math.round(ms * 10) / 10;
  if (restMs < 1000) return `${restMs}ms`;
  let text = '';
  for (const [unit, unitMs] of UNITS) {
    if (restMs >= unitMs) text += `${Math.floor(restMs / unitMs)}${unit}`;
    restMs %= unitMs;
  }
  return restMs === 0 ? text : `${text}${Number((restMs / 1000).toFixed(4))}s`;
}

/**
 * Lines up cells, which may be painted and must be `safe` already.
 *
 * @param options.right The indexes of the columns that are aligned to the right. Default: none.
 * @param options.indent What starts each line. Default: nothing.
 */
export function table(
  rows: readonly (readonly string[])[],
  { right = [], indent = '' }: { readonly right?: readonly number[]; readonly indent?: string } = {},
): string {
  const widthOf = (cell: string) => [...stripVTControlCharacters(cell)].length;
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, widthOf(cell));
  }
  const pad = (cell: string, column: number) => {
    const space = ' '.repeat((widths[column] ?? 0) - widthOf(cell));
    return right.includes(column) ? space + cell : cell + space;
  };
  return rows.map((row) => (indent + row.map(pad).join('  ')).trimEnd()).join('\n');
}
