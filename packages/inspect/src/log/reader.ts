import { createReadStream } from 'node:fs';
import { types } from 'node:util';
import type { Timeline } from 'leeway';
import { checkOptions, pathOf, refuse } from '../options.js';
import { matcher, type TimelineFilter } from '../recorder/query.js';
import { MAX_LINE_LENGTH, parseLine, type Skipped } from './line.js';
import { linesOf } from './text.js';

const OVERSIZED: Skipped = { skip: 'oversized' };

/** Which of a log's timelines `readTimelines` gives. Its counts cover them all. */
export interface ReadTimelinesOptions {
  /** Which timelines to give. Default: all. */
  readonly filter?: TimelineFilter | undefined;
}

/** What a reader has met so far. */
export interface ReadCounts {
  /** Good lines, whether or not they passed the filter. */
  readonly timelines: number;
  /** An estimate of the successes, among those that would pass the filter, that sampling left out of the log. */
  readonly sampledOut: number;
  /** Good lines with U+FFFD in their text, which is how bytes that are not UTF-8 are read. */
  readonly garbled: number;
  /** Lines that were skipped, by cause. Blank ones are not counted. */
  readonly skipped: {
    /** Cut short, as by a crash or a full disk. */
    readonly torn: number;
    /** Written by something else. */
    readonly foreign: number;
    /** In a later version of the format. */
    readonly newer: number;
    /** With a field that is missing or of the wrong type. */
    readonly invalid: number;
    /** Longer than 1,048,576 characters. */
    readonly oversized: number;
  };
  /** The number of the first skipped line, from 1. */
  readonly firstSkippedLine: number | undefined;
  /** The first `invalid` line, and the path of the field at fault, such as `attempts.0.durationMs`. */
  readonly firstInvalid: { readonly line: number; readonly field: string } | undefined;
}

/** The timelines of a log, to be iterated once. */
export interface TimelineReader extends AsyncIterable<Timeline> {
  /** One object, which is kept up to date as the log is read. */
  readonly counts: ReadCounts;
}

/**
 * Streams the timelines in a log that `timelineLog` wrote, in flat memory. The log may be gzipped, and UTF-8 or
 * UTF-16 with any line ends. Other lines are counted and skipped, so iterating fails only if reading does.
 *
 * @param source A path, a `file:` URL, or a stream of bytes.
 * @example
 * const log = readTimelines('timelines.jsonl', { filter: { stop: 'failed' } });
 * for await (const timeline of log) console.log(formatTimeline(timeline));
 */
export function readTimelines(
  source: string | URL | AsyncIterable<Uint8Array>,
  options: ReadTimelinesOptions = {},
): TimelineReader {
  const owner = 'readTimelines()';
  const isPath = typeof source === 'string' || source instanceof URL;
  if (!isPath && typeof source?.[Symbol.asyncIterator] !== 'function') {
    refuse(owner, 'its source', 'a path or a stream of bytes', source);
  }
  const input = isPath ? pathOf(owner, source) : source;
  checkOptions(owner, options, ['filter']);
  const matches = matcher(owner, options.filter ?? {});
  const counts = {
    timelines: 0,
    sampledOut: 0,
    garbled: 0,
    skipped: { torn: 0, foreign: 0, newer: 0, invalid: 0, oversized: 0 },
    firstSkippedLine: undefined as number | undefined,
    firstInvalid: undefined as ReadCounts['firstInvalid'],
  };

  async function* read(): AsyncGenerator<Timeline> {
    let number = 0;
    const bytes = typeof input === 'string' ? createReadStream(input) : bytesOnly(owner, input);
    for await (const lines of linesOf(bytes)) {
      for (const line of lines) {
        number++;
        // Trimming takes a byte-order mark too, wherever joining files has left one.
        const text = line.length > MAX_LINE_LENGTH ? undefined : line.trim();
        if (text === '') continue;
        const parsed = text === undefined ? OVERSIZED : parseLine(text);
        if ('skip' in parsed) {
          counts.skipped[parsed.skip]++;
          counts.firstSkippedLine ??= number;
          if (parsed.skip === 'invalid') counts.firstInvalid ??= { line: number, field: parsed.field };
          continue;
        }
        counts.timelines++;
        if (line.includes('\ufffd')) counts.garbled++;
        if (!matches(parsed.timeline)) continue;
        counts.sampledOut += 1 / parsed.sampleRate - 1;
        yield parsed.timeline;
      }
    }
  }
  let begun = false;
  return {
    counts,
    [Symbol.asyncIterator]() {
      // A second pass would look like an empty log.
      if (begun) throw new TypeError(`What ${owner} returns can be iterated once. Call it again.`);
      begun = true;
      return read();
    },
  };
}

/** Text is refused, since decoding has spoilt any gzip, and the lines of `readline` have lost their ends. */
async function* bytesOnly(owner: string, source: AsyncIterable<unknown>): AsyncGenerator<Uint8Array> {
  for await (const chunk of source) {
    if (!types.isUint8Array(chunk)) {
      throw new TypeError(
        `${owner} needs a stream of bytes, but got a chunk of type ${typeof chunk}. Give it the path, or a stream with no encoding.`,
      );
    }
    yield chunk;
  }
}
