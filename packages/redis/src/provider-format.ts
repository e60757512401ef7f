/** How a policy document is kept in Redis. */
import { isUtf8 } from 'node:buffer';
import { defineScript } from './script.js';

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

/** The fields `encoding` and `text`. Clients carry text, so bytes that are not UTF-8 go as base64. */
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
