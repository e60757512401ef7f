/** How a policy document is kept in Redis, and what its reader and its writer have in common. */
import { isUtf8 } from 'node:buffer';
import { type Duration, parseDuration, printable } from 'leeway';
import { defineScript } from './client.js';

/** The hash, and the channel on which its revisions are announced. */
export function policiesKey(caller: string, prefix: string = 'leeway'): string {
  if (typeof prefix === 'string' && prefix !== '') return `${prefix}:v1:policies`;
  throw new TypeError(`${caller} needs prefix to be text that is not empty.`);
}

/** Gives nothing if there is no document, only the revision if that is ARGV[1], and otherwise every field. */
export const READ = defineScript(`
local revision = redis.call('HGET', KEYS[1], 'revision')
if not revision then return {} end
if revision == ARGV[1] then return { revision } end
local fields = redis.call('HMGET', KEYS[1], 'encoding', 'text')
return { revision, fields[1] or '', fields[2] or '' }
`);

/** From the clock, so that revisions go on rising after a flush. */
export const NEXT_REVISION = defineScript(`
local time = redis.call('TIME')
local stored = tonumber(redis.call('HGET', KEYS[1], 'revision')) or 0
return string.format('%.0f', math.max(stored + 1, time[1] * 1000000 + time[2]))
`);

/**
 * ARGV: revision, encoding, text. Gives the revision under which the text is stored, or '' if a newer document
 * is. The revision is fixed beforehand, so a write that a client sends again after a reconnect undoes nothing.
 */
export const WRITE = defineScript(`
local stored = redis.call('HGET', KEYS[1], 'revision')
if (tonumber(stored) or 0) >= tonumber(ARGV[1]) then
  return redis.call('HGET', KEYS[1], 'text') == ARGV[3] and stored or ''
end
redis.call('HSET', KEYS[1], 'revision', ARGV[1], 'encoding', ARGV[2], 'text', ARGV[3])
-- A user who may not publish has still stored the document, and readers poll.
redis.pcall('PUBLISH', KEYS[1], ARGV[1])
return ARGV[1]
`);

/** The fields `encoding` and `text`. */
export function toFields(input: string | Uint8Array | ArrayBuffer): [string, string] {
  if (typeof input === 'string') return ['utf8', input];
  const bytes = ArrayBuffer.isView(input)
    ? Buffer.from(input.buffer, input.byteOffset, input.byteLength)
    : Buffer.from(input);
  const encoding = isUtf8(bytes) && !bytes.includes(0) ? 'utf8' : 'base64';
  return [encoding, bytes.toString(encoding)];
}

/** `undefined` for an encoding that the format does not have. */
export function fromFields(encoding: string | undefined, text: string): string | Uint8Array | undefined {
  if (encoding === 'base64') return Buffer.from(text, 'base64');
  return encoding === 'utf8' ? text : undefined;
}

/** @throws {TypeError} if there are any. */
export function refuseOptions(caller: string, unknown: object): void {
  const [name] = Object.keys(unknown);
  if (name !== undefined) throw new TypeError(`${caller} has no option "${printable(name)}".`);
}

/** @throws {TypeError} unless it is above 0 and fits a timer. */
export function waitMs(caller: string, option: string, value: Duration): number {
  const ms = parseDuration(value);
  if (ms !== undefined && ms > 0 && ms < 2 ** 31) return ms;
  throw new TypeError(`${caller} needs ${option} to be a duration above 0 and up to 24 days, such as '5s'.`);
}
