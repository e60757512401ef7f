import type { Rate } from '../policy/policy.js';

/**
 * Holds what executors share. Each executor is a member, and has one exchange on its way at a time, which
 * carries all that it has to say and ask. docs/stores.md has the rules that an exchange follows.
 */
export interface Store {
  /** An exchange that takes longer than this begins an outage. */
  readonly timeoutMs: number;
  /** What shared limits do in an outage: keep to this member's share, let everything go, or refuse it. */
  readonly onOutage: 'local' | 'allow' | 'deny';
  /** Applies the whole request as one atomic step, on the store's own clock. */
  exchange(request: StoreRequest): Promise<StoreReply>;
  /**
   * Calls `listener` with the id of a limit that has freed a slot which someone waits for, or of a circuit that
   * has changed. It only saves time: what is missed is caught up within a second. Returns the function that stops.
   */
  watch?(listener: (id: string) => void): () => void;
}

/** The reports in `limits` are applied first, and then `asks` in order. */
export interface StoreRequest {
  readonly member: string;
  /** The member is closing, and no longer counts. */
  readonly leaving?: true;
  readonly limits: readonly StoreLimit[];
  readonly asks: readonly StoreAsk[];
  readonly budgets: readonly StoreBudget[];
  readonly circuits: readonly StoreCircuit[];
}

/** One limit, or one partition of it, with the member's settings for it and whatever it has to report. */
export interface StoreLimit {
  readonly id: string;
  /** `none` counts nothing: it is an adaptive limit with no ceiling. */
  readonly kind: 'sliding-window' | 'token-bucket' | 'fixed-window' | 'concurrency' | 'none';
  /** The count of a window, the burst of a bucket, or the number of slots. */
  readonly capacity: number;
  /** Present for the three algorithms. */
  readonly rate?: Rate;
  /** All the slots that the member holds, which renews its lease on them. Present for `concurrency`. */
  readonly held?: number;
  /** Rate permits that were granted and never used. */
  readonly refund?: number;
  /** Pauses the limit for at least this long, or ends its pause if 0. */
  readonly pauseMs?: number;
  /** The rate that the member has learned, or 0 if none. Present for an adaptive rate. */
  readonly learnedPerSecond?: number;
}

/** `count` attempts in a row, each of which needs all the same permits. */
export interface StoreAsk {
  readonly count: number;
  /** `limit` is an index into the request's `limits`. */
  readonly needs: readonly { readonly limit: number; readonly cost: number }[];
  /** It goes through a pause, to see if the server has relented. */
  readonly probe?: true;
}

/** A budget starts full, and its balance stays between 0 and `capacity`. */
export interface StoreBudget {
  readonly id: string;
  readonly capacity: number;
  readonly perSecond: number;
  /** What the member has earned, less what it has spent, since it last said. */
  readonly change: number;
}

/** A circuit to read, or to `set` and read. */
export interface StoreCircuit {
  readonly id: string;
  readonly set?: { readonly state: 'closed' | 'open' | 'isolated'; readonly cooldownMs: number };
}

/** Each list answers the request's list of the same name, entry for entry. */
export interface StoreReply {
  /** How many members are alive, this one included. */
  readonly members: number;
  readonly limits: readonly {
    /** What is left of its pause, or 0. */
    readonly pausedMs: number;
    /** How many other members have learned a rate, and the sum of those rates. */
    readonly learners: number;
    readonly learnedPerSecond: number;
  }[];
  readonly asks: readonly {
    readonly granted: number;
    /** Present unless all were granted: the limit that stopped the next, and when to ask for it again. */
    readonly blocked?: { readonly limit: number; readonly waitMs: number };
  }[];
  readonly budgets: readonly { readonly tokens: number }[];
  readonly circuits: readonly {
    readonly state: 'closed' | 'open' | 'isolated';
    /** What is left of the cooldown. */
    readonly cooldownMs: number;
    /** Different after each `set`, and empty if the store knows nothing of the circuit. */
    readonly version: string;
  }[];
}
