import { field, textField } from '../classify/shape.js';
import { cut, redact } from './redact.js';
import type { ErrorSummary } from './timeline.js';

const MAX_MESSAGE_LENGTH = 1000;
const MAX_NAME_LENGTH = 100;
/** How much is redacted for each character kept: masking shortens text, and a huge message must stay cheap. */
const READ_AHEAD = 8;
const MAX_CAUSE_DEPTH = 8;

/**
 * Describes a thrown value by its name, message and code, with secrets masked and the message cut to 1,000
 * characters. It reads nothing else of the value, keeps no reference to it, and never throws.
 */
export function summarizeError(thrown: unknown): ErrorSummary {
  if (Object(thrown) !== thrown) {
    const name = thrown === null ? 'null' : typeof thrown;
    return { name, message: safeText(String(thrown), MAX_MESSAGE_LENGTH) };
  }
  const name = safeText(textField(thrown, 'name') || 'Object', MAX_NAME_LENGTH);
  const message = safeText(textField(thrown, 'message'), MAX_MESSAGE_LENGTH);
  const code = findCode(thrown);
  return code === undefined ? { name, message } : { name, message, code: safeText(code, MAX_NAME_LENGTH) };
}

/** A summary as text: `TypeError: fetch failed (ECONNRESET)`. Pass it through `printable` for a terminal. */
export function errorText({ name, message, code }: ErrorSummary): string {
  const text = message === '' ? name : `${name}: ${message}`;
  return code === undefined || message.includes(code) ? text : `${text} (${code})`;
}

/** fetch puts the system's error in `cause`, inside an `AggregateError` when it tried several addresses. */
function findCode(error: unknown): string | undefined {
  let current = error;
  for (let depth = 0; depth < MAX_CAUSE_DEPTH && current !== undefined; depth++) {
    const code = field(current, 'code');
    if ((typeof code === 'string' && code !== '') || typeof code === 'number') return String(code);
    current = field(current, 'cause') ?? field(current, 'errors', 0);
  }
  return undefined;
}

function safeText(text: string, maxLength: number): string {
  const isWhole = text.length <= maxLength * READ_AHEAD;
  const safe = redact(isWhole ? text : withoutOpenCredentials(text.slice(0, maxLength * READ_AHEAD)));
  if (isWhole && safe.length <= maxLength) return safe;
  // A copy even where masking has made it short, since it may still be a slice of a huge message.
  return [...cut(safe, maxLength - 1), '…'].join('');
}

/** Text cut before a URL's `@` ends in credentials that `redact` would take for a host. */
function withoutOpenCredentials(head: string): string {
  const slashes = head.lastIndexOf('//');
  if (slashes === -1) return head;
  const isPastCredentials = /\s|^(?:[^/?#]*@)?[^:/?#@]*(?::\d+)?[/?#]/.test(head.slice(slashes + 2));
  return isPastCredentials ? head : head.slice(0, slashes + 2);
}
