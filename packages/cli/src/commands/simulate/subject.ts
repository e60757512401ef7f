import { ConsecutiveBreaker } from 'cockatiel';
import type { BackoffContext, Policy } from 'leeway';
import { createTestExecutor, type SimulationOptions } from 'leeway/testing';
import type { Context } from '../../shared/context.js';
import type { TargetOptions } from '../../shared/options.js';
import { type PolicyFile, readPolicyFile } from '../../shared/policy-file.js';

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

/** @throws {UsageError | PolicyError} */
export async function readSubject(
  context: Context,
  name: string,
  key: string,
  options: TargetOptions,
): Promise<Subject> {
  const source = await readPolicyFile(context, name, { ...options, allowChaos: true });
  const executor = executorOptions(source);
  const probe = createTestExecutor<string>(executor);
  try {
    return { file: source.file, executor, assumptions: assumptions(source, key, probe.explain(key).policy) };
  } finally {
    await probe.run(probe.close());
  }
}

function executorOptions({ document, target: { names = {}, code = {} } }: PolicyFile): Subject['executor'] {
  const each = <T>(registry: Registry, standIn: T) =>
    Object.fromEntries((names[registry] ?? []).map((name) => [name, standIn]));
  return {
    ...code,
    classifiers: each('classifiers', () => undefined),
    backoffs: each('backoffs', ({ attempt }: BackoffContext) => Math.min(10_000, 100 * 2 ** (attempt - 1))),
    breakers: each('breakers', () => new ConsecutiveBreaker(5)),
    budgets: { ...code.budgets, ...each('budgets', { kind: 'ratio' } as const) },
    limits: { ...code.limits, ...each('limits', { waitMs: () => 0, take() {} }) },
    provider: {
      name: 'file',
      watch(sink) {
        sink.update(document);
        return () => {};
      },
    },
  };
}

function assumptions(
  { document, target: { names = {}, code = {} } }: PolicyFile,
  key: string,
  policy: Policy,
) {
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
  const matches = (entry: string) =>
    entry === key || (entry.endsWith('.*') && key.startsWith(entry.slice(0, -1)));
  if (!Object.keys({ ...code.policies, ...document.policies }).some(matches)) {
    notes.unshift(`no entry matches ${key}, so it has the defaults`);
  }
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
