import { admit, afterWait } from './admit.js';
import { Attempt } from './attempt.js';
import { begin, findPlan, waitAt } from './begin.js';
import type { Call } from './call.js';
import { discard } from './discard.js';
import { finish } from './finish.js';
import { conclude, isOver } from './judge-attempt.js';
import { planRetry, refund } from './retry.js';
import type { CallOptions } from './types.js';

/** The one attempt loop. Any step can set `call.ending`, and nothing is awaited unless there is a wait. */
export async function runCall(
  call: Call,
  options: CallOptions<unknown, unknown> | undefined,
): Promise<unknown> {
  begin(call, options);
  let nowMs = call.view === undefined ? call.startMs : call.now();
  for (let latch = findPlan(call, nowMs); latch !== undefined; latch = findPlan(call, nowMs)) {
    await waitAt(latch, call);
    nowMs = call.now();
  }

  let attempt: Attempt | undefined = new Attempt(call, false);
  while (attempt !== undefined) {
    // Admission: every permit at one instant, after a wait in line if need be.
    const patienceMs = admit(call, attempt, nowMs);
    if (patienceMs !== undefined) {
      await call.wait(patienceMs);
      nowMs = call.now();
      afterWait(call, attempt, nowMs);
    }
    if (call.ending !== undefined) {
      refund(call, attempt);
      break;
    }

    // The operation. If nothing can interrupt it, its own promise is all there is to wait for.
    call.running = attempt;
    if (call.last?.result !== undefined && !call.last.abandoned) discard(call, call.last.result);
    const pending = attempt.start(nowMs);
    if (call.settings.signal === undefined && attempt.dueMs === Infinity) {
      try {
        attempt.result = { ok: true, value: await pending };
      } catch (thrown) {
        attempt.result = attempt.failure(thrown);
      }
    } else {
      attempt.follow(pending);
      do await call.wait(attempt.dueMs);
      while (!isOver(call, attempt));
    }

    // The classifier, then the budget and the backoff.
    conclude(call, attempt);
    if (call.ending !== undefined) break;
    nowMs = call.now();
    attempt = planRetry(call, attempt, nowMs);
    if (attempt !== undefined && attempt.backoffMs > 0) await call.wait(nowMs + attempt.backoffMs);
    nowMs = call.now();
  }
  return finish(call);
}
