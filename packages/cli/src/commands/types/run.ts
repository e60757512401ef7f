import { printable } from 'leeway';
import type { Context } from '../../shared/context.js';
import { UsageError } from '../../shared/exit.js';
import type { JsonOptions, TargetOptions } from '../../shared/options.js';
import { readPolicyFile, readTarget } from '../../shared/policy-file.js';

/** Prints a module that makes a key outside the file a compile error. */
export async function types(
  context: Context,
  name: string,
  options: TargetOptions & JsonOptions,
): Promise<void> {
  const { file, policies } = await readPolicyFile(context, name, await readTarget(context, options));
  const entries = policies.named.toSorted();
  const keys = entries.filter((entry) => !entry.endsWith('.*'));
  const prefixes = entries.filter((entry) => entry.endsWith('.*')).map((entry) => entry.slice(0, -1));
  if (options.json) return context.printJson({ keys, prefixes });
  if (entries.length === 0)
    throw new UsageError(`${file} names no key under "policies", so no call would compile`);

  const members = [
    ...keys.map((key) => `'${escaped(key, /[\\']/g)}'`),
    ...prefixes.map((prefix) => `\`${escaped(prefix, /[\\`$]/g)}\${string}\``),
  ];
  context.print(`// Written by \`leeway types\`. Change the policy file and run it again, rather than editing this.
import type {} from 'leeway';

export type PolicyKey =
${members.map((member) => `  | ${member}`).join('\n')};

declare module 'leeway' {
  interface Register {
    keys: PolicyKey;
  }
}`);
}

function escaped(text: string, special: RegExp): string {
  return printable(text.replace(special, '\\$&'));
}
