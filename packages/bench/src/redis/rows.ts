import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { type Benchmark, formatFigure, inTurns, median } from '../benchmark.js';
import { startRedis } from './server.js';
import type { Sample } from './worker.js';

const WORKER = fileURLToPath(new URL('./worker.js', import.meta.url));

/** It makes a few thousand decisions a second. */
const BOTTLENECK_CALLS = 2000;

interface Row {
  readonly name: string;
  readonly callers: number;
  readonly calls: number;
  readonly target: string;
  /** What is shown and compared, given the decisions a second. */
  figure(perSecond: number): number;
  readonly unit: string;
  isMet(ratio: number, samples: readonly Sample[]): boolean;
}

const rows: readonly Row[] = [
  {
    name: 'crowd',
    callers: 64,
    calls: 300_000,
    figure: (perSecond) => perSecond,
    unit: '/s',
    target: '≥ 3.00×',
    isMet: (ratio) => ratio >= 3,
  },
  // A lone caller pays for one round trip and no more. The times are shown, and not judged.
  {
    name: 'lone',
    callers: 1,
    calls: 20_000,
    figure: (perSecond) => 1e6 / perSecond,
    unit: ' µs',
    target: '1 script per call',
    isMet: (_, samples) => samples.every(({ scriptsPerCall }) => scriptsPerCall === 1),
  },
];

/** Decisions on one shared limit, beside rate-limiter-flexible on the same Redis and the same client. */
export const redisBenchmarks: readonly Benchmark[] = rows.map((row) => ({
  name: `redis/${row.name}`,
  async run({ rounds, scale }) {
    const server = await startRedis();
    const samples = await inTurns(rounds, ['leeway', 'peer', 'bottleneck'], async (side): Promise<Sample> => {
      const calls = Math.ceil((side === 'bottleneck' ? BOTTLENECK_CALLS : row.calls) * scale);
      const args = [WORKER, side, server.port, row.callers, calls].map(String);
      return JSON.parse((await promisify(execFile)(process.execPath, args)).stdout);
    }).finally(() => server.stop());
    const middle = (side: keyof typeof samples, field: keyof Sample) =>
      median(samples[side].map((sample) => sample[field]));
    const leeway = row.figure(middle('leeway', 'perSecond'));
    const peer = row.figure(middle('peer', 'perSecond'));
    return {
      cells: {
        Leeway: formatFigure(leeway, row.unit),
        'rate-limiter-flexible': formatFigure(peer, row.unit),
        Ratio: `${(leeway / peer).toFixed(2)}×`,
        Bottleneck: formatFigure(row.figure(middle('bottleneck', 'perSecond')), row.unit),
        'Scripts per call': middle('leeway', 'scriptsPerCall').toFixed(5),
        Target: row.target,
        'Script per exchange': formatFigure(middle('leeway', 'scriptUs'), ' µs'),
        'Redis CPU per exchange': formatFigure(middle('leeway', 'cpuUs'), ' µs'),
      },
      met: row.isMet(leeway / peer, samples.leeway),
    };
  },
}));
