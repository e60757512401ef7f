/** Why a client has no connection, which it says only in its `error` events. */
import { type EventEmitter, errorMonitor } from 'node:events';

const HINTS = new Map([
  ['WRONGPASS', 'check its user name and password'],
  ['NOAUTH', 'Redis wants a password'],
]);

/** One pair of listeners for a client, however many stores and providers use it. */
const watched = new WeakMap<object, { code?: string | undefined }>();

/** Returns what gives the words for the client's last failure since it was ready, or `''`. */
export function watchFailures(client: object): () => string {
  const last = watched.get(client) ?? {};
  if (!watched.has(client) && emits(client)) {
    watched.set(client, last);
    // Unlike a listener for `error`, a monitor does not count as handling it.
    client.on(errorMonitor, (error: unknown) => {
      last.code = codeOf(error) ?? last.code;
    });
    client.on('ready', () => {
      last.code = undefined;
    });
  }
  return () => {
    if (last.code === undefined) return '';
    const hint = HINTS.get(last.code);
    return ` Its last error was ${last.code}${hint === undefined ? '' : `: ${hint}`}.`;
  };
}

/** By shape, since ioredis mixes the methods in. */
function emits(client: object): client is EventEmitter {
  return 'on' in client && typeof client.on === 'function';
}

/** Only the code is kept, because ioredis puts the failed command on its error, password and all. */
function codeOf(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  const { code } = error as { code?: unknown };
  return /^[A-Z][A-Z\d_]{2,}(?= |$)/.exec(typeof code === 'string' ? code : error.message)?.[0];
}
