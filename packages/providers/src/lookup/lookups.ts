import type { PolicyFields } from 'leeway';

/** Gives a key's fields, or `undefined` or `null` if it has none. `signal` aborts at the time-out and on close. */
export type PolicyLookup = (
  key: string,
  context: { readonly signal: AbortSignal },
) => PolicyFields | null | undefined | PromiseLike<PolicyFields | null | undefined>;

const MAX_RUNNING = 64;
const MAX_WAITING = 100_000;

/** Runs look-ups: one at a time for a key, and a bounded number in all. */
export class Lookups {
  readonly #lookup: PolicyLookup;
  readonly #timeoutMs: number;
  readonly #byKey = new Map<string, Promise<unknown>>();
  readonly #running = new Set<AbortController>();
  /** Calls wait for a key's first answer, so those go ahead of refreshes. */
  readonly #firsts = new Set<() => void>();
  readonly #refreshes = new Set<() => void>();
  #stopped = false;

  constructor(lookup: PolicyLookup, timeoutMs: number) {
    this.#lookup = lookup;
    this.#timeoutMs = timeoutMs;
  }

  get(key: string, isFirst: boolean): Promise<unknown> {
    let answer = this.#byKey.get(key);
    if (answer !== undefined) return answer;
    if (this.#byKey.size >= MAX_WAITING)
      return Promise.reject(new Error(`${MAX_WAITING} others are waiting`));
    answer = new Promise((resolve) => {
      (isFirst ? this.#firsts : this.#refreshes).add(() => resolve(this.#run(key)));
    }).finally(() => this.#byKey.delete(key));
    this.#byKey.set(key, answer);
    // Never on the stack of the call that found the answer stale.
    void Promise.resolve().then(() => this.#advance());
    return answer;
  }

  stop(): void {
    this.#stopped = true;
    for (const request of this.#running) request.abort();
    this.#advance();
  }

  #advance(): void {
    for (const queue of [this.#firsts, this.#refreshes]) {
      for (const start of queue) {
        if (this.#running.size >= MAX_RUNNING && !this.#stopped) return;
        queue.delete(start);
        start();
      }
    }
  }

  async #run(key: string): Promise<unknown> {
    if (this.#stopped) return undefined;
    const request = new AbortController();
    const { signal } = request;
    this.#running.add(request);
    const giveUp = () => request.abort(new Error(`no answer came within ${this.#timeoutMs} ms`));
    const timer = setTimeout(giveUp, this.#timeoutMs).unref();
    try {
      return await new Promise((resolve, reject) => {
        signal.addEventListener('abort', () => reject(signal.reason));
        Promise.resolve(this.#lookup(key, { signal })).then(resolve, reject);
      });
    } finally {
      clearTimeout(timer);
      this.#running.delete(request);
      this.#advance();
    }
  }
}
