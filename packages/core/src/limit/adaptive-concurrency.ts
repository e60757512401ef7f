/**
 * A slow or failing answer does not say whose fault it is: the dependency may be queueing our attempts, or be
 * slow or flaky whatever we send. So the limit climbs until answers get worse, and is then halved as a trial.
 * It stays lower only if that helped. Each trial also measures afresh what good answers look like, which keeps
 * a standing queue from passing for normal.
 */
import type { Outcome } from '../classify/outcome.js';

const INITIAL_LIMIT = 20;
/** Growth per round, as a share of the limit. It starts again from the least after a cut, and gathers pace. */
const LEAST_STEP = 0.01;
const GREATEST_STEP = 1;
const STEP_GAIN = 1.25;
/** Where to go on from, as a share of the lowest concurrency that proved too high. */
const RESUME_AT = 0.75;
/** A halving that keeps this much of the throughput only shortened a queue, so another may too. */
const SAME_THROUGHPUT = 0.9;

/** Latencies are compared as logarithms, so that a straggler weighs little and a difference is a ratio. */
const SLOWER = Math.log(1.5);
const FASTER = Math.log(1.2);
/** Added to each latency: below it, a ratio is only the noise of clocks and event loops. */
const LATENCY_FLOOR_MS = 1;
/** The least change in the share of overload answers that matters. */
const SHARE_MARGIN = 0.03;
/** A share that a trial excused shrinks by this each round, so that it is tried again in time. */
const EXCUSE_DECAY = 0.997;
/** How many standard errors make a difference more than chance. */
const CONFIDENCE = 2.5;

/** A round ends once its standard errors are this small, with a number of answers between these two. */
const LATENCY_ERROR = 0.1;
const SHARE_ERROR = 0.035;
const FEWEST_ANSWERS = 12;
const ENOUGH_ANSWERS = 200;

const FORGET_AFTER_MS = 600_000;
const OVERLOAD_REASONS = new Set(['http_503', 'grpc_unavailable', 'attempt_timeout', 'timeout']);

/** The attempts that ended under one limit. */
class Round {
  /** Every answer that was not overload, even one too early to be judged. */
  served = 0;
  toMs = 0;
  ended = 0;
  overloads = 0;
  overloadMs = 0;
  inUseSum = 0;
  peakInUse = 0;
  /** Answers to attempts that also began in this round. Only their latency tells of its limit. */
  timed = 0;
  logSum = 0;
  logSquares = 0;
  readonly fromMs: number;

  constructor(fromMs: number) {
    this.fromMs = fromMs;
  }

  /** Cuts start from this, since to halve a limit that is far above it would change nothing. */
  get meanInUse(): number {
    return this.inUseSum / this.ended;
  }

  get servedPerMs(): number {
    return this.served / (this.toMs - this.fromMs);
  }

  get logLatency(): number {
    return this.logSum / this.timed;
  }

  /** The square of the standard error, as is `shareVariance`. */
  get latencyVariance(): number {
    return Math.max(0, this.logSquares / this.timed - this.logLatency ** 2) / this.timed;
  }

  get share(): number {
    return this.overloads / this.ended;
  }

  get shareVariance(): number {
    return (this.share * (1 - this.share)) / this.ended;
  }
}

/** Whether a difference is large enough to matter, and too large to be chance. */
function exceeds(difference: number, margin: number, variance: number): boolean {
  return difference > margin && difference > CONFIDENCE * Math.sqrt(variance);
}

/** Finds how many attempts a dependency can take at once. Arithmetic only: its owner keeps the slots. */
export class AdaptiveConcurrency {
  #min = 1;
  #max = 1;
  #limit = INITIAL_LIMIT;
  #step = GREATEST_STEP;
  /** `checking` holds the limit for a round, since a round picked for looking bad flatters any trial after it. */
  #phase: 'climbing' | 'checking' | 'trial' = 'climbing';
  #round = new Round(-Infinity);
  /** The round that a trial has to beat, and the limit to go on from if it does not. */
  #beforeTrial = this.#round;
  #resumeLimit = INITIAL_LIMIT;
  #doubted = false;
  /** What answers look like when we are not the cause. No latency is known before the first round. */
  #usualLogLatency = Infinity;
  #usualShare = 0;
  #cutAtMs = -Infinity;
  #settledAtMs = -Infinity;
  #heardAtMs = -Infinity;

  constructor(min: number, max: number) {
    this.configure(min, max);
  }

  /** A whole number within the bounds. */
  get limit(): number {
    return Math.floor(this.#limit);
  }

  /** Changes the bounds, and keeps what has been learned. */
  configure(min: number, max: number): void {
    this.#min = min;
    this.#max = max;
    this.#setLimit(this.#limit);
  }

  /** Hears of an attempt that ended. `inUse` includes it. */
  record(outcome: Outcome, inUse: number, startedMs: number, nowMs: number): void {
    const { kind } = outcome;
    if (kind === 'abort') return;
    const overload =
      kind !== 'success' && (outcome.throttled === true || OVERLOAD_REASONS.has(outcome.reason));
    // A refused connection or a 500 is often quick, and would pass for a dependency with room to spare.
    if (kind === 'retryable' && !overload) return;
    this.#heardAtMs = nowMs;
    const round = this.#round;
    if (!overload) round.served++;
    if (startedMs < this.#cutAtMs || nowMs < this.#settledAtMs) return;

    round.ended++;
    round.inUseSum += Math.min(inUse, this.#limit);
    if (inUse > round.peakInUse) round.peakInUse = inUse;
    const fewest = Math.max(FEWEST_ANSWERS, round.peakInUse);
    if (overload) {
      round.overloads++;
      round.overloadMs += nowMs - startedMs;
      if (round.overloads >= fewest && round.share > 0.5) this.#retreat(round, nowMs);
    } else if (startedMs >= round.fromMs) {
      const logLatency = Math.log(Math.max(0, nowMs - startedMs) + LATENCY_FLOOR_MS);
      round.timed++;
      round.logSum += logLatency;
      round.logSquares += logLatency * logLatency;
      if (round.timed >= fewest && this.#isConclusive(round)) this.#conclude(round, nowMs);
    }
  }

  /** Whether dropping it would forget nothing worth keeping. */
  isBlank(nowMs: number): boolean {
    return nowMs - this.#heardAtMs >= FORGET_AFTER_MS;
  }

  #isConclusive(round: Round): boolean {
    if (round.timed >= ENOUGH_ANSWERS) return true;
    // Doubling makes differences that a rough figure shows, and a cold burst should not wait for a fine one.
    if (this.#phase === 'climbing' && this.#step === GREATEST_STEP && this.#canGrow(round)) return true;
    // A few lucky answers must not clear a dependency that was failing a moment ago.
    const share = Math.max(round.share, this.#phase === 'trial' ? this.#beforeTrial.share : this.#usualShare);
    return (
      round.latencyVariance <= LATENCY_ERROR ** 2 && share * (1 - share) <= round.ended * SHARE_ERROR ** 2
    );
  }

  #conclude(round: Round, nowMs: number): void {
    round.toMs = nowMs;
    this.#round = new Round(nowMs);
    if (this.#phase === 'trial') this.#endTrial(round, nowMs);
    else if (!this.#isWorse(round)) this.#climb(round);
    else if (this.#phase === 'climbing') this.#phase = 'checking';
    else {
      this.#resumeLimit = this.#limit;
      this.#halve(round, nowMs);
    }
  }

  #isWorse(round: Round): boolean {
    // The usual figures are about as uncertain as this round's, hence twice its variance.
    const shareVariance = round.shareVariance * (this.#usualShare > SHARE_MARGIN ? 2 : 1);
    if (exceeds(round.share - this.#usualShare, SHARE_MARGIN, shareVariance)) return true;
    // A queue of our making grows until it meets the limit, so latency can wait until then. And two at once
    // is no queue to cut: even a single worker needs the next attempt on its way, or it stands idle.
    const inEarnest = round.peakInUse > 2 && round.peakInUse * 2 >= this.limit;
    return inEarnest && exceeds(round.logLatency - this.#usualLogLatency, SLOWER, 2 * round.latencyVariance);
  }

  #canGrow(round: Round): boolean {
    return this.#limit < Math.min(this.#max, round.peakInUse * 2);
  }

  #climb(round: Round): void {
    this.#phase = 'climbing';
    this.#usualShare *= EXCUSE_DECAY;
    if (this.#usualLogLatency === Infinity) this.#usualLogLatency = round.logLatency;
    else if (exceeds(this.#usualLogLatency - round.logLatency, FASTER, round.latencyVariance)) {
      this.#usualLogLatency = (this.#usualLogLatency + round.logLatency) / 2;
    }
    if (!this.#canGrow(round)) return;
    this.#setLimit(Math.min(this.#limit * (1 + this.#step), round.peakInUse * 2));
    this.#step = Math.min(GREATEST_STEP, this.#step * STEP_GAIN);
  }

  #endTrial(round: Round, nowMs: number): void {
    const before = this.#beforeTrial;
    const latencyVariance = before.latencyVariance + round.latencyVariance;
    const faster = exceeds(before.logLatency - round.logLatency, FASTER, latencyVariance);
    const calmer = exceeds(
      before.share - round.share,
      SHARE_MARGIN,
      before.shareVariance + round.shareVariance,
    );
    if (faster || calmer) {
      this.#resumeLimit = before.meanInUse * RESUME_AT;
      // No answers at all was an outage, which says nothing of where the capacity lies.
      this.#step = before.overloads === before.ended ? GREATEST_STEP : LEAST_STEP;
    }
    this.#usualShare = round.share;

    // Where others share the queue, one client's cut barely moves it. So each gives way although it saw no gain,
    // stays low while the others do the same, and is slow to call the higher latency usual.
    const excess = round.logLatency - this.#usualLogLatency;
    const stillSlow = exceeds(excess, FASTER, 2 * round.latencyVariance);
    const inDoubt = stillSlow && !this.#doubted && this.limit > this.#min;
    if (inDoubt) {
      this.#doubted = true;
      this.#resumeLimit = before.meanInUse * RESUME_AT;
    } else if (stillSlow) this.#usualLogLatency += Math.max(FASTER, excess / 2);
    else this.#usualLogLatency = round.logLatency;

    const stillQueueing = faster && round.servedPerMs > before.servedPerMs * SAME_THROUGHPUT;
    const stillOverloaded = calmer && round.share > SHARE_MARGIN;
    if ((inDoubt || stillQueueing || stillOverloaded) && this.limit > this.#min) {
      this.#halve(round, nowMs);
      return;
    }
    this.#phase = 'climbing';
    this.#doubted = false;
    this.#setLimit(Math.max(this.#limit, this.#resumeLimit));
  }

  /** When most answers are overload, the cut needs no proof. */
  #retreat(round: Round, nowMs: number): void {
    round.toMs = nowMs;
    this.#resumeLimit = round.meanInUse * RESUME_AT;
    this.#halve(round, nowMs);
  }

  #halve(round: Round, nowMs: number): void {
    this.#phase = 'trial';
    this.#beforeTrial = round;
    this.#round = new Round(nowMs);
    this.#cutAtMs = nowMs;
    // Timeouts come in later than answers. A trial judged before they can would always seem to have helped.
    this.#settledAtMs = nowMs + (round.share > SHARE_MARGIN ? (2 * round.overloadMs) / round.overloads : 0);
    this.#setLimit(round.meanInUse / 2);
  }

  #setLimit(limit: number): void {
    this.#limit = Math.min(this.#max, Math.max(this.#min, limit));
  }
}
