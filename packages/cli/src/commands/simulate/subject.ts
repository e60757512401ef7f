import { ConsecutiveBreaker } from 'cockatiel';
import type { BackoffContext, Classifier } from 'leeway';
import type { SimulationOptions } from 'leeway/testing';
import { didYouMean } from '../../shared/key.js';
import type { PolicyFile } from '../../shared/policy-file.js';

/** A policy file, ready to run. */
export interface Subject {
  readonly file: string;
  readonly executor: NonNullable<SimulationOptions['executor']>;
  /** Where the run differs from the service, or may not be what was meant. */
  readonly assumptions: readonly string[];
}

/** What takes the place of the service's code. */
const STAND_INS = {
  classifiers: 'classifier NAME is taken to judge as auto does',
  backoffs: 'backoff NAME is taken to double from 100ms to 10s, with no jitter',
  breakers: 'breaker NAME is taken to trip on 5 failures in a row',
  budgets: 'budget NAME is taken to have the default settings',
  limits: 'limit NAME is taken to let everything through',
} as const;

type Registry = keyof typeof STAND_INS;

/** As the proxy judges under a cuttle file: `auto` would let a 429 pause the zone's limit. */
const everyFailureIsFinal: Classifier = ({ ok }) =>
  ok ? undefined : { kind: 'non_retryable', reason: 'error' };

/** Gives a stand-in to each name that the service has in code. */
export function subjectOf(policyFile: PolicyFile, key: string): Subject {
  return {
    file: policyFile.file,
    executor: executorOptions(policyFile),
    assumptions: [...inheritance(policyFile, key), ...assumptions(policyFile, key)],
  };
}

function executorOptions({ policies: { document, target }, proxy }: PolicyFile): Subject['executor'] {
  const { names = {}, code = {} } = target;
  const each = <T>(registry: Registry, standIn: T) =>
    Object.fromEntries((names[registry] ?? []).map((name) => [name, standIn]));
  return {
    ...code,
    classifiers: each('classifiers', () => undefined),
    backoffs: each('backoffs', ({ attempt }: BackoffContext) => Math.min(10_000, 100 * 2 ** (attempt - 1))),
    breakers: each('breakers', () => new ConsecutiveBreaker(5)),
    budgets: { ...code.budgets, ...each('budgets', { kind: 'ratio' } as const) },
    limits: { ...code.limits, ...each('limits', { waitMs: () => 0, take() {} }) },
    ...(proxy?.cuttle && {
      defaults: { classifier: 'cuttle' },
      classifiers: { cuttle: everyFailureIsFinal },
    }),
    provider: {
      name: 'file',
      watch(sink) {
        sink.update(document);
        return () => {};
      },
    },
  };
}

function inheritance(policyFile: PolicyFile, key: string): string[] {
  const narrowest = policyFile.policies.matching(key).at(-1);
  if (narrowest === key) return [];
  const note =
    narrowest === undefined
      ? `no entry matches ${key}, so it has the defaults`
      : `${key} has no entry of its own, so it runs under ${narrowest}`;
  return [note + didYouMean(policyFile, key)];
}

function assumptions({ policies }: PolicyFile, key: string): string[] {
  const { document, target } = policies;
  const { names = {}, code = {} } = target;
  const policy = policies.policy(key);
  const variants = policy.canary === 'off' ? [policy] : [policy, policy.canary.policy];
  const { budget, circuit } = policy;
  const used: Record<Registry, readonly unknown[]> = {
    classifiers: variants.map(({ classifier }) => classifier),
    backoffs: variants.map(({ backoff }) => backoff),
    breakers: circuit !== 'off' && circuit.kind === 'breaker' ? [circuit.breaker] : [],
    budgets: [budget],
    limits: [...policy.rateLimit, policy.concurrency],
  };
  const notes = (Object.keys(STAND_INS) as Registry[]).flatMap((registry) =>
    (names[registry] ?? [])
      .filter((name) => used[registry].includes(name))
      .map((name) => STAND_INS[registry].replace('NAME', () => `"${name}"`)),
  );
  const settingsOf = (registry: 'budgets' | 'limits') =>
    used[registry].flatMap((entry) =>
      typeof entry === 'string' ? [code[registry]?.[entry], document[registry]?.[entry]] : [entry],
    );
  if (
    [circuit, ...settingsOf('budgets'), ...settingsOf('limits')].some((each) => Object(each).shared === true)
  ) {
    notes.push('what is shared is kept in a store that answers at once, and only the --clients use it');
  }
  if (variants.some(({ chaos }) => chaos !== 'off')) {
    notes.push('chaos is allowed: its errors never reach the server, so they are not load');
  }
  return notes;
}
