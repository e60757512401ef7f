import { createReadStream } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import type { Timeline } from 'leeway';
import { type ReadCounts, readTimelines, type TimelineFilter } from 'leeway/inspect';
import type { Context } from '../../shared/context.js';
import { fileError, UsageError } from '../../shared/exit.js';
import { count, safe } from '../../shared/text.js';

/** What was found in one log. */
export interface LogReport extends ReadCounts {
  readonly file: string;
}

const PROGRESS_EVERY_MS = 100;
const CLEAR_LINE = '\r\u001b[K';
const SKIPS: Readonly<Record<keyof ReadCounts['skipped'], string>> = {
  torn: 'torn',
  foreign: 'foreign',
  newer: 'from a newer version of Leeway',
  invalid: 'invalid',
  oversized: 'oversized',
};

/**
 * Hands over each timeline that passes the filter, and reports skipped lines on standard error.
 *
 * @throws {UsageError} if a log cannot be read, or if there are lines and none is a timeline.
 */
export async function readLogs(
  context: Context,
  names: readonly string[],
  filter: TimelineFilter,
  take: (timeline: Timeline) => void,
): Promise<LogReport[]> {
  const logs = await findLogs(context, names);
  const progress = progressOf(
    context,
    logs.reduce((sum, { size }) => sum + size, 0),
  );
  const reports: LogReport[] = [];
  for (const { name } of logs) {
    const file = name === '-' ? '<stdin>' : name;
    const bytes = name === '-' ? context.takeStdin() : createReadStream(context.path(name));
    const reader = readTimelines(progress.follow(bytes), { filter });
    try {
      for await (const timeline of reader) take(timeline);
    } catch (error) {
      throw fileError('read', file, error);
    } finally {
      progress.clear();
    }
    reports.push({ file, ...reader.counts, sampledOut: Math.round(reader.counts.sampledOut) });
    noteSkipped(context, file, reader.counts);
    if (reader.counts.garbled > 0) {
      const lines = count(reader.counts.garbled, 'line');
      context.note(`leeway: ${safe(file)}: bytes that are not UTF-8, in ${lines}, are shown as \ufffd`);
    }
  }
  const hasSkips = reports.some(({ firstSkippedLine }) => firstSkippedLine !== undefined);
  if (hasSkips && reports.every(({ timelines }) => timelines === 0)) {
    throw new UsageError(
      'no line is a timeline that this version reads. Name a file as timelineLog() wrote it, with one JSON object on each line',
    );
  }
  const sampledOut = reports.reduce((sum, report) => sum + report.sampledOut, 0);
  if (sampledOut > 0) {
    context.note(
      `leeway: sampling left about ${count(sampledOut, 'call')} out of the log, and of these figures`,
    );
  }
  return reports;
}

/** Finds a wrong name before any long read, and a file that is named twice, or by a link too. An unknown size is `NaN`. */
async function findLogs(
  context: Context,
  names: readonly string[],
): Promise<{ name: string; size: number }[]> {
  const logs = new Map<string, { name: string; size: number }>();
  for (const name of names) {
    if (name === '-') {
      logs.set(name, { name, size: Number.NaN });
      continue;
    }
    const stats = await stat(context.path(name)).catch((error: unknown) => {
      throw fileError('read', name, error);
    });
    // A pipe from the shell has no real path.
    const path = await realpath(context.path(name)).catch(() => context.path(name));
    logs.set(path, { name, size: stats.isFile() ? stats.size : Number.NaN });
  }
  return [...logs.values()];
}

function progressOf({ io: { stderr, env } }: Context, totalBytes: number) {
  const isWanted = stderr.isTTY === true && env.TERM !== 'dumb';
  let readBytes = 0;
  let shownAtMs = -Infinity;
  return {
    async *follow(bytes: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
      for await (const chunk of bytes) {
        readBytes += chunk.length;
        if (isWanted && performance.now() - shownAtMs >= PROGRESS_EVERY_MS) {
          shownAtMs = performance.now();
          const share =
            totalBytes > 0 ? ` (${Math.min(100, Math.floor((100 * readBytes) / totalBytes))}%)` : '';
          stderr.write(`${CLEAR_LINE}Read ${Math.round(readBytes / 1e6)} MB${share}`);
        }
        yield chunk;
      }
    },
    clear(): void {
      if (isWanted) stderr.write(CLEAR_LINE);
    },
  };
}

function noteSkipped(context: Context, file: string, counts: ReadCounts): void {
  const { skipped, firstSkippedLine, firstInvalid } = counts;
  const causes = Object.entries(skipped).filter(([, lines]) => lines > 0);
  if (causes.length === 0) return;
  const total = causes.reduce((sum, [, lines]) => sum + lines, 0);
  const list = causes.map(
    ([cause, lines]) => `${lines.toLocaleString('en-US')} ${SKIPS[cause as keyof typeof SKIPS]}`,
  );
  context.note(
    `leeway: ${safe(file)}: skipped ${count(total, 'line')} (${list.join(', ')}), the first at line ${firstSkippedLine}`,
  );
  if (firstInvalid === undefined) return;
  context.note(safe(`leeway: ${file}:${firstInvalid.line}: ${firstInvalid.field} is missing or not valid`));
}
