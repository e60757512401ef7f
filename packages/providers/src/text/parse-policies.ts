import {
  checkPolicies,
  type PolicyDocument,
  type PolicySource,
  type PolicyTarget,
  resolvePolicies,
} from 'leeway';
import { checkOptionNames } from '../options.js';
import { readPolicies, readText } from './read-text.js';

const REGISTRIES = ['classifiers', 'backoffs', 'breakers', 'budgets', 'limits'];

/**
 * Reads a policy document from YAML or JSON, and checks its shape. Bytes may be UTF-8, UTF-16 or
 * Windows-1252. The names of classifiers, budgets and limits are checked when an executor takes the document.
 *
 * @param options.file Shown in errors before the line and column. Default: none.
 * @param options.target Checks the names now, and all else that such an executor would. Default: none.
 * @throws {PolicyError} listing every problem.
 * @throws {TypeError} if an option is unknown or bad.
 * @example executor.update(parsePolicies(await readFile(path), { file: path }));
 */
export function parsePolicies(
  input: string | Uint8Array | ArrayBuffer,
  options: { readonly file?: string | undefined; readonly target?: PolicyTarget | undefined } = {},
): PolicyDocument {
  checkOptionNames('parsePolicies', options, ['file', 'target']);
  const { file, target } = options;
  if (target !== undefined) checkTarget(target);
  const document = readPolicies(textOrBytes('parsePolicies', input), file);
  if (target !== undefined) resolvePolicies(document, target);
  return checkPolicies(document);
}

/**
 * Reads a mapping from YAML or JSON as `parsePolicies` does, and checks nothing of its shape: for a format of
 * your own, or a section that the executor passes over. `source` locates each key and value, and its `problems`
 * are faults that left the rest readable, such as duplicate keys. `checkPolicies(data)` reports those itself.
 *
 * @param options.file Shown in errors before the line and column. Default: none.
 * @throws {PolicyError} if the text holds no mapping.
 */
export function parseMappingText(
  input: string | Uint8Array | ArrayBuffer,
  options: { readonly file?: string | undefined } = {},
): { data: Record<string, unknown>; source: PolicySource } {
  checkOptionNames('parseMappingText', options, ['file']);
  return readText(textOrBytes('parseMappingText', input), options.file);
}

function textOrBytes(owner: string, input: unknown): string | Uint8Array {
  if (typeof input === 'string') return input;
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  throw new TypeError(`${owner} takes the text or the bytes of a policy document.`);
}

function checkTarget(target: PolicyTarget): void {
  checkOptionNames('The target of parsePolicies', target, ['names', 'code', 'allowChaos']);
  for (const [registry, list] of Object.entries(target.names ?? {})) {
    const isList =
      list === undefined || (Array.isArray(list) && list.every((name) => typeof name === 'string'));
    if (!isList || !REGISTRIES.includes(registry)) {
      throw new TypeError(`names takes a list of names under each of ${REGISTRIES.join(', ')}.`);
    }
  }
}
