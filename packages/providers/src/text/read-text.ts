// From text to plain data that knows the line and column of each of its parts.
import { PolicyError, type PolicyProblem, type PolicySource, withSource } from 'leeway';
import { LineCounter } from 'yaml';
import { decode } from './decode.js';
import { type Fault, Unreadable } from './fault.js';
import { blankJsonComments } from './json-comments.js';
import { parseMapping } from './syntax.js';
import { type RawDocument, toDocument } from './to-document.js';

type Path = readonly (string | number)[];

/** The unchecked document, marked with its source. Throws a `PolicyError` if the text yields none. */
export function readPolicies(input: string | Uint8Array, file: string | undefined): object {
  return readText(input, file).data;
}

/** As `readPolicies`, and also gives the source itself. */
export function readText(
  input: string | Uint8Array,
  file: string | undefined,
): { data: Record<string, unknown>; source: PolicySource } {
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
