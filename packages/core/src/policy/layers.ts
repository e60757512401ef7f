// Lays one layer's values over another's, remembering which layer set what.
import { conflictsOf, type Kinds, missingFrom, type Parts, statedKind, withDefaults } from './kinds.js';
import { REFUSED } from './reader.js';
import type { Finding, Path } from './source.js';

/** Where a value was written. */
export interface Layer {
  /** As `explain` shows it. */
  readonly name: string;
  /** A layer overrides those of lower rank. */
  readonly rank: number;
  /** Reports a problem, at a path from the root of the layer's document. */
  report(finding: Finding): void;
}

/** A value, and the last place that set any of it. */
export interface Setting {
  readonly value: unknown;
  readonly layer: Layer;
  readonly path: Path;
  /** For settings that come in kinds: the parts that some layer gave. `value` is then the kind. */
  readonly parts?: Readonly<Record<string, Setting>>;
}

/** Ranks below every layer of a document. */
export const BUILT_IN_LAYER: Layer = { name: 'built-in', rank: -1, report() {} };

/** Lays settings over those inherited: part by part within a kind, and whole across kinds. */
export function mergeParts(table: Kinds, inherited: Setting | undefined, next: Setting): Setting {
  if (typeof next.value !== 'object') return next;
  const given = next.value as Parts;
  const stated = statedKind(table, given);
  // What this adds to is unknown, so nothing can be said of the sum.
  if (inherited?.value === REFUSED) return inherited;
  const inheritedKind = inherited?.parts && inherited.value;
  const kind = stated ?? inheritedKind ?? table.defaultKind;
  const parts: Record<string, Setting> = {};
  for (const [part, setting] of Object.entries(inherited?.parts ?? {})) {
    if (kind === inheritedKind || table.lasting?.includes(part)) parts[part] = setting;
  }
  for (const part of table.drops?.(given) ?? []) delete parts[part];
  const named = stated && table.selector && { [table.selector]: stated };
  for (const [part, value] of Object.entries({ ...given, ...named })) {
    parts[part] = { value, layer: next.layer, path: [...next.path, part] };
  }
  return { ...next, value: kind, parts };
}

/** Merged settings with their defaults filled in. Reports parts that are missing or do not go together. */
export function completeParts(table: Kinds, setting: Setting): Parts {
  const kind = String(setting.value);
  const given = setting.parts ?? {};
  const values = Object.entries(given).map(([part, { value }]) => [part, value]);
  const parts = withDefaults(table, kind, Object.fromEntries(values));
  const selector = table.selector ? [table.selector] : [];
  const chooser = table.selector ? given[table.selector] : undefined;
  for (const { path, message } of missingFrom(table, kind, parts)) {
    const at = chooser ? chooser.path.slice(0, -1) : setting.path;
    (chooser ?? setting).layer.report({ path: [...at, ...path], message });
  }
  for (const conflict of conflictsOf(table, kind, parts)) {
    const culprit = latest(conflict.parts.map((part) => given[part])) ?? setting;
    const others = (conflict.parts.length > 1 ? conflict.parts : selector)
      .filter((part) => given[part]?.layer !== culprit.layer)
      .map((part) => `${part} comes from ${(given[part]?.layer ?? BUILT_IN_LAYER).name}`);
    const note = others.length > 0 ? ` (${others.join(', ')})` : '';
    culprit.layer.report({ path: culprit.path, message: conflict.message + note });
  }
  return parts;
}

/** The setting from the highest layer. Of equals, the first. */
export function latest(settings: readonly (Setting | undefined)[]): Setting | undefined {
  return settings.reduce((best, each) =>
    each && (!best || each.layer.rank > best.layer.rank) ? each : best,
  );
}
