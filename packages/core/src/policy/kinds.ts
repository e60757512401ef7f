// Settings that come in kinds: which parts each kind has, their defaults, and how they must relate.
import { formatDuration } from '../time/duration.js';
import type { Finding } from './source.js';
import { anyOf } from './spelling.js';

export type Parts = Readonly<Record<string, unknown>>;

/** A rule between parts that is broken. It is reported at whichever of them was set last. */
export interface Conflict {
  readonly parts: readonly string[];
  readonly message: string;
}

export interface Kinds {
  readonly noun: string;
  /** The part that names the kind. */
  readonly selector: string;
  readonly defaultKind: string;
  /** Each kind's parts, with their defaults. */
  readonly kinds: Readonly<Record<string, Parts>>;
  /** Parts that say which kind is meant when none is named. */
  readonly implied: Readonly<Record<string, string>>;
  /** Parts that are inherited even from another kind. */
  readonly lasting?: readonly string[];
  conflicts?(parts: Parts): Conflict[];
}

/** In place of a default: some layer must give the part. */
export const REQUIRED = Symbol('required');

export const BACKOFF: Kinds = {
  noun: 'backoff',
  selector: 'kind',
  defaultKind: 'exponential',
  kinds: {
    exponential: { initial: 100, multiplier: 2, max: 10_000, jitter: 'full' },
    linear: { initial: 100, max: 10_000, jitter: 'none' },
    constant: { delay: REQUIRED, jitter: 'none' },
    list: { delays: REQUIRED, jitter: 'none' },
    none: {},
  },
  implied: { delay: 'constant', delays: 'list' },
  conflicts({ initial, max }) {
    if (typeof initial !== 'number' || typeof max !== 'number' || initial <= max) return [];
    const sizes = `initial (${formatDuration(initial)}) is above max (${formatDuration(max)})`;
    return [{ parts: ['initial', 'max'], message: `${sizes}: lower initial or raise max` }];
  },
};

export const BUDGET: Kinds = {
  noun: 'budget',
  selector: 'kind',
  defaultKind: 'ratio',
  kinds: {
    ratio: { capacity: 100, ratio: 0.1, minPerSecond: 1 },
    'token-bucket': { capacity: 100, perSecond: REQUIRED },
    unlimited: {},
  },
  implied: { perSecond: 'token-bucket' },
};

export const LIMIT: Kinds = {
  noun: 'limit',
  selector: 'algorithm',
  defaultKind: 'sliding-window',
  kinds: {
    'sliding-window': { rate: REQUIRED, partitioned: false },
    'token-bucket': { rate: REQUIRED, burst: undefined, partitioned: false },
    'fixed-window': { rate: REQUIRED, partitioned: false },
  },
  implied: { burst: 'token-bucket' },
  lasting: ['rate', 'partitioned'],
};

/** The kind that one layer's settings name or imply. */
export function statedKind(table: Kinds, parts: Parts): string | undefined {
  const named = parts[table.selector];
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
    const mend = `remove it, or set ${table.selector} to ${anyOf(owners)}`;
    conflicts.push({ parts: [part], message: `does not apply to the ${kind} ${table.noun}: ${mend}` });
  }
  return conflicts;
}

/** What is wrong with one layer's settings, whatever they inherit. */
export function checkParts(table: Kinds, parts: Parts): Finding[] {
  return conflictsOf(table, statedKind(table, parts), parts).map((conflict) => ({
    path: conflict.parts.slice(0, 1),
    message: conflict.message,
  }));
}
