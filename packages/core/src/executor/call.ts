import type { Demand, Refusal } from '../limit/demand.js';
import { Waiter } from '../limit/lane.js';
import { hashPartition } from '../limit/partition.js';
import type { Queue } from '../limit/queue.js';
import type { ExecutorEvent } from '../observe/events.js';
import type { Alarm } from '../time/timers.js';
import { redact } from '../timeline/redact.js';
import type { TimelineEventBody } from '../timeline/timeline.js';
import { roundMs } from '../timeline/trail.js';
import type { Attempt } from './attempt.js';
import { newCallId } from './call-id.js';
import type { CallSettings } from './call-options.js';
import { ABORTED, type Ending } from './ending.js';
import type { Race } from './hedge.js';
import { History } from './history.js';
import type { Plan } from './key-state.js';
import { keyFault } from './keys.js';
import { warnSignalOwner } from './nesting.js';
import { WAS_ABORTED } from './outcomes.js';
import type { Retry } from './retry.js';
import type { Rules } from './rules.js';
import type { Runtime } from './runtime.js';
import type { Operation } from './types.js';

/** Where a call is in the loop. */
export type Stage = 'policy' | 'admission' | 'queue' | 'operation' | 'outcome';

/**
 * The state of one call, and its one way to wait. Timers, queues and signals only note what happened and wake
 * it. The loop does the rest, so that operations and observers run in their caller's async context.
 */
export class Call implements Alarm, Demand {
  heapIndex = -1;
  dueMs = 0;
  ticket = 0;
  readonly runtime: Runtime;
  readonly key: string;
  readonly operation: Operation<unknown>;
  readonly startMs: number;
  settings: CallSettings;
  plan: Plan | undefined;
  stage: Stage = 'policy';
  ending: Ending | undefined;
  /** How many have started. */
  attempts = 0;
  /** The retry that has been decided on, until its attempt starts. */
  retry: Retry | undefined;
  /** The attempt that is being admitted. */
  next: Attempt | undefined;
  /** The oldest attempt that is running. Its hedges follow from it. */
  running: Attempt | undefined;
  /** The attempt whose result the caller gets if no other follows. */
  last: Attempt | undefined;
  /** Its place in line, and then how the wait ended, until the loop has seen that. */
  line: Waiter | Queue | Refusal | undefined;
  /** Settles the caller's promise, once the call has waited more than once. */
  settle: ((result: unknown) => void) | undefined;
  #history: History | undefined;
  #resume: ((call?: Call) => void) | undefined;

  constructor(runtime: Runtime, key: string, operation: Operation<unknown>, settings: CallSettings) {
    this.runtime = runtime;
    this.key = key;
    this.operation = operation;
    this.settings = settings;
    this.startMs = runtime.clock.now();
  }

  get keepsProcessAlive(): boolean {
    return true;
  }

  get id(): string {
    this.history.callId ??= newCallId();
    return this.history.callId;
  }

  /** The key as it is shown, without secrets. */
  get label(): string {
    return this.plan?.state.label ?? (keyFault(this.key) === undefined ? redact(this.key) : '(invalid key)');
  }

  get history(): History {
    this.#history ??= new History();
    return this.#history;
  }

  get watch(): History['watch'] {
    return this.#history?.watch;
  }

  get race(): Race | undefined {
    return this.#history?.race;
  }

  /** Whether nothing that takes time has happened since `startMs`, which spares a reading of the clock. */
  get justBegun(): boolean {
    return this.attempts === 0 && this.ticket === 0 && this.watch === undefined;
  }

  /** Whether anything but the operation itself can end an attempt. */
  get interruptible(): boolean {
    return this.settings.interrupts || this.rules.timed;
  }

  /** Read only once the call has its plan. */
  get rules(): Rules {
    return (this.plan as Plan).rules;
  }

  get hasDeadline(): boolean {
    return this.settings.timeoutMs < Infinity || this.rules.timeoutMs < Infinity;
  }

  get deadlineMs(): number {
    return this.startMs + Math.min(this.settings.timeoutMs, this.plan?.rules.timeoutMs ?? Infinity);
  }

  get cost(): CallSettings['cost'] {
    return this.settings.cost;
  }

  get priority(): number {
    return this.settings.priority;
  }

  get partition(): string | undefined {
    const { partition } = this.settings;
    return partition === undefined ? undefined : hashPartition(partition);
  }

  get maxRetryAfterMs(): number {
    return this.rules.maxRetryAfterMs;
  }

  now(): number {
    return this.runtime.clock.now();
  }

  note(event: TimelineEventBody, nowMs: number): void {
    this.history.addEvent({ atMs: roundMs(nowMs - this.startMs), ...event });
  }

  emit(event: ExecutorEvent): void {
    this.runtime.observers.hooks.emit(event);
  }

  /**
   * Resolves at `dueMs`, or when the call is woken before that. A long wait resolves to the call, which saves the
   * memory of a bound callback. The wait for an attempt resolves to nothing, which is quicker.
   */
  wait(dueMs: number): Promise<Call | undefined> {
    if (this.ending !== undefined) return Promise.resolve(this);
    this.runtime.timers.set(this, dueMs);
    return new Promise((resolve) => {
      this.#resume = resolve;
    });
  }

  wake(): void {
    this.runtime.timers.clear(this);
    this.#resume?.(this.stage === 'outcome' ? undefined : this);
    this.#resume = undefined;
  }

  ring(): void {
    if (this.stage === 'queue' && this.line instanceof Waiter) this.runtime.dispatcher.expire(this.line);
    else this.wake();
  }

  onVerdict(verdict: Queue | Refusal): void {
    this.line = verdict;
    this.wake();
  }

  /** Ends the call from outside its loop. */
  interrupt(ending: Ending): void {
    this.ending ??= ending;
    if (this.line instanceof Waiter) {
      this.plan?.state.admission?.cancel(this.line);
      this.line = undefined;
    }
    this.wake();
  }

  /** The caller's signal has aborted. */
  abort(): void {
    const signal = this.settings.signal as AbortSignal;
    // An answer that has already come is still delivered: it may be a charge that went through.
    if (this.running?.result === undefined || this.running.younger !== undefined) {
      this.interrupt(ABORTED);
      for (let attempt = this.running; attempt !== undefined; attempt = attempt.younger) {
        attempt.abandon(signal.reason, WAS_ABORTED);
      }
    }
    warnSignalOwner(this, signal);
  }
}
