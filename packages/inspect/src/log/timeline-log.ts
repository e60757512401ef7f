import { resolve } from 'node:path';
import { clearTimeout, setTimeout } from 'node:timers';
import { type Observer, printable, redact, type Timeline } from 'leeway';
import { attemptCount } from '../attempts.js';
import { checkOptions, checkWholeNumber, pathOf, refuse } from '../options.js';
import { formatLine, MAX_LINE_LENGTH } from './line.js';
import { LineBuffer } from './line-buffer.js';
import { LogFile } from './log-file.js';

/** What a `timelineLog` writes, and how much room it takes. */
export interface TimelineLogOptions {
  /**
   * The share, from 0 to 1, of first-attempt successes to write. All other calls are written. A function gives
   * the share for each call, failures included. Default 1.
   */
  readonly sample?: number | ((timeline: Timeline) => number) | undefined;
  /** The size at which the file is rotated, or `Infinity` to leave that to logrotate. Default 100 MiB. */
  readonly maxBytes?: number | undefined;
  /** How many files to keep, the current one included: `path`, `path.1` and so on. At most 1,000. Default 5. */
  readonly maxFiles?: number | undefined;
  /** The most that may wait for the disk. First-attempt successes may use half. Default 8 MiB. */
  readonly maxBufferBytes?: number | undefined;
}

/** What has become of the calls that a log has seen. Each is counted in one field. */
export interface TimelineLogStats {
  readonly written: number;
  /** Waiting for the disk. */
  readonly pending: number;
  readonly sampledOut: number;
  /** Lost to a full buffer or a failed write, or too long for a line. */
  readonly dropped: number;
  /** Why the latest one was dropped. */
  readonly lastError: string | undefined;
}

/** An observer that writes timelines to a file. */
export interface TimelineLog extends Observer {
  /** Resolves when every call that has ended is written or dropped. It never rejects. */
  flush(): Promise<void>;
  /** The counts since the log was made, as they are now. */
  stats(): TimelineLogStats;
}

/** A disk that hangs must not hang a shutdown. */
const CLOSE_WAIT_MS = 5000;
const MOST_FILES = 1000;

/**
 * An observer that appends timelines to a file as JSON Lines, which `readTimelines` and `leeway timeline` read.
 * No call waits for it or fails by it: what cannot be written is dropped and counted, with one warning.
 * It flushes when its executor closes and when the process exits, and doesn't keep the process alive.
 *
 * @param path A path, which is resolved against the working directory now, or a `file:` URL.
 * @example createExecutor({ observers: [timelineLog('logs/timelines.jsonl', { sample: 0.1 })] });
 */
export function timelineLog(path: string | URL, options: TimelineLogOptions = {}): TimelineLog {
  const owner = 'timelineLog()';
  const file = resolve(pathOf(owner, path));
  checkOptions(owner, options, ['sample', 'maxBytes', 'maxFiles', 'maxBufferBytes']);
  const { sample = 1, maxBytes = 100 * 2 ** 20, maxFiles = 5, maxBufferBytes = 8 * 2 ** 20 } = options;
  if (typeof sample !== 'function') checkShare('sample', sample);
  if (maxBytes !== Infinity) checkWholeNumber(owner, 'maxBytes', maxBytes, 1);
  checkWholeNumber(owner, 'maxFiles', maxFiles, 1);
  if (maxFiles > MOST_FILES) refuse(owner, 'maxFiles', 'at most 1,000', maxFiles);
  checkWholeNumber(owner, 'maxBufferBytes', maxBufferBytes, 1);

  let sampledOut = 0;
  let lastError: string | undefined;
  const buffer = new LineBuffer(new LogFile(file, maxBytes, maxFiles), maxBufferBytes, (why) => {
    const isFirst = lastError === undefined;
    lastError = printable(redact(why instanceof Error ? why.message : String(why)));
    if (!isFirst) return;
    console.warn(
      `leeway: The timeline log ${printable(file)} is dropping timelines: ${lastError}. ` +
        'Calls are not affected. It keeps trying, and its stats() count the loss.',
    );
  });

  const shareOf = (timeline: Timeline, isRoutine: boolean): number => {
    if (typeof sample !== 'function') return isRoutine ? sample : 1;
    try {
      return checkShare('what sample returns', sample(timeline));
    } catch (error) {
      // The executor reports the fault, and the call is not lost to it.
      write(timeline, 1, isRoutine);
      throw error;
    }
  };
  const write = (timeline: Timeline, share: number, isRoutine: boolean): void => {
    const line = formatLine(timeline, share);
    if (line.length <= MAX_LINE_LENGTH) buffer.push(line, isRoutine);
    else buffer.drop(1, 'a timeline is too long for a line of 1,048,576 characters');
  };

  return {
    onAttach: () => () => within(CLOSE_WAIT_MS, buffer.flush()),
    onCall(timeline) {
      const isRoutine = timeline.stop === 'success' && attemptCount(timeline) === 1;
      const share = shareOf(timeline, isRoutine);
      if (Math.random() < share) write(timeline, share, isRoutine);
      else sampledOut++;
    },
    flush: () => buffer.flush(),
    stats() {
      const { written, pending, dropped } = buffer;
      return { written, pending, sampledOut, dropped, lastError };
    },
  };
}

function checkShare(name: string, share: number): number {
  if (typeof share === 'number' && share >= 0 && share <= 1) return share;
  return refuse('timelineLog()', name, 'a number from 0 to 1', share);
}

function within(limitMs: number, work: Promise<void>): Promise<void> {
  return new Promise((done) => {
    const timer = setTimeout(done, limitMs).unref();
    work.then(() => done(clearTimeout(timer)));
  });
}
