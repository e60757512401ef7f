import { execFile, fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { type Benchmark, inTurns, median, throughputVerdict } from '../benchmark.js';

const pathOf = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));
const REQUESTS = 20_000;
const LEAST_RATIO = 0.8;
const POLICIES = 'proxy: { listen: "127.0.0.1:0", routes: [{ host: 127.0.0.1, key: upstream }] }\n';

/** The throughput of `leeway proxy` beside a bare pass-through. Client, proxy and upstream are three processes. */
export const proxyBenchmark: Benchmark = {
  name: 'proxy',
  async run({ rounds, scale }) {
    const folder = mkdtempSync(join(tmpdir(), 'leeway-bench-'));
    const file = join(folder, 'proxy.yaml');
    writeFileSync(file, POLICIES);
    const commands = {
      leeway: [pathOf('../../../../dist/cli/main.js'), 'proxy', '-f', file],
      bare: [pathOf('./bare.js')],
    };
    const server = fork(pathOf('../fetch/server.js'));
    try {
      const [port] = await once(server, 'message', { signal: AbortSignal.timeout(30_000) });
      const { leeway, bare } = await inTurns(rounds, ['leeway', 'bare'], (side) =>
        measure(commands[side], `http://127.0.0.1:${port}/users/7`, Math.ceil(REQUESTS * scale)),
      );
      return throughputVerdict(median(leeway), median(bare), 'bare node:http proxy', LEAST_RATIO);
    } finally {
      server.kill();
      rmSync(folder, { recursive: true, force: true });
    }
  },
};

async function measure(command: string[], url: string, requests: number): Promise<number> {
  // The machine's own proxy variables would send the requests elsewhere.
  const env = { LOGLEVEL: 'error' };
  const proxy = spawn(process.execPath, command, { env, stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    for await (const line of createInterface(proxy.stdout)) {
      const address = /http:\/\/[\d.:]+/.exec(line)?.[0];
      if (address === undefined) continue;
      const client = [pathOf('./client.js'), address, url, `${requests}`];
      const { stdout } = await promisify(execFile)(process.execPath, client, { env });
      const figure = Number.parseFloat(stdout);
      if (!Number.isFinite(figure)) throw new Error(`The client printed no figure: "${stdout}".`);
      return figure;
    }
    throw new Error(`${command.join(' ')} ended before it listened.`);
  } finally {
    proxy.kill();
  }
}
