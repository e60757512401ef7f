// What a reported quota lets a client send. Clients that share a quota read the same count, so these rules
// give them the same allowance without their knowing of one another.
import type { Quota } from '../../classify/outcome.js';
import type { Ledger } from './ledger.js';
import type { Traffic } from './traffic.js';

/** The permits that a bucket can spare over one horizon. It tapers off, which leaves a few attempts in reserve. */
export function sparePermits(ledger: Ledger, traffic: Traffic): number {
  const attempts = ledger.remaining / ledger.price - traffic.inFlight / traffic.meanCost - 2;
  return attempts > 0 ? (traffic.meanCost * attempts ** 2) / (attempts + 10) : 0;
}

/**
 * Whether a bucket is full enough for the pace to rise. `spareShare` is the spare rate over the pace. The mark is
 * higher for a faster client, so of two that see the same count the slower one gains.
 */
export function isBrimming({ remaining, size, price, isSizeStated }: Ledger, spareShare: number): boolean {
  if (isSizeStated) return remaining >= Math.max(price, size * (0.7 - 0.4 * Math.min(1, spareShare)) - price);
  // The most ever seen may be only the level at which this traffic holds a larger bucket, so keep close to it.
  return remaining >= Math.max(price, size - Math.max(price, Math.min(size / 5, size / 20 + 2 * price)));
}

/** Whether a bucket is all but full, so that past starts have been made good, and `cost` fits beside those in flight. */
export function fitsInFullBucket(ledger: Ledger, traffic: Traffic, cost: number): boolean {
  const full = ledger.remaining >= 0.9 * ledger.size - ledger.price;
  return full && traffic.inFlight + cost <= sparePermits(ledger, traffic);
}

/** How long until recent starts have faded enough for `cost` to fit in what a bucket can spare. */
export function bucketWaitMs(ledger: Ledger, traffic: Traffic, cost: number, nowMs: number): number {
  const spare = sparePermits(ledger, traffic);
  if (spare === 0) return Infinity;
  const recent = traffic.recent(nowMs);
  if (recent + cost <= spare + 1e-9) return 0;
  const atSpareRateMs = (traffic.horizonMs * (recent + cost - spare)) / spare;
  if (cost >= spare) return atSpareRateMs + traffic.horizonMs;
  return Math.min(atSpareRateMs, traffic.horizonMs * Math.log(recent / (spare - cost)));
}

/** What to leave in a shared window for other clients' attempts that no report shows yet. */
function windowReserve({ stride, price, size }: Ledger): number {
  const others = stride - price;
  const least = others < price / 4 ? 0 : 2 * Math.max(price, others);
  // A large window can afford a wider margin.
  return Math.floor(Math.min(Math.max(least, Math.min(4 * others, size / 100)), size / 5));
}

/** How long until `cost` fits in a window, beside what is in flight from here and from other clients. */
export function windowWaitMs(ledger: Ledger, traffic: Traffic, cost: number, nowMs: number): number {
  const { inFlight, meanCost, latencyMs } = traffic;
  const { stride, price } = ledger;
  const untilResetMs = ledger.untilResetMs(nowMs);
  const open = untilResetMs > 0;
  const left = open
    ? ledger.remaining - windowReserve(ledger)
    : Math.max(ledger.remaining, ledger.opening / 2);
  const wanted = (price === 1 && cost <= meanCost ? 1 : cost / meanCost) * price;
  const flying = inFlight / meanCost;
  if (open && wanted + flying * price > left + 1e-9) return untilResetMs;
  if (inFlight === 0 || wanted + 2 * flying * stride <= left) return 0;
  // The next answer settles it. One that is long overdue is not waited for.
  const overdueInMs = traffic.lastStartMs + traffic.horizonMs - nowMs;
  return Math.max(0, Math.min(overdueInMs, Math.max(latencyMs, 10)));
}

/** Whether the quota was empty enough to be the cause of a refusal. If not, the server has another limit. */
export function explainsRefusal(
  ledger: Ledger,
  traffic: Traffic,
  quota: Quota | undefined,
  cost: number,
): boolean {
  const price = ledger.price * Math.max(1, cost / traffic.meanCost);
  if (quota !== undefined) return quota.remaining < (price === 1 ? 1 : 3 * price);
  // A refusal that carries no count is judged by the last one, which is a round trip out of date.
  const unseen = ledger.stride * (4 + traffic.inFlight / traffic.meanCost);
  return ledger.remaining <= Math.min(ledger.size / 2, price + unseen);
}
