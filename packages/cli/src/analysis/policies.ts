import {
  type BudgetSettings,
  type ConcurrencySettings,
  type Policy,
  type PolicyDocument,
  type PolicyTarget,
  type RateLimitSettings,
  type ResolvedPolicies,
  resolvePolicies,
} from 'leeway';

/** Stands for `defaults` among the entries. It is no valid key, so it resolves as one that no entry names. */
export const DEFAULTS = '';

/** One entry of the file, or of the policies in code. */
export interface Layer {
  readonly entry: string;
  readonly path: readonly string[];
  /** As written, in canonical spelling. */
  readonly fields: Readonly<Record<string, unknown>>;
  readonly inFile: boolean;
}

/** A limit that makes calls wait. It has no settings if it is code. */
export interface Limit {
  readonly field: 'rateLimit' | 'concurrency';
  readonly settings: RateLimitSettings | ConcurrencySettings | undefined;
}

/** A checked file over the policies in code: what each key comes to, and which entries it comes from. */
export class Policies {
  readonly resolved: ResolvedPolicies;
  /** The entries under `policies`, in the file and in code. */
  readonly named: readonly string[];
  /** `DEFAULTS`, and then each entry after all that it inherits from. */
  readonly entries: readonly string[];

  constructor(
    readonly document: PolicyDocument,
    readonly target: PolicyTarget,
  ) {
    this.resolved = resolvePolicies(document, target);
    this.named = Object.keys({ ...target.code?.policies, ...document.policies });
    const depth = (entry: string) => (isWildcard(entry) ? entry.split('.').length : Number.MAX_SAFE_INTEGER);
    this.entries = [DEFAULTS, ...this.named.toSorted((a, b) => depth(a) - depth(b))];
  }

  /** The entries under `policies` that match a key, from the widest to the narrowest. */
  matching(key: string): string[] {
    const entries = this.layers(key).flatMap(({ entry }) => (entry === DEFAULTS ? [] : entry));
    return [...new Set(entries)].reverse();
  }

  policy(key: string): Policy {
    return this.resolved.explain(key).policy;
  }

  /** What a key or an entry is made of, from the layer that wins to the one that yields. */
  layers(key: string): Layer[] {
    const entries = new Set([key]);
    for (let dot = key.lastIndexOf('.'); dot > 0; dot = key.lastIndexOf('.', dot - 1)) {
      entries.add(`${key.slice(0, dot)}.*`);
    }
    return [...entries.add(DEFAULTS)].flatMap((entry) =>
      [this.document, this.target.code ?? {}].flatMap((document) => {
        const path = entry === DEFAULTS ? ['defaults'] : ['policies', entry];
        const fields = valueAt(document, path) as Layer['fields'] | undefined;
        return fields ? [{ entry, path, fields, inFile: document === this.document }] : [];
      }),
    );
  }

  /** The settings of a policy's budget, unless it is code. */
  budget({ budget }: Policy): BudgetSettings | undefined {
    if (typeof budget !== 'string') return budget;
    return budget === 'unlimited' ? { kind: 'unlimited' } : this.resolved.budgets.get(budget);
  }

  /** A policy's limits, but for dry runs. */
  limits({ rateLimit, concurrency }: Policy): Limit[] {
    const limit = (field: Limit['field'], given: string | Limit['settings']): Limit => ({
      field,
      settings: typeof given === 'string' ? this.resolved.limits.get(given) : given,
    });
    const all = rateLimit.map((each) => limit('rateLimit', each));
    if (concurrency !== 'off') all.push(limit('concurrency', concurrency));
    return all.filter(({ settings }) => !settings?.dryRun);
  }

  /** Whether a value in a limit's place is the name of one, and not a rate or a word. */
  isLimitName(value: unknown): value is string {
    if (typeof value !== 'string') return false;
    return this.resolved.limits.has(value) || this.target.names?.limits?.includes(value) === true;
  }
}

/** Whether an entry stands for many keys. */
export function isWildcard(entry: string): boolean {
  return entry === DEFAULTS || entry.endsWith('.*');
}

/** What is at a path of own properties, if anything. */
export function valueAt(root: unknown, path: readonly string[]): unknown {
  return path.reduce(
    (node, step) =>
      typeof node === 'object' && node !== null && Object.hasOwn(node, step)
        ? Reflect.get(node, step)
        : undefined,
    root,
  );
}

/** A setting as a number, which is `Infinity` when it is off or unlimited. */
export function bound(setting: number | 'off' | 'unlimited'): number {
  return typeof setting === 'number' ? setting : Infinity;
}
