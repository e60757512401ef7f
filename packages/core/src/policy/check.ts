import { PolicyError, type PolicyProblem } from './policy-error.js';
import { REFUSED, Reader, type Reference } from './reader.js';
import { documentSchema, type PolicyDocument } from './schema.js';
import { type Finding, type Path, type Provenance, place, provenanceOf, withProvenance } from './source.js';

const MAX_DEPTH = 32;

/** A document after its shape was checked, good or not. */
export interface Reading {
  /** Canonical, but with `REFUSED` for each bad value while there are findings. */
  readonly document: Readonly<Record<string, unknown>>;
  /** Later checks add theirs. */
  readonly findings: Finding[];
  readonly references: readonly Reference[];
  readonly provenance: Provenance | undefined;
}

/**
 * Checks a policy document's shape, and returns it in canonical form: plain JSON, with one spelling for each
 * field and word and with durations in milliseconds. Names, and rules that span layers, are checked when an
 * executor takes the document.
 *
 * @throws {PolicyError} listing every problem.
 */
export function checkPolicies(document: unknown): PolicyDocument {
  const reading = readDocument(document);
  const problems = problemsOf(reading);
  if (problems.length > 0) throw new PolicyError(problems);
  return withProvenance(reading.document, reading.provenance);
}

/** Reads a document's shape. What is wrong goes into the reading's findings. */
export function readDocument(input: unknown): Reading {
  const provenance = provenanceOf(input);
  // A checked document keeps its source for positions, but its numbers are milliseconds by then.
  const reader = new Reader(provenance !== undefined && provenance.written === input);
  const fault = findNestingFault(input);
  if (fault) reader.findings.push(fault);
  const document = fault ? REFUSED : reader.read(documentSchema, input, []);
  return {
    document: document === REFUSED ? {} : (document as Record<string, unknown>),
    findings: reader.findings,
    references: reader.references,
    provenance,
  };
}

/** Everything found wrong with a document, in the order of its text. */
export function problemsOf({ findings, provenance }: Reading): PolicyProblem[] {
  const own = (provenance?.source.problems ?? []).map((each) => ({ file: provenance?.source.file, ...each }));
  return [...own, ...findings.map((finding) => place(finding, provenance))].sort(
    (a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0),
  );
}

function findNestingFault(root: unknown): Finding | undefined {
  const ancestors = new Set<object>();
  // An object that aliases reach by many paths is walked again only from a greater depth.
  const clearedAt = new Map<object, number>();
  const visit = (node: unknown, path: Path): Finding | undefined => {
    if (typeof node !== 'object' || node === null) return undefined;
    if (ancestors.has(node)) return { path, message: 'contains itself: a document cannot be circular' };
    if (path.length >= MAX_DEPTH) return { path, message: `is nested more than ${MAX_DEPTH} levels deep` };
    if ((clearedAt.get(node) ?? -1) >= path.length || ArrayBuffer.isView(node)) return undefined;
    ancestors.add(node);
    for (const [key, child] of Object.entries(node)) {
      if (typeof child !== 'object') continue;
      const fault = visit(child, [...path, Array.isArray(node) ? Number(key) : key]);
      if (fault) return fault;
    }
    ancestors.delete(node);
    clearedAt.set(node, path.length);
    return undefined;
  };
  return visit(root, []);
}
