import { type AttemptRecord, type ExecutorEvent, labelValues, type Timeline } from 'leeway';
import type { Family } from './family.js';
import { Histogram } from './histogram.js';

interface Count<Label extends string> {
  readonly labels: Readonly<Record<Label, string>>;
  value: number;
}

/** Everything counted for one key. A key meets few stops and reasons, so short lists beat hashing labels. */
class KeySeries {
  readonly key: string;
  readonly calls: Count<'key' | 'stop'>[] = [];
  readonly attempts: Count<'key' | 'outcome' | 'reason' | 'hedge'>[] = [];
  readonly decisions: Count<'key' | 'decision'>[] = [];
  readonly callDuration = new Histogram();
  readonly attemptDuration = new Histogram();
  readonly queueWait = new Histogram();

  constructor(key: string) {
    this.key = key;
  }

  callCount(stop: string): Count<string> {
    for (const count of this.calls) if (count.labels.stop === stop) return count;
    return append(this.calls, { key: this.key, stop });
  }

  findAttemptCount(outcome: string, reason: string, hedge: string): Count<string> | undefined {
    for (const count of this.attempts) {
      const { labels } = count;
      if (labels.reason === reason && labels.outcome === outcome && labels.hedge === hedge) return count;
    }
    return undefined;
  }

  decisionCount(decision: string): Count<string> {
    for (const count of this.decisions) if (count.labels.decision === decision) return count;
    return append(this.decisions, { key: this.key, decision });
  }
}

function append<Label extends string>(counts: Count<Label>[], labels: Record<Label, string>): Count<Label> {
  const count = { labels, value: 0 };
  counts.push(count);
  return count;
}

/**
 * The counters and histograms, kept as plain numbers until they are collected: prom-client's own metrics
 * check and hash their labels at every update, which costs several times as much as the call itself.
 */
export class Counts {
  readonly #keyLabel: (key: string) => string;
  readonly #reasonLabel = labelValues(100);
  readonly #byKey = new Map<string, KeySeries>();
  #reloads = { applied: 0, rejected: 0, failed: 0 };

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
    series.callCount(timeline.stop).value++;
    series.callDuration.record(timeline.durationMs);
    for (const event of timeline.events) {
      if (event.type === 'budget_allowed') series.decisionCount('allowed').value++;
      else if (event.type === 'budget_denied') series.decisionCount('denied').value++;
      else if (event.type === 'refused' && event.queuedMs) series.queueWait.record(event.queuedMs);
    }
  }

  addEvent({ type }: ExecutorEvent): void {
    if (type === 'policy_reloaded') this.#reloads.applied++;
    else if (type === 'policy_rejected') this.#reloads.rejected++;
    else if (type === 'provider_failed') this.#reloads.failed++;
  }

  families(): Family[] {
    return [
      this.#counter('calls_total', 'Calls that have ended, by why they stopped.', 'calls'),
      this.#counter('attempts_total', 'Attempts that have ended, by outcome.', 'attempts'),
      this.#histogram('call_duration_seconds', 'Time of a whole call, waits included.', 'callDuration'),
      this.#histogram('attempt_duration_seconds', 'Time of one run of the operation.', 'attemptDuration'),
      this.#histogram('queue_wait_seconds', 'Time that an attempt waited for limits.', 'queueWait'),
      this.#counter('budget_decisions_total', 'Retries that a budget allowed or denied.', 'decisions'),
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
  #attemptCountByLabel(series: KeySeries, outcome: string, rawReason: string, hedge: string): Count<string> {
    const reason = this.#reasonLabel(rawReason);
    return (
      series.findAttemptCount(outcome, reason, hedge) ??
      append(series.attempts, { key: series.key, outcome, reason, hedge })
    );
  }

  #counter(name: string, help: string, field: 'calls' | 'attempts' | 'decisions'): Family {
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

  #histogram(name: string, help: string, field: 'callDuration' | 'attemptDuration' | 'queueWait'): Family {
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
