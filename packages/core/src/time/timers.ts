/**
 * All of an executor's waits share one timer of its clock. A platform timer costs more than a whole
 * successful call, and most timeouts are cancelled before they would ever be needed.
 */
import { Heap, type HeapItem } from '../collections/heap.js';
import type { Clock } from './clock.js';

/** Times closer than this are the same time. It absorbs floating-point error. */
export const EPSILON_MS = 1e-6;

const LONGEST_TIMER_MS = 2 ** 31 - 1;
/** A timer is set in whole milliseconds, so it may fire this long after the alarm that it is for. */
const TIMER_STEP_MS = 1;
const resolved = Promise.resolve();

/** Something that waits for a time. It starts with a `heapIndex` of -1, and leaves its fields to `Timers`. */
export interface Alarm extends HeapItem {
  dueMs: number;
  /** Breaks ties, so that alarms due together ring in the order in which they were set. 0 until first set. */
  ticket: number;
  /** Whether a call is waiting behind this alarm. */
  readonly keepsProcessAlive: boolean;
  ring(nowMs: number): void;
}

/** An alarm that runs a function. */
export class CallbackAlarm implements Alarm {
  heapIndex = -1;
  dueMs = 0;
  ticket = 0;
  readonly ring: (nowMs: number) => void;
  readonly keepsProcessAlive: boolean;

  constructor(ring: (nowMs: number) => void, keepsProcessAlive = false) {
    this.ring = ring;
    this.keepsProcessAlive = keepsProcessAlive;
  }
}

/** Rings alarms, never early, however far off they are. */
export class Timers {
  readonly clock: Clock;
  readonly #heap = new Heap<Alarm>(
    (a, b) => a.dueMs < b.dueMs || (a.dueMs === b.dueMs && a.ticket < b.ticket),
  );
  #tickets = 0;
  #foreground = 0;
  #reviewDue = false;
  #armed: { dueMs: number; keepAlive: boolean; by: unknown; cancel(): void } | undefined;

  constructor(clock: Clock) {
    this.clock = clock;
  }

  /** Every alarm that is set. */
  get alarms(): readonly Alarm[] {
    return this.#heap.items;
  }

  /** Sets or moves an alarm. One due at `Infinity` never rings, but it counts as waiting. */
  set(alarm: Alarm, dueMs: number): void {
    if (alarm.heapIndex < 0 && alarm.keepsProcessAlive) this.#foreground++;
    alarm.dueMs = dueMs;
    alarm.ticket = dueMs === Infinity ? 1 : ++this.#tickets;
    this.#heap.place(alarm);
    // Under steady traffic the timer is set already, for an earlier call.
    if (!this.#covers(dueMs - TIMER_STEP_MS)) this.#reviewSoon();
  }

  clear(alarm: Alarm): void {
    if (alarm.heapIndex < 0) return;
    this.#heap.remove(alarm);
    if (alarm.keepsProcessAlive) this.#foreground--;
    if (this.#armed === undefined) return;
    if (this.#heap.items.length === 0) this.#disarm();
    else if (this.#foreground === 0 && this.#armed.keepAlive) this.#reviewSoon();
  }

  /** Resolves when `work` settles, or after `limitMs`. */
  within(work: Promise<unknown>, limitMs: number): Promise<void> {
    return new Promise((resolve) => {
      const end = (): void => {
        this.clear(alarm);
        resolve();
      };
      const alarm = new CallbackAlarm(end, true);
      this.set(alarm, this.clock.now() + limitMs);
      work.then(end, end);
    });
  }

  // A microtask late, so that a burst of alarms sets one timer, and one that is cleared at once sets none.
  #reviewSoon(): void {
    if (this.#reviewDue) return;
    this.#reviewDue = true;
    resolved.then(this.#review);
  }

  readonly #review = (): void => {
    if (this.#heap.items.length === 0) {
      this.#reviewDue = false;
      return;
    }
    this.#reviewDue = true;
    const nowMs = this.clock.now();
    let first = this.#heap.first;
    while (first !== undefined && first.dueMs <= nowMs + EPSILON_MS) {
      this.clear(first);
      first.ring(nowMs);
      first = this.#heap.first;
    }
    this.#reviewDue = false;
    if (first === undefined || first.dueMs === Infinity) this.#disarm();
    else this.#arm(first.dueMs, nowMs);
  };

  /** Whether the timer that is set will do for an alarm at `dueMs`. */
  #covers(dueMs: number): boolean {
    const armed = this.#armed;
    if (armed === undefined || armed.dueMs > dueMs) return false;
    // A timer of fake timers that have since been removed, or the reverse, would not fire in time.
    return armed.keepAlive === this.#foreground > 0 && armed.by === globalThis.setTimeout;
  }

  #arm(dueMs: number, nowMs: number): void {
    if (this.#covers(dueMs)) return;
    const keepAlive = this.#foreground > 0;
    const by = globalThis.setTimeout;
    this.#disarm();
    const delayMs = Math.min(Math.ceil(dueMs - nowMs - EPSILON_MS), LONGEST_TIMER_MS);
    this.#armed = { dueMs, keepAlive, by, cancel: this.clock.setTimer(this.#fire, delayMs, keepAlive) };
  }

  readonly #fire = (): void => {
    this.#armed = undefined;
    this.#review();
  };

  #disarm(): void {
    this.#armed?.cancel();
    this.#armed = undefined;
  }
}
