import { createReadStream } from 'node:fs';
import type { PolicyDocument } from 'leeway';
import { type PolicyTarget, parsePolicies } from 'leeway/providers';
import type { Context } from './context.js';
import { fileError } from './exit.js';
import type { TargetOptions } from './options.js';

// Reading stops past the size that the parser refuses, so a log that is named by mistake costs nothing.
const MAX_BYTES = 4 * 1024 * 1024;

/** A policy file that an executor like the target would accept. */
export interface PolicyFile {
  /** What to call it in messages. */
  readonly file: string;
  readonly bytes: Uint8Array;
  readonly document: PolicyDocument;
  readonly target: PolicyTarget;
}

/** Reads a file, or standard input for `-`. @throws {UsageError} */
export async function readSource(
  context: Context,
  name: string,
): Promise<{ file: string; bytes: Uint8Array }> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const chunk of name === '-' ? context.io.stdin : createReadStream(context.path(name))) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > MAX_BYTES) break;
    }
  } catch (error) {
    throw fileError('read', name, error);
  }
  return { file: name === '-' ? '<stdin>' : name, bytes: Buffer.concat(chunks) };
}

/** What the options say that the service has in code. @throws {UsageError | PolicyError} about `--base`. */
export async function readTarget(context: Context, options: TargetOptions): Promise<PolicyTarget> {
  const target = {
    names: {
      classifiers: options.classifier ?? [],
      backoffs: options.backoff ?? [],
      breakers: options.breaker ?? [],
      budgets: options.budget ?? [],
      limits: options.limit ?? [],
    },
    allowChaos: options.allowChaos === true,
  };
  if (options.base === undefined) return target;
  const { file, bytes } = await readSource(context, options.base);
  // Its names are checked with the file's, which may define them.
  return { ...target, code: parsePolicies(bytes, { file }) };
}

/** Reads and checks a policy file. @throws {UsageError} if it cannot be read, {PolicyError} if it is bad. */
export async function readPolicyFile(
  context: Context,
  name: string,
  options: TargetOptions,
): Promise<PolicyFile> {
  const target = await readTarget(context, options);
  const { file, bytes } = await readSource(context, name);
  return { file, bytes, target, document: parsePolicies(bytes, { file, target }) };
}
