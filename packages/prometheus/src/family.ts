/** One line of the exposition, in the shape that a prom-client registry reads. */
export interface Sample {
  readonly labels: Readonly<Record<string, string | number>>;
  readonly value: number;
  /** The whole name, where it is not the family's: a histogram's `_bucket`, `_sum` and `_count`. */
  readonly metricName?: string;
}

/** How the values of several executors or workers make one. A sum of delays or shares would mean nothing. */
export type Aggregator = 'sum' | 'max' | 'min';

/** A metric whose samples are worked out when it is collected. */
export interface Family {
  /** Without the prefix. */
  readonly name: string;
  readonly help: string;
  readonly type: 'counter' | 'gauge' | 'histogram';
  /** Default: `sum`. */
  readonly aggregator?: Aggregator;
  samples(fullName: string): Sample[];
  /** Forgets what was counted. A gauge has nothing to forget. */
  reset?(): void;
}
