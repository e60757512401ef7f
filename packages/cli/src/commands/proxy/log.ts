import type { Log } from 'leeway';
import type { Context } from '../../shared/context.js';
import { safe } from '../../shared/text.js';

// The synonyms are those that cuttle takes.
const RANKS = new Map(Object.entries({ debug: 0, info: 1, warn: 2, warning: 2, error: 3, err: 3, fatal: 3 }));
const DEFAULT_RANK = 1;

/** Writes lines at or above `LOGLEVEL` to standard error. A level that is not known is a warning, and means `info`. */
export function createLog(context: Context): Required<Log> {
  const wanted = context.io.env.LOGLEVEL || 'info';
  const least = RANKS.get(wanted.toLowerCase());
  const writer = (level: keyof Log) => {
    if ((RANKS.get(level) ?? DEFAULT_RANK) < (least ?? DEFAULT_RANK)) return () => {};
    return (message: string) =>
      context.note(
        `${new Date().toISOString()} ${level.padEnd(5)} ${safe(message.replace(/^leeway: /, ''))}`,
      );
  };
  const log = { debug: writer('debug'), info: writer('info'), warn: writer('warn'), error: writer('error') };
  if (least === undefined)
    log.warn(`LOGLEVEL is "${wanted}", so info is used: write debug, info, warn or error.`);
  return log;
}
