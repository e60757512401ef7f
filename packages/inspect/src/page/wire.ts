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

/** A key's recorded traffic, with its live state if it has any. */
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

/** A `RecordedEvent`, declared again because the page is compiled apart from the server. */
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

/** For `?api=keys`. Its counts include the keys that did not fit in `keys`. */
export interface KeysAnswer extends Status {
  /** The most troubled first. */
  readonly keys: readonly KeyRow[];
  readonly matching: number;
  readonly troubled: number;
  readonly events: readonly EventRow[];
}

/** What a list shows of a timeline. */
export interface CallRow extends Pick<Timeline, 'callId' | 'key' | 'startedAt' | 'durationMs' | 'stop'> {
  readonly attempts: number;
  /** What the last attempt to fail came to. */
  readonly last: string;
}

/** For `?api=calls`: the latest first, and whether more matched than are given. */
export interface CallsAnswer extends Status {
  readonly calls: readonly CallRow[];
  readonly hasMore: boolean;
}

/** For `?api=key`. A log has no `explanation`, and nor has a key that is not valid. */
export interface KeyAnswer extends CallsAnswer {
  readonly row: KeyRow;
  readonly explanation?: Explanation;
}

/** For `?api=call`, with at most 200 attributes. */
export interface CallAnswer extends Status {
  readonly timeline: Timeline;
}

/** For `?api=events`. */
export interface EventsAnswer extends Status {
  /** The latest first. */
  readonly events: readonly EventRow[];
}
