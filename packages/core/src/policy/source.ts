import { redact } from '../timeline/redact.js';
import type { PolicyProblem } from './policy-error.js';
import { fold } from './spelling.js';

/** The text that a document was read from. */
export interface PolicySource {
  /** Shown in errors, before the line and column. */
  readonly file?: string;
  /** Where the value at `path` starts, or its key. `path` is spelt as in the text. Both count from 1. */
  locate(path: (string | number)[], part?: 'key' | 'value'): { line: number; column: number } | undefined;
  /** What the reader itself found wrong, such as duplicate keys. They join the one `PolicyError`. */
  readonly problems?: readonly PolicyProblem[];
}

/** The steps from the root of a document to a value. */
export type Path = readonly (string | number)[];

/** A problem that does not have its place in the text yet. */
export interface Finding {
  readonly path: Path;
  readonly message: string;
  readonly value?: unknown;
  readonly suggestion?: string;
  readonly part?: 'key' | 'value';
}

/** A source, and the document as it was read from it. */
export interface Provenance {
  readonly source: PolicySource;
  readonly written: unknown;
}

// A registered symbol, so that one copy of the package can read what another has marked.
const PROVENANCE = Symbol.for('leeway.PolicySource');

/**
 * Marks a raw document as read from text, and returns it. Its problems then have lines and columns, and a
 * duration other than 0 needs a unit. The mark is not enumerable. A scalar or a frozen object cannot carry it.
 */
export function withSource<T>(document: T, source: PolicySource): T {
  return withProvenance(document, { source, written: document });
}

/** Marks `document` itself, in a way that copying and JSON leave out. */
export function withProvenance<T>(document: T, provenance: Provenance | undefined): T {
  if (provenance && typeof document === 'object' && document !== null) {
    Reflect.defineProperty(document, PROVENANCE, { value: provenance, configurable: true });
  }
  return document;
}

/** What `withProvenance` marked a document with, if anything. */
export function provenanceOf(document: unknown): Provenance | undefined {
  return typeof document === 'object' && document !== null ? Reflect.get(document, PROVENANCE) : undefined;
}

/** Gives a finding its file, line and column, and spells its path as the text does. */
export function place({ path, part = 'value', ...rest }: Finding, provenance?: Provenance): PolicyProblem {
  if (!provenance) return { path: formatPath(path), ...rest };
  const { source, written } = provenance;
  const spelt = asWritten(path, written);
  let position = source.locate(spelt, part);
  // Something that is missing has no place of its own, so it takes that of what should hold it.
  for (let length = spelt.length - 1; !position && length >= 0; length--) {
    position = source.locate(spelt.slice(0, length), 'key');
  }
  return { path: formatPath(spelt), ...rest, file: source.file, ...position };
}

function asWritten(path: Path, written: unknown): (string | number)[] {
  let node = written;
  return path.map((step) => {
    if (typeof node !== 'object' || node === null) return step;
    const key = Object.hasOwn(node, step)
      ? step
      : (Object.keys(node).find((other) => fold(other) === fold(String(step))) ?? step);
    node = Object.hasOwn(node, key) ? Reflect.get(node, key) : undefined;
    return key;
  });
}

function formatPath(path: Path): string {
  const steps = path.map((step, index) => {
    if (typeof step === 'number') return `[${step}]`;
    if (!/^[A-Za-z_$][\w$-]*$/.test(step)) return `[${JSON.stringify(redact(step))}]`;
    return index === 0 ? step : `.${step}`;
  });
  return steps.join('');
}
