/** The rules that open a circuit are cockatiel's. This fits them to a policy's settings and to our clock. */
import { CircuitState, ConsecutiveBreaker, CountBreaker, type IBreaker, SamplingBreaker } from 'cockatiel';
import { guarded } from '../error/guarded.js';
import type { TripRule } from '../policy/policy.js';

/** A cockatiel breaker, or a function that makes one. Either way each key gets a state of its own. */
export type BreakerSource = IBreaker | (() => IBreaker);

/** Counts results, and says when there have been too many failures. */
export interface Breaker {
  /** Returns whether the circuit should open. */
  record(failed: boolean, probe: boolean, clock: { endedMs(): number }): boolean;
  /** What it has counted, for a successor with other thresholds. */
  state: unknown;
}

/** cockatiel opens above its threshold, which must be below 1. A policy's ratio opens on being reached. */
const JUST_BELOW = 1e-9;
const BUCKETS = 10;

/** Whether an entry of `breakers` is a cockatiel breaker, or a function that may make one. */
export function isBreakerSource(value: unknown): value is BreakerSource {
  // A class is a function too, but calling it makes nothing.
  if (typeof value === 'function') return value.prototype?.failure === undefined;
  const candidate = value as Partial<IBreaker> | null | undefined;
  return typeof candidate?.success === 'function' && typeof candidate.failure === 'function';
}

/** What a rule counts. Rules that count the same can hand their state over. */
export function samplesOf(rule: TripRule): string {
  return JSON.stringify([
    rule.kind,
    rule.kind === 'ratio' && rule.window,
    rule.kind === 'breaker' && rule.breaker,
  ]);
}

/** `report` gets whatever a registered breaker throws, and the result then counts for nothing. */
export function createBreaker(
  rule: TripRule,
  registered: ReadonlyMap<string, BreakerSource>,
  report: (error: unknown) => void,
): Breaker {
  if (rule.kind === 'consecutive') return new Plain(new ConsecutiveBreaker(rule.consecutiveFailures));
  if (rule.kind === 'breaker')
    return registeredBreaker(registered.get(rule.breaker) as BreakerSource, report);
  const { window, minCalls } = rule;
  const threshold = rule.failureRatio * (1 - JUST_BELOW);
  if ('ms' in window) return new Timed(threshold, minCalls, window.ms);
  return new Plain(new CountBreaker({ threshold, size: window.attempts, minimumNumberOfCalls: minCalls }));
}

function tell(breaker: IBreaker, failed: boolean, probe: boolean): boolean {
  const state = probe ? CircuitState.HalfOpen : CircuitState.Closed;
  if (failed) return breaker.failure(state) === true;
  breaker.success(state);
  return false;
}

class Plain implements Breaker {
  readonly #breaker: IBreaker;

  constructor(breaker: IBreaker) {
    this.#breaker = breaker;
  }

  get state(): unknown {
    return this.#breaker.state;
  }

  set state(state: unknown) {
    this.#breaker.state = state;
  }

  record(failed: boolean, probe: boolean): boolean {
    return tell(this.#breaker, failed, probe);
  }
}

interface Samples {
  windows: { startedAt: number; failures: number; successes: number }[];
  currentWindow: number;
  currentFailures: number;
  currentSuccesses: number;
}

/**
 * `SamplingBreaker` turns its buckets by `Date.now`, one for each result, so it keeps old samples across an idle
 * gap. Here they are turned by our clock, and each is dated so that the breaker never turns it itself.
 */
class Timed implements Breaker {
  readonly #breaker: SamplingBreaker;
  readonly #bucketMs: number;
  #bucket = -Infinity;

  constructor(threshold: number, minCalls: number, windowMs: number) {
    // It makes a bucket for each second of its duration, and takes its minimum as a rate.
    this.#breaker = new SamplingBreaker({
      threshold,
      duration: BUCKETS * 1000,
      minimumRps: (minCalls - 0.5) / BUCKETS,
    });
    this.#bucketMs = windowMs / BUCKETS;
  }

  get state(): unknown {
    return [this.#bucket, this.#breaker.state];
  }

  set state(state: unknown) {
    [this.#bucket, this.#breaker.state] = state as [number, unknown];
  }

  record(failed: boolean, probe: boolean, clock: { endedMs(): number }): boolean {
    // A circuit that closes gets a new breaker, so there is nothing to learn from a probe.
    if (probe) return failed;
    const bucket = Math.floor(clock.endedMs() / this.#bucketMs);
    if (bucket > this.#bucket) this.#turn(Math.min(BUCKETS, bucket - this.#bucket));
    this.#bucket = Math.max(bucket, this.#bucket);
    return tell(this.#breaker, failed, false);
  }

  #turn(steps: number): void {
    const samples = this.#breaker.state as Samples;
    for (let step = 0; step < steps; step++) {
      samples.currentWindow = (samples.currentWindow + 1) % BUCKETS;
      const oldest = samples.windows[samples.currentWindow];
      samples.currentFailures -= oldest?.failures ?? 0;
      samples.currentSuccesses -= oldest?.successes ?? 0;
      samples.windows[samples.currentWindow] = { startedAt: Infinity, failures: 0, successes: 0 };
    }
    this.#breaker.state = samples;
  }
}

/** One instance can serve many keys, because a cockatiel breaker keeps all that it counts in `state`. */
function registeredBreaker(source: BreakerSource, report: (error: unknown) => void): Breaker {
  if (typeof source === 'function') {
    const own = guarded(source, report);
    return {
      state: undefined,
      record: (failed, probe) => guarded(() => tell(own as IBreaker, failed, probe), report) === true,
    };
  }
  let state = guarded(() => structuredClone(source.state), report);
  const borrow = (failed: boolean, probe: boolean): boolean => {
    const original = source.state;
    source.state = state;
    try {
      return tell(source, failed, probe);
    } finally {
      state = source.state;
      source.state = original;
    }
  };
  return {
    state: undefined,
    record: (failed, probe) => guarded(() => borrow(failed, probe), report) === true,
  };
}
