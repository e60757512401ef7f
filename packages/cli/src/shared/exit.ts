/** The exit statuses. `usage` covers all that keeps a command from doing its work. */
export const EXIT = { ok: 0, findings: 1, usage: 2 } as const;

/** The command cannot run as asked. Its message is shown on one line, and the status is 2. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

const FILE_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
};

/** Says in plain words why a file could not be read or written. */
export function fileError(verb: 'read' | 'write', file: string, error: unknown): UsageError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  const why = verb === 'write' && code === 'ENOENT' ? 'its folder does not exist' : FILE_FAULTS[code];
  return new UsageError(`cannot ${verb} ${file}: ${why ?? message}`, { cause: error });
}
