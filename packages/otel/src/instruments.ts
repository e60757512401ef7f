import type { MeterProvider } from '@opentelemetry/api';
import { type AttemptRecord, type ExecutorEvent, labelValues, type Timeline } from 'leeway';
import { createGauges } from './gauges.js';

/** What records into one provider's counters and histograms. */
export interface Instruments {
  addAttempt(key: string, record: AttemptRecord): void;
  addCall(timeline: Timeline): void;
  addEvent(event: ExecutorEvent): void;
}

/** The SDK's default bounds suit milliseconds, and these durations are seconds. */
const BOUNDS_SECONDS = [0.001, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300];

const RELOAD_RESULTS: Partial<Record<ExecutorEvent['type'], string>> = {
  policy_reloaded: 'applied',
  policy_rejected: 'rejected',
  provider_failed: 'failed',
};

const byProvider = new WeakMap<MeterProvider, Instruments>();

/** One set for each provider, so that the bounds on labels hold however many observers there are. */
export function instrumentsOf(provider: MeterProvider): Instruments {
  let instruments = byProvider.get(provider);
  if (instruments === undefined) {
    instruments = createInstruments(provider);
    byProvider.set(provider, instruments);
  }
  return instruments;
}

function createInstruments(provider: MeterProvider): Instruments {
  const meter = provider.getMeter('leeway');
  const counter = (name: string, description: string) => meter.createCounter(name, { description });
  const histogram = (name: string, description: string) =>
    meter.createHistogram(name, {
      description,
      unit: 's',
      advice: { explicitBucketBoundaries: BOUNDS_SECONDS },
    });

  const calls = counter('leeway.calls', 'Calls that have ended, by why they stopped.');
  const attempts = counter('leeway.attempts', 'Attempts that have ended, by outcome.');
  const decisions = counter('leeway.budget.decisions', 'Retries and hedges that a budget allowed or denied.');
  const reloads = counter(
    'leeway.policy.reloads',
    'Policy documents that were applied, were rejected or failed to arrive.',
  );
  const transitions = counter('leeway.circuit.transitions', "Changes of a circuit's state.");
  const outages = counter('leeway.store.outages', 'Times that an executor lost its store.');
  const skippedHedges = counter('leeway.hedges.skipped', 'Hedges that were due and could not start.');
  const dryRunRefusals = counter(
    'leeway.dry_run.refusals',
    'Attempts that a dry run would have refused or delayed.',
  );
  const injections = counter('leeway.chaos.injections', 'Faults that chaos injected.');
  const canaryCalls = counter(
    'leeway.canary.calls',
    'Calls that have ended under a canary, by why they stopped.',
  );
  const canaryCallDuration = histogram('leeway.canary.call.duration', 'Time of a whole call under a canary.');
  const callDuration = histogram('leeway.call.duration', 'Time of a whole call, waits included.');
  const attemptDuration = histogram('leeway.attempt.duration', 'Time of one run of the operation.');
  const queueWait = histogram('leeway.queue.wait', 'Time that an attempt waited for limits.');
  const keyLabel = labelValues(1000);
  const reasonLabel = labelValues(100);
  createGauges(provider, keyLabel);
  // From zero, so that an alert on the increase sees the first rejection.
  for (const result of Object.values(RELOAD_RESULTS)) reloads.add(0, { result });
  outages.add(0);

  return {
    addAttempt(rawKey, { outcome, hedge, durationMs, queuedMs }) {
      const key = keyLabel(rawKey);
      attempts.add(1, { key, outcome: outcome.kind, reason: reasonLabel(outcome.reason), hedge });
      attemptDuration.record(durationMs / 1000, { key });
      queueWait.record(queuedMs / 1000, { key });
    },
    addCall(timeline) {
      const key = keyLabel(timeline.key);
      calls.add(1, { key, stop: timeline.stop });
      callDuration.record(timeline.durationMs / 1000, { key });
      if (timeline.policy.variant === 'canary') {
        canaryCalls.add(1, { key, stop: timeline.stop });
        canaryCallDuration.record(timeline.durationMs / 1000, { key });
      }
      for (const event of timeline.events) {
        if (event.type === 'budget_allowed') decisions.add(1, { key, decision: 'allowed' });
        else if (event.type === 'budget_denied') decisions.add(1, { key, decision: 'denied' });
        else if (event.type === 'refused' && event.queuedMs) queueWait.record(event.queuedMs / 1000, { key });
        else if (event.type === 'hedge_skipped') skippedHedges.add(1, { key, reason: event.reason });
        else if (event.type === 'would_refuse') dryRunRefusals.add(1, { key, reason: event.reason });
        else if (event.type === 'chaos') injections.add(1, { key, fault: event.fault });
      }
    },
    addEvent(event) {
      if (event.type === 'circuit_changed')
        transitions.add(1, { key: keyLabel(event.key), from: event.from, to: event.to });
      if (event.type === 'store_down') outages.add(1);
      const result = RELOAD_RESULTS[event.type];
      if (result !== undefined) reloads.add(1, { result });
    },
  };
}
