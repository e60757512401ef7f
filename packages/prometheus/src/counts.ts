import {
  type AttemptRecord,
  type ExecutorEvent,
  labelValues,
  type Timeline,
  type TimelineEvent,
} from 'leeway';
import type { Family } from './family.js';
import type { Histogram } from './histogram.js';
import { append, type Count, KeySeries } from './key-series.js';

type FieldOf<T> = { [Name in keyof KeySeries]: KeySeries[Name] extends T ? Name : never }[keyof KeySeries];

/**
 * The counters and histograms, kept as plain numbers until they are collected: prom-client's own metrics
 * check and hash their labels at every update, which costs several times as much as the call itself.
 */
export class Counts {
  readonly #keyLabel: (key: string) => string;
  readonly #reasonLabel = labelValues(100);
  readonly #byKey = new Map<string, KeySeries>();
  #reloads = { applied: 0, rejected: 0, failed: 0 };
  #outages = 0;

  constructor(keyLabel: (key: string) => string) {
    this.#keyLabel = keyLabel;
  }

  addAttempt(key: string, record: AttemptRecord): void {
    const series = this.#byKey.get(key) ?? this.#seriesByLabel(key);
    const { kind, reason } = record.outcome;
    const hedge = record.hedge ? 'true' : 'false';
    const count =
      series.findAttemptCount(kind, reason, hedge) ?? this.#attemptCountByLabel(series, kind, reason, hedge);
    count.value++;
    series.attemptDuration.record(record.durationMs);
    series.queueWait.record(record.queuedMs);
  }

  addCall(timeline: Timeline): void {
    const series = this.#byKey.get(timeline.key) ?? this.#seriesByLabel(timeline.key);
    series.callCount(series.calls, timeline.stop).value++;
    series.callDuration.record(timeline.durationMs);
    if (timeline.policy.variant === 'canary') {
      series.callCount(series.canaryCalls, timeline.stop).value++;
      series.canaryCallDuration.record(timeline.durationMs);
    }
    for (const event of timeline.events) addTimelineEvent(series, event);
  }

  addEvent(event: ExecutorEvent): void {
    const { type } = event;
    if (type === 'circuit_changed')
      this.#seriesByLabel(event.key).transitionCount(event.from, event.to).value++;
    else if (type === 'policy_reloaded') this.#reloads.applied++;
    else if (type === 'policy_rejected') this.#reloads.rejected++;
    else if (type === 'provider_failed') this.#reloads.failed++;
    else if (type === 'store_down') this.#outages++;
  }

  families(): Family[] {
    return [
      this.#counter('calls_total', 'Calls that have ended, by why they stopped.', 'calls'),
      this.#counter('attempts_total', 'Attempts that have ended, by outcome.', 'attempts'),
      this.#histogram('call_duration_seconds', 'Time of a whole call, waits included.', 'callDuration'),
      this.#histogram('attempt_duration_seconds', 'Time of one run of the operation.', 'attemptDuration'),
      this.#histogram('queue_wait_seconds', 'Time that an attempt waited for limits.', 'queueWait'),
      this.#counter(
        'budget_decisions_total',
        'Retries and hedges that a budget allowed or denied.',
        'decisions',
      ),
      this.#counter('circuit_transitions_total', "Changes of a circuit's state.", 'transitions'),
      this.#counter('hedges_skipped_total', 'Hedges that were due and could not start.', 'skippedHedges'),
      this.#counter(
        'dry_run_refusals_total',
        'Attempts that a dry run would have refused or delayed.',
        'dryRunRefusals',
      ),
      this.#counter('chaos_injections_total', 'Faults that chaos injected.', 'injections'),
      this.#counter(
        'canary_calls_total',
        'Calls that have ended under a canary, by why they stopped.',
        'canaryCalls',
      ),
      this.#histogram(
        'canary_call_duration_seconds',
        'Time of a whole call under a canary.',
        'canaryCallDuration',
      ),
      {
        name: 'policy_reloads_total',
        help: 'Policy documents that were applied, were rejected or failed to arrive.',
        type: 'counter',
        samples: () =>
          Object.entries(this.#reloads).map(([result, value]) => ({ labels: { result }, value })),
        reset: () => {
          this.#reloads = { applied: 0, rejected: 0, failed: 0 };
        },
      },
      {
        name: 'store_outages_total',
        help: 'Times that an executor lost its store.',
        type: 'counter',
        samples: () => [{ labels: {}, value: this.#outages }],
        reset: () => {
          this.#outages = 0;
        },
      },
    ];
  }

  /** For a key that is new, or whose label is not the key itself. */
  #seriesByLabel(key: string): KeySeries {
    const label = this.#keyLabel(key);
    const series = this.#byKey.get(label) ?? new KeySeries(label);
    this.#byKey.set(label, series);
    return series;
  }

  /** For a reason that is new, or whose label is not the reason itself. */
  #attemptCountByLabel(series: KeySeries, outcome: string, rawReason: string, hedge: string): Count {
    const reason = this.#reasonLabel(rawReason);
    return (
      series.findAttemptCount(outcome, reason, hedge) ??
      append(series.attempts, { key: series.key, outcome, reason, hedge })
    );
  }

  #counter(name: string, help: string, field: FieldOf<unknown[]>): Family {
    return {
      name,
      help,
      type: 'counter',
      samples: () =>
        [...this.#byKey.values()].flatMap((series) =>
          series[field].map(({ labels, value }) => ({ labels: { ...labels }, value })),
        ),
      reset: () => {
        for (const series of this.#byKey.values()) series[field].length = 0;
      },
    };
  }

  #histogram(name: string, help: string, field: FieldOf<Histogram>): Family {
    return {
      name,
      help,
      type: 'histogram',
      samples: (fullName) =>
        [...this.#byKey.values()].flatMap((series) => series[field].samples(fullName, series.key)),
      reset: () => {
        for (const series of this.#byKey.values()) series[field].reset();
      },
    };
  }
}

function addTimelineEvent(series: KeySeries, event: TimelineEvent): void {
  const { type } = event;
  if (type === 'budget_allowed') series.countBy(series.decisions, 'decision', 'allowed').value++;
  else if (type === 'budget_denied') series.countBy(series.decisions, 'decision', 'denied').value++;
  else if (type === 'refused' && event.queuedMs) series.queueWait.record(event.queuedMs);
  else if (type === 'hedge_skipped') series.countBy(series.skippedHedges, 'reason', event.reason).value++;
  else if (type === 'would_refuse') series.countBy(series.dryRunRefusals, 'reason', event.reason).value++;
  else if (type === 'chaos') series.countBy(series.injections, 'fault', event.fault).value++;
}
