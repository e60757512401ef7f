import type { RateLimitSettings } from '../policy/policy.js';
import type { Dispatcher } from './dispatcher.js';
import { Limit } from './limit.js';

/**
 * A key's inline limits after a reload. They have no names to match by, so each takes over the state of an old
 * one with the same period if there is one, and else of the next that is left: reordering a list mints nothing.
 */
export function configureOwnLimits(
  name: string,
  list: readonly RateLimitSettings[],
  previous: readonly Limit[],
  dispatcher: Dispatcher,
  nowMs: number,
): Limit[] {
  const left = [...previous];
  const claim = (matches: (limit: Limit) => boolean): Limit | undefined => {
    const index = left.findIndex(matches);
    return index < 0 ? undefined : left.splice(index, 1)[0];
  };
  const heirs = list.map(({ rate, partitioned }) =>
    claim((limit) => limit.rate.perMs === rate.perMs && limit.partitioned === partitioned),
  );
  return list.map((settings, index) => {
    const ownName = index === 0 ? name : `${name}#${index + 1}`;
    const limit = heirs[index] ?? claim(() => true) ?? new Limit(ownName, settings, dispatcher, nowMs);
    limit.name = ownName;
    limit.configure(settings, nowMs);
    return limit;
  });
}
