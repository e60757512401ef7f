/** What a program can do by hand to a circuit or a limit. A handle finds its state at each use, so it survives reloads. */
import type { Limit } from '../limit/limit.js';
import type { CircuitState } from '../observe/snapshot.js';
import { type Duration, parseDuration } from '../time/duration.js';
import { printable, redact } from '../timeline/redact.js';
import { KeyState } from './key-state.js';
import type { Runtime } from './runtime.js';

/** The circuit of one key. */
export interface CircuitControl {
  readonly state: CircuitState;
  /** Refuses every call until `reset`. It works on a key whose policy has no circuit, too. */
  isolate(): void;
  /** Closes it and forgets its failures, unless the document says `force: open`. */
  reset(): void;
}

/** A named limit, or all the limits of a key. Changes survive reloads. */
export interface LimitControl {
  /** Takes `fraction` (at least 0, below 1) off the rate or concurrency in force. */
  slowDown(fraction: number): void;
  /** Adds `fraction` (0 or more) of it, but never past what the policy allows. */
  speedUp(fraction: number): void;
  /** Makes calls wait for `duration` from now. It replaces an earlier `pause`, so 0 ends one. */
  pause(duration: Duration): void;
}

/** @throws {TypeError} if `key` is a pattern. */
export function circuitControl(runtime: Runtime, key: string): CircuitControl {
  const { clock } = runtime;
  refusePattern(key);
  return {
    get state() {
      const circuit = runtime.keys.table.entries.get(key)?.circuit;
      if (circuit !== undefined) return circuit.state(clock.now());
      const settings = runtime.policies.resolve(key).circuit;
      return settings !== 'off' && settings.force === 'open' ? 'open' : 'closed';
    },
    isolate: () => stateOf(runtime, key).ensureCircuit(runtime.commons).isolate(clock.now()),
    reset: () => runtime.keys.table.entries.get(key)?.circuit?.reset(clock.now()),
  };
}

/** @throws {TypeError} if there is no such limit. */
export function limitControl(runtime: Runtime, nameOrKey: string): LimitControl {
  const limits = (): readonly Limit[] => {
    const named = runtime.commons.limits.get(nameOrKey);
    const found = named ? [named] : (stateOf(runtime, nameOrKey).admission?.limits ?? []);
    if (found.length > 0) return found;
    throw new TypeError(
      `"${printable(redact(nameOrKey))}" is neither the name of a limit nor a key that has one.`,
    );
  };
  const scale = (factor: number): void => {
    for (const limit of limits()) limit.scale(factor, runtime.clock.now());
  };
  refusePattern(nameOrKey);
  limits();
  return {
    slowDown(fraction) {
      expect(
        typeof fraction === 'number' && fraction >= 0 && fraction < 1,
        'slowDown needs a fraction from 0 to below 1, such as 0.25. To stop, use pause.',
      );
      scale(1 - fraction);
    },
    speedUp(fraction) {
      expect(
        Number.isFinite(fraction) && fraction >= 0,
        'speedUp needs a fraction of 0 or more, such as 0.25.',
      );
      scale(1 + fraction);
    },
    pause(duration) {
      const durationMs = parseDuration(duration);
      expect(durationMs !== undefined, "pause needs a duration, such as 30000 or '30s'.");
      for (const limit of limits()) limit.pause(runtime.clock.now() + durationMs);
    },
  };
}

function refusePattern(key: string): void {
  if (key.endsWith('*'))
    throw new TypeError(
      `"${printable(redact(key))}" is a pattern. Name one key, or change the policy of them all.`,
    );
}

function stateOf({ keys, clock }: Runtime, key: string): KeyState {
  const state = keys.get(key, clock.now());
  if (state instanceof KeyState) return state;
  throw new RangeError(`There is no room for the key "${printable(redact(key))}": ${state.why}.`);
}

function expect(holds: boolean, message: string): asserts holds {
  if (!holds) throw new RangeError(message);
}
