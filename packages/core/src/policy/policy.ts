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
  /** `off`, the name of a common limit, or the settings of the key's own. */
  readonly concurrency: string | ConcurrencySettings;
  readonly maxQueue: number;
  readonly maxWait: number | 'off';
  readonly circuit: CircuitSettings | 'off';
  readonly hedge: HedgeSettings | 'off';
  readonly canary: CanarySettings | 'off';
  readonly chaos: ChaosSettings | 'off';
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
      readonly dryRun: boolean;
      readonly shared: boolean;
    }
  | {
      readonly kind: 'token-bucket';
      readonly capacity: number;
      readonly perSecond: number;
      readonly dryRun: boolean;
      readonly shared: boolean;
    }
  | { readonly kind: 'unlimited' };

/** `count` permits in each period of `perMs` milliseconds. */
export interface Rate {
  readonly count: number;
  readonly perMs: number;
}

/** How fast attempts may start. */
export interface RateLimitSettings {
  /** Absent only when `adaptive`, for which it is a ceiling. */
  readonly rate?: Rate;
  readonly algorithm: 'sliding-window' | 'token-bucket' | 'fixed-window';
  /** The size of the bucket. Present exactly when the algorithm is `token-bucket`. */
  readonly burst?: number;
  readonly partitioned: boolean;
  readonly adaptive: boolean;
  readonly dryRun: boolean;
  readonly shared: boolean;
}

/** How many attempts may run at once. */
export interface ConcurrencySettings {
  readonly max: number;
  /** The least that an adaptive limit falls to. */
  readonly min: number;
  readonly adaptive: boolean;
  readonly partitioned: boolean;
  readonly dryRun: boolean;
  readonly shared: boolean;
}

/** What opens a circuit. */
export type TripRule =
  | { readonly kind: 'consecutive'; readonly consecutiveFailures: number }
  | {
      readonly kind: 'ratio';
      readonly failureRatio: number;
      readonly window: { readonly attempts: number } | { readonly ms: number };
      readonly minCalls: number;
    }
  | { readonly kind: 'breaker'; readonly breaker: string };

/** When to stop calling a failing dependency, and how to start again. */
export type CircuitSettings = TripRule & {
  readonly slowCall: number | 'off';
  readonly cooldown: number;
  readonly probes: number;
  readonly force: 'open' | 'closed' | 'off';
  readonly dryRun: boolean;
  readonly shared: boolean;
};

/** When to start more attempts beside a slow one. */
export interface HedgeSettings {
  /** A duration, or a percentile of the key's recent latency such as 95. */
  readonly after: number | { readonly percentile: number };
  readonly max: number;
}

/** A share of a key's calls that runs under other fields. */
export interface CanarySettings {
  /** From 0 to 100. */
  readonly percent: number;
  /** The key's policy with the canary's fields laid over it. Its own `canary` is off. */
  readonly policy: Policy;
}

/** Faults to inject into attempts. The rates are from 0 to 1. */
export interface ChaosSettings {
  readonly errorRate: number;
  readonly latency: number;
  readonly latencyRate: number;
}

/** What `executor.explain(key)` returns. */
export interface Explanation {
  readonly policy: Policy;
  /** The layer that set each field, and each part of one (`backoff.max`). */
  readonly origins: Readonly<Record<string, string>>;
}
