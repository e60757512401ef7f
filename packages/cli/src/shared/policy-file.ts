import { createReadStream } from 'node:fs';
import type { PolicySource, PolicyTarget } from 'leeway';
import { parseMappingText, parsePolicies } from 'leeway/providers';
import { type ProxyFile, parseProxyFile } from 'leeway/proxy';
import { Policies } from '../analysis/policies.js';
import type { Context } from './context.js';
import { fileError } from './exit.js';
import type { TargetOptions } from './options.js';

// Reading stops past the size that the parser refuses, so a log that is named by mistake costs nothing.
const MAX_BYTES = 4 * 1024 * 1024;

/** The machine that reads a file seldom has its secrets. This passes both for a URL and for `user:password`. */
const ANY_SECRET = 'http://secret.invalid';

/** A file as it was read, unchecked. */
export interface Input {
  /** What to call it in messages. */
  readonly file: string;
  readonly bytes: Uint8Array;
}

/** A file that an executor like the target, or a proxy, would accept. */
export interface PolicyFile {
  readonly file: string;
  /** For a cuttle file, those that its zones stand for. */
  readonly policies: Policies;
  /** Present if it has a `proxy` section or is a cuttle file. */
  readonly proxy: ProxyFile | undefined;
  readonly source: PolicySource;
}

/** Reads a file, or standard input for `-`. @throws {UsageError} */
export async function readInput(context: Context, name: string): Promise<Input> {
  const stream = name === '-' ? context.takeStdin() : createReadStream(context.path(name));
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const chunk of stream) {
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
  const { file, bytes } = await readInput(context, options.base);
  // Its names are checked with the file's, which may define them.
  return { ...target, code: parsePolicies(bytes, { file }) };
}

/** Checks a policy document, with or without a `proxy` section, or a cuttle file. @throws {PolicyError} */
export function parsePolicyFile({ file, bytes }: Input, target: PolicyTarget): PolicyFile {
  const { data, source } = parseMappingText(bytes, { file });
  const isProxy = Object.keys(data).some((name) => /^(?:proxy|zones)$/i.test(name));
  const proxy = isProxy ? parseProxyFile(bytes, { file, target, env: () => ANY_SECRET }) : undefined;
  const document = proxy?.document ?? parsePolicies(bytes, { file, target });
  return { file, policies: new Policies(document, target), proxy, source };
}

/** Reads and checks a policy file. @throws {UsageError} if it cannot be read, {PolicyError} if it is bad. */
export async function readPolicyFile(
  context: Context,
  name: string,
  target: PolicyTarget,
): Promise<PolicyFile> {
  return parsePolicyFile(await readInput(context, name), target);
}
