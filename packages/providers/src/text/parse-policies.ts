import {
  checkPolicies,
  type PolicyDocument,
  PolicyError,
  type PolicyProblem,
  type PolicySource,
  type PolicyTarget,
  withSource,
} from 'leeway';
import { LineCounter } from 'yaml';
import { decode } from './decode.js';
import { type Fault, Unreadable } from './fault.js';
import { blankJsonComments } from './json-comments.js';
import { rehearse } from './rehearse.js';
import { parseMapping } from './syntax.js';
import { type RawDocument, toDocument } from './to-document.js';

type Path = readonly (string | number)[];

/**
 * Reads a policy document from YAML or JSON, and checks its shape. Bytes may be UTF-8, UTF-16 or
 * Windows-1252. The names of classifiers, budgets and limits are checked when an executor takes the document.
 *
 * @param options.file Shown in errors before the line and column. Default: none.
 * @param options.target Checks the names now, and all else that such an executor would. Default: none.
 * @throws {PolicyError} listing every problem.
 * @example executor.update(parsePolicies(await readFile(path), { file: path }));
 */
export function parsePolicies(
  input: string | Uint8Array | ArrayBuffer,
  options: { readonly file?: string | undefined; readonly target?: PolicyTarget } = {},
): PolicyDocument {
  const document = readPolicies(textOrBytes('parsePolicies', input), options.file);
  if (options.target !== undefined) rehearse(document, options.target);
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
  return readText(textOrBytes('parseMappingText', input), options.file);
}

function textOrBytes(owner: string, input: unknown): string | Uint8Array {
  if (typeof input === 'string') return input;
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  throw new TypeError(`${owner} takes the text or the bytes of a policy document.`);
}

/** The unchecked document, marked with its source. Throws a `PolicyError` if the text yields none. */
export function readPolicies(input: string | Uint8Array, file: string | undefined): object {
  return readText(input, file).data;
}

function readText(input: string | Uint8Array, file: string | undefined) {
  const lines = new LineCounter();
  const positionOf = (offset: number) => {
    const { line, col } = lines.linePos(offset);
    return { line, column: col };
  };
  const problemOf = ({ message, offset, path = [] }: Fault): PolicyProblem => ({
    path: formatPath(path),
    message,
    file,
    ...(offset !== undefined && positionOf(offset)),
  });

  try {
    const text = decode(input);
    lines.addNewLine(0);
    for (const { index } of text.matchAll(/\n/g)) lines.addNewLine(index + 1);
    const root = parseMapping(blankJsonComments(text));
    const rootOffset = root.range[0];
    const raw = toDocument(root);
    const sections = Object.values(raw.document);
    if (sections.length > 0 && sections.every((section) => section === null)) {
      throw new Unreadable({
        message:
          'has only empty sections, like a file that was cut off: write `policies: {}` for no policies',
        offset: rootOffset,
      });
    }
    const source: PolicySource = {
      file,
      problems: raw.faults.map(problemOf),
      locate(path, part = 'value') {
        const offset = path.length === 0 ? rootOffset : offsetOf(raw, path, part);
        return offset === undefined ? undefined : positionOf(offset);
      },
    };
    return { data: withSource(raw.document as Record<string, unknown>, source), source };
  } catch (error) {
    throw error instanceof Unreadable ? new PolicyError(error.faults.map(problemOf)) : error;
  }
}

function offsetOf({ document, offsets }: RawDocument, path: Path, part: 'key' | 'value'): number | undefined {
  let node: unknown = document;
  let offset: number | undefined;
  for (const step of path) {
    offset = offsets.get(node)?.get(step)?.[part];
    if (offset === undefined) return undefined;
    node = Reflect.get(node as object, step);
  }
  return offset;
}

/** Spelt as in the problems that `checkPolicies` finds: `policies["payments.Charge"].retryOn[0]`. */
function formatPath(path: Path): string {
  const steps = path.map((step, index) => {
    if (typeof step === 'number' || !/^[A-Za-z_$][\w$-]*$/.test(step)) return `[${JSON.stringify(step)}]`;
    return index === 0 ? step : `.${step}`;
  });
  return steps.join('');
}
