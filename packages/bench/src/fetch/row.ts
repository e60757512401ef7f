import { execFile, fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { type Benchmark, median } from '../benchmark.js';

const SERVER = fileURLToPath(new URL('./server.js', import.meta.url));
const WORKER = fileURLToPath(new URL('./worker.js', import.meta.url));
const REQUESTS = 20_000;
const LEAST_RATIO = 0.9;

/** The throughput of `createFetch` beside the platform's `fetch`, against a server in another process. */
export const fetchBenchmark: Benchmark = {
  name: 'fetch',
  async run({ rounds, scale }) {
    const server = fork(SERVER);
    const samples = { leeway: [] as number[], bare: [] as number[] };
    try {
      const [port] = await once(server, 'message', { signal: AbortSignal.timeout(30_000) });
      // The sides take turns, so that a change in the machine's load falls on both.
      for (let round = 0; round < rounds; round++) {
        for (const side of ['leeway', 'bare'] as const) {
          samples[side].push(
            await measure(side, `http://127.0.0.1:${port}/users/7`, Math.ceil(REQUESTS * scale)),
          );
        }
      }
    } finally {
      server.kill();
    }
    const leeway = median(samples.leeway);
    const bare = median(samples.bare);
    const format = (figure: number) => `${Math.round(figure).toLocaleString('en')}/s`;
    return {
      cells: {
        Leeway: format(leeway),
        Peer: `${format(bare)} (bare fetch)`,
        Ratio: `${(leeway / bare).toFixed(2)}×`,
        Target: `≥ ${LEAST_RATIO.toFixed(2)}×`,
      },
      met: leeway >= bare * LEAST_RATIO,
    };
  },
};

async function measure(side: string, url: string, requests: number): Promise<number> {
  const { stdout } = await promisify(execFile)(process.execPath, [WORKER, side, url, `${requests}`]);
  const figure = Number.parseFloat(stdout);
  if (!Number.isFinite(figure)) throw new Error(`The side ${side} printed no figure: "${stdout}".`);
  return figure;
}
