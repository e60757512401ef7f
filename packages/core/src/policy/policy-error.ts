import { brand } from '../error/brand.js';
import { cut, printable, redact } from '../timeline/redact.js';

/** One thing wrong with a policy document. */
export interface PolicyProblem {
  /** Where it is, such as `policies["payments.Charge"].maxAttempts`. Empty for the document as a whole. */
  readonly path: string;
  /** What is wrong and what is allowed. */
  readonly message: string;
  /** What was found. In a `PolicyError` it is a scalar that is safe to log: short, and without URL secrets. */
  readonly value?: unknown;
  readonly file?: string;
  /** Counts from 1. */
  readonly line?: number;
  /** Counts from 1. */
  readonly column?: number;
  /** What was probably meant, such as the nearest known name. */
  readonly suggestion?: string;
}

const MAX_LISTED = 50;

/** A policy document was refused whole. The message lists the first 50 problems, and `problems` has all. */
export class PolicyError extends Error {
  declare readonly problems: readonly PolicyProblem[];

  constructor(problems: readonly PolicyProblem[], options?: { cause?: unknown }) {
    const safe = problems.map(makeSafe);
    super(summarize(problems, safe), options?.cause === undefined ? undefined : { cause: options.cause });
    // Not enumerable, or an uncaught error would print every problem twice.
    Object.defineProperty(this, 'problems', { value: safe, configurable: true });
  }

  static {
    brand(PolicyError, 'PolicyError');
  }
}

function safeText(text: string, maxLength: number): string {
  const safe = printable(redact(text));
  return safe.length > maxLength ? `${cut(safe, maxLength)}…` : safe;
}

function safeValue(value: unknown): unknown {
  if (typeof value === 'string') return safeText(value, 80);
  if (value === null || typeof value === 'number' || typeof value === 'boolean') return value;
  if (Array.isArray(value)) return value.length === 0 ? 'an empty list' : 'a list';
  if (typeof value !== 'object') return `a ${typeof value}`;
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  return tag === 'Object' ? 'a mapping' : `an instance of ${safeText(tag, 40)}`;
}

function makeSafe({ path, message, value, file, line, column, suggestion }: PolicyProblem): PolicyProblem {
  return {
    path: safeText(path, 300),
    message: safeText(message, 600),
    ...(value !== undefined && { value: safeValue(value) }),
    ...(file !== undefined && { file: safeText(file, 300) }),
    ...(line !== undefined && { line }),
    ...(column !== undefined && { column }),
    ...(suggestion !== undefined && { suggestion: safeText(suggestion, 200) }),
  };
}

function summarize(given: readonly PolicyProblem[], safe: readonly PolicyProblem[]): string {
  const lines = safe
    .slice(0, MAX_LISTED)
    .map((problem, index) => `  ${describe(problem, typeof given[index]?.value === 'string')}`);
  if (safe.length > MAX_LISTED) lines.push(`  … and ${safe.length - MAX_LISTED} more, in error.problems`);
  const count = safe.length === 1 ? '1 problem' : `${safe.length} problems`;
  return [`The policy document has ${count}:`, ...lines].join('\n');
}

function describe(problem: PolicyProblem, quoteValue: boolean): string {
  const { path, message, value, file, line, column, suggestion } = problem;
  const position = line === undefined ? [file] : [file ?? '<text>', line, column];
  const place = position.filter((part) => part !== undefined).join(':');
  const shown = quoteValue ? `"${value}"` : value === null ? 'empty' : String(value);
  const subject = value === undefined ? path : `${path || 'the document'} is ${shown}`;
  const text = [place, subject, message].filter(Boolean).join(': ');
  return suggestion === undefined ? text : `${text.replace(/\.$/, '')}. Did you mean "${suggestion}"?`;
}
