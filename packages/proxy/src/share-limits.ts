import { checkPolicies, type PolicyDocument } from 'leeway';

type Parts = Record<string, unknown>;

/** Marks each rate and concurrency limit of a checked document `shared`, unless it says otherwise. */
export function shareLimits(document: PolicyDocument): void {
  // In place, as a copy would lose the positions in the text.
  const { limits = {}, defaults, policies = {} } = document as Record<string, Parts | undefined>;
  for (const [name, limit] of Object.entries(limits)) limits[name] = shared(limit);
  for (const fields of [defaults, ...Object.values(policies)]) shareInline(fields);
}

function shareInline(fields: unknown): void {
  if (typeof fields !== 'object' || fields === null) return;
  const parts = fields as Parts;
  for (const name of ['rateLimit', 'concurrency']) {
    const value = parts[name];
    if (value !== undefined) parts[name] = Array.isArray(value) ? value.map(shared) : shared(value);
  }
}

/** A name, and `off`, stay as they are. */
function shared(limit: unknown): unknown {
  if (typeof limit === 'object') return { shared: true, ...limit };
  if (typeof limit === 'number') return { max: limit, shared: true };
  if (limit === 'adaptive') return { adaptive: true, shared: true };
  return isRate(limit) ? { rate: limit, shared: true } : limit;
}

function isRate(rate: unknown): boolean {
  try {
    checkPolicies({ defaults: { rateLimit: { rate } } });
    return true;
  } catch {
    return false;
  }
}
