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

/** Measures each side once in every round. They take turns, so that a change in the machine's load falls on all. */
export async function inTurns<Side extends string, Sample>(
  rounds: number,
  sides: readonly Side[],
  measure: (side: Side) => Promise<Sample>,
): Promise<Record<Side, Sample[]>> {
  const samples = Object.fromEntries(sides.map((side) => [side, [] as Sample[]])) as Record<Side, Sample[]>;
  for (let round = 0; round < rounds; round++) {
    for (const side of sides) samples[side].push(await measure(side));
  }
  return samples;
}

/** A figure to the nearest whole number, with its unit. */
export function formatFigure(figure: number, unit: string): string {
  return `${Math.round(figure).toLocaleString('en')}${unit}`;
}

/** The verdict on calls a second, which have to be at least `leastRatio` of the peer's. */
export function throughputVerdict(
  leeway: number,
  peer: number,
  peerLabel: string,
  leastRatio: number,
): Verdict {
  return {
    cells: {
      Leeway: formatFigure(leeway, '/s'),
      Peer: `${formatFigure(peer, '/s')} (${peerLabel})`,
      Ratio: `${(leeway / peer).toFixed(2)}×`,
      Target: `≥ ${leastRatio.toFixed(2)}×`,
    },
    met: leeway >= peer * leastRatio,
  };
}
