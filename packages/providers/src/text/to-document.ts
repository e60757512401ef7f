import { type Alias, isAlias, isMap, isScalar, type ParsedNode, type YAMLMap, type YAMLSeq } from 'yaml';
import { type Fault, Unreadable } from './fault.js';
import { MAX_ALIASED_VALUES, MAX_DEPTH, TOO_DEEP } from './limits.js';

type Step = string | number;

/** Where the key and the value of an entry start in the text. */
interface Offsets {
  readonly key: number;
  readonly value: number;
}

/** Plain data, and what is known about the text behind it. */
export interface RawDocument {
  readonly document: object;
  /** The offsets of the entries of each mapping and list in `document`. */
  readonly offsets: ReadonlyMap<unknown, ReadonlyMap<Step, Offsets>>;
  /** Faults that left the rest readable, such as duplicate keys. */
  readonly faults: readonly Fault[];
}

/** A value, with its measures once every alias in it is expanded. */
interface Built {
  readonly value: unknown;
  readonly size: number;
  readonly depth: number;
}

const EMPTY: Built = { value: null, size: 1, depth: 0 };
/** Long text counts as many values, since each use of it is checked and hashed anew. */
const CHARACTERS_PER_VALUE = 32;

/** Turns a parsed mapping into plain data in one pass. An alias shares its anchor's value and copies nothing. */
export function toDocument(root: YAMLMap.Parsed): RawDocument {
  const builder = new Builder();
  const document = builder.build(root, []).value as object;
  return { document, offsets: builder.offsets, faults: builder.faults };
}

class Builder {
  readonly offsets = new Map<unknown, Map<Step, Offsets>>();
  readonly faults: Fault[] = [];
  readonly #anchors = new Map<string, Built | 'unfinished'>();
  #aliasedValues = 0;

  build(node: ParsedNode | null, path: readonly Step[]): Built {
    if (node === null) return EMPTY;
    const built = isAlias(node) ? this.#resolve(node) : this.#define(node, path);
    if (path.length + built.depth > MAX_DEPTH) this.#stop(TOO_DEEP, node);
    return built;
  }

  #define(node: Exclude<ParsedNode, Alias.Parsed>, path: readonly Step[]): Built {
    if (node.anchor) this.#anchors.set(node.anchor, 'unfinished');
    let built: Built;
    if (isScalar(node)) {
      if (node.type === 'PLAIN' && /^[“”„‘’]/.test(node.source)) {
        const message = 'curly quotes would become part of the text: use straight ones';
        this.faults.push({ message, offset: node.range[0], path });
      }
      built = {
        value: node.value,
        size: 1 + Math.floor(node.source.length / CHARACTERS_PER_VALUE),
        depth: 0,
      };
    } else {
      built = isMap(node) ? this.#mapping(node, path) : this.#list(node, path);
    }
    if (node.anchor) this.#anchors.set(node.anchor, built);
    return built;
  }

  #resolve(alias: Alias.Parsed): Built {
    const built = this.#anchors.get(alias.source);
    if (built === undefined) {
      this.#stop('this alias has no anchor above it: add one, or quote text that starts with *', alias);
    }
    if (built === 'unfinished') this.#stop('this alias is inside its own anchor', alias);
    this.#aliasedValues += built.size;
    if (this.#aliasedValues > MAX_ALIASED_VALUES) {
      this.#stop(`the aliases expand to more than ${MAX_ALIASED_VALUES} values`, alias);
    }
    return built;
  }

  #list(node: YAMLSeq.Parsed, path: readonly Step[]): Built {
    const items = node.items.map((item, index) => this.build(item, [...path, index]));
    const value = items.map((item) => item.value);
    const starts = node.items.map(({ range }, index) => [index, { key: range[0], value: range[0] }] as const);
    this.offsets.set(value, new Map(starts));
    return enclose(value, items);
  }

  #mapping(node: YAMLMap.Parsed, path: readonly Step[]): Built {
    const entries = new Map<string, unknown>();
    const offsets = new Map<Step, Offsets>();
    const parts: Built[] = [];
    const merged: object[] = [];

    for (const pair of node.items) {
      if (isScalar(pair.key) && pair.key.type === 'PLAIN' && pair.key.source === '<<') {
        if (merged.length > 0) {
          const message = 'a mapping has one merge key: write `<<: [*first, *second]`';
          this.faults.push({ message, offset: pair.key.range[0], path });
        }
        const built = this.build(pair.value, path);
        parts.push({ ...built, depth: built.depth - (Array.isArray(built.value) ? 2 : 1) });
        for (const source of [built.value].flat()) {
          if (!isMapping(source)) this.#stop('`<<` merges a mapping or a list of mappings', pair.key);
          merged.push(source);
        }
        continue;
      }
      const key = this.#key(pair.key, path);
      const built = this.build(pair.value, [...path, key.name]);
      parts.push({ ...built, size: built.size + key.size - 1 });
      const offset = pair.key.range[0];
      if (entries.has(key.name)) {
        const message = 'duplicate key: it is already set above, so join the two or remove one';
        this.faults.push({ message, offset, path: [...path, key.name] });
        continue;
      }
      entries.set(key.name, built.value);
      offsets.set(key.name, { key: offset, value: pair.value?.range[0] ?? offset });
    }

    // A mapping's own keys win wherever `<<` stands, and then the earlier of the merged ones.
    for (const source of merged) {
      for (const [name, at] of this.offsets.get(source) ?? []) {
        if (offsets.has(name)) continue;
        entries.set(String(name), Reflect.get(source, name));
        offsets.set(name, at);
      }
    }
    // Unlike assignment, this makes `__proto__` an entry like any other.
    const value = Object.fromEntries(entries);
    this.offsets.set(value, offsets);
    return enclose(value, parts);
  }

  /** A key is its text as written, so `1.10` and `007` are not read as numbers. */
  #key(node: ParsedNode, path: readonly Step[]): { name: string; size: number } {
    const { value, size, depth } = this.build(node, path);
    if (depth > 0) this.#stop('a key must be text: put it in quotes, or fill in the template', node);
    return { name: isScalar(node) ? node.source : String(value), size };
  }

  #stop(message: string, node: ParsedNode): never {
    throw new Unreadable({ message, offset: node.range[0] });
  }
}

function enclose(value: unknown, parts: readonly Built[]): Built {
  return {
    value,
    size: parts.reduce((sum, part) => sum + part.size, 1),
    depth: parts.reduce((deepest, part) => Math.max(deepest, part.depth), 0) + 1,
  };
}

function isMapping(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
