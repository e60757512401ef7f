import { Histogram } from './histogram.js';

/** One series of a counter. */
export interface Count<Label extends string = string> {
  readonly labels: Readonly<Record<Label, string>>;
  value: number;
}

/** Everything counted for one key. A key meets few stops and reasons, so short lists beat hashing labels. */
export class KeySeries {
  readonly key: string;
  readonly calls: Count<'key' | 'stop'>[] = [];
  readonly canaryCalls: Count<'key' | 'stop'>[] = [];
  readonly attempts: Count<'key' | 'outcome' | 'reason' | 'hedge'>[] = [];
  readonly decisions: Count[] = [];
  readonly skippedHedges: Count[] = [];
  readonly dryRunRefusals: Count[] = [];
  readonly injections: Count[] = [];
  readonly transitions: Count<'key' | 'from' | 'to'>[] = [];
  readonly callDuration = new Histogram();
  readonly canaryCallDuration = new Histogram();
  readonly attemptDuration = new Histogram();
  readonly queueWait = new Histogram();

  constructor(key: string) {
    this.key = key;
  }

  /** From `calls` or `canaryCalls`. Every call comes here, so unlike `countBy` it names its label. */
  callCount(counts: Count<'key' | 'stop'>[], stop: string): Count {
    for (const count of counts) if (count.labels.stop === stop) return count;
    return append(counts, { key: this.key, stop });
  }

  findAttemptCount(outcome: string, reason: string, hedge: string): Count | undefined {
    for (const count of this.attempts) {
      const { labels } = count;
      if (labels.reason === reason && labels.outcome === outcome && labels.hedge === hedge) return count;
    }
    return undefined;
  }

  /** From a counter that has one label beside the key. */
  countBy(counts: Count[], label: string, value: string): Count {
    for (const count of counts) if (count.labels[label] === value) return count;
    return append(counts, { key: this.key, [label]: value });
  }

  transitionCount(from: string, to: string): Count {
    const found = this.transitions.find(({ labels }) => labels.from === from && labels.to === to);
    return found ?? append(this.transitions, { key: this.key, from, to });
  }
}

/** Adds a count that starts at 0, and returns it. */
export function append<Label extends string>(
  counts: Count<Label>[],
  labels: Record<Label, string>,
): Count<Label> {
  const count = { labels, value: 0 };
  counts.push(count);
  return count;
}
