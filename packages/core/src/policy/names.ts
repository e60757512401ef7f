import type { Reading } from './check.js';
import type { Parts } from './kinds.js';
import { BUILT_IN, nameFault } from './name-values.js';
import { REFUSED } from './reader.js';
import type { Finding } from './source.js';
import { anyOf, nearest } from './spelling.js';
import type { Registry } from './values.js';

/** The names of what was given to the executor as code. */
export type Registered = Readonly<Record<Registry, ReadonlySet<string>>>;

/** `inDocument`: a document has a section of this name. `words`: what else may stand where a name does. */
const REGISTRIES: Record<Registry, { noun: string; inDocument: boolean; words: readonly string[] }> = {
  classifiers: { noun: 'classifier', inDocument: false, words: BUILT_IN.classifiers },
  backoffs: { noun: 'backoff', inDocument: false, words: BUILT_IN.backoffs },
  breakers: { noun: 'breaker', inDocument: false, words: BUILT_IN.breakers },
  budgets: { noun: 'budget', inDocument: true, words: BUILT_IN.budgets },
  limits: { noun: 'limit', inDocument: true, words: ['off', 'adaptive'] },
};

// A search for the nearest name reads every name, so thousands of unknown ones do not each get one.
const MAX_SEARCHES = 50;
const MAX_NAMES_SHOWN = 10;

/** The entries of one of a document's sections. */
export function entriesOf({ document }: Reading, section: string): [string, unknown][] {
  const entries = document[section];
  return entries === undefined || entries === REFUSED ? [] : Object.entries(entries as Parts);
}

/**
 * Adds a finding for each name that is used but not defined, or is defined twice. The first reading is the
 * code's. With `deferNames`, it may use budgets and limits that a document has yet to define.
 */
export function checkNames(readings: readonly Reading[], registered: Registered, deferNames: boolean): void {
  for (const registry of Object.keys(REGISTRIES) as Registry[]) {
    const { inDocument, words } = REGISTRIES[registry];
    const known = new Set(registered[registry]);
    for (const name of known) {
      // A classifier may take the place of a built-in one. Any other reserved name could never be used.
      const message =
        registry === 'classifiers' && words.includes(name) ? undefined : nameFault(registry, name);
      if (message) readings[0]?.findings.push({ path: [registry, name], message });
    }
    for (const reading of readings) {
      for (const [name] of entriesOf(reading, registry)) {
        known.add(name);
        if (!registered[registry].has(name)) continue;
        const message = 'is already defined as code, which a document cannot change: rename one';
        reading.findings.push({ path: [registry, name], part: 'key', message });
      }
    }
    if (readings.some(({ document }) => document[registry] === REFUSED)) continue;
    const explainUnknown = unknownNames(registry, known);
    for (const reading of deferNames && inDocument ? readings.slice(1) : readings) {
      for (const { path, registry: wanted, name } of reading.references) {
        if (wanted === registry && !known.has(name)) reading.findings.push({ path, ...explainUnknown(name) });
      }
    }
  }
}

function unknownNames(
  registry: Registry,
  known: ReadonlySet<string>,
): (name: string) => Omit<Finding, 'path'> {
  const { noun, inDocument, words } = REGISTRIES[registry];
  const candidates = [...new Set([...known, ...words])];
  const shown = candidates.slice(0, MAX_NAMES_SHOWN);
  if (candidates.length > shown.length) shown.push(`one of ${candidates.length - shown.length} more`);
  const define = inDocument ? `define it under "${registry}"` : `pass it in createExecutor's "${registry}"`;
  const message = `unknown ${noun}: ${shown.length > 0 ? `use ${anyOf(shown)}, or ` : ''}${define}`;
  const suggestions = new Map<string, string | undefined>();
  return (name) => {
    if (!suggestions.has(name) && suggestions.size < MAX_SEARCHES) {
      suggestions.set(name, nearest(name, candidates));
    }
    return { value: name, message, suggestion: suggestions.get(name) };
  };
}
