import type { Demand, Refusal } from '../limit/demand.js';
import type { Waiter } from '../limit/lane.js';
import { hashPartition } from '../limit/partition.js';
import type { Queue } from '../limit/queue.js';
import type { Hooks } from '../observe/hooks.js';
import { Alarm } from '../time/timers.js';
import { redact } from '../timeline/redact.js';
import type { TimelineEventBody } from '../timeline/timeline.js';
import { roundMs } from '../timeline/trail.js';
import type { Attempt } from './attempt.js';
import { newCallId } from './call-id.js';
import { type CallSettings, DEFAULT_SETTINGS } from './call-options.js';
import { ABORTED, type Ending } from './ending.js';
import { History } from './history.js';
import type { KeyState, Plan } from './key-state.js';
import { keyFault } from './keys.js';
import type { Rules } from './rules.js';
import type { Runtime } from './runtime.js';
import type { Operation } from './types.js';
import type { CallView } from './views.js';

/**
 * The state of one call, and its one way to wait. Timers, queues and signals only note what happened and wake
 * it. The loop does the rest, so that operations and observers run in their caller's async context.
 */
export class Call extends Alarm implements Demand {
  readonly runtime: Runtime;
  readonly key: string;
  readonly operation: Operation<unknown>;
  /** Whether the caller used `doResult`. */
  readonly wantsResult: boolean;
  readonly hooks: Hooks;
  readonly startMs: number;
  settings: CallSettings = DEFAULT_SETTINGS;
  /** Present if an observer watches calls. */
  view: CallView | undefined;
  state: KeyState | undefined;
  plan: Plan | undefined;
  ending: Ending | undefined;
  /** How many have started. */
  attempts = 0;
  running: Attempt | undefined;
  /** The attempt whose result the caller gets if no other follows. */
  last: Attempt | undefined;
  /** Present while it waits for limits. */
  waiter: Waiter | undefined;
  /** How the last wait for limits ended, until the loop has seen it. */
  verdict: Queue | Refusal | undefined;
  #history: History | undefined;
  #id: string | undefined;
  #resume: (() => void) | undefined;

  constructor(runtime: Runtime, key: string, operation: Operation<unknown>, wantsResult: boolean) {
    super();
    this.runtime = runtime;
    this.key = key;
    this.operation = operation;
    this.wantsResult = wantsResult;
    this.hooks = runtime.observers.hooks;
    this.startMs = runtime.clock.now();
  }

  get id(): string {
    this.#id ??= newCallId();
    return this.#id;
  }

  /** The key as it is shown, without secrets. */
  get label(): string {
    return this.state?.label ?? (keyFault(this.key) === undefined ? redact(this.key) : '(invalid key)');
  }

  get history(): History {
    this.#history ??= new History();
    return this.#history;
  }

  /** Read only once the call has its plan. */
  get rules(): Rules {
    return (this.plan as Plan).rules;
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

  /** Resolves at `dueMs`, or when the call is woken before that. */
  wait(dueMs: number): Promise<void> | undefined {
    if (this.ending !== undefined) return undefined;
    this.runtime.timers.set(this, dueMs);
    return new Promise((resolve) => {
      this.#resume = resolve;
    });
  }

  wake(): void {
    this.runtime.timers.clear(this);
    this.#resume?.();
    this.#resume = undefined;
  }

  ring(): void {
    if (this.waiter === undefined) this.wake();
    else this.runtime.dispatcher.expire(this.waiter);
  }

  onAdmitted(queue: Queue): void {
    this.#leaveLine(queue);
  }

  onRefused(refusal: Refusal): void {
    this.#leaveLine(refusal);
  }

  /** Ends the call from outside its loop. */
  interrupt(ending: Ending): void {
    this.ending ??= ending;
    if (this.waiter !== undefined) this.state?.admission?.cancel(this.waiter);
    this.waiter = undefined;
    this.wake();
  }

  /** The caller's signal has aborted. */
  abort(): void {
    // An answer that has already come is still delivered: it may be a charge that went through.
    if (this.running?.result !== undefined) return;
    this.interrupt(ABORTED);
    this.running?.abandon(this.settings.signal?.reason);
  }

  #leaveLine(verdict: Queue | Refusal): void {
    this.waiter = undefined;
    this.verdict = verdict;
    this.wake();
  }
}
