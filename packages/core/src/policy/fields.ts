// What each field of a policy starts as, how layers of it merge, and the form that the executor gets.
import { BACKOFF, BUDGET, type Kinds, LIMIT, type Parts, statedKind } from './kinds.js';
import { BUILT_IN_LAYER, completeParts, type Layer, mergeParts, type Setting } from './layers.js';
import type { Policy, RateLimitSettings } from './policy.js';
import { parseRate } from './rate.js';
import { REFUSED } from './reader.js';
import type { Path } from './source.js';

interface Field {
  /** In the canonical form of a document. */
  readonly builtIn: unknown;
  /** Present if the field's settings merge part by part. */
  readonly kinds?: Kinds;
  /** Rewrites a shorthand, before merging. */
  expand?(value: unknown): unknown;
  /** Turns the merged value into the policy's. */
  finish?(value: unknown): unknown;
}

const toList = (value: unknown): unknown[] => (value === 'off' ? [] : [value].flat());

function expandBackoff(value: unknown): unknown {
  if (typeof value === 'object') return (value as Parts).kind === 'none' ? 'none' : value;
  if (value === 'off' || value === 'none') return 'none';
  return Object.hasOwn(BACKOFF.kinds, value as string) ? { kind: value } : value;
}

function finishBackoff(value: unknown): unknown {
  const jitter = typeof value === 'object' && (value as Parts).jitter;
  return jitter === 'off' ? { ...(value as Parts), jitter: 'none' } : value;
}

function expandBudget(value: unknown): unknown {
  const isOff = value === 'off' || (typeof value === 'object' && (value as Parts).kind === 'unlimited');
  return isOff ? 'unlimited' : value;
}

/** A limit's settings, from parts that include a checked rate. */
export function toRateLimit(given: Parts): RateLimitSettings {
  const algorithm = statedKind(LIMIT, given) ?? LIMIT.defaultKind;
  const rate = parseRate(given.rate);
  const burst = algorithm === 'token-bucket' && { burst: given.burst ?? rate?.count };
  return { rate, algorithm, ...burst, partitioned: given.partitioned ?? false } as RateLimitSettings;
}

function toLimitUse(item: unknown): unknown {
  if (typeof item === 'object') return toRateLimit(item as Parts);
  return parseRate(item) ? toRateLimit({ rate: item }) : item;
}

const FIELDS: { readonly [Name in keyof Policy]-?: Field } = {
  maxAttempts: { builtIn: 3 },
  backoff: { builtIn: {}, kinds: BACKOFF, expand: expandBackoff, finish: finishBackoff },
  attemptTimeout: { builtIn: 'off' },
  timeout: { builtIn: 'off' },
  retryFor: { builtIn: 'off' },
  maxRetryAfter: { builtIn: 60_000 },
  classifier: { builtIn: 'auto' },
  retryOn: { builtIn: 'off', finish: toList },
  neverRetryOn: { builtIn: 'off', finish: toList },
  budget: { builtIn: {}, kinds: BUDGET, expand: expandBudget },
  budgetCost: { builtIn: 1 },
  rateLimit: { builtIn: 'off', finish: (value) => toList(value).map(toLimitUse) },
  maxQueue: { builtIn: 100_000 },
  maxWait: { builtIn: 'off' },
};

const NAMES = Object.keys(FIELDS) as (keyof Policy)[];

/** A policy part-way through its layers. */
export interface Draft {
  readonly settings: Readonly<Record<keyof Policy, Setting>>;
  readonly policy: Policy;
}

/** Lays the fields found at `path` over a draft. Fields that the layer does not give are shared with it. */
export function layOver(draft: Draft | undefined, given: Parts, layer: Layer, path: Path): Draft {
  const settings: Partial<Record<keyof Policy, Setting>> = { ...draft?.settings };
  for (const name of NAMES) {
    if (given[name] === undefined) continue;
    const { kinds, expand } = FIELDS[name];
    const next = { value: expand ? expand(given[name]) : given[name], layer, path: [...path, name] };
    settings[name] = kinds ? mergeParts(kinds, settings[name], next) : next;
  }
  let policy: Policy | undefined;
  return {
    settings: settings as Draft['settings'],
    // Finished only when asked for, because a later layer may yet mend what this one lacks.
    get policy() {
      policy ??= finish(this.settings);
      return policy;
    },
  };
}

// An inherited setting is finished once, however many keys inherit it.
const finished = new WeakMap<Setting, unknown>();

function finish(settings: Draft['settings']): Policy {
  const policy: Partial<Record<keyof Policy, unknown>> = {};
  for (const name of NAMES) {
    const setting = settings[name];
    const field = FIELDS[name];
    if (setting.value === REFUSED || !(field.kinds || field.finish)) {
      policy[name] = setting.value;
      continue;
    }
    if (!finished.has(setting)) {
      const value = field.kinds && setting.parts ? completeParts(field.kinds, setting) : setting.value;
      finished.set(setting, deepFreeze(field.finish ? field.finish(value) : value));
    }
    policy[name] = finished.get(setting);
  }
  return Object.freeze(policy) as Policy;
}

export function deepFreeze<T>(value: T): T {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

export const BUILT_IN_DRAFT = layOver(
  undefined,
  Object.fromEntries(NAMES.map((name) => [name, FIELDS[name].builtIn])),
  BUILT_IN_LAYER,
  [],
);

/** The layer behind each field of a draft, and behind each part of one. */
export function originsOf({ settings, policy }: Draft): Record<string, string> {
  const origins: Record<string, string> = {};
  for (const name of NAMES) {
    const { layer, parts } = settings[name];
    origins[name] = layer.name;
    for (const part of parts ? Object.keys(policy[name]) : []) {
      origins[`${name}.${part}`] = (parts?.[part]?.layer ?? BUILT_IN_LAYER).name;
    }
  }
  return origins;
}
