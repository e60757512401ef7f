import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { type Benchmark, formatFigure, inTurns, median, type Settings, type Verdict } from '../benchmark.js';
import type { CaseName } from './cases.js';
import { type CostRow, costRows, type Side } from './rows.js';

const WORKER = fileURLToPath(new URL('./worker.js', import.meta.url));

/** The cost of a call in time and memory. */
export const costBenchmarks: readonly Benchmark[] = costRows.map((row) => ({
  name: `cost/${row.name}`,
  run: (settings) => compare(row, settings),
}));

async function compare(row: CostRow, { rounds, scale }: Settings): Promise<Verdict> {
  const calls = Math.ceil(row.calls * scale);
  const others = Object.keys(row.others ?? {});
  const sides: Record<string, Side> = { leeway: row.leeway, peer: row.peer, ...row.others };
  const samples = await inTurns(rounds, Object.keys(sides), (name) =>
    measureSide(sides[name] as Side, calls),
  );
  const figure = (name: string) => median(samples[name] ?? []);
  const format = (name: string) => formatFigure(figure(name), ` ${row.unit}`);
  const [leeway, peer] = [figure('leeway'), figure('peer')];
  return {
    cells: {
      Leeway: format('leeway'),
      Peer: `${format('peer')} (${row.peerLabel})`,
      Ratio: `${(leeway / peer).toFixed(2)}×`,
      Target: `≤ ${row.maxRatio.toFixed(2)}×`,
      'For scale': others.map((label) => `${format(label)} (${label})`).join(', '),
    },
    met: leeway <= peer * row.maxRatio,
  };
}

async function measureSide(side: Side, calls: number): Promise<number> {
  if (typeof side === 'string') return measureCase(side, calls);
  return (await measureCase(side[0], calls)) - (await measureCase(side[1], calls));
}

/** A fresh process keeps one case's compiled code and garbage from shaping another's figure. */
async function measureCase(name: CaseName, calls: number): Promise<number> {
  const { stdout } = await promisify(execFile)(process.execPath, ['--expose-gc', WORKER, name, `${calls}`]);
  const figure = Number.parseFloat(stdout);
  if (!Number.isFinite(figure)) throw new Error(`The case ${name} printed no figure: "${stdout}".`);
  return figure;
}
