// Walks a value along its schema. valibot judges the scalars. Mappings and unions are walked here, because
// a person needs every unknown field, any spelling of a known one, and the error of the branch they meant.
import * as v from 'valibot';
import type { Finding, Path } from './source.js';
import { anyOf, fold, nearest } from './spelling.js';
import { type LimitKind, type Registry, ruleOf } from './values.js';

/** A use of a name. */
export interface Reference {
  readonly path: Path;
  readonly registry: Registry;
  readonly name: string;
  readonly limitKind?: LimitKind;
}

/** Stands in a result for a value that was refused. */
export const REFUSED = Symbol('refused');

/** The parts of valibot's schemas that the walk follows. Which are there depends on `type`. */
interface Node extends v.GenericSchema {
  readonly wrapped: Node;
  readonly options: readonly Node[];
  readonly entries: Readonly<Record<string, Node>>;
  readonly key: Node;
  readonly value: Node;
  readonly item: Node;
}

/** What other libraries call a field, where no edit distance would find it. */
const SYNONYMS = new Map(
  Object.entries({
    maxAttempts: ['attempts', 'retries', 'maxretries', 'tries'],
    initial: ['initialdelay', 'base', 'basedelay', 'min', 'mindelay'],
    max: ['maxdelay', 'cap', 'limit', 'maxconcurrent', 'maxhedges'],
    multiplier: ['factor', 'exponent'],
    kind: ['type', 'strategy'],
    algorithm: ['kind', 'type'],
    rateLimit: ['rate', 'limit', 'limits'],
    timeout: ['deadline'],
    concurrency: ['bulkhead', 'maxconcurrent', 'maxconcurrency'],
    circuit: ['breaker', 'circuitbreaker'],
    hedge: ['hedging'],
    after: ['delay'],
    cooldown: ['halfopenafter', 'resettimeout', 'breakduration'],
    failureRatio: ['ratio', 'failurerate', 'errorrate'],
    percent: ['percentage', 'share', 'weight'],
  }).map(([name, others]) => [name, new Set(others)]),
);

function isMapping(input: unknown): input is Record<string, unknown> {
  if (Object.prototype.toString.call(input) !== '[object Object]') return false;
  const prototype = Object.getPrototypeOf(input);
  // An instance of a class with nothing to read would pass for an empty mapping.
  return !prototype || !Object.getPrototypeOf(prototype) || Object.keys(input as object).length > 0;
}

/** The alternatives of a schema. A union with a rule of its own is one scalar. */
function branchesOf(node: Node): Node[] {
  return node.type === 'union' && !ruleOf(node) ? node.options.flatMap(branchesOf) : [node];
}

const CONTAINERS = new Set(['strict_object', 'record', 'array']);

/** One reading of one document. */
export class Reader {
  readonly findings: Finding[] = [];
  readonly references: Reference[] = [];
  readonly #isText: boolean;

  constructor(isText: boolean) {
    this.#isText = isText;
  }

  /** The canonical form of `input`, with `REFUSED` in the place of whatever added to `findings`. */
  read(schema: v.GenericSchema, input: unknown, path: Path): unknown {
    const node = schema as Node;
    if (node.type === 'unknown') return input;
    if (node.type === 'optional') return this.read(node.wrapped, input, path);
    if (node.type === 'nullable') return this.read(node.wrapped, input ?? {}, path);
    const branches = branchesOf(node);
    if (typeof input !== 'object' || input === null) return this.#scalar(branches, input, path, 'value');
    for (const branch of branches) {
      const before = this.findings.length;
      const value = this.#container(branch, input, path);
      if (value === undefined) continue;
      const rule = ruleOf(branch);
      for (const finding of (this.findings.length === before && rule?.check?.(value as never)) || []) {
        this.findings.push({ ...finding, path: [...path, ...finding.path] });
      }
      return this.findings.length === before || rule?.isLoose ? value : REFUSED;
    }
    return this.#refuse(branches, input, path, 'value');
  }

  #container(node: Node, input: object, path: Path): unknown {
    if (node.type === 'array' && Array.isArray(input)) {
      return Array.from(input, (item, index) => this.read(node.item, item, [...path, index]));
    }
    if (node.type === 'strict_object' && isMapping(input)) return this.#fields(node, input, path);
    if (node.type === 'record' && isMapping(input)) return this.#named(node, input, path);
    return undefined;
  }

  #fields(node: Node, input: Record<string, unknown>, path: Path): unknown {
    const { entries } = node;
    const names = Object.keys(entries);
    const found = new Map<string, { spelling: string; value: unknown }>();
    for (const [spelling, given] of Object.entries(input)) {
      if (given === undefined) continue;
      const at = [...path, spelling];
      const name = Object.hasOwn(entries, spelling) ? spelling : respell(spelling, names);
      const entry = name === undefined ? undefined : entries[name];
      if (name === undefined || !entry) {
        this.findings.push(unknownField(at, spelling, names, ruleOf(node)?.misplaced));
        continue;
      }
      const earlier = found.get(name);
      if (earlier) {
        const message = `is the same field as "${earlier.spelling}": remove one`;
        this.findings.push({ path: at, part: 'key', message });
      }
      found.set(name, { spelling, value: this.read(entry, given, at) });
    }
    const output: Record<string, unknown> = {};
    for (const name of names) {
      const entry = entries[name];
      if (found.has(name)) output[name] = found.get(name)?.value;
      else if (entry && entry.type !== 'optional') {
        this.findings.push({
          path: [...path, name],
          message: `is missing: give ${allowed(branchesOf(entry))}`,
        });
      }
    }
    return output;
  }

  #named(node: Node, input: Record<string, unknown>, path: Path): unknown {
    const output: [string, unknown][] = [];
    for (const [key, given] of Object.entries(input)) {
      if (given === undefined) continue;
      const at = [...path, key];
      const isNamed = this.#scalar([node.key], key, at, 'key') !== REFUSED;
      const value = this.read(node.value, given, at);
      if (isNamed) output.push([key, value]);
    }
    // Unlike assignment, this makes `__proto__` an entry like any other.
    return Object.fromEntries(output);
  }

  #scalar(branches: readonly Node[], input: unknown, path: Path, part: 'key' | 'value'): unknown {
    for (const branch of branches) {
      if (CONTAINERS.has(branch.type)) continue;
      const rule = ruleOf(branch);
      const value = rule?.tidy ? rule.tidy(input, this.#isText) : input;
      if (value === undefined || !v.is(branch, value)) continue;
      if (rule?.refersTo)
        this.references.push({
          path,
          registry: rule.refersTo,
          name: String(value),
          limitKind: rule.limitKind,
        });
      return value;
    }
    return this.#refuse(branches, input, path, part);
  }

  #refuse(branches: readonly Node[], input: unknown, path: Path, part: 'key' | 'value'): typeof REFUSED {
    const mend = branches
      .map((branch) => ruleOf(branch)?.mend?.(input, this.#isText))
      .find((each) => each?.message ?? each?.suggestion);
    this.findings.push({
      path,
      part,
      value: part === 'key' ? undefined : (input ?? null),
      message: mend?.message ?? `must be ${allowed(branches)}`,
      suggestion: mend?.suggestion,
    });
    return REFUSED;
  }
}

function allowed(branches: readonly Node[]): string {
  return anyOf(
    branches.flatMap((branch) => {
      const text = ruleOf(branch)?.allowed ?? branch.expects;
      return branch.type === 'picklist' ? text.split(', ') : text;
    }),
  );
}

function respell(spelling: string, names: readonly string[]): string | undefined {
  const folded = fold(spelling);
  return names.find((name) => name.toLowerCase() === folded);
}

// The value is left out: a stray field may well be a secret from some other file.
function unknownField(
  path: Path,
  spelling: string,
  names: readonly string[],
  misplaced: Readonly<Record<string, string>> = {},
): Finding {
  const known = respell(spelling, Object.keys(misplaced));
  const reason = known && misplaced[known];
  if (reason) return { path, part: 'key', message: reason };
  const folded = fold(spelling);
  const suggestion = names.find((name) => SYNONYMS.get(name)?.has(folded)) ?? nearest(spelling, names);
  const message = suggestion ? 'unknown field' : `unknown field: the fields here are ${names.join(', ')}`;
  return { path, part: 'key', message, suggestion };
}
