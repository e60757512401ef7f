import { guardBudget } from '../budget/budget.js';
import { configureBudget, type NamedBudget } from '../budget/named-budget.js';
import { createBreaker } from '../circuit/breakers.js';
import { Circuit } from '../circuit/circuit.js';
import type { Dispatcher } from '../limit/dispatcher.js';
import { configureLimit, type Limit } from '../limit/limit.js';
import { LimiterMeter } from '../limit/limiter.js';
import type { Observers } from '../observe/observers.js';
import type { Policy } from '../policy/policy.js';
import type { PolicySet } from '../policy/policy-set.js';
import { cut, redact } from '../timeline/redact.js';
import type { ExecutorSettings } from './executor-options.js';
import { compileRules, type Rules } from './rules.js';

const MOST_STRAY_NAMES = 100;
const MOST_DISTINCT_RULES = 1000;

/** What keys have in common: the named budgets and limits, and the rules of each distinct policy. */
export class Commons {
  readonly dispatcher: Dispatcher;
  /** An unlimited budget is present, as `undefined`. */
  budgets = new Map<string, NamedBudget | undefined>();
  limits = new Map<string, Limit>();
  readonly #settings: ExecutorSettings;
  readonly #observers: Observers;
  readonly #strayNames = new Set<string>();
  readonly #rulesByContent = new Map<string, Rules>();
  readonly #rules = new WeakMap<Policy, Rules>();

  constructor(settings: ExecutorSettings, dispatcher: Dispatcher, observers: Observers) {
    this.#settings = settings;
    this.dispatcher = dispatcher;
    this.#observers = observers;
  }

  /** Takes a new document. Whatever keeps its name keeps its state. */
  configure(set: PolicySet, nowMs: number): void {
    const budgets = new Map<string, NamedBudget | undefined>([['unlimited', undefined]]);
    for (const [name, settings] of set.budgets) {
      budgets.set(
        name,
        configureBudget(name, settings, this.budgets.get(name), this.dispatcher.fleet, nowMs),
      );
    }
    for (const [name, budget] of this.#settings.registry.budgets) {
      budgets.set(name, { name, budget: guardBudget(budget, this.#reporter('budget', name)), dryRun: false });
    }
    const limits = new Map<string, Limit>();
    const limiters = [...this.#settings.registry.limits].map(
      ([name, limiter]) => [name, new LimiterMeter(limiter, this.#reporter('limiter', name))] as const,
    );
    for (const [name, settings] of [...set.limits, ...limiters]) {
      limits.set(name, configureLimit(name, settings, this.limits.get(name), this.dispatcher, nowMs));
    }
    this.budgets = budgets;
    this.limits = limits;
  }

  rulesOf(policy: Policy): Rules {
    let rules = this.#rules.get(policy);
    if (rules === undefined) {
      // Thousands of policies are mostly alike, and rules that many keys share stay in the processor's cache.
      const content = JSON.stringify(policy);
      if (this.#rulesByContent.size >= MOST_DISTINCT_RULES) this.#rulesByContent.clear();
      rules = this.#rulesByContent.get(content) ?? compileRules(policy, this.#settings);
      this.#rulesByContent.set(content, rules);
      this.#rules.set(policy, rules);
    }
    return rules;
  }

  /** Warns of a name that no limit has. It cannot refuse the call, since a reload may have just removed that limit. */
  checkCostNames(key: string, cost: object): void {
    for (const name in cost) {
      if (this.limits.has(name) || this.#strayNames.has(name) || this.#strayNames.size >= MOST_STRAY_NAMES)
        continue;
      this.#strayNames.add(name);
      this.#observers.hooks.emit({ type: 'cost_unmatched', key, name: cut(redact(name), 200) });
    }
  }

  createCircuit(key: string): Circuit {
    const circuit: Circuit = new Circuit({
      createBreaker: (rule) =>
        createBreaker(
          rule,
          this.#settings.registry.breakers,
          this.#reporter('breaker', rule.kind === 'breaker' ? rule.breaker : rule.kind),
        ),
      changed: (from, to) =>
        this.#observers.hooks.emit({
          type: 'circuit_changed',
          key,
          from,
          to,
          ...(circuit.dryRun && { dryRun: true }),
        }),
    });
    return circuit;
  }

  #reporter(callback: 'budget' | 'limiter' | 'breaker', name: string): (error: unknown) => void {
    return (error) => this.#observers.hooks.emit({ type: 'callback_failed', callback, name, error });
  }
}
