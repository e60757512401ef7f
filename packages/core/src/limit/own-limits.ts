import type { ConcurrencySettings, RateLimitSettings } from '../policy/policy.js';
import type { Dispatcher } from './dispatcher.js';
import { configureLimit, type Limit } from './limit.js';

/**
 * A key's inline limits after a reload. Rates have no names to match by, so each takes over the state of an old
 * one with the same period if there is one, and else of the next that is left: reordering a list mints nothing.
 */
export function configureOwnLimits(
  name: string,
  rates: readonly RateLimitSettings[],
  concurrency: ConcurrencySettings | undefined,
  previous: readonly Limit[],
  dispatcher: Dispatcher,
  nowMs: number,
): Limit[] {
  const left = [...previous];
  const claim = (matches: (limit: Limit) => boolean): Limit | undefined => {
    const index = left.findIndex(matches);
    return index < 0 ? undefined : left.splice(index, 1)[0];
  };
  const slots = claim((limit) => limit.kind === 'concurrency');
  const heirs = rates.map(({ rate, partitioned }) =>
    claim((limit) => limit.rate?.perMs === rate?.perMs && limit.partitioned === partitioned),
  );
  const limits = rates.map((settings, index) =>
    configureLimit(
      index === 0 ? name : `${name}#${index + 1}`,
      settings,
      heirs[index] ?? left.shift(),
      dispatcher,
      nowMs,
    ),
  );
  if (concurrency !== undefined)
    limits.push(configureLimit(`${name}#concurrency`, concurrency, slots, dispatcher, nowMs));
  return limits;
}
