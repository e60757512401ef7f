/** The retry budgets of two other ecosystems. These are models of their published rules, and not their code. */
import type { SimulatedClient } from 'leeway/testing';

const ATTEMPTS = 3;
const FIRST_BACKOFF_MS = 100;

interface Rule {
  onCall?(): void;
  onSuccess?(): void;
  onFailure?(): void;
  takeRetry(): boolean;
}

/** Over the last 10 s, retries are at most 20% of calls, plus 10 a second. */
export function finagleRule(): SimulatedClient {
  const windowMs = 10_000;
  const callsMs: number[] = [];
  const retriesMs: number[] = [];
  const recent = (timesMs: number[]): number => {
    while ((timesMs[0] ?? Infinity) <= Date.now() - windowMs) timesMs.shift();
    return timesMs.length;
  };
  return retrying({
    onCall: () => callsMs.push(Date.now()),
    takeRetry() {
      const allowed = recent(retriesMs) + 1 <= 0.2 * recent(callsMs) + (10 * windowMs) / 1000;
      if (allowed) retriesMs.push(Date.now());
      return allowed;
    },
  });
}

/** Of 10 tokens, a failure takes one and a success gives 0.1. Retries stop when half are gone. */
export function grpcRule(): SimulatedClient {
  const most = 10;
  let tokens = most;
  return retrying({
    onSuccess() {
      tokens = Math.min(most, tokens + 0.1);
    },
    onFailure() {
      tokens = Math.max(0, tokens - 1);
    },
    takeRetry: () => tokens > most / 2,
  });
}

/** With Leeway's default backoff, so that only the budget differs. */
function retrying(rule: Rule): SimulatedClient {
  return async (send) => {
    rule.onCall?.();
    for (let attempt = 1; ; attempt++) {
      try {
        const value = await send();
        rule.onSuccess?.();
        return value;
      } catch (error) {
        rule.onFailure?.();
        if (attempt === ATTEMPTS || !rule.takeRetry()) throw error;
      }
      const delayMs = Math.round(Math.random() * FIRST_BACKOFF_MS * 2 ** (attempt - 1));
      await new Promise((resolve) => setTimeout(resolve, delayMs));
    }
  };
}
