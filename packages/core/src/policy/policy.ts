/**
 * A key's effective policy: every layer applied and every default filled in. Fields keep the names that
 * they have in a document, and durations are milliseconds.
 */
export interface Policy {
  readonly maxAttempts: number | 'unlimited';
  readonly backoff: BackoffSettings;
  readonly attemptTimeout: number | 'off';
  readonly timeout: number | 'off';
  readonly retryFor: number | 'off';
  readonly maxRetryAfter: number;
  /** `auto`, `always`, `http`, `grpc` or a registered name. */
  readonly classifier: string;
  /** Statuses (`404`, `'5xx'`, `'500-504'`) and error codes or names. */
  readonly retryOn: readonly (number | string)[];
  readonly neverRetryOn: readonly (number | string)[];
  /** `unlimited`, the name of a common budget, or the settings of the key's own. */
  readonly budget: string | BudgetSettings;
  readonly budgetCost: number;
  /** Names of common limits and settings of the key's own. Empty when off. */
  readonly rateLimit: readonly (string | RateLimitSettings)[];
  readonly maxQueue: number;
  readonly maxWait: number | 'off';
}

/** A number is a fraction: 0.2 moves each delay by up to 20% either way. */
export type Jitter = 'none' | 'full' | 'equal' | 'decorrelated' | number;

/** How long to wait between attempts. A string is `none` or a registered name. */
export type BackoffSettings =
  | string
  | {
      readonly kind: 'exponential';
      readonly initial: number;
      readonly multiplier: number;
      readonly max: number;
      readonly jitter: Jitter;
    }
  | { readonly kind: 'linear'; readonly initial: number; readonly max: number; readonly jitter: Jitter }
  | { readonly kind: 'constant'; readonly delay: number; readonly jitter: Jitter }
  | { readonly kind: 'list'; readonly delays: readonly number[]; readonly jitter: Jitter };

/** How many retries a budget pays for. */
export type BudgetSettings =
  | {
      readonly kind: 'ratio';
      readonly capacity: number;
      readonly ratio: number;
      readonly minPerSecond: number;
    }
  | { readonly kind: 'token-bucket'; readonly capacity: number; readonly perSecond: number }
  | { readonly kind: 'unlimited' };

/** `count` permits in each period of `perMs` milliseconds. */
export interface Rate {
  readonly count: number;
  readonly perMs: number;
}

/** How fast attempts may start. */
export interface RateLimitSettings {
  readonly rate: Rate;
  readonly algorithm: 'sliding-window' | 'token-bucket' | 'fixed-window';
  /** The size of the bucket. Present exactly when the algorithm is `token-bucket`. */
  readonly burst?: number;
  readonly partitioned: boolean;
}

/** What `executor.explain(key)` returns. */
export interface Explanation {
  readonly policy: Policy;
  /** The layer that set each field, and each part of one (`backoff.max`). */
  readonly origins: Readonly<Record<string, string>>;
}
