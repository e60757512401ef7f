import { AdaptiveRate } from '../adaptive-rate.js';

export const served = (quota = undefined) => ({ kind: 'success', reason: 'ok', quota });
export const refused = (quota = undefined, retryAfterMs = undefined) => ({
  kind: 'retryable',
  reason: 'http_429',
  throttled: true,
  quota,
  retryAfterMs,
});

/** An adaptive rate with a time of its own. Its attempts cost `cost`, and are answered in `latencyMs`. */
export function clientOf({ cost = 1, latencyMs = 10 } = {}) {
  const rate = new AdaptiveRate();
  const client = {
    rate,
    nowMs: 1_000_000,
    waitMs: (asked = cost) => rate.waitMs(asked, client.nowMs),
    /** In attempts, like `paced`. */
    perSecond: () => rate.perSecond(client.nowMs) && rate.perSecond(client.nowMs) / cost,
    paced: () => rate.pacedPerSecond(client.nowMs) && rate.pacedPerSecond(client.nowMs) / cost,
    /** Starts an attempt, and returns the function that ends it. */
    start() {
      const startedMs = client.nowMs;
      rate.take(cost, startedMs);
      return (outcome) => rate.record(outcome, cost, startedMs, client.nowMs);
    },
    /** Makes an attempt for each outcome, one after another, whatever the rate says. */
    hear(...outcomes) {
      for (const outcome of outcomes) {
        const end = client.start();
        client.nowMs += latencyMs;
        end(outcome);
      }
      return client;
    },
    idle(ms) {
      client.nowMs += ms;
      return client;
    },
    /** Starts as many attempts as may go at once, up to 200, and counts them. */
    burst() {
      let count = 0;
      for (; count < 200 && client.waitMs() === 0; count++) client.start();
      return count;
    },
  };
  return client;
}
