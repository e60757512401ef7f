import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { inspector, recorder } from 'leeway/inspect';
import type { Context } from '../../shared/context.js';
import { UsageError } from '../../shared/exit.js';
import type { JsonOptions } from '../../shared/options.js';
import { count } from '../../shared/text.js';
import { readWhole } from '../../shared/values.js';
import { readFilter } from '../timeline/filter.js';
import type { LogOptions } from '../timeline/options.js';
import { readLogs } from '../timeline/read-logs.js';

const HOST = '127.0.0.1';

/** Reads the logs once, and resolves when the page is being served. The server then keeps the process alive. */
export async function inspect(
  context: Context,
  names: string[],
  options: LogOptions & JsonOptions & { readonly port?: string },
): Promise<void> {
  const port = readWhole('--port', options.port ?? '0', 65_535);
  const recorded = recorder({ window: 'all', maxCalls: 20_000, maxBytes: 64 * 2 ** 20 });
  let calls = 0;
  const logs = await readLogs(context, names, readFilter(options), (timeline) => {
    calls++;
    recorded.add(timeline);
  });

  const server = createServer(inspector(undefined, { recorder: recorded })).listen(port, HOST);
  await once(server, 'listening').catch(({ code, message }: NodeJS.ErrnoException) => {
    const why = code === 'EADDRINUSE' ? 'it is in use. Leave out --port to take a free one' : message;
    throw new UsageError(`cannot listen on port ${port}: ${why}`);
  });
  const url = `http://${HOST}:${(server.address() as AddressInfo).port}/`;
  const kept = recorded.query().length;
  if (options.json) return context.printJson({ url, calls, kept, logs });
  context.print(`Serving ${count(calls, 'call')} at ${url} (Ctrl+C stops)`);
  if (kept < calls) {
    context.print(
      `All are counted, and ${kept.toLocaleString('en-US')} are listed, failed, retried and slow ones above all. Filters such as --since reach the rest.`,
    );
  }
}
