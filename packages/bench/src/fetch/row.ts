import { execFile, fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { type Benchmark, formatFigure, inTurns, median, throughputVerdict } from '../benchmark.js';

const SERVER = fileURLToPath(new URL('./server.js', import.meta.url));
const WORKER = fileURLToPath(new URL('./worker.js', import.meta.url));
const REQUESTS = 20_000;
const LEAST_RATIO = 0.9;

/** The throughput of `createFetch` beside the platform's `fetch`, against a server in another process. */
export const fetchBenchmark: Benchmark = {
  name: 'fetch',
  async run({ rounds, scale }) {
    const server = fork(SERVER);
    try {
      const [port] = await once(server, 'message', { signal: AbortSignal.timeout(30_000) });
      const { leeway, bare, ky } = await inTurns(rounds, ['leeway', 'bare', 'ky'], (side) =>
        measure(side, `http://127.0.0.1:${port}/users/7`, Math.ceil(REQUESTS * scale)),
      );
      const { cells, met } = throughputVerdict(median(leeway), median(bare), 'bare fetch', LEAST_RATIO);
      return { cells: { ...cells, 'For scale': `${formatFigure(median(ky), '/s')} (ky)` }, met };
    } finally {
      server.kill();
    }
  },
};

async function measure(side: string, url: string, requests: number): Promise<number> {
  const { stdout } = await promisify(execFile)(process.execPath, [WORKER, side, url, `${requests}`]);
  const figure = Number.parseFloat(stdout);
  if (!Number.isFinite(figure)) throw new Error(`The side ${side} printed no figure: "${stdout}".`);
  return figure;
}
