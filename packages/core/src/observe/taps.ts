import { guarded } from '../error/guarded.js';
import type { Timeline } from '../timeline/timeline.js';
import type { Hooks } from './hooks.js';

type Tap = () => ((timeline: Timeline) => void) | undefined;

// Under a registered symbol, so that two copies of the package share it.
const TAPS = Symbol.for('leeway.taps');
const holder = globalThis as { [TAPS]?: { taps: readonly { readonly tap: Tap }[] } };
holder[TAPS] ??= { taps: [] };
const shared = holder[TAPS];

/**
 * Runs `tap` as each call in the process begins, on any executor, in the caller's async context. A function
 * that it returns gets that call's timeline. What either throws is an `observer_failed` event.
 *
 * @returns The function that removes the tap. Calls that have begun still report.
 */
export function tapCalls(tap: () => ((timeline: Timeline) => void) | undefined): () => void {
  if (typeof tap !== 'function') throw new TypeError('tapCalls(tap) needs a function.');
  const entry = { tap };
  shared.taps = [...shared.taps, entry];
  return () => {
    shared.taps = shared.taps.filter((other) => other !== entry);
  };
}

/** The hooks for a call that begins now: an executor's own, and those of the taps that want it. */
export function withTaps(hooks: Hooks): Hooks {
  return shared.taps.length === 0 ? hooks : askTaps(hooks);
}

function askTaps(hooks: Hooks): Hooks {
  const failed = (error: unknown) => hooks.emit({ type: 'observer_failed', hook: 'tapCalls', error });
  const observers = shared.taps.flatMap(({ tap }) => {
    const listener = guarded(tap, failed);
    return typeof listener === 'function' ? { onCall: (timeline: Timeline) => listener(timeline) } : [];
  });
  return observers.length === 0 ? hooks : hooks.with(observers);
}
