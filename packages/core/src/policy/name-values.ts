// The scalars that are names and keys.
import * as v from 'valibot';
import { formatDuration, parseDuration } from '../time/duration.js';
import { looksLikeRate } from './rate.js';
import { anyOf, fold } from './spelling.js';
import { type LimitKind, MAX_NAME_LENGTH, type Registry, ruled, type Schema } from './values.js';

/** The words that mean something by themselves where a name could stand. */
export const BUILT_IN = {
  classifiers: ['auto', 'always', 'http', 'grpc'],
  backoffs: ['none', 'exponential', 'linear', 'constant', 'list'],
  breakers: [],
  budgets: ['unlimited'],
  limits: [],
} as const satisfies Record<Registry, readonly string[]>;

/** Why `text` cannot name an entry of `registry`, if it cannot. */
export function nameFault(registry: Registry, text: string): string | undefined {
  if (text.trim() === '' || text.length > MAX_NAME_LENGTH) return 'a name has 1 to 200 characters';
  const reserved: string[] = [
    'off',
    'false',
    ...BUILT_IN[registry],
    ...(registry === 'limits' ? ['adaptive'] : []),
  ];
  if (reserved.includes(fold(text))) return `a name cannot be ${anyOf(reserved)}: choose another`;
  if (registry === 'limits' && looksLikeRate(text)) return 'a name cannot look like a rate: choose another';
  return undefined;
}

const nameText = v.pipe(v.string(), v.minLength(1), v.maxLength(MAX_NAME_LENGTH));

/** A use of a name. The `& {}` keeps an editor offering the words beside it. */
export function nameIn(registry: Registry, allowed: string, limitKind?: LimitKind): Schema<string & {}> {
  const isDelay = (input: unknown) => registry === 'backoffs' && parseDuration(input) !== undefined;
  return ruled(nameText, {
    allowed,
    refersTo: registry,
    limitKind,
    tidy: (input) =>
      typeof input === 'string' && !nameFault(registry, input) && !isDelay(input) ? input : undefined,
    mend: (input) =>
      typeof input === 'string' && isDelay(input)
        ? { suggestion: `{ kind: constant, delay: ${formatDuration(parseDuration(input) ?? 0)} }` }
        : undefined,
  });
}

/** The name that an entry of `budgets` or `limits` is given. */
export function newName(registry: Registry): Schema<string> {
  return ruled(nameText, {
    allowed: 'a name',
    tidy: (input) => (nameFault(registry, String(input)) ? undefined : input),
    mend: (input) => ({ message: nameFault(registry, String(input)) }),
  });
}

/** A name under `policies`: a key, or `prefix.*`. */
export const keyPattern: Schema<string> = ruled(v.pipe(nameText, v.regex(/^[^*]+(?:\.\*)?$/)), {
  allowed: 'a key of 1 to 200 characters, with * only in a final ".*"',
  mend(input) {
    if (input === '*') return { message: 'fields for every key go under the top-level "defaults"' };
    const prefix = /^([^*]*[^*.])\.?\*+$/.exec(String(input))?.[1];
    return prefix && prefix.length < MAX_NAME_LENGTH - 1 ? { suggestion: `${prefix}.*` } : undefined;
  },
});
