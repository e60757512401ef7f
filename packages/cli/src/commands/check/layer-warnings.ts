/** Warnings about how the file's entries combine. */
import { isDeepStrictEqual } from 'node:util';
import { isWildcard, type Layer, type Policies, valueAt } from '../../analysis/policies.js';
import { nameOf, type Warning } from './warning.js';

type Rule = (layer: Layer, inherited: readonly Layer[], policies: Policies) => Warning[];

const listOf = (value: unknown): unknown[] => (value === undefined || value === 'off' ? [] : [value].flat());

const limitPerKey: Rule = ({ entry, path, fields }, _, policies) => {
  if (!isWildcard(entry)) return [];
  const { rateLimit, concurrency } = policies.policy(entry);
  // A limit that is only learnt states no figure to be mistaken about.
  const stated = {
    rateLimit: rateLimit.some((limit) => typeof limit === 'object' && limit.rate !== undefined),
    concurrency: typeof concurrency === 'object' && !concurrency.adaptive,
  };
  return (['rateLimit', 'concurrency'] as const)
    .filter((field) => fields[field] !== undefined && stated[field])
    .map((field) => ({
      code: 'limit_per_key',
      at: [...path, field],
      message: `each key under ${nameOf(entry)} gets a limit of its own, so ten keys may use ten times as much`,
      fix: 'For one limit between them, define it under "limits" and name it here.',
    }));
};

const limitDropped: Rule = ({ entry, path, fields }, inherited, policies) => {
  const own = listOf(fields.rateLimit);
  const parent = inherited.find((layer) => layer.fields.rateLimit !== undefined);
  // `off` says what it does.
  if (own.length === 0 || parent === undefined) return [];
  return listOf(parent.fields.rateLimit)
    .filter((limit) => policies.isLimitName(limit) && !own.includes(limit))
    .map((name) => ({
      code: 'limit_dropped',
      at: [...path, 'rateLimit'],
      message: `this replaces the rateLimit of ${sourceOf(parent)}, so calls of ${nameOf(entry)} do not count towards "${name}"`,
      fix: `To keep it, list both: rateLimit: [${name}, …].`,
    }));
};

const forceDropped: Rule = ({ entry, path, fields }, inherited, policies) => {
  const forceOf = (layer: Pick<Layer, 'fields'>) => valueAt(layer.fields, ['circuit', 'force']);
  const parent = inherited.find((layer) => forceOf(layer) !== undefined);
  if (fields.circuit === undefined || forceOf({ fields }) !== undefined || parent === undefined) return [];
  const force = forceOf(parent);
  const { circuit } = policies.policy(entry);
  // No circuit is as good as one that is held closed.
  if (force === 'off' || (circuit === 'off' ? force === 'closed' : circuit.force === force)) return [];
  // If an entry between them dropped it, that one has the warning.
  const above = inherited.find((layer) => layer.entry !== entry);
  const before = above && parent.entry !== entry ? policies.policy(above.entry).circuit : undefined;
  if (before === 'off' || (before !== undefined && before.force !== force)) return [];
  const cause = circuit === 'off' ? 'turning the circuit off' : 'another kind of circuit';
  return [
    {
      code: 'force_dropped',
      at: [...path, 'circuit'],
      message: `${cause} drops "force: ${force}" of ${sourceOf(parent)}, so ${nameOf(entry)} is not held ${force}`,
      fix: `Write force: ${force} here too, or force: off if that is meant.`,
    },
  ];
};

function sourceOf({ entry, inFile }: Layer): string {
  return inFile ? nameOf(entry) : `${nameOf(entry)} in code`;
}

/** A canary counts as used if it changes any key below it, since a narrower entry may give the fields. */
function emptyCanaries(policies: Policies): Warning[] {
  const idle = new Map<string, Layer>();
  for (const entry of policies.entries) {
    const policy = policies.policy(entry);
    if (policy.canary === 'off') continue;
    const layers = policies.layers(entry);
    const [own] = layers;
    if (!isDeepStrictEqual(policy.canary.policy, { ...policy, canary: 'off' })) {
      for (const layer of layers) idle.delete(layer.entry);
    } else if (own?.entry === entry && own.inFile && own.fields.canary !== undefined) idle.set(entry, own);
  }
  return [...idle.values()].map(({ entry, path }) => ({
    code: 'empty_canary',
    at: [...path, 'canary'],
    message: `the canary of ${nameOf(entry)} changes no field, so it tries nothing out`,
    fix: 'Put the fields to try beside percent, or remove the canary.',
  }));
}

function unusedNames(policies: Policies): Warning[] {
  const written = policies.entries.flatMap((entry) => policies.layers(entry).map(({ fields }) => fields));
  const used = {
    budgets: new Set(written.map(({ budget }) => budget)),
    limits: new Set(written.flatMap(({ rateLimit, concurrency }) => [...listOf(rateLimit), concurrency])),
  };
  return (['budgets', 'limits'] as const).flatMap((section) =>
    Object.keys(policies.document[section] ?? {})
      .filter((name) => !used[section].has(name))
      .map((name) => ({
        code: 'unused_name',
        at: [section, name],
        message: `no policy names the ${section.slice(0, -1)} "${name}", so it has no effect`,
        fix: 'Name it in a policy, or remove it. If policies in code name it, give them with --base.',
      })),
  );
}

/** Warns of what a file's entries do to one another, and of names that nothing uses. */
export function layerWarnings(policies: Policies): Warning[] {
  const ofEntries = policies.entries.flatMap((entry) => {
    const [own, ...inherited] = policies.layers(entry);
    if (own?.entry !== entry || !own.inFile) return [];
    return [limitPerKey, limitDropped, forceDropped].flatMap((rule) => rule(own, inherited, policies));
  });
  return [...ofEntries, ...emptyCanaries(policies), ...unusedNames(policies)];
}
