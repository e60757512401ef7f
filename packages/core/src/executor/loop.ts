/**
 * The one attempt loop, in two halves that lead into each other. Each takes a call as far as it can go now, and
 * returns what the call has to wait for, or nothing once the call has its ending. It is a state machine because an
 * `async` function's frame would double the time of a quick call and the memory of a waiting one.
 */
import { admit, afterWait } from './admit.js';
import { type Attempt, nextAttempt } from './attempt.js';
import { findPlan } from './begin.js';
import type { Call } from './call.js';
import { dropHedge, hedgeIfDue, scheduleHedge } from './hedge.js';
import { planRetry } from './retry.js';
import { nextDueMs, review } from './review.js';

type Step = (call: Call) => Promise<unknown> | undefined;

const NEXT_TURN = Promise.resolve();

/** Starts a call, or goes on from whatever it was waiting for. */
export function advance(call: Call): Promise<unknown> | undefined {
  // One call with two targets makes V8 compile each half by itself, which saves a sixth of a quick call's time.
  const half: Step = call.running === undefined ? beforeAttempt : afterAttempt;
  return half(call);
}

/** The policy, the circuit, the limits, and then the operation. */
function beforeAttempt(call: Call): Promise<unknown> | undefined {
  // The key's policy, which the provider may have yet to supply.
  if (call.stage === 'policy') {
    const untilMs = findPlan(call);
    if (untilMs !== undefined) return call.wait(untilMs);
  }

  // The circuit, then every permit at one instant, after a wait in line if need be.
  const attempt = nextAttempt(call);
  const untilMs = call.stage === 'queue' ? afterWait(call, attempt) : admit(call, attempt);
  if (untilMs !== undefined || call.ending !== undefined) return holdBack(call, attempt, untilMs);

  // If nothing can interrupt the operation, its own promise is all there is to wait for.
  const pending = attempt.start();
  call.stage = 'operation';
  return call.interruptible ? supervise(call, attempt, pending) : pending;
}

/** The classifier. Then a hedge if an attempt runs on, or else the budget and the backoff. */
function afterAttempt(call: Call): Promise<unknown> | undefined {
  const justStarted = call.stage === 'operation';
  call.stage = 'outcome';
  if (justStarted && call.running?.result === undefined) return call.wait(nextDueMs(call));

  review(call);
  if (call.running !== undefined) {
    hedgeIfDue(call);
    return call.wait(nextDueMs(call));
  }
  if (call.line !== undefined) dropHedge(call);
  if (call.ending !== undefined) return undefined;

  const untilMs = planRetry(call);
  if (untilMs !== undefined) return call.wait(untilMs);
  return call.ending === undefined ? beforeAttempt(call) : undefined;
}

/** The attempt is in line until `untilMs`, or has been refused. */
function holdBack(call: Call, attempt: Attempt, untilMs: number | undefined): Promise<unknown> | undefined {
  call.next = attempt;
  if (untilMs === undefined) return undefined;
  call.stage = 'queue';
  return call.wait(untilMs);
}

/** The call's alarm is set a microtask later, and so never for an operation that had its answer at hand. */
function supervise(call: Call, attempt: Attempt, pending: Promise<unknown>): Promise<unknown> {
  attempt.follow(pending);
  if (call.rules.hedge !== undefined) scheduleHedge(call, call.rules.hedge, attempt.startMs);
  return NEXT_TURN;
}
