import type {
  BudgetSnapshot,
  Explanation,
  KeySnapshot,
  LimitSnapshot,
  PolicyVersion,
  StoreSnapshot,
  Timeline,
} from 'leeway';

/** Counts over one step of a chart. */
export interface Point {
  readonly at: number;
  readonly calls: number;
  readonly failures: number;
  readonly attempts: number;
}

/** `bad` means that calls are being lost now, and `warn` that they may be soon. */
export interface Trouble {
  readonly level: 'bad' | 'warn';
  readonly text: string;
}

export interface KeyRow {
  readonly key: string;
  readonly calls: number;
  readonly failed: number;
  /** The last few steps, which show a change long before the whole span does. Absent for a log. */
  readonly lately?: { readonly calls: number; readonly failed: number };
  readonly attempts: number;
  readonly hedges: number;
  readonly stops: readonly (readonly [stop: string, calls: number])[];
  readonly p50Ms?: number;
  readonly p99Ms?: number;
  readonly series: readonly Point[];
  readonly troubles: readonly Trouble[];
  readonly state?: KeySnapshot;
  readonly budget?: BudgetSnapshot;
  readonly limits: readonly LimitSnapshot[];
}

export interface EventRow {
  readonly at: number;
  readonly type: string;
  readonly text: string;
}

/** Part of every answer. */
export interface Status {
  /** False for a log, which has no executor to ask. */
  readonly live: boolean;
  readonly policy?: PolicyVersion;
  readonly store?: StoreSnapshot;
  /** The latest reload, if it was rejected. */
  readonly failedReload?: EventRow;
}

export interface KeysAnswer extends Status {
  /** The most troubled first. */
  readonly keys: readonly KeyRow[];
  readonly matching: number;
  readonly troubled: number;
  readonly events: readonly EventRow[];
}

export interface CallRow extends Pick<Timeline, 'callId' | 'key' | 'startedAt' | 'durationMs' | 'stop'> {
  readonly attempts: number;
  /** What the last attempt to fail came to. */
  readonly last: string;
}

export interface CallsAnswer extends Status {
  readonly calls: readonly CallRow[];
  readonly hasMore: boolean;
}

export interface KeyAnswer extends CallsAnswer {
  readonly row: KeyRow;
  readonly explanation?: Explanation;
}

export interface CallAnswer extends Status {
  readonly timeline: Timeline;
}

export interface EventsAnswer extends Status {
  /** The latest first. */
  readonly events: readonly EventRow[];
}
