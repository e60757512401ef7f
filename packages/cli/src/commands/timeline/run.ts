import { formatTimeline, type Timeline } from 'leeway';
import type { Context } from '../../shared/context.js';
import type { JsonOptions } from '../../shared/options.js';
import { count, duration, safe, table } from '../../shared/text.js';
import { readWhole } from '../../shared/values.js';
import { readFilter } from './filter.js';
import type { LogOptions } from './options.js';
import { readLogs } from './read-logs.js';
import { type Figures, type KeySummary, MAX_KEYS, OTHER, Summary } from './summary.js';

interface TimelineOptions extends LogOptions, JsonOptions {
  readonly show?: string;
  readonly slowest?: boolean;
}

const USUALLY_SHOWN = 20;
const MOST_SHOWN = 10_000;
const CALL_ID_LENGTH = 36;

/** Prints the summary of the calls that match, and the waterfalls that were asked for. */
export async function timeline(context: Context, names: string[], options: TimelineOptions): Promise<void> {
  const filter = readFilter(options);
  const unasked = options.slowest || (options.call ?? options.trace) !== undefined ? USUALLY_SHOWN : 0;
  const shown = options.show === undefined ? unasked : readWhole('--show', options.show, MOST_SHOWN);
  const top = topOf(shown, options.slowest ? 'durationMs' : 'startedAt');
  const summary = new Summary();
  const logs = await readLogs(context, names, filter, (one) => {
    summary.add(one);
    top.add(one);
  });

  const { calls, from, to } = summary;
  const keys = summary.keys();
  const timelines = options.slowest ? top.list() : top.list().reverse();
  if (options.json)
    return context.printJson({ calls, ...(calls > 0 && { from, to }), keys, timelines, logs });

  const read = logs.reduce((sum, log) => sum + log.timelines, 0);
  if (calls === 0) {
    const isPartial = options.call !== undefined && options.call.length < CALL_ID_LENGTH;
    const hint = isPartial ? ` --call needs the whole id, which has ${CALL_ID_LENGTH} characters.` : '';
    return context.print(read === 0 ? 'No calls.' : `No match among ${count(read, 'call')}.${hint}`);
  }
  const amount =
    calls === read ? count(calls, 'call') : `${calls.toLocaleString('en-US')} of ${count(read, 'call')}`;
  context.print(`${amount}, from ${new Date(from).toJSON()} to ${new Date(to).toJSON()}\n`);
  context.print(summaryTable(context, keys));
  if (keys.length > MAX_KEYS) {
    context.print(`\nKeys past the first ${MAX_KEYS} are counted under ${OTHER}. Pick some with --key.`);
  }
  if (timelines.length > 0 && timelines.length < calls) {
    context.print(
      `\nThe ${options.slowest ? 'slowest' : 'latest'} ${timelines.length} of ${count(calls, 'call')}:`,
    );
  }
  for (const one of timelines) context.print(`\n${formatTimeline(one)}`);
}

/** Keeps the `size` timelines that are highest in a field, and lists them from the highest. */
function topOf(size: number, field: 'durationMs' | 'startedAt') {
  let kept: Timeline[] = [];
  const list = () =>
    kept
      .toSorted((a, b) => a[field] - b[field])
      .reverse()
      .slice(0, size);
  return {
    list,
    add(one: Timeline): void {
      if (size > 0 && kept.push(one) >= 2 * size) kept = list().reverse();
    },
  };
}

function summaryTable(context: Context, keys: readonly KeySummary[]): string {
  const cells = ({ calls, load, p50Ms, p90Ms, p99Ms, maxMs }: Figures, share: string) => [
    calls.toLocaleString('en-US'),
    share,
    load.toFixed(2),
    ...[p50Ms, p90Ms, p99Ms, maxMs].map((ms) => duration(Number(ms.toPrecision(3)))),
  ];
  const head = ['key and stop', 'calls', 'share', 'load', 'p50', 'p90', 'p99', 'max'];
  const rows = keys.flatMap((key) => [
    [context.paint('bold', safe(key.key)), ...cells(key, '')],
    ...key.stops.map((stop) => [
      `  ${context.paint(stop.stop === 'success' ? 'green' : 'red', safe(stop.stop))}`,
      ...cells(stop, percent(stop.calls / key.calls)),
    ]),
  ]);
  return table([head.map((title) => context.paint('dim', title)), ...rows], { right: [1, 2, 3, 4, 5, 6, 7] });
}

/** Rounding must not make a few failures look like none. */
function percent(share: number): string {
  if (share < 0.001) return '<0.1%';
  return share > 0.999 && share < 1 ? '>99.9%' : `${(share * 100).toFixed(1)}%`;
}
