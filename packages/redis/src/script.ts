import { createHash } from 'node:crypto';
import type { Evaluate } from './drivers.js';

/** A Lua script, and the name by which Redis remembers it. */
export interface Script {
  readonly source: string;
  readonly sha: string;
}

/** A replica refused a script at its first write, so nothing was changed and it can be sent elsewhere. */
export class ReplicaError extends Error {
  constructor() {
    super("This Redis is a replica, and answered READONLY: connect to the primary's address.");
  }
}

/** Hashes the source, so do it once and not for each run. */
export function defineScript(source: string): Script {
  return { source, sha: createHash('sha1').update(source).digest('hex') };
}

/** Sends the source only to a server that lacks it, as a new primary does. @throws {ReplicaError} */
export async function runScript(
  evaluate: Evaluate,
  { sha, source }: Script,
  keys: readonly string[],
  args: readonly string[],
): Promise<unknown> {
  try {
    return await evaluate('evalsha', sha, keys, args);
  } catch (error) {
    if (!(error instanceof Error && error.message.startsWith('NOSCRIPT'))) throwInWords(error);
    return evaluate('eval', source, keys, args).catch(throwInWords);
  }
}

function throwInWords(error: unknown): never {
  if (!(error instanceof Error)) throw error;
  // Before version 7, Redis puts the code in the middle of a script's error.
  if (/(?:^| -)READONLY /.test(error.message)) throw new ReplicaError();
  // node-redis 5 says nothing when a command times out unsent.
  if (error.message === '')
    throw new Error(`The Redis client gave up on a command (${error.constructor.name}).`);
  throw error;
}
