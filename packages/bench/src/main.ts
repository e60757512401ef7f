import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import type { Benchmark, Settings } from './benchmark.js';
import { costBenchmarks } from './cost/compare.js';
import { failureBenchmarks } from './failure/rows.js';
import { fetchBenchmark } from './fetch/row.js';
import { proxyBenchmark } from './proxy/row.js';
import { quotaBenchmarks } from './quota/rows.js';
import { redisBenchmarks } from './redis/rows.js';
import { soakBenchmark } from './soak/row.js';
import { formatTables } from './table.js';

const benchmarks: readonly Benchmark[] = [
  ...costBenchmarks,
  fetchBenchmark,
  proxyBenchmark,
  ...redisBenchmarks,
  ...failureBenchmarks,
  ...quotaBenchmarks,
  soakBenchmark,
];

const USAGE = `Usage: npm run bench -- [NAME…] [--rounds 7] [--seeds 1,2,3,4,5] [--smoke]

A NAME is a row, or the part before its slash. With none, every row runs.
--smoke only shows that rows run. The exit status is 1 if a target is missed.

${benchmarks.map(({ name }) => `  ${name}`).join('\n')}`;

function readArguments(): { chosen: Benchmark[]; settings: Settings; smoke: boolean } {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      rounds: { type: 'string' },
      seeds: { type: 'string' },
      smoke: { type: 'boolean', default: false },
      help: { type: 'boolean' },
    },
  });
  if (values.help) {
    console.log(USAGE);
    process.exit(0);
  }
  const { smoke, rounds = smoke ? '1' : '7', seeds = smoke ? '1' : '1,2,3,4,5' } = values;
  if (!/^[1-9]\d*$/.test(rounds)) throw new Error(`--rounds takes a whole number from 1, not "${rounds}".`);
  if (!/^\d+(,\d+)*$/.test(seeds)) throw new Error(`--seeds takes whole numbers and commas, not "${seeds}".`);

  const chosen = positionals.flatMap((word) => {
    const named = benchmarks.filter(({ name }) => name === word || name.startsWith(`${word}/`));
    if (named.length === 0) throw new Error(`No benchmark is named "${word}".`);
    return named;
  });
  return {
    chosen: [...new Set(positionals.length > 0 ? chosen : benchmarks)],
    settings: { rounds: Number(rounds), seeds: seeds.split(',').map(Number), scale: smoke ? 0.01 : 1 },
    smoke,
  };
}

function readArgumentsOrExit() {
  try {
    return readArguments();
  } catch (error) {
    console.error(`${(error as Error).message}\n\n${USAGE}`);
    process.exit(2);
  }
}

const { chosen, settings, smoke } = readArgumentsOrExit();
const rows: Record<string, string>[] = [];
for (const benchmark of chosen) {
  console.error(`Running ${benchmark.name}`);
  const { cells, met } = await benchmark.run(settings);
  const verdict = met ? 'met' : 'MISSED';
  rows.push({ Row: benchmark.name, ...cells, Verdict: smoke ? 'not judged' : verdict });
  if (!met && !smoke) process.exitCode = 1;
}
console.log(`\nNode ${process.versions.node}, ${availableParallelism()} cores, ${cpus()[0]?.model.trim()}\n`);
console.log(formatTables(rows));
