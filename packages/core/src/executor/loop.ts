import { admit, afterWait } from './admit.js';
import { Attempt } from './attempt.js';
import { findPlan } from './begin.js';
import type { Call } from './call.js';
import { dropHedge, hedgeIfDue, scheduleHedge } from './hedge.js';
import { planRetry } from './retry.js';
import { nextDueMs, review } from './review.js';

/**
 * The one attempt loop. It takes a call as far as it can go now, and returns what the call has to wait for, or
 * nothing once the call has its ending. It is a state machine because an `async` function's frame would double
 * the time of a quick call and the memory of a waiting one.
 */
export function advance(call: Call): Promise<unknown> | undefined {
  for (;;) {
    switch (call.stage) {
      // The key's policy, which the provider may have yet to supply.
      case 'policy': {
        const untilMs = findPlan(call);
        if (untilMs !== undefined) return call.wait(untilMs);
        call.stage = 'admission';
        break;
      }

      // The circuit, then every permit at one instant, after a wait in line if need be.
      case 'admission': {
        call.next = new Attempt(call, false);
        const untilMs = admit(call, call.next);
        call.stage = untilMs === undefined ? 'operation' : 'queue';
        if (untilMs !== undefined) return call.wait(untilMs);
        break;
      }

      case 'queue':
        afterWait(call, call.next as Attempt);
        call.stage = 'operation';
        break;

      // If nothing can interrupt the operation, its own promise is all there is to wait for.
      case 'operation': {
        if (call.ending !== undefined) return undefined;
        const attempt = call.next as Attempt;
        const pending = attempt.start();
        call.stage = 'outcome';
        if (!call.interruptible) return pending;
        attempt.follow(pending);
        if (call.rules.hedge !== undefined) scheduleHedge(call, call.rules.hedge, attempt.startMs);
        return call.wait(nextDueMs(call));
      }

      // The classifier. Then a hedge if an attempt runs on, or else the budget and the backoff.
      case 'outcome': {
        review(call);
        if (call.running !== undefined) {
          hedgeIfDue(call);
          return call.wait(nextDueMs(call));
        }
        if (call.line !== undefined) dropHedge(call);
        const untilMs = call.ending === undefined ? planRetry(call) : undefined;
        if (untilMs !== undefined) return call.wait(untilMs);
        if (call.ending !== undefined) return undefined;
        break;
      }
    }
  }
}
