import { guarded } from '../error/guarded.js';
import type { Observers } from '../observe/observers.js';
import type { Explanation, Policy } from '../policy/policy.js';
import { PolicyError } from '../policy/policy-error.js';
import { buildPolicySet, type PolicySet } from '../policy/policy-set.js';
import type { Timers } from '../time/timers.js';
import { errorText, summarizeError } from '../timeline/error-summary.js';
import { cut, printable, redact } from '../timeline/redact.js';
import type { PolicyVersion } from '../timeline/timeline.js';
import type { ExecutorSettings } from './executor-options.js';
import { FollowedKeys, type KeyTable, narrowed } from './followed-keys.js';
import type { KeyState } from './key-state.js';
import { Latch, PROVIDER_WAIT_MS } from './latch.js';

/** The policies in force, and the provider that replaces them. */
export class Policies {
  set: PolicySet;
  version: PolicyVersion;
  /** Present until the provider's first document has loaded. */
  startup: Latch | undefined;
  /** Set by the table of keys. */
  keys: KeyTable | undefined;
  readonly #followed: FollowedKeys;
  readonly #settings: ExecutorSettings;
  readonly #observers: Observers;
  readonly #timers: Timers;
  #onChange = (): void => {};
  #failure: unknown;
  #unwatch: unknown;
  #closed = false;

  /** @throws {PolicyError} if the document in code is bad. */
  constructor(settings: ExecutorSettings, observers: Observers, timers: Timers) {
    this.#settings = settings;
    this.#observers = observers;
    this.#timers = timers;
    this.#followed = new FollowedKeys(
      {
        policies: this,
        clock: timers.clock,
        source: () => redact(settings.provider?.name ?? ''),
        build: (document, source, key) => this.#tryBuild({ document, source }, key),
        announce: (version) => observers.hooks.emit({ type: 'policy_reloaded', ...version }),
      },
      () => settings.provider?.lookup !== undefined,
    );
    this.set = this.#build(undefined);
    this.version = Object.freeze({ source: 'code', revision: this.set.revision });
    if (settings.provider !== undefined) this.startup = new Latch(timers.clock.now());
  }

  watch(onChange: () => void): void {
    this.#onChange = onChange;
    const { provider } = this.#settings;
    if (provider === undefined) return;
    const update = (document: unknown, revision?: string): PolicyError | undefined => {
      if (this.#closed) return undefined;
      const error = this.#apply(document, redact(provider.name), revision);
      if (error !== undefined) this.#fail(error);
      return error;
    };
    const sink = { update, error: this.#fail, followKey: this.#followed.follow };
    this.#unwatch = guarded(() => provider.watch(sink), this.#fail);
  }

  /** @throws {PolicyError} */
  update(document: unknown): void {
    const error = this.#apply(document, 'update', undefined);
    if (error === undefined) return;
    this.#observers.hooks.onEvent?.({ type: 'policy_rejected', source: 'update', error });
    throw error;
  }

  resolve(key: string): Policy {
    const policy = this.#followed.setOf(key).resolve(key);
    return this.#isUnvouched(key) ? withoutRetries(policy) : policy;
  }

  explain(key: string): Explanation {
    const { origins } = this.#followed.setOf(key).explain(key);
    const pending = this.#isUnvouched(key) && { maxAttempts: 'no document has loaded' };
    return { policy: this.resolve(key), origins: { ...origins, ...pending } };
  }

  denies(key: string): boolean {
    return this.#settings.denyUnknownKeys && !this.#followed.setOf(key).names(key);
  }

  /** Tells the provider of a key's first use. Returns what that use waits at, if the provider cares. */
  lookup(key: string, nowMs: number): Latch | undefined {
    const { provider } = this.#settings;
    if (provider?.lookup === undefined) return undefined;
    const latch = new Latch(nowMs);
    // A microtask late, so that a provider that answers at once finds the key's state in place.
    Promise.resolve()
      .then(() => provider.lookup?.(key))
      .catch(this.#fail)
      .then(() => latch.open());
    return latch;
  }

  /** Tells the provider of a call, and returns whether it follows that key. */
  tellUse(state: KeyState): boolean {
    const onUse = this.#followed.onUseOf(state);
    if (onUse !== undefined) guarded(onUse, this.#fail);
    return onUse !== undefined;
  }

  async ready(): Promise<void> {
    const { startup } = this;
    if (startup?.holds(this.#timers.clock.now())) await startup.pass(this.#timers);
    if (this.startup === undefined) return;
    if (this.#failure instanceof PolicyError) throw this.#failure;
    const when = this.#closed ? 'before the executor was closed' : `within ${PROVIDER_WAIT_MS / 1000} s`;
    const why = this.#failure === undefined ? '.' : `: ${errorText(summarizeError(this.#failure))}`;
    const message = `No policy document came from ${this.#settings.provider?.name} ${when}${why}`;
    throw new Error(printable(redact(message)), { cause: this.#failure });
  }

  close(): void {
    const unwatch = this.#unwatch;
    if (typeof unwatch === 'function') guarded(() => unwatch(), this.#fail);
    this.#closed = true;
    this.#followed.close();
    this.startup?.open();
  }

  /** The missing document may be the one that says that this key is not to be retried. */
  #isUnvouched(key: string): boolean {
    const awaited = this.startup !== undefined || this.#followed.awaits(key);
    return awaited && !this.#followed.setOf(key).names(key);
  }

  #tryBuild(overlay: { document: unknown; source: string }, onlyKey?: string): PolicySet | PolicyError {
    try {
      return this.#build(overlay, onlyKey);
    } catch (error) {
      return asPolicyError(error);
    }
  }

  #build(overlay: { document: unknown; source: string } | undefined, onlyKey?: string): PolicySet {
    const { document, registry, provider, allowChaos, store } = this.#settings;
    return buildPolicySet({
      code: onlyKey === undefined ? document : narrowed(document, onlyKey),
      allowChaos,
      hasStore: store !== undefined,
      ...(overlay && { overlay }),
      registered: {
        classifiers: new Set(registry.classifiers.keys()),
        backoffs: new Set(registry.backoffs.keys()),
        breakers: new Set(registry.breakers.keys()),
        budgets: new Set(registry.budgets.keys()),
        limits: new Set(registry.limits.keys()),
      },
      deferNames: provider !== undefined && overlay === undefined,
    });
  }

  #apply(document: unknown, source: string, givenRevision: string | undefined): PolicyError | undefined {
    const set = this.#tryBuild({ document, source });
    if (set instanceof PolicyError) return set;
    this.set = set;
    const revision = givenRevision == null ? this.set.revision : cut(redact(String(givenRevision)), 200);
    const { startup } = this;
    this.version = Object.freeze({ source, revision });
    this.startup = this.#failure = undefined;
    this.#onChange();
    startup?.open();
    this.#observers.hooks.emit({ type: 'policy_reloaded', source, revision });
    return undefined;
  }

  readonly #fail = (error: unknown): void => {
    if (this.#closed) return;
    const source = redact(this.#settings.provider?.name ?? '');
    const rejected = error instanceof PolicyError;
    if (this.startup !== undefined) this.#failure = error;
    if (rejected) this.startup?.open();
    this.#observers.hooks.emit(
      rejected ? { type: 'policy_rejected', source, error } : { type: 'provider_failed', source, error },
    );
  };
}

function asPolicyError(error: unknown): PolicyError {
  if (error instanceof PolicyError) return error;
  const message = `could not be read: ${errorText(summarizeError(error))}`;
  return new PolicyError([{ path: '', message }], { cause: error });
}

function withoutRetries(policy: Policy): Policy {
  return { ...policy, maxAttempts: 1, hedge: 'off', canary: 'off' };
}
