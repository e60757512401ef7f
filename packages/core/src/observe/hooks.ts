import { reportRejection } from '../error/guarded.js';
import { describeEvent } from './describe-event.js';
import type { ExecutorEvent } from './events.js';
import type { AttemptInfo, Observer } from './observer.js';

type CallHook = 'onCallStart' | 'onAttemptStart' | 'onAttempt' | 'onRetry' | 'onCall';
type Hook = CallHook | 'aroundAttempt' | 'onEvent';

const CALL_HOOKS: readonly Hook[] = [
  'onCallStart',
  'onAttemptStart',
  'aroundAttempt',
  'onAttempt',
  'onRetry',
  'onCall',
];

/** Trouble that someone has to hear of, even with no observer listening. */
const WARNINGS: ReadonlySet<ExecutorEvent['type']> = new Set([
  'policy_rejected',
  'provider_failed',
  'max_keys_reached',
  'cost_unmatched',
]);

/** A fixed list of observers, called so that nothing they do can reach a call. */
export class Hooks {
  /** Whether any observer has a hook for calls, which are otherwise spared the work of describing themselves. */
  readonly watchCalls: boolean;
  readonly onCallStart: readonly Observer[];
  readonly onAttemptStart: readonly Observer[];
  readonly aroundAttempt: readonly Observer[];
  readonly onAttempt: readonly Observer[];
  readonly onRetry: readonly Observer[];
  readonly onCall: readonly Observer[];
  readonly onEvent: readonly Observer[];
  #lastWarning: string | undefined;

  constructor(observers: readonly Observer[]) {
    const having = (hook: Hook) => observers.filter((observer) => observer[hook] !== undefined);
    this.onCallStart = having('onCallStart');
    this.onAttemptStart = having('onAttemptStart');
    this.aroundAttempt = having('aroundAttempt');
    this.onAttempt = having('onAttempt');
    this.onRetry = having('onRetry');
    this.onCall = having('onCall');
    this.onEvent = having('onEvent');
    this.watchCalls = CALL_HOOKS.some((hook) => this[hook].length > 0);
  }

  notify<H extends CallHook>(hook: H, ...args: Parameters<NonNullable<Observer[H]>>): void {
    for (const observer of this[hook]) this.#call(observer, hook, args);
  }

  /** Runs `operation` exactly once, inside every `aroundAttempt`, whatever those do with it. */
  around(attempt: AttemptInfo, operation: () => void, from = 0): void {
    const observer = this.aroundAttempt[from];
    let ran = false;
    const run = (): void => {
      if (ran) return;
      ran = true;
      if (observer === undefined) operation();
      else this.around(attempt, operation, from + 1);
    };
    if (observer !== undefined) this.#call(observer, 'aroundAttempt', [attempt, run]);
    run();
  }

  /** Tells the observers. With none listening, trouble is printed, once until it changes or clears. */
  emit(event: ExecutorEvent): void {
    this.emitQuietly(event);
    if (event.type === 'policy_reloaded') this.#lastWarning = undefined;
    if (this.onEvent.length > 0 || !WARNINGS.has(event.type)) return;
    const warning = `leeway: ${describeEvent(event)}`;
    if (warning !== this.#lastWarning) console.warn(warning);
    this.#lastWarning = warning;
  }

  emitQuietly(event: ExecutorEvent): void {
    for (const observer of this.onEvent) this.#call(observer, 'onEvent', [event]);
  }

  #call(observer: Observer, hook: Hook, args: readonly unknown[]): void {
    try {
      const returned: unknown = Reflect.apply(observer[hook] as () => unknown, observer, args);
      if (returned !== undefined) reportRejection(returned, (error) => this.#failed(hook, args, error));
    } catch (error) {
      this.#failed(hook, args, error);
    }
  }

  #failed(hook: Hook, args: readonly unknown[], error: unknown): void {
    // A failure to report a failure is dropped, or it would never end.
    if (hook === 'onEvent' && (args[0] as ExecutorEvent).type === 'observer_failed') return;
    this.emit({ type: 'observer_failed', hook, error });
  }
}
