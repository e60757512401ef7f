type Row = Readonly<Record<string, string>>;

/** Markdown tables, aligned for a terminal: one for each set of headings among `rows`. */
export function formatTables(rows: readonly Row[]): string {
  const tables = new Map<string, string[][]>();
  for (const row of rows) {
    const headings = Object.keys(row);
    const id = headings.join('|');
    tables.set(id, [...(tables.get(id) ?? [headings]), Object.values(row)]);
  }
  return [...tables.values()].map(formatTable).join('\n\n');
}

function formatTable([headings = [], ...rows]: string[][]): string {
  const widths = headings.map((text, at) =>
    Math.max(text.length, ...rows.map((row) => row[at]?.length ?? 0)),
  );
  const line = (cells: string[]) => `| ${widths.map((width, at) => cells[at]?.padEnd(width)).join(' | ')} |`;
  return [headings, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('\n');
}
