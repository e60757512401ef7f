import { reportRejection } from '../error/guarded.js';
import { describeEvent } from './describe-event.js';
import type { ExecutorEvent } from './events.js';
import type { AttemptInfo, Observer } from './observer.js';

type Hook = Exclude<keyof Observer, 'onAttach'>;

/** Trouble that someone has to hear of, even with no observer listening. */
const WARNINGS: ReadonlySet<ExecutorEvent['type']> = new Set([
  'policy_rejected',
  'provider_failed',
  'max_keys_reached',
  'store_down',
  'cost_unmatched',
]);

/**
 * A fixed list of observers. Each hook calls theirs so that nothing they do can reach a call, and is absent if
 * none of them has it.
 */
export class Hooks {
  /** Whether any observer has a hook for calls, which are otherwise spared the work of describing themselves. */
  readonly watchCalls: boolean;
  readonly onCallStart: Observer['onCallStart'];
  readonly onAttemptStart: Observer['onAttemptStart'];
  readonly onAttempt: Observer['onAttempt'];
  readonly onRetry: Observer['onRetry'];
  readonly onCall: Observer['onCall'];
  readonly onEvent: Observer['onEvent'];
  readonly #around: readonly NonNullable<Observer['aroundAttempt']>[];
  readonly #observers: readonly Observer[];
  #lastWarning: string | undefined;

  constructor(observers: readonly Observer[]) {
    this.#observers = observers;
    const each = (hook: Hook) =>
      observers.filter((observer) => observer[hook] != null).map((observer) => this.#guard(observer, hook));
    const all = (hook: Hook) => {
      const hooks = each(hook);
      if (hooks.length <= 1) return hooks[0];
      return (...args: unknown[]): void => {
        for (const one of hooks) one(...args);
      };
    };
    this.onCallStart = all('onCallStart');
    this.onAttemptStart = all('onAttemptStart');
    this.onAttempt = all('onAttempt');
    this.onRetry = all('onRetry');
    this.onCall = all('onCall');
    this.onEvent = all('onEvent');
    this.#around = each('aroundAttempt');
    this.watchCalls = Boolean(
      this.onCallStart ??
        this.onAttemptStart ??
        this.onAttempt ??
        this.onRetry ??
        this.onCall ??
        this.#around[0],
    );
  }

  with(more: readonly Observer[]): Hooks {
    return new Hooks([...this.#observers, ...more]);
  }

  get surroundAttempts(): boolean {
    return this.#around.length > 0;
  }

  /** Runs `operation` exactly once, inside every `aroundAttempt`, whatever those do with it. */
  around(attempt: AttemptInfo, operation: () => void, from = 0): void {
    const hook = this.#around[from];
    let ran = false;
    const run = (): void => {
      if (ran) return;
      ran = true;
      if (hook === undefined) operation();
      else this.around(attempt, operation, from + 1);
    };
    hook?.(attempt, run);
    run();
  }

  /** Tells the observers. With none listening, trouble is printed, once until it changes or clears. */
  emit(event: ExecutorEvent): void {
    this.onEvent?.(event);
    if (event.type === 'policy_reloaded' || event.type === 'store_up') this.#lastWarning = undefined;
    if (this.onEvent !== undefined || !WARNINGS.has(event.type)) return;
    const warning = `leeway: ${describeEvent(event)}`;
    if (warning !== this.#lastWarning) console.warn(warning);
    this.#lastWarning = warning;
  }

  #guard(observer: Observer, hook: Hook): (...args: unknown[]) => void {
    const method = observer[hook] as (...args: unknown[]) => unknown;
    const failed = (first: unknown, error: unknown): void => {
      // A failure to report a failure is dropped, or it would never end.
      if (hook === 'onEvent' && (first as ExecutorEvent).type === 'observer_failed') return;
      this.emit({ type: 'observer_failed', hook, error });
    };
    return (...args) => {
      try {
        const returned = method.apply(observer, args);
        if (returned !== undefined) reportRejection(returned, failed.bind(undefined, args[0]));
      } catch (error) {
        failed(args[0], error);
      }
    };
  }
}
