/**
 * Stops calls to a dependency that is failing, so that it can recover and callers need not wait to hear so. It
 * has no timer: an open circuit notices that its cooldown is over when it is next asked.
 */
import type { CircuitSnapshot, CircuitState } from '../observe/snapshot.js';
import type { CircuitSettings } from '../policy/policy.js';
import { EPSILON_MS } from '../time/timers.js';
import { type Breaker, samplesOf } from './breakers.js';

/** An attempt's leave to pass. Its result counts only while the circuit is in the state that gave it. */
export interface Pass {
  readonly epoch: number;
  /** When a probe took its place. */
  sinceMs: number;
}

/** What a circuit needs from its key. */
export interface CircuitHost {
  createBreaker(settings: CircuitSettings): Breaker;
  changed(from: CircuitState, to: CircuitState): void;
}

/** The circuit of one key. It outlives reloads. */
export class Circuit {
  /** Absent if the policy has no circuit, and this one exists only to be isolated. */
  settings: CircuitSettings | undefined;
  /** Present if other processes share its state. */
  sharing: { use(nowMs: number): void; entered(state: CircuitState): void } | undefined;
  readonly #host: CircuitHost;
  #breaker: Breaker | undefined;
  #state: CircuitState = 'closed';
  #openedMs = 0;
  /** The pass of every attempt while closed. A change of state replaces it. */
  #pass: Pass = { epoch: 0, sinceMs: 0 };
  readonly #probes = new Set<Pass>();
  #probesPassed = 0;

  constructor(host: CircuitHost) {
    this.#host = host;
  }

  /** Whether it only says what it would refuse. `isolate` is meant for real even so. */
  get dryRun(): boolean {
    return this.settings?.dryRun === true && this.#state !== 'isolated';
  }

  /** Keeps the state, and the counts if the new rule counts the same thing. */
  configure(settings: CircuitSettings | undefined, nowMs: number): void {
    const previous = this.settings;
    const counted = this.#breaker;
    this.settings = settings;
    if (JSON.stringify(settings) === JSON.stringify(previous)) return;
    const same =
      settings !== undefined && previous !== undefined && samplesOf(settings) === samplesOf(previous);
    if (!same || settings.kind !== 'breaker') this.#breaker = settings && this.#host.createBreaker(settings);
    if (same && counted !== undefined && this.#breaker !== undefined) this.#breaker.state = counted.state;
    const force = settings?.force ?? 'closed';
    if (this.#state === 'isolated') return;
    if (force !== 'off') this.#enter(force, nowMs);
    else if (previous?.force === 'open') this.#enter('closed', nowMs);
  }

  state(nowMs: number): CircuitState {
    if (this.#state === 'open' && this.cooldownLeftMs(nowMs) === 0) this.#enter('half_open', nowMs);
    return this.#state;
  }

  /** Absent unless it is open and will stop being so by itself. */
  cooldownLeftMs(nowMs: number): number | undefined {
    if (this.#state !== 'open' || this.settings?.force !== 'off') return undefined;
    const leftMs = this.#openedMs + this.settings.cooldown - nowMs;
    return leftMs > EPSILON_MS ? leftMs : 0;
  }

  /** A pass, or nothing if the attempt is refused. One that is `held` from before a wait is renewed. */
  ask(held: Pass | undefined, nowMs: number): Pass | undefined {
    this.sharing?.use(nowMs);
    return this.#state === 'closed' ? this.#pass : this.#probe(held, nowMs);
  }

  #probe(held: Pass | undefined, nowMs: number): Pass | undefined {
    if (this.state(nowMs) !== 'half_open' || this.settings === undefined) return undefined;
    if (held !== undefined) this.#probes.delete(held);
    for (const probe of this.#probes) {
      if (nowMs - probe.sinceMs + EPSILON_MS >= this.settings.cooldown) this.#probes.delete(probe);
    }
    // A reload may have lowered `probes` to what has passed already, and one more must still get through.
    if (this.#probes.size >= Math.max(1, this.settings.probes - this.#probesPassed)) return undefined;
    const probe = { epoch: this.#pass.epoch, sinceMs: nowMs };
    this.#probes.add(probe);
    return probe;
  }

  /** The attempt never started, or its result says nothing about the dependency. */
  forget(pass: Pass): void {
    if (pass !== this.#pass) this.#probes.delete(pass);
  }

  record(pass: Pass, failed: boolean, attempt: { readonly startMs: number; endedMs(): number }): void {
    const { settings } = this;
    this.forget(pass);
    if (pass.epoch !== this.#pass.epoch || settings?.force !== 'off') return;
    const bad =
      failed || (settings.slowCall !== 'off' && attempt.endedMs() - attempt.startMs > settings.slowCall);
    const probe = this.#state === 'half_open';
    const trips = this.#breaker?.record(bad, probe, attempt);
    if (probe ? bad : trips) this.#enter('open', attempt.endedMs());
    else if (probe && ++this.#probesPassed >= settings.probes) this.#enter('closed', attempt.endedMs());
  }

  /** Takes the state that another process has entered. */
  follow(state: 'closed' | 'open' | 'isolated', cooldownLeftMs: number, nowMs: number): void {
    if (state === this.#state && state !== 'open') return;
    this.#enter(state, nowMs + cooldownLeftMs - (this.settings?.cooldown ?? 0));
  }

  isolate(nowMs: number): void {
    this.#enter('isolated', nowMs);
  }

  /** Closes it and forgets its failures, unless the document forces it open. */
  reset(nowMs: number): void {
    this.#enter(this.settings?.force === 'open' ? 'open' : 'closed', nowMs);
  }

  /** An open circuit is worth keeping, and so is a half-open one until it has gone a cooldown with no probe. */
  isBlank(nowMs: number): boolean {
    if (this.#state === 'closed' || this.settings === undefined) return this.#state === 'closed';
    if (this.#state === 'isolated' || this.settings.force === 'open') return false;
    return nowMs >= this.#openedMs + 2 * this.settings.cooldown;
  }

  snapshot(nowMs: number): CircuitSnapshot | undefined {
    const state = this.state(nowMs);
    if (this.settings === undefined) return state === 'closed' ? undefined : { state };
    const retryAfterMs = this.cooldownLeftMs(nowMs);
    return {
      state,
      ...(retryAfterMs !== undefined && { retryAfterMs }),
      ...(this.settings.force === state && { forced: true }),
      ...(this.dryRun && { dryRun: true }),
      ...(this.sharing && { shared: true }),
    };
  }

  #enter(state: CircuitState, nowMs: number): void {
    const from = this.#state;
    this.#state = state;
    this.#pass = { epoch: this.#pass.epoch + 1, sinceMs: 0 };
    this.#probes.clear();
    this.#probesPassed = 0;
    if (state === 'open') this.#openedMs = nowMs;
    if (state === 'closed') this.#breaker = this.settings && this.#host.createBreaker(this.settings);
    this.sharing?.entered(state);
    if (state !== from) this.#host.changed(from, state);
  }
}
