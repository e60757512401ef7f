// Models of a dependency in trouble. They read `performance.now()`, which is 0 when a simulation starts.
import { sleep } from './virtual-time.js';

/** Answers one request. It may never settle. */
export type Server = () => Promise<void>;

const LATENCY_MS = 10;

async function answer(ok: boolean): Promise<void> {
  await sleep(LATENCY_MS);
  if (!ok) throw Object.assign(new Error('Service Unavailable'), { status: 503 });
}

/** Fails each request with a 503, independently of the others. A `failureRate` of 1 is an outage. */
export function flakyServer(failureRate: number, random: () => number): Server {
  return () => answer(random() >= failureRate);
}

/** Answers in 5 to 15 ms, or in a second with the chance `share`. */
export function stragglingServer(share: number, random: () => number): Server {
  return () => sleep(random() < share ? 1000 : 5 + 10 * random());
}

/** Takes `perSecond` requests, with a tenth of a second's worth of slack, and refuses the rest with a 503. */
export function sheddingServer(perSecond: number): Server {
  const capacity = Math.max(1, perSecond / 10);
  let tokens = capacity;
  let filledAtMs = 0;
  return () => {
    const nowMs = performance.now();
    tokens = Math.min(capacity, tokens + ((nowMs - filledAtMs) * perSecond) / 1000);
    filledAtMs = nowMs;
    const ok = tokens >= 1;
    if (ok) tokens -= 1;
    return answer(ok);
  };
}

/** The size of a `stallingServer`, and when it stops working. */
export interface Stall {
  readonly perSecond: number;
  readonly maxQueue: number;
  readonly fromMs: number;
  readonly untilMs: number;
}

/**
 * Serves in order of arrival, and does no work during the stall. A request that finds the queue full is never
 * answered. One whose caller has given up is served all the same, which is how retries can keep it down.
 */
export function stallingServer({ perSecond, maxQueue, fromMs, untilMs }: Stall): Server {
  const serviceMs = 1000 / perSecond;
  let queued = 0;
  let freeAtMs = 0;
  return async () => {
    if (queued >= maxQueue) return new Promise(() => {});
    const nowMs = performance.now();
    const startMs = Math.max(nowMs, freeAtMs);
    const meetsStall = startMs < untilMs && startMs + serviceMs > fromMs;
    freeAtMs = (meetsStall ? untilMs : startMs) + serviceMs;
    queued++;
    await sleep(freeAtMs - nowMs);
    queued--;
  };
}
