// Settings that are made of parts, and may come in kinds: how they are described and checked.
import type { Finding } from './source.js';
import { anyOf } from './spelling.js';

/** The settings inside one field, such as a backoff's `initial` and `max`. */
export type Parts = Readonly<Record<string, unknown>>;

/** A rule between parts that is broken. It is reported at whichever of them was set last. */
export interface Conflict {
  readonly parts: readonly string[];
  readonly message: string;
}

/** The kinds that one field can be of, and the parts of each. */
export interface Kinds {
  readonly noun: string;
  /** The part that names the kind. Absent if there is one kind, or the other parts alone say which. */
  readonly selector?: string;
  readonly defaultKind: string;
  /** Each kind's parts, with their defaults. */
  readonly kinds: Readonly<Record<string, Parts>>;
  /** Parts that say which kind is meant when none is named. */
  readonly implied: Readonly<Record<string, string>>;
  /** Parts that are inherited even from another kind. */
  readonly lasting?: readonly string[];
  /** What to say of a required part that is missing, where its kind is not the reason. */
  readonly missing?: Readonly<Record<string, string>>;
  /** Defaults that depend on the parts given. They take the place of the kind's. */
  defaults?(given: Parts): Parts;
  /** Inherited parts that a layer's own leave without a use. */
  drops?(given: Parts): readonly string[];
  conflicts?(parts: Parts): Conflict[];
}

/** In place of a default: some layer must give the part. */
export const REQUIRED = Symbol('required');

/** The kind that one layer's settings name or imply. */
export function statedKind(table: Kinds, parts: Parts): string | undefined {
  const named = table.selector === undefined ? undefined : parts[table.selector];
  if (typeof named === 'string') return named;
  for (const part in table.implied) if (parts[part] !== undefined) return table.implied[part];
  return undefined;
}

/** The parts that `kind` has no use for, and the rules between parts that are broken. */
export function conflictsOf(table: Kinds, kind: string | undefined, parts: Parts): Conflict[] {
  const conflicts = table.conflicts?.(parts) ?? [];
  const known = kind === undefined ? undefined : table.kinds[kind];
  for (const part in parts) {
    if (!known || part === table.selector || part in known) continue;
    const owners = Object.keys(table.kinds).filter((other) => part in (table.kinds[other] ?? {}));
    const rival = Object.keys(parts).find((other) => table.implied[other] === kind);
    const mend = `remove it, or ${table.selector ? `set ${table.selector} to ${anyOf(owners)}` : `remove ${rival}`}`;
    conflicts.push({ parts: [part], message: `does not apply to the ${kind} ${table.noun}: ${mend}` });
  }
  return conflicts;
}

/** `given` with the defaults of `kind` filled in. A part that is missing is `REQUIRED`. */
export function withDefaults(table: Kinds, kind: string, given: Parts): Parts {
  const named = table.selector && { [table.selector]: kind };
  return { ...named, ...table.kinds[kind], ...table.defaults?.(given), ...given };
}

/** The parts that are still missing once the defaults are in. Paths are relative. */
export function missingFrom(table: Kinds, kind: string, parts: Parts): Finding[] {
  return Object.keys(parts)
    .filter((part) => parts[part] === REQUIRED)
    .map((part) => ({
      path: [part],
      message: `is missing: ${table.missing?.[part] ?? `a ${kind} ${table.noun} needs it`}`,
    }));
}

/** What is wrong with settings that inherit nothing. */
export function checkWhole(table: Kinds, given: Parts): Finding[] {
  const kind = statedKind(table, given) ?? table.defaultKind;
  const parts = withDefaults(table, kind, given);
  return [...missingFrom(table, kind, parts), ...checkParts(table, parts)];
}

/** What is wrong with one layer's settings, whatever they inherit. */
export function checkParts(table: Kinds, parts: Parts): Finding[] {
  return conflictsOf(table, statedKind(table, parts), parts).map((conflict) => ({
    path: conflict.parts.slice(0, 1),
    message: conflict.message,
  }));
}
