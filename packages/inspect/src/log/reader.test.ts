import { createReadStream, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { formatTimeline } from 'leeway';
import { expect, test } from 'vitest';
import { call, readAll, scratch } from '../capture.test-kit.js';
import { recorder } from '../recorder/recorder.js';
import { formatLine, parseLine } from './line.js';
import { readTimelines } from './reader.js';
import { timelineLog } from './timeline-log.js';

const sample = new URL('version-1.jsonl', import.meta.url);
const text = readFileSync(sample, 'utf8');
const lines = text.trimEnd().split('\n');
const timelines = lines.map((line) => JSON.parse(line)).map(({ leeway, sampleRate, ...rest }) => rest);

async function* chunked(content, size = 65_536) {
  const bytes = Buffer.from(content);
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

test('version 1 is read, and is what is written', async () => {
  expect(await readAll(sample)).toMatchObject({ all: timelines, sampledOut: 9, firstSkippedLine: undefined });
  expect(timelines.map((one, index) => formatLine(one, index === 2 ? 0.1 : 1)).join('')).toBe(text);
});

const marked = `\ufeff${text}not ours\n`;
const utf16 = (content) => Buffer.from(content, 'utf16le');
test.each([
  ['a byte-order mark', marked],
  ['CRLF', marked.replaceAll('\n', '\r\n')],
  ['CR', marked.replaceAll('\n', '\r')],
  ['no last line end', marked.trimEnd()],
  ['UTF-16LE', utf16(marked)],
  ['UTF-16BE', utf16(marked).swap16()],
  ['UTF-16 without a mark', utf16(marked.slice(1))],
  ['gzip', gzipSync(marked)],
  ['joined gzip files', Buffer.concat([gzipSync(text), gzipSync('not ours')])],
  ['gzip that lacks its end', gzipSync(marked).subarray(0, -8)],
  ['gzipped UTF-16', gzipSync(utf16(marked))],
  ['zeros before it', '\0'.repeat(100) + marked],
])('a log with %s is read, in chunks of any size', async (_, content) => {
  for (const size of [1, 7, 65_536]) {
    const { all, firstSkippedLine } = await readAll(chunked(content, size));
    expect({ all, firstSkippedLine }).toEqual({ all: timelines, firstSkippedLine: 4 });
  }
});

test('other lines are counted by cause and skipped', async () => {
  const others = [lines[0].slice(0, 90), '{"lee', '{"level":30}', 'null', '{"leeway":2}', '{"leeway":1}'];
  const { all, skipped, firstSkippedLine } = await readAll(chunked(`\n${others.join('\n')}\n${text}`));
  expect(all).toEqual(timelines);
  expect(skipped).toEqual({ torn: 2, foreign: 2, newer: 1, invalid: 1, oversized: 0 });
  expect(firstSkippedLine).toBe(2);
});

test('the first invalid line is given with the field at fault', async () => {
  const broken = [lines[0].replace('"hedge":false,', ''), '{"leeway":0}'];
  const { firstInvalid } = await readAll(chunked(`not ours\n${broken.join('\n')}`));
  expect(firstInvalid).toEqual({ line: 2, field: 'attempts.0.hedge' });
});

test('a log is written and read at a file: URL that is text, and at no other URL', async () => {
  const path = join(scratch(), 'calls.jsonl');
  const { href } = pathToFileURL(path);
  const log = timelineLog(href);
  log.onCall(call());
  await log.flush();
  expect([(await readAll(path)).timelines, (await readAll(href)).timelines]).toEqual([1, 1]);
  for (const open of [timelineLog, readTimelines])
    expect(() => open('s3://logs/a')).toThrow('or a file: URL');
});

test('bytes that are not UTF-8 are counted, and lose no call', async () => {
  const whole = formatLine(call({ key: '\ufffd' }), 1);
  const content = Buffer.concat([Buffer.from(text, 'latin1'), Buffer.from(whole)]);
  expect(await readAll(chunked(content))).toMatchObject({ timelines: 4, garbled: 1 });
});

test.each(['SUCCESS', ' success', 'success.'])('%j is not taken for a kind of failure', (stop) => {
  expect(parseLine(formatLine(call({ stop }), 1))).toEqual({ skip: 'invalid', field: 'stop' });
});

test('a line longer than any string can be is skipped', async () => {
  async function* huge() {
    const chunk = Buffer.alloc(2 ** 20, 'x');
    for (let n = 0; n < 520; n++) yield chunk;
    yield Buffer.from(`\n${text}`);
  }
  expect(await readAll(huge())).toMatchObject({ all: timelines, skipped: { oversized: 1 } });
});

test('a missing file and damaged gzip are errors', async () => {
  await expect(readAll(join(scratch(), 'none'))).rejects.toThrow('ENOENT');
  await expect(readAll(chunked(gzipSync(text).fill(255, 10, 30)))).rejects.toThrow('gzip data is damaged');
});

test('what later releases may add is read', () => {
  const known = call({ stop: 'new_reason', events: [{ type: 'new_event', atMs: 1, size: 3 }] });
  expect(parseLine(formatLine({ ...known, newField: {} }, 1)).timeline).toEqual(known);
});

test('any text survives a line, and no part of a line passes for a whole one', () => {
  const any = fc.string({ unit: 'binary' });
  const holds = (key, name, value, cut) => {
    const timeline = call({ key, attributes: { [name]: value, constructor: 1 } });
    const line = formatLine(timeline, 1).slice(0, -1);
    expect(line).not.toMatch(/[\r\n\0]/);
    expect(parseLine(line).timeline).toEqual(timeline);
    expect(parseLine(line.slice(0, 1 + (cut % (line.length - 1))))).toEqual({ skip: 'torn' });
  };
  fc.assert(fc.property(any, any, any, fc.nat(), holds), { seed: 1, numRuns: 500 });
});

test('a line with any field changed is skipped, or is safe to draw and count', () => {
  const fieldsOf = (object) =>
    Object.entries(object).flatMap(([name, value]) => [
      [object, name],
      ...(typeof value === 'object' ? fieldsOf(value) : []),
    ]);
  const odd = fc.constantFrom(undefined, 1e308, -1e308, -1, '__proto__', { toString: 1 }, [null]);
  const seen = new Set();
  const holds = (line, pick, value) => {
    const json = JSON.parse(line);
    const fields = fieldsOf(json);
    const [object, name] = fields[pick % fields.length];
    object[name] = value;
    const parsed = parseLine(JSON.stringify(json));
    seen.add('skip' in parsed);
    if ('skip' in parsed) return;
    expect(formatTimeline(parsed.timeline)).not.toMatch(/undefined|NaN|\[object/);
    const calls = recorder({ window: 'all' });
    calls.add(parsed.timeline);
    expect(calls.traffic()).toMatchObject([{ calls: 1 }]);
  };
  const property = fc.property(fc.constantFrom(...lines), fc.nat(), fc.oneof(odd, fc.jsonValue()), holds);
  fc.assert(property, { seed: 1, numRuns: 5000 });
  expect(seen).toEqual(new Set([true, false]));
});

test('a stream of text is refused by name', async () => {
  await expect(readAll(createReadStream(sample, 'utf8'))).rejects.toThrow('a stream with no encoding');
});

test('a second pass is an error, not an empty log', async () => {
  const log = readTimelines(sample);
  const count = async () => {
    let calls = 0;
    for await (const _ of log) calls++;
    return calls;
  };
  expect(await count()).toBe(3);
  await expect(count()).rejects.toThrow('can be iterated once');
});
