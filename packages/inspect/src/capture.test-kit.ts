import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { readTimelines } from './log/reader.js';

let serial = 0;

/** A timeline with `tries` attempts, and an id of a fixed length. */
export function call({ tries = 1, ...fields } = {}) {
  return {
    callId: `call-${String(++serial).padStart(8, '0')}`,
    key: 'a',
    startedAt: 1_000_000,
    durationMs: 5,
    policy: { source: 'code', revision: 'r1' },
    stop: 'success',
    attempts: Array.from({ length: tries }, (_, index) => ({
      attempt: index + 1,
      hedge: false,
      startMs: 0,
      durationMs: 5,
      backoffMs: 0,
      queuedMs: 0,
      outcome: { kind: 'success', reason: 'success' },
    })),
    events: [],
    ...fields,
  };
}

/** A folder that is removed after the test. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'leeway-log-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** All of a log, with the reader's counts. */
export async function readAll(source, options = {}) {
  const reader = readTimelines(source, options);
  const all = [];
  for await (const timeline of reader) all.push(timeline);
  return { all, ...reader.counts };
}
