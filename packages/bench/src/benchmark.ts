/** How thoroughly to measure. */
export interface Settings {
  /** Processes for each case of a cost row. */
  readonly rounds: number;
  /** The seeds of a row in virtual time. */
  readonly seeds: readonly number[];
  /** Multiplies the number of calls in a cost row. Below 1, the figures only show that the row runs. */
  readonly scale: number;
}

/** One line of the results. */
export interface Verdict {
  /** The text under each heading. Rows with the same headings share a table. */
  readonly cells: Readonly<Record<string, string>>;
  readonly met: boolean;
}

/** Something that `npm run bench -- <name>` measures and judges. */
export interface Benchmark {
  readonly name: string;
  run(settings: Settings): Promise<Verdict>;
}

/** The middle value, or the mean of the middle two. */
export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? Number.NaN) + (sorted[Math.ceil(middle)] ?? Number.NaN)) / 2;
}
