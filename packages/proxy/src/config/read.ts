import { dirname } from 'node:path';
import {
  checkPolicies,
  type PolicyDocument,
  PolicyError,
  type PolicyProblem,
  type PolicyTarget,
  resolvePolicies,
} from 'leeway';
import { parseMappingText } from 'leeway/providers';
import { isCuttle, readCuttle } from './cuttle.js';
import { Field, fold } from './field.js';
import type { ProxySection } from './input.js';
import { readSection } from './read-section.js';
import type { ProxySettings } from './settings.js';

/** The options of `parseProxyFile`. */
export interface ProxyFileOptions {
  /** Shown in errors. The CA's paths in a `proxy` section are relative to its folder. Default: none. */
  readonly file?: string | undefined;
  /** Checks the names in the policies now, as `parsePolicies` does. Default: none. */
  readonly target?: PolicyTarget | undefined;
  /** Looks up an environment variable. Default: in `process.env`. */
  readonly env?: ((name: string) => string | undefined) | undefined;
}

interface ReadOptions extends ProxyFileOptions {
  /** Makes the limits of a cuttle file shared, for an executor that has a store. Default: false. */
  readonly fleet?: boolean;
  /** The registered classifier that the policies of a cuttle file name. Default: none, so `auto`. */
  readonly cuttleClassifier?: string;
}

const processEnv = (name: string) => (Object.hasOwn(process.env, name) ? process.env[name] : undefined);

/**
 * Reads a policy document that has a `proxy` section, or a cuttle file. The `proxy` section of the document
 * that it returns is in canonical spelling, and has no secret.
 *
 * @throws {PolicyError} listing every problem of the section and of the policies.
 */
export function readProxyFile(
  input: string | Uint8Array,
  { file, target, env = processEnv, fleet = false, cuttleClassifier }: ReadOptions = {},
): { settings: ProxySettings; document: PolicyDocument } {
  const { data, source } = parseMappingText(input, { file });
  const problems: PolicyProblem[] = [];
  const root = new Field(data, [], problems, source);
  if (isCuttle(data)) {
    for (const problem of source.problems ?? []) problems.push(problem);
    const { settings, document } = accepted(readCuttle(root, fleet, cuttleClassifier), problems);
    return { settings, document: checkPolicies(document) };
  }

  const name = Object.keys(data).find((key) => fold(key) === 'proxy') ?? 'proxy';
  const section = readSection(root.child(name, data[name]), { baseDir: dirname(file ?? '.'), env });
  let document: PolicyDocument = {};
  try {
    if (target !== undefined) resolvePolicies(data, target);
    document = checkPolicies(data);
  } catch (error) {
    if (!(error instanceof PolicyError)) throw error;
    for (const problem of error.problems) problems.push(problem);
  }
  const { settings, shown } = accepted(section, problems);
  // In place, as a copy would lose the positions in the text.
  return { settings, document: Object.assign(document, { proxy: shown }) };
}

/**
 * Checks a `proxy` section that is written in code.
 *
 * @param options.baseDir What the CA's paths are relative to. Default: the working directory.
 * @throws {PolicyError} listing every problem.
 */
export function proxySettings(
  section: ProxySection,
  { baseDir = '.' }: { readonly baseDir?: string } = {},
): ProxySettings {
  const problems: PolicyProblem[] = [];
  const read = readSection(new Field(section, ['proxy'], problems), { baseDir, env: processEnv });
  return accepted(read, problems).settings;
}

function accepted<T>(result: T | undefined, problems: PolicyProblem[]): T {
  if (result !== undefined && problems.length === 0) return result;
  throw new PolicyError(
    problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0)),
  );
}
