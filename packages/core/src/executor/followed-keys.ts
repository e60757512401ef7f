/** Keys whose policies a provider gives one by one, apart from the document. */
import { PolicyError } from '../policy/policy-error.js';
import type { PolicySet } from '../policy/policy-set.js';
import type { Clock } from '../time/clock.js';
import type { PolicyVersion } from '../timeline/timeline.js';
import type { KeyState } from './key-state.js';

/** Changes to single keys are announced at most this often. */
const ANNOUNCE_MS = 1000;

/** The table of keys, as far as policies need it. */
export interface KeyTable {
  find(key: string): KeyState | undefined;
  configure(state: KeyState, nowMs: number): void;
}

/** The policies that followed keys are laid over. */
interface Host {
  readonly policies: { readonly set: PolicySet; readonly keys: KeyTable | undefined; version: PolicyVersion };
  readonly clock: Clock;
  /** The provider's name, fit to show. */
  source(): string;
  /** The set that `document` makes for `key` alone, or what is wrong with it. */
  build(document: object, source: string, key: string): PolicySet | PolicyError;
  announce(version: PolicyVersion): void;
}

interface Followed {
  readonly onUse: () => void;
  answered: boolean;
  /** The key's own policy, which stands for as long as the set `over` is in force. */
  own?: { readonly set: PolicySet; readonly over: PolicySet } | undefined;
}

/** The keys that a provider follows, each with the policy that it last gave. */
export class FollowedKeys {
  /** Weak, so that `maxKeys` bounds it. */
  readonly #followed = new WeakMap<KeyState, Followed>();
  readonly #host: Host;
  /** Without look-ups, no key has a policy of its own. */
  readonly #hasLookup: () => boolean;
  #announcedMs = -Infinity;
  #closed = false;

  constructor(host: Host, hasLookup: () => boolean) {
    this.#host = host;
    this.#hasLookup = hasLookup;
  }

  /** The sink's `followKey`. */
  readonly follow = (key: string, onUse: () => void) => {
    const { keys } = this.#host.policies;
    const state = keys?.find(key);
    if (state === undefined || this.#followed.has(state)) return undefined;
    this.#followed.set(state, { onUse, answered: false });
    keys?.configure(state, this.#host.clock.now());
    return (fields: unknown) => this.#apply(key, state, fields);
  };

  /** What tells the provider of a call, if it follows that key. */
  onUseOf(state: KeyState): (() => void) | undefined {
    return this.#followed.get(state)?.onUse;
  }

  /** Whether the provider follows the key and has yet to answer for it. */
  awaits(key: string): boolean {
    return this.#find(key)?.answered === false;
  }

  /** The key's own set, or else the one in force. */
  setOf(key: string): PolicySet {
    const { set } = this.#host.policies;
    const own = this.#find(key)?.own;
    return own?.over === set ? own.set : set;
  }

  /** Later answers are ignored. */
  close(): void {
    this.#closed = true;
  }

  #find(key: string): Followed | undefined {
    const state = this.#hasLookup() ? this.#host.policies.keys?.find(key) : undefined;
    return state && this.#followed.get(state);
  }

  #apply(key: string, state: KeyState, fields: unknown): PolicyError | undefined {
    const host = this.#host;
    const { policies } = host;
    const followed = this.#followed.get(state);
    if (this.#closed || followed === undefined || policies.keys?.find(key) !== state) return undefined;
    if (fields !== undefined && key.includes('*')) {
      return new PolicyError([
        { path: '', value: key, message: 'a key with * cannot have a policy of its own' },
      ]);
    }
    const source = host.source();
    const before = this.setOf(key).revision;
    const set = fields === undefined ? undefined : host.build({ policies: { [key]: fields } }, source, key);
    if (set instanceof PolicyError) return set;
    followed.own = set && { set, over: policies.set };
    const { revision } = this.setOf(key);
    const isChange = followed.answered;
    if (isChange && revision === before) return undefined;
    followed.answered = true;
    if (isChange) policies.version = Object.freeze({ source, revision });
    const nowMs = host.clock.now();
    policies.keys.configure(state, nowMs);
    if (isChange && nowMs - this.#announcedMs >= ANNOUNCE_MS) {
      this.#announcedMs = nowMs;
      host.announce({ source, revision });
    }
    return undefined;
  }
}

/** The document in code with only the entries that match `key`, so that the rest cost that key nothing. */
export function narrowed(document: { policies?: object }, key: string): object {
  const matching = Object.entries(document.policies ?? {}).filter(
    ([name]) => name === key || (name.endsWith('.*') && key.startsWith(name.slice(0, -1))),
  );
  return { ...document, policies: Object.fromEntries(matching) };
}
