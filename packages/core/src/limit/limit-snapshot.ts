import type { LimitSnapshot } from '../observe/snapshot.js';
import type { Limit } from './limit.js';
import { EPSILON } from './meter.js';
import { Slots } from './slots.js';

/** A limit as its tightest partition has it. */
export function limitSnapshot(limit: Limit, nowMs: number): LimitSnapshot {
  let ratePerSecond = 1000 / limit.intervalMs;
  let available = Infinity;
  let concurrency = Infinity;
  let inUse = 0;
  let pausedMs = limit.pausedMs(nowMs);
  for (const gate of limit.gates()) {
    const { meter } = gate;
    pausedMs = Math.max(pausedMs, gate.pausedMs(nowMs));
    available = Math.min(available, meter.available(nowMs));
    ratePerSecond = Math.min(
      ratePerSecond,
      (gate.adaptive?.perSecond(nowMs) ?? Infinity) + (gate.shared?.othersPerSecond ?? 0),
    );
    if (!(meter instanceof Slots)) continue;
    concurrency = Math.min(concurrency, meter.capacity);
    inUse += meter.inUse;
  }
  return {
    name: limit.name,
    kind: limit.kind,
    ...(ratePerSecond < Infinity && { ratePerSecond: Number(ratePerSecond.toPrecision(12)) }),
    ...(available < Infinity && {
      available: pausedMs > 0 ? 0 : Math.max(0, Math.floor(available + EPSILON)),
    }),
    ...(pausedMs > 0 && { pausedMs }),
    ...(limit.partitioned && { partitions: limit.partitionCount }),
    ...(concurrency < Infinity && { concurrency, inUse }),
    ...(limit.adaptive && { adaptive: true }),
    ...(limit.storeId !== undefined && { shared: true }),
    ...(limit.dryRun && { dryRun: true }),
  };
}
