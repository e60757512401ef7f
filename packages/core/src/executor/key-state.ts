import { configureBudget, type NamedBudget } from '../budget/named-budget.js';
import type { Circuit } from '../circuit/circuit.js';
import type { Evictable } from '../collections/bounded-map.js';
import { SharedCircuit } from '../fleet/shared-circuit.js';
import { hedgeDelayMs } from '../hedge/delay.js';
import { Latencies } from '../hedge/latencies.js';
import { Admission } from '../limit/admission.js';
import type { Refusal } from '../limit/demand.js';
import type { Limit } from '../limit/limit.js';
import { configureOwnLimits } from '../limit/own-limits.js';
import type { KeySnapshot } from '../observe/snapshot.js';
import type { CanarySettings, Policy } from '../policy/policy.js';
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
  /** The plan that a share of calls gets instead. */
  readonly canary: { readonly percent: number; readonly plan: Plan } | undefined;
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
  /** Absent until the key first has a circuit, or is isolated. */
  circuit: Circuit | undefined;
  /** Present while it hedges at a percentile. */
  latencies: Latencies | undefined;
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
    this.ownBudget = configureBudget(
      `key:${this.label}`,
      named ? undefined : budget,
      this.ownBudget,
      commons.dispatcher.fleet,
      nowMs,
    );
    this.#configureLimits(policy, commons, nowMs);
    const plan: Plan = {
      state: this,
      version: policies.version,
      rules: commons.rulesOf(policy),
      budget: named ? commons.budgets.get(budget) : this.ownBudget,
      refusal: policies.denies(this.#key) ? DENIED : undefinedName(policy, commons),
      canary: undefined,
    };
    this.plan = policy.canary === 'off' ? plan : withCanary(plan, policy.canary, commons);
    const sampled = [plan, this.plan.canary?.plan].some(
      (each) => typeof each?.rules.hedge?.after === 'object',
    );
    this.latencies = sampled ? (this.latencies ?? new Latencies()) : undefined;
    return this.plan;
  }

  configureCircuit(policies: Policies, commons: Commons, nowMs: number): void {
    const { circuit } = policies.resolve(this.#key);
    const settings = circuit === 'off' ? undefined : circuit;
    const own = settings === undefined ? this.circuit : this.ensureCircuit(commons);
    if (own === undefined) return;
    // A document that forces a state reaches each process by itself.
    const fleet =
      settings?.shared && settings.force === 'off' && !settings.dryRun && commons.dispatcher.fleet;
    if (!fleet) own.sharing = undefined;
    own.configure(settings, nowMs);
    if (fleet) own.sharing ??= new SharedCircuit(this.label, own, fleet, nowMs);
  }

  ensureCircuit(commons: Commons): Circuit {
    this.circuit ??= commons.createCircuit(this.label);
    return this.circuit;
  }

  isIdle(nowMs: number): boolean {
    if (this.inFlight > 0 || this.circuit?.isBlank(nowMs) === false) return false;
    return this.ownLimits.every((limit) => limit.isBlank(nowMs));
  }

  snapshot(nowMs: number): KeySnapshot {
    const { rules, canary } = this.plan;
    const circuit = this.circuit?.snapshot(nowMs);
    const hedgeAfterMs = rules.hedge && hedgeDelayMs(rules.hedge, this.latencies);
    return {
      key: this.label,
      inFlight: this.inFlight,
      queued: this.admission?.queued ?? 0,
      ...(this.plan.budget && { budget: this.plan.budget.name }),
      limits: this.admission?.limits.map((limit) => limit.name) ?? [],
      ...(circuit && { circuit }),
      ...(hedgeAfterMs !== undefined && { hedgeAfterMs }),
      ...(canary && { canaryPercent: canary.percent }),
      ...((rules.chaos ?? canary?.plan.rules.chaos) && { chaos: true }),
    };
  }

  #configureLimits(policy: Policy, commons: Commons, nowMs: number): void {
    const { rateLimit, concurrency } = policy;
    if (rateLimit.length === 0 && concurrency === 'off' && this.admission === undefined) return;
    const named = limitNames(policy).flatMap((name) => commons.limits.get(name) ?? []);
    this.ownLimits = configureOwnLimits(
      `key:${this.label}`,
      rateLimit.filter((entry) => typeof entry !== 'string'),
      typeof concurrency === 'string' ? undefined : concurrency,
      this.ownLimits,
      commons.dispatcher,
      nowMs,
    );
    this.admission ??= new Admission(commons.dispatcher);
    this.admission.configure([...new Set(named), ...this.ownLimits], nowMs);
  }
}

function withCanary(plan: Plan, { percent, policy }: CanarySettings, commons: Commons): Plan {
  const version = Object.freeze({ ...plan.version, variant: 'canary' });
  return { ...plan, canary: { percent, plan: { ...plan, version, rules: commons.rulesOf(policy) } } };
}

function limitNames({ rateLimit, concurrency }: Policy): string[] {
  return [...rateLimit, concurrency].filter(
    (entry): entry is string => typeof entry === 'string' && entry !== 'off',
  );
}

/** Code may name a budget or limit that the provider defines. To run without it would be to run unprotected. */
function undefinedName(policy: Policy, commons: Commons): Refusal | undefined {
  const { budget } = policy;
  const name =
    limitNames(policy).find((entry) => !commons.limits.has(entry)) ??
    (typeof budget === 'string' && !commons.budgets.has(budget) ? budget : undefined);
  if (name === undefined) return undefined;
  const why = `its policy names "${name}", and no document that defines it has loaded`;
  return { reason: 'unknown_key', detail: 'undefined_name', why };
}
