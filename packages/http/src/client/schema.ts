import { printable } from 'leeway';
import { brand } from './brand.js';

/** One thing that a schema found wrong. */
export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

type Verdict<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };

/** A Standard Schema, as made by valibot, zod and others. */
export interface StandardSchema<Input = unknown, Output = Input> {
  readonly '~standard': {
    readonly validate: (value: unknown) => Verdict<Output> | Promise<Verdict<Output>>;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

const MOST_PLACES = 5;

/** A body failed its schema. After `request` nothing was sent. After `response` the request took effect. */
export class ValidationError extends Error {
  readonly subject: 'request' | 'response';
  /** The schema's own. They may quote values, so they are not enumerable and stay out of logs. */
  declare readonly issues: readonly SchemaIssue[];

  constructor(message: string, facts: { subject: 'request' | 'response'; issues: readonly SchemaIssue[] }) {
    super(message);
    this.subject = facts.subject;
    Object.defineProperty(this, 'issues', { value: facts.issues });
  }

  static {
    brand(ValidationError, 'ValidationError');
  }
}

/** Whether `error` is a `ValidationError`, from this copy of the package or another. */
export function isValidationError(error: unknown): error is ValidationError {
  return error instanceof ValidationError;
}

/** The schema's output for `value`, or `value` itself if there is no schema. */
export async function validate(
  schema: StandardSchema | undefined,
  value: unknown,
  subject: 'request' | 'response',
  label: string,
): Promise<unknown> {
  if (schema === undefined) return value;
  const verdict = await schema['~standard'].validate(value);
  if (!verdict.issues) return verdict.value;
  const { issues } = verdict;
  const places = [...new Set(issues.slice(0, MOST_PLACES).map(placeOf))].join(', ');
  const more = issues.length > MOST_PLACES ? ` and ${issues.length - MOST_PLACES} more` : '';
  throw new ValidationError(
    printable(`${label}: the ${subject} body fails its schema at ${places}${more}. See the error's issues.`),
    { subject, issues },
  );
}

function placeOf({ path = [] }: SchemaIssue): string {
  const steps = path.map((step) => String(typeof step === 'object' ? step.key : step));
  return steps.join('.').slice(0, 100) || 'its root';
}
