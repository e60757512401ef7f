/** A log that has lines waiting. */
export interface Unwritten {
  /** The event loop has emptied, and can be given more work. */
  flush(): unknown;
  /** The process is ending, by `process.exit()` or an uncaught error. */
  flushNow(): void;
}

const waiting = new Set<Unwritten>();

function onBeforeExit(): void {
  for (const log of waiting) log.flush();
}

function onExit(): void {
  for (const log of waiting) log.flushNow();
}

/** Has `log` written before the process ends. All logs share one pair of listeners. */
export function flushAtExit(log: Unwritten): void {
  if (waiting.size === 0) process.on('beforeExit', onBeforeExit).on('exit', onExit);
  waiting.add(log);
}

/** Undoes `flushAtExit`. The listeners go with the last log. */
export function forgetAtExit(log: Unwritten): void {
  waiting.delete(log);
  if (waiting.size === 0) process.off('beforeExit', onBeforeExit).off('exit', onExit);
}
