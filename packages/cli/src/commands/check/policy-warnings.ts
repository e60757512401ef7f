/** Warnings about what an effective policy does, whichever entries its fields come from. */
import type { Policy } from 'leeway';
import { backoffRange } from '../../analysis/backoff.js';
import { bound, DEFAULTS, type Layer, type Policies, valueAt } from '../../analysis/policies.js';
import { canHedge } from '../../analysis/worst-case.js';
import { count, duration } from '../../shared/text.js';
import { nameOf, type Warning } from './warning.js';

/** `fields` are those that bring it about, the likeliest to be mended first. */
type Fault = Omit<Warning, 'at'> & { readonly fields: readonly (keyof Policy)[] };
type Rule = (policy: Policy, policies: Policies) => Fault | undefined;

const noRoomForRetry: Rule = (policy) => {
  if (policy.maxAttempts === 1) return undefined;
  const tooLate = (ms: number) => {
    if (ms >= bound(policy.timeout)) return 'timeout';
    return ms > bound(policy.retryFor) ? 'retryFor' : undefined;
  };
  const { minMs } = backoffRange(policy.backoff, 1);
  const always = tooLate(minMs);
  const field =
    always ?? (policy.attemptTimeout === 'off' ? undefined : tooLate(policy.attemptTimeout + minMs));
  if (field === undefined) return undefined;
  const limit = `${field} (${duration(bound(policy[field]))})`;
  const backoff = `the first backoff (at least ${duration(minMs)})`;
  const attempt = `attemptTimeout (${duration(bound(policy.attemptTimeout))})`;
  return {
    code: 'no_room_for_retry',
    fields: always ? [field, 'backoff'] : [field, 'attemptTimeout'],
    message: always
      ? `${limit} is over before ${backoff}, so nothing is retried`
      : `${limit} is used up by ${attempt}${minMs > 0 ? ` and ${backoff}` : ''}, so an attempt that hangs is never retried`,
    fix: `Raise ${field}, or shorten ${always ? 'the backoff' : 'attemptTimeout'}. For no retries, write maxAttempts: 1.`,
  };
};

const unlimitedRetries: Rule = (policy, policies) => {
  const budget = policies.budget(policy);
  if (policy.maxAttempts !== 'unlimited' || !(budget?.kind === 'unlimited' || budget?.dryRun))
    return undefined;
  const { maxMs } = backoffRange(policy.backoff, Number.MAX_SAFE_INTEGER);
  const start = `maxAttempts is unlimited and ${budget.kind === 'unlimited' ? 'there is no budget' : 'the budget is a dry run'}`;
  const fault = { code: 'unlimited_retries', fields: ['maxAttempts', 'budget'] } as const;
  // A backoff that is code can end the retries itself.
  if (policy.timeout === 'off' && policy.retryFor === 'off' && maxMs < Infinity) {
    const fix = 'Give it a budget, a number of attempts, a timeout or retryFor.';
    return { ...fault, message: `${start}, so in an outage every call retries without end`, fix };
  }
  if (maxMs > 0 || policies.limits(policy).some(({ field }) => field === 'rateLimit')) return undefined;
  const message = `${start}, so with no backoff every call retries as fast as it can fail`;
  return { ...fault, message, fix: 'Give it a budget or a backoff.' };
};

const unboundedWait: Rule = (policy, policies) => {
  const fields = policies.limits(policy).map(({ field }) => field);
  if (fields.length === 0 || policy.maxQueue === 0) return undefined;
  if (policy.maxWait !== 'off' || policy.timeout !== 'off') return undefined;
  return {
    code: 'unbounded_wait',
    fields: [...fields, 'maxWait', 'timeout'],
    message: `nothing bounds the wait for a limit, where ${count(policy.maxQueue, 'call')} may queue`,
    fix: 'Set maxWait or timeout.',
  };
};

const noTimeout: Rule = (policy, policies) => {
  if (policy.attemptTimeout !== 'off' || policy.timeout !== 'off') return undefined;
  const harms = new Map<keyof Policy, string>();
  if (policy.circuit !== 'off' && policy.circuit.force === 'off')
    harms.set('circuit', 'never opens the circuit');
  if (policies.limits(policy).some(({ field }) => field === 'concurrency')) {
    harms.set('concurrency', 'keeps its slot for good');
  }
  if (harms.size === 0) return undefined;
  return {
    code: 'no_timeout',
    fields: [...harms.keys(), 'attemptTimeout', 'timeout'],
    message: `with no timeout, an attempt that hangs ${[...harms.values()].join(' and ')}`,
    fix: 'Set attemptTimeout.',
  };
};

const hedgeNeverDue: Rule = (policy) => {
  if (policy.hedge === 'off' || typeof policy.hedge.after !== 'number' || canHedge(policy)) return undefined;
  const { after } = policy.hedge;
  const field =
    (['attemptTimeout', 'timeout'] as const).find((each) => bound(policy[each]) <= after) ?? 'retryFor';
  return {
    code: 'hedge_never_due',
    fields: ['hedge', field],
    message: `${field} (${duration(bound(policy[field]))}) is over when the hedge is due (${duration(after)}), so none starts`,
    fix: `Hedge sooner, or raise ${field}.`,
  };
};

const RULES = [noRoomForRetry, unlimitedRetries, unboundedWait, noTimeout, hedgeNeverDue];

/** Tries every entry and its canary. A fault that many inherit from one place is one warning. */
export function policyWarnings(policies: Policies): Warning[] {
  const found = new Map<string, { warning: Warning; entries: Set<string> }>();
  for (const entry of policies.entries) {
    const policy = policies.policy(entry);
    const layers = policies.layers(entry);
    for (const rule of RULES) {
      const own = rule(policy, policies);
      const fault = own ?? (policy.canary === 'off' ? undefined : rule(policy.canary.policy, policies));
      const at = fault && placeOf(fault.fields, own ? layers : [...canariesOf(layers), ...layers]);
      if (!fault || !at) continue;
      const { code, fix } = fault;
      const subject = entry === DEFAULTS ? 'a key with only the defaults' : nameOf(entry);
      const message = `for ${own ? '' : 'the canary of '}${subject}, ${fault.message}`;
      const id = JSON.stringify([code, at]);
      const earlier = found.get(id) ?? { warning: { code, at, message, fix }, entries: new Set() };
      found.set(id, earlier);
      earlier.entries.add(entry);
    }
  }
  return [...found.values()].map(({ warning, entries: { size } }) =>
    size === 1
      ? warning
      : {
          ...warning,
          message: `${warning.message} (likewise for ${count(size - 1, 'more entry', 'more entries')})`,
        },
  );
}

function canariesOf(layers: readonly Layer[]): Layer[] {
  const end = layers.findIndex(({ fields }) => fields.canary === 'off');
  return layers.slice(0, end < 0 ? undefined : end).flatMap((layer) => {
    const fields = layer.fields.canary as Layer['fields'] | undefined;
    return fields ? [{ ...layer, path: [...layer.path, 'canary'], fields }] : [];
  });
}

/** The narrowest place where the file decides one of the fields. There is none if code decides them all. */
function placeOf(fields: readonly string[], layers: readonly Layer[]): string[] | undefined {
  const open = new Set(fields);
  for (const layer of layers) {
    for (const field of open) {
      if (valueAt(layer.fields, [field]) === undefined) continue;
      if (layer.inFile) return [...layer.path, field];
      open.delete(field);
    }
  }
  return undefined;
}
