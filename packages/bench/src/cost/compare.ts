import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { type Benchmark, median, type Settings, type Verdict } from '../benchmark.js';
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
  const samples = { leeway: [] as number[], peer: [] as number[], floor: [] as number[] };
  // The sides take turns, so that a change in the machine's load falls on both.
  for (let round = 0; round < rounds; round++) {
    samples.leeway.push(await measureSide(row.leeway, calls));
    samples.peer.push(await measureSide(row.peer, calls));
    if (row.floor !== undefined) samples.floor.push(await measureCase(row.floor, calls));
  }
  const leeway = median(samples.leeway);
  const peer = median(samples.peer);
  const format = (figure: number) => `${Math.round(figure).toLocaleString('en')} ${row.unit}`;
  return {
    cells: {
      Leeway:
        format(leeway) + (row.floor === undefined ? '' : ` (platform ${format(median(samples.floor))})`),
      Peer: `${format(peer)} (${row.peerLabel})`,
      Ratio: `${(leeway / peer).toFixed(2)}×`,
      Target: `≤ ${row.maxRatio.toFixed(2)}×`,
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
