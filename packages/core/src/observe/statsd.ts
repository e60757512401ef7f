import type { ExecutorEvent } from './events.js';
import { labelValues } from './labels.js';
import type { Observer } from './observer.js';

/** The part of a hot-shots client that `statsd` uses. */
export interface StatsdClient {
  increment(name: string, value: number, tags: Record<string, string>): void;
  timing(name: string, ms: number, tags: Record<string, string>): void;
}

const RELOAD_RESULTS: Partial<Record<ExecutorEvent['type'], string>> = {
  policy_reloaded: 'applied',
  policy_rejected: 'rejected',
  provider_failed: 'failed',
};

/**
 * An observer that sends counts and timings, named `leeway.*`, to a hot-shots client. Tags hold at most
 * 1,000 keys and 100 reasons, and then `other`. The client stays the caller's to close.
 */
export function statsd(client: StatsdClient): Observer {
  if (typeof client?.increment !== 'function' || typeof client.timing !== 'function') {
    throw new TypeError('statsd(client) needs a hot-shots client, with `increment` and `timing` methods.');
  }
  const keyTag = tagValues(1000);
  const reasonTag = tagValues(100);
  // Rounded, because a tiny number prints with an exponent, which some servers can't read.
  const timing = (name: string, ms: number, key: string) =>
    client.timing(name, Number(ms.toFixed(3)), { key });

  return {
    onAttempt({ outcome, hedge, durationMs, queuedMs }, _result, attempt) {
      const key = keyTag(attempt.key);
      const tags = { key, outcome: outcome.kind, reason: reasonTag(outcome.reason), hedge: String(hedge) };
      client.increment('leeway.attempts', 1, tags);
      timing('leeway.attempt_duration', durationMs, key);
      if (queuedMs > 0) timing('leeway.queue_wait', queuedMs, key);
    },
    onCall(timeline) {
      const key = keyTag(timeline.key);
      client.increment('leeway.calls', 1, { key, stop: timeline.stop });
      timing('leeway.call_duration', timeline.durationMs, key);
      if (timeline.policy.variant === 'canary') {
        client.increment('leeway.canary_calls', 1, { key, stop: timeline.stop });
        timing('leeway.canary_call_duration', timeline.durationMs, key);
      }
      for (const event of timeline.events) {
        if (event.type === 'budget_allowed' || event.type === 'budget_denied') {
          const decision = event.type === 'budget_allowed' ? 'allowed' : 'denied';
          client.increment('leeway.budget_decisions', 1, { key, decision });
        } else if (event.type === 'refused' && event.queuedMs) {
          timing('leeway.queue_wait', event.queuedMs, key);
        } else if (event.type === 'hedge_skipped') {
          client.increment('leeway.hedges_skipped', 1, { key, reason: event.reason });
        } else if (event.type === 'would_refuse') {
          client.increment('leeway.dry_run_refusals', 1, { key, reason: event.reason });
        } else if (event.type === 'chaos') {
          client.increment('leeway.chaos_injections', 1, { key, fault: event.fault });
        }
      }
    },
    onEvent(event) {
      const result = RELOAD_RESULTS[event.type];
      if (result !== undefined) client.increment('leeway.policy_reloads', 1, { result });
      if (event.type === 'store_down') client.increment('leeway.store_outages', 1, {});
      if (event.type === 'store_up') client.increment('leeway.store_recoveries', 1, {});
      if (event.type === 'circuit_changed') {
        client.increment('leeway.circuit_transitions', 1, {
          key: keyTag(event.key),
          from: event.from,
          to: event.to,
        });
      }
    },
  };
}

/** The line protocols have no escapes, and their separators differ, so only harmless characters pass. */
function tagValues(max: number): (value: string) => string {
  const label = labelValues(max);
  return (value) => label(value).replace(/[^\p{L}\p{M}\p{N}_./-]/gu, '_') || '_';
}
