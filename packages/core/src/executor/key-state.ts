import { configureBudget, type NamedBudget } from '../budget/named-budget.js';
import type { Evictable } from '../collections/bounded-map.js';
import { Admission } from '../limit/admission.js';
import type { Refusal } from '../limit/demand.js';
import type { Limit } from '../limit/limit.js';
import { configureOwnLimits } from '../limit/own-limits.js';
import type { KeySnapshot } from '../observe/snapshot.js';
import type { Policy } from '../policy/policy.js';
import { redact } from '../timeline/redact.js';
import type { PolicyVersion } from '../timeline/timeline.js';
import type { Commons } from './commons.js';
import type { Latch } from './latch.js';
import type { Policies } from './policies.js';
import type { Rules } from './rules.js';

/** A key's policy, compiled. A call keeps the plan that it began with. */
export interface Plan {
  readonly state: KeyState;
  readonly version: PolicyVersion;
  readonly rules: Rules;
  readonly budget: NamedBudget | undefined;
  /** Present if no call of this key may run. */
  readonly refusal: Refusal | undefined;
}

const DENIED: Refusal = {
  reason: 'unknown_key',
  why: "no entry of policies matches its key, and onUnknownKey is 'deny'",
};

/** Everything that one key keeps between calls and across reloads. */
export class KeyState implements Evictable {
  /** The key as it is shown, without secrets. */
  readonly label: string;
  plan: Plan;
  /** Absent until the key first has a limit. */
  admission: Admission | undefined;
  /** Present while the provider is looking the key up. */
  lookup: Latch | undefined;
  ownBudget: NamedBudget | undefined;
  ownLimits: readonly Limit[] = [];
  inFlight = 0;
  used = false;
  readonly #key: string;

  constructor(key: string, policies: Policies, commons: Commons, nowMs: number) {
    this.#key = key;
    this.label = redact(key);
    this.plan = this.configure(policies, commons, nowMs);
  }

  configure(policies: Policies, commons: Commons, nowMs: number): Plan {
    const policy = policies.resolve(this.#key);
    const { budget } = policy;
    const named = typeof budget === 'string';
    this.ownBudget = named ? undefined : configureBudget(`key:${this.label}`, budget, this.ownBudget, nowMs);
    this.#configureLimits(policy, commons, nowMs);
    this.plan = {
      state: this,
      version: policies.version,
      rules: commons.rulesOf(policy),
      budget: named ? commons.budgets.get(budget) : this.ownBudget,
      refusal: policies.denies(this.#key) ? DENIED : undefinedName(policy, commons),
    };
    return this.plan;
  }

  isIdle(nowMs: number): boolean {
    return this.inFlight === 0 && this.ownLimits.every((limit) => limit.isBlank(nowMs));
  }

  snapshot(): KeySnapshot {
    return {
      key: this.label,
      inFlight: this.inFlight,
      queued: this.admission?.queued ?? 0,
      ...(this.plan.budget && { budget: this.plan.budget.name }),
      limits: this.admission?.limits.map((limit) => limit.name) ?? [],
    };
  }

  #configureLimits({ rateLimit }: Policy, commons: Commons, nowMs: number): void {
    if (rateLimit.length === 0 && this.admission === undefined) return;
    const inline = rateLimit.filter((entry) => typeof entry !== 'string');
    const named = rateLimit.flatMap(
      (entry) => (typeof entry === 'string' && commons.limits.get(entry)) || [],
    );
    this.ownLimits = configureOwnLimits(
      `key:${this.label}`,
      inline,
      this.ownLimits,
      commons.dispatcher,
      nowMs,
    );
    this.admission ??= new Admission(commons.dispatcher);
    this.admission.configure([...new Set(named), ...this.ownLimits], nowMs);
  }
}

/** Code may name a budget or limit that the provider defines. To run without it would be to run unprotected. */
function undefinedName({ budget, rateLimit }: Policy, commons: Commons): Refusal | undefined {
  const name =
    rateLimit.find((entry) => typeof entry === 'string' && !commons.limits.has(entry)) ??
    (typeof budget === 'string' && !commons.budgets.has(budget) ? budget : undefined);
  if (name === undefined) return undefined;
  const why = `its policy names "${name}", and no document that defines it has loaded`;
  return { reason: 'unknown_key', detail: 'undefined_name', why };
}
