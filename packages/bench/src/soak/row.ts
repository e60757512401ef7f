import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import type { Benchmark } from '../benchmark.js';
import type { Soak } from './worker.js';

const WORKER = fileURLToPath(new URL('./worker.js', import.meta.url));
const CALLS = 5_000_000;
const MAX_GROWTH_BYTES = 5e6;

/** A soak in which one of these never happened proves too little, and is a miss. */
const REQUIRED = [
  ...[
    'success',
    'non_retryable',
    'attempts_exhausted',
    'budget_denied',
    'timeout',
    'aborted',
    'circuit_open',
  ],
  ...['retry', 'attempt_timeout', 'hedge', 'queued', 'partitioned', 'new_key'],
  ...['circuit_changed', 'limit_paused', 'policy_reloaded'],
];

const megabytes = (bytes: number) => `${(bytes / 1e6).toFixed(1)} MB`;
const list = (counts: Readonly<Record<string, number>>) =>
  Object.entries(counts)
    .sort(([, a], [, b]) => b - a)
    .map(([name, count]) => `${count.toLocaleString('en')} ${name}`)
    .join(', ');

/** Millions of mixed calls on real timers, after which the heap has not grown and nothing is left behind. */
export const soakBenchmark: Benchmark = {
  name: 'soak',
  async run({ scale }) {
    const args = ['--expose-gc', WORKER, String(Math.ceil(CALLS * scale))];
    const { stdout, stderr } = await promisify(execFile)(process.execPath, args);
    const { warmBytes, laterBytes, left, stops, mix }: Soak = JSON.parse(stdout);
    const absent = REQUIRED.filter((name) => !stops[name] && !mix[name]);
    console.error(`${stderr}  Calls by stop: ${list(stops)}\n  Along the way: ${list(mix)}`);
    if (absent.length > 0) console.error(`  Never happened: ${absent.join(', ')}`);
    return {
      cells: {
        Calls: Object.values(stops)
          .reduce((sum, count) => sum + count, 0)
          .toLocaleString('en'),
        'Heap after warm-up': megabytes(warmBytes),
        'After each fifth': laterBytes.map(megabytes).join(', '),
        Left: list(left),
        Target: `≤ +${megabytes(MAX_GROWTH_BYTES)}, nothing left`,
      },
      met:
        Math.max(...laterBytes) - warmBytes <= MAX_GROWTH_BYTES &&
        Object.values(left).every((count) => count === 0) &&
        absent.length === 0,
    };
  },
};
