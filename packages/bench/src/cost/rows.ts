import type { CaseName } from './cases.js';

/** A case, or what the first of two costs more than the second. */
export type Side = CaseName | readonly [CaseName, CaseName];

/** A cost of Leeway's, judged as a ratio to a peer's in the same run. */
export interface CostRow {
  readonly name: string;
  readonly unit: 'ns' | 'B';
  readonly calls: number;
  readonly leeway: Side;
  readonly peer: Side;
  readonly peerLabel: string;
  readonly maxRatio: number;
  /** Cases that are shown for scale, by their labels, and not judged. */
  readonly others?: Readonly<Record<string, CaseName>>;
}

/** In the order in which they are printed. */
// biome-ignore format: a table, with one row to a line
export const costRows: readonly CostRow[] = [
  { name: 'default', unit: 'ns', calls: 2_000_000, leeway: 'defaultPolicy', peer: 'cockatielRetry', peerLabel: 'cockatiel retry', maxRatio: 1, others: { 'a clock read and a catch alone': 'bareClock', 'p-retry': 'pRetry' } },
  { name: 'full', unit: 'ns', calls: 1_000_000, leeway: 'fullPolicy', peer: 'opossumBreaker', peerLabel: 'opossum breaker and timeout', maxRatio: 0.5 },
  { name: 'full-signal', unit: 'ns', calls: 100_000, leeway: 'fullPolicyWithSignal', peer: 'cockatielStack', peerLabel: 'cockatiel retry, breaker, bulkhead and timeout', maxRatio: 0.25, others: { 'an AbortSignal alone': 'bareSignal' } },
  { name: 'prometheus', unit: 'ns', calls: 1_000_000, leeway: ['withPrometheus', 'defaultPolicy'], peer: ['promClientByHand', 'bareAwait'], peerLabel: 'prom-client by hand', maxRatio: 0.5 },
  { name: 'backoff-heap', unit: 'B', calls: 100_000, leeway: 'inBackoff', peer: 'cockatielInBackoff', peerLabel: 'cockatiel retry', maxRatio: 1 },
  { name: 'queue-heap', unit: 'B', calls: 100_000, leeway: 'queued', peer: 'pQueueQueued', peerLabel: 'p-queue', maxRatio: 1 },
  { name: 'waiters', unit: 'ns', calls: 1_000_000, leeway: 'allWaiters', peer: 'tenthOfWaiters', peerLabel: 'a tenth of the waiters', maxRatio: 1.5 },
  { name: 'policies', unit: 'ns', calls: 2_000_000, leeway: 'tenThousandPolicies', peer: 'tenPolicies', peerLabel: '10 policies', maxRatio: 1.5 },
];
