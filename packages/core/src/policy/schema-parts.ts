// What the schemas of mappings and lists are built from.
import * as v from 'valibot';
import { checkParts, type Kinds, type Parts } from './kinds.js';
import type { Finding } from './source.js';
import { type Rule, ruled, type Schema } from './values.js';

/** What a user may write for a schema. */
export type Input<T extends v.GenericSchema> = v.InferInput<T>;

/** An optional field, with the description that editors show. */
export function field<T extends v.GenericSchema>(
  schema: T,
  description: string,
): v.OptionalSchema<Schema<Input<T>>, undefined> {
  return v.optional(v.pipe(schema as Schema<Input<T>>, v.description(description)));
}

/** A mapping whose parts are checked against one another by `table`. */
export function settings<T extends v.ObjectEntries>(table: Kinds, entries: T, rule?: Partial<Rule>) {
  return ruled(v.strictObject(entries), {
    allowed: `a mapping of ${table.noun} settings`,
    check: (parts: Parts) => checkParts(table, parts),
    ...rule,
  });
}

/** `check` sees the whole list. */
export function listOf<T>(item: Schema<T>, check?: (items: T[]) => Finding[]): Schema<readonly T[]> {
  return ruled(v.array(item), { allowed: 'a list of these', check });
}

/** A section whose entries are all commented out is `null` in YAML, and counts as empty. */
export function section<T>(schema: Schema<T>, description: string): v.OptionalSchema<Schema<T>, undefined> {
  return field(v.nullable(schema) as Schema<T>, description);
}

/** A mapping whose names are the user's own. */
export function named<T>(key: Schema<string>, value: Schema<T>, allowed: string): Schema<Record<string, T>> {
  return ruled(v.record(key, value), { allowed, isLoose: true }) as Schema<Record<string, T>>;
}

/** A finding for each item that the list has had before. */
export function repeatedNames(items: readonly unknown[]): Finding[] {
  const seen = new Set<unknown>();
  return items.flatMap((item, index) => {
    const isRepeat = seen.has(item);
    seen.add(item);
    return isRepeat ? [{ path: [index], value: item, message: 'is already in the list: remove one' }] : [];
  });
}
