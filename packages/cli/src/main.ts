#!/usr/bin/env node
import { run } from './run.js';

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` may leave early. The command still ends with its own status.
    if (error.code === 'EPIPE') return;
    if (stream === process.stdout)
      process.stderr.write(`leeway: cannot write the output: ${error.message}\n`);
    process.exit(2);
  });
}

process.exitCode = await run(process.argv.slice(2), process);
