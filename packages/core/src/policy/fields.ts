// What each field of a policy starts as, how layers of it merge, and the form that the executor gets.
import {
  expandBackoff,
  expandBudget,
  expandHedge,
  finishBackoff,
  finishCircuit,
  finishConcurrency,
  finishHedge,
  finishRateLimit,
  toList,
} from './forms.js';
import type { Kinds, Parts } from './kinds.js';
import { BUILT_IN_LAYER, completeParts, type Layer, mergeParts, type Setting } from './layers.js';
import type { Policy } from './policy.js';
import { REFUSED } from './reader.js';
import type { Path } from './source.js';
import { BACKOFF, BUDGET, CHAOS, CIRCUIT, HEDGE } from './tables.js';

/** The fields that have one value. A canary is a stack of layers instead. */
type FieldName = Exclude<keyof Policy, 'canary'>;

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

const FIELDS: Readonly<Record<FieldName, Field>> = {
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
  rateLimit: { builtIn: 'off', finish: finishRateLimit },
  concurrency: { builtIn: 'off', finish: finishConcurrency },
  maxQueue: { builtIn: 100_000 },
  maxWait: { builtIn: 'off' },
  circuit: { builtIn: 'off', kinds: CIRCUIT, finish: finishCircuit },
  hedge: { builtIn: 'off', kinds: HEDGE, expand: expandHedge, finish: finishHedge },
  chaos: { builtIn: 'off', kinds: CHAOS },
};

const NAMES = Object.keys(FIELDS) as FieldName[];

/** Each field's value, part-way through the layers. */
export type Settings = Readonly<Record<FieldName, Setting>>;

/** Lays the fields found at `path` over those inherited. Fields that the layer does not give are shared. */
export function mergeFields(
  inherited: Settings | undefined,
  given: Parts,
  layer: Layer,
  path: Path,
): Settings {
  const settings: Partial<Record<FieldName, Setting>> = { ...inherited };
  for (const name of NAMES) {
    if (given[name] === undefined) continue;
    const { kinds, expand } = FIELDS[name];
    const value = expand && given[name] !== REFUSED ? expand(given[name]) : given[name];
    const next = { value, layer, path: [...path, name] };
    settings[name] = kinds ? mergeParts(kinds, settings[name], next) : next;
  }
  return settings as Settings;
}

// An inherited setting is finished once, however many keys inherit it.
const finished = new WeakMap<Setting, unknown>();

/** The policy that the settings make. Reports what is wrong between the parts of each. */
export function finishFields(settings: Settings, canary: Policy['canary']): Policy {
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
  return Object.freeze({ ...policy, canary }) as Policy;
}

/** Freezes `value` and all that it holds, in place. */
export function deepFreeze<T>(value: T): T {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

/** What every policy inherits from. */
export const BUILT_IN_SETTINGS = mergeFields(
  undefined,
  Object.fromEntries(NAMES.map((name) => [name, FIELDS[name].builtIn])),
  BUILT_IN_LAYER,
  [],
);

/** The layer behind each field of a policy, and behind each part of one. */
export function fieldOrigins(settings: Settings, policy: Policy): Record<string, string> {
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
