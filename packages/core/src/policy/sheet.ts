import { type Reading, readDocument } from './check.js';
import type { Layer } from './layers.js';
import type { Finding } from './source.js';

/** One of the documents, and the layers that it supplies. */
export interface Sheet extends Reading {
  /** `depth` orders the layers: 0 for defaults, and more for each more specific entry. */
  layer(name: string, depth: number): Layer;
}

/** `source` names the provider. The document in code has none. */
export function toSheet(document: unknown, source?: string): Sheet {
  const reading = readDocument(document);
  const { findings } = reading;
  // A fault in a layer shows in every key that inherits it, but is told once.
  const told = new Set<string>();
  const report = (finding: Finding) => {
    const identity = JSON.stringify([finding.path, finding.message]);
    if (!told.has(identity)) findings.push(finding);
    told.add(identity);
  };
  return {
    ...reading,
    layer: (name, depth) =>
      source === undefined
        ? { name, rank: depth * 2, report }
        : { name: `${name} (${source})`, rank: depth * 2 + 1, report },
  };
}
