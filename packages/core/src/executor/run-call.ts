/**
 * Drives the loop from promise callbacks, each registered in the one before, which carries the caller's async
 * context through every wait. Bound functions, because they are cheaper to make than closures.
 */
import type { Attempt } from './attempt.js';
import type { Call } from './call.js';
import { finish } from './finish.js';
import { advance } from './loop.js';

/** The promise that the caller gets. */
export function runCall(call: Call): Promise<unknown> {
  const wait = advance(call);
  return wait === undefined ? finishNow(call) : after(wait, call);
}

async function finishNow(call: Call): Promise<unknown> {
  return finish(call);
}

function after(wait: Promise<unknown>, call: Call): Promise<unknown> {
  if (call.running === undefined) return (wait as Promise<Call>).then(proceed);
  if (call.interruptible) return wait.then(proceed.bind(undefined, call));
  // The operation's own promise is the only wait that can reject.
  return wait.then(onValue.bind(call), onThrown.bind(call));
}

function onValue(this: Call, value: unknown): unknown {
  (this.running as Attempt).result = { ok: true, value };
  return proceed(this);
}

function onThrown(this: Call, error: unknown): unknown {
  (this.running as Attempt).result = { ok: false, error };
  return proceed(this);
}

/** After its first wait, a call settles the caller's promise by returning. After a later one, by `settle`. */
function proceed(call: Call): unknown {
  if (call.settle !== undefined) return proceedLater(call, call.settle);
  const wait = advance(call);
  return wait === undefined ? finish(call) : handOver(call, wait);
}

/** A thenable is given the means to settle the caller's promise, so that retries build no chain of promises. */
function handOver(call: Call, wait: Promise<unknown>): unknown {
  return {
    // biome-ignore lint/suspicious/noThenProperty: it is meant to be a thenable
    then(settle: (result: unknown) => void): void {
      call.settle = settle;
      after(wait, call);
    },
  };
}

function proceedLater(call: Call, settle: (result: unknown) => void): void {
  try {
    const wait = advance(call);
    if (wait === undefined) settle(finish(call));
    else after(wait, call);
  } catch (error) {
    settle(Promise.reject(error));
  }
}
